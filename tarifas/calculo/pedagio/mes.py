"""What one vehicle pays in a month at one plaza, trip by trip."""

from collections.abc import Sequence
from decimal import Decimal

from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno, Resultado, conta, parcelas
from portal.calculo.modelo import Valor
from portal.calculo.texto import em_chave
from tarifas.calculo.pedagio.praca import VIAGENS
from tarifas.calculo.pedagio.tarifas import Tarifas, codigo_de
from tarifas.calculo.tabela import Tabela

_CLAUSULA = "Tabelas de pedágio em vigor"


class MesDeViagens(Resultado):
    total: Valor
    tarifas: tuple[Valor, ...]
    """Of the first 30 trips in one direction."""
    manual: Valor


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
    valores = [_sentido(caderno, nome, n, tarifas, moeda) for nome, n in (("ida", ida), ("volta", volta)) if n]
    total, manual = sum(valores, Decimal(0)), (ida + volta) * manuais[0]
    caderno.passo("Total do mês", "ida + volta", parcelas(valores), total, moeda, _CLAUSULA)
    if avi:
        feita = conta("{} × {}", ida + volta, manuais[0])
        caderno.passo("O mesmo mês na cabine manual", "viagens × tarifa manual", feita, manual, moeda, _CLAUSULA)
    caderno.nota("O desconto para usuário frequente é da categoria 1 com AVI, e conta as viagens de cada sentido.")
    return MesDeViagens(total=total, tarifas=tuple(tarifas), manual=manual, memoria=caderno.fechar())
