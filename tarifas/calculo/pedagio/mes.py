"""What one vehicle pays in a month at one plaza, trip by trip."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from portal.calculo.datas import formatar_data
from portal.calculo.erros import NaoEncontrado, Recusa
from portal.calculo.memoria import Caderno, Resultado, conta, parcelas
from portal.calculo.modelo import Modelo, Nome, Valor
from portal.calculo.texto import em_chave
from tarifas.calculo.conta.base import Cobranca, Conta, Item, Tarifa, Vigencias, fechar
from tarifas.calculo.pedagio.praca import VIAGENS
from tarifas.calculo.pedagio.tarifas import Tarifas, codigo_de
from tarifas.calculo.tabela import Tabela

_CLAUSULA = "Tabelas de pedágio em vigor"


class MesDeViagens(Resultado):
    total: Valor
    tarifas: tuple[Valor, ...]
    """Of the first 30 trips in one direction."""
    manual: Valor
    itens: tuple[Item, ...] = ()


Viagens = Annotated[int, Field(ge=0, le=5000)]


class PedidoDePedagio(Modelo):
    praca: Nome = Field(title="Praça")
    categoria: Annotated[Nome, BeforeValidator(str)] = Field("1", title="Categoria do veículo")
    pagamento: Annotated[Literal["avi", "manual"], BeforeValidator(lambda texto: em_chave(str(texto)))] = Field(
        "manual", title="Pagamento"
    )
    ida: Viagens = Field(0, title="Viagens de ida no mês")
    volta: Viagens = Field(0, title="Viagens de volta no mês")


def _sentido(caderno: Caderno, nome: str, viagens: int, tarifas: Sequence[Decimal], moeda: str) -> Decimal:
    if len(set(tarifas)) == 1:
        formula, feita, valor = "viagens × tarifa", conta("{} × {}", viagens, tarifas[0]), viagens * tarifas[0]
    else:
        alem = max(0, viagens - VIAGENS)
        formula = "soma das tarifas de cada viagem; da 30ª em diante, a mínima"
        feita = parcelas(tarifas[:viagens]) + (conta(" + {} × {}", alem, tarifas[-1]) if alem else "")
        valor = sum(tarifas[:viagens], alem * tarifas[-1])
    caderno.passo(f"Viagens de {nome}", formula, feita, valor, moeda, _CLAUSULA)
    return valor


def somar_mes(tabelas: Sequence[Tabela], praca: str, categoria: str, avi: bool, ida: int, volta: int) -> MesDeViagens:
    if not ida and not volta:
        raise Recusa("Informe pelo menos uma viagem.", "ida")
    todas, moeda = Tarifas([tabelas]), tabelas[0].moeda
    tarifas, manuais = (todas.linhas[todas.linha(0, em_chave(praca), codigo_de(categoria), e)] for e in (avi, False))
    caderno = Caderno("Um mês de pedágio")
    caderno.dado("Praça", praca)
    caderno.dado("Categoria", categoria)
    caderno.dado("Pagamento", "Eletrônico (AVI)" if avi else "Manual")
    sentidos = {nome: n for nome, n in (("ida", ida), ("volta", volta)) if n}
    valores = [_sentido(caderno, nome, n, tarifas, moeda) for nome, n in sentidos.items()]
    itens = tuple(
        Item(descricao=f"{conta('{}', n)} {'viagem' if n == 1 else 'viagens'} de {nome}", valor=valor)
        for (nome, n), valor in zip(sentidos.items(), valores, strict=True)
    )
    total, manual = sum(valores, Decimal(0)), (ida + volta) * manuais[0]
    caderno.passo("Total do mês", "ida + volta", parcelas(valores), total, moeda, _CLAUSULA)
    if avi:
        feita = conta("{} × {}", ida + volta, manuais[0])
        caderno.passo("O mesmo mês na cabine manual", "viagens × tarifa manual", feita, manual, moeda, _CLAUSULA)
    caderno.nota("O desconto para usuário frequente é da categoria 1 com AVI, e conta as viagens de cada sentido.")
    return MesDeViagens(total=total, tarifas=tuple(tarifas), manual=manual, itens=itens, memoria=caderno.fechar())


def mes_de(pedido: PedidoDePedagio, vigencias: Vigencias) -> tuple[MesDeViagens, Tarifa]:
    """The month under the tables of the bill's date, and the latest of them that has the plaza."""
    tarifas = [tarifa for tarifa in vigencias.no_dia(vigencias.em) if tarifa.tabela.tipo in COBRANCA.tipos]
    if not tarifas:
        raise NaoEncontrado(f"Não há tarifas de pedágio em vigor em {formatar_data(vigencias.em)}.", "em")
    tabelas, praca = [tarifa.tabela for tarifa in tarifas], em_chave(pedido.praca)
    mes = somar_mes(tabelas, pedido.praca, pedido.categoria, pedido.pagamento == "avi", pedido.ida, pedido.volta)
    return mes, next(t for t in tarifas if any(em_chave(linha["praca"] or "") == praca for linha in t.tabela.linhas))


def cobrar_pedagio(pedido: PedidoDePedagio, vigencias: Vigencias) -> Conta:
    mes, origem = mes_de(pedido, vigencias)
    caderno = Caderno(mes.memoria.titulo, origem.modo)
    caderno.incluir(mes.memoria)
    return fechar(caderno, [(item.descricao, Fraction(item.valor)) for item in mes.itens], [origem])


COBRANCA = Cobranca(PedidoDePedagio, cobrar_pedagio, ("pedagio", "duf"))
