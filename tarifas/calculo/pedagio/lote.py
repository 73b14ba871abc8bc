"""Every plaza and category of a concession, after a reajuste or a requalificação if there is one."""

from decimal import Decimal
from fractions import Fraction
from typing import Any

from pydantic import Field

from portal.calculo.arredondamento import arredondar, guardar, taxa
from portal.calculo.erros import Recusa, em
from portal.calculo.memoria import Caderno, conta
from portal.calculo.modelo import Modelo, Nome, Positivo, Texto, Variacao
from portal.calculo.numeros import dinheiro, formatar
from portal.calculo.texto import citar, em_chave
from tarifas.calculo.pedagio.praca import Exatas, Quilometricas, Trecho, resolver
from tarifas.calculo.pedagio.tarifas import codigo_de, com_nome
from tarifas.calculo.proposta import Proposta, exigir_distintos, tabela_de
from tarifas.calculo.tabela import Tabela


class _Nomeada(Modelo):
    nome: Nome = Field(title="Praça")


class Praca(Trecho, _Nomeada):
    pass


class Categoria(Modelo):
    categoria: Nome = Field(title="Categoria")
    multiplicador: Positivo = Field(title="Multiplicador")
    nome: Texto = Field("", title="Tipo de veículo (opcional)", max_length=120, exclude_if=lambda nome: not nome)


class Duplicacao(Modelo):
    praca: Nome = Field(title="Praça")
    km: Positivo = Field(title="Extensão duplicada (km)")


class EntradaLote(Quilometricas):
    reajuste_pct: Variacao | None = Field(None, title="Reajuste das tarifas quilométricas (%)")
    duplicacoes: tuple[Duplicacao, ...] = Field(
        (), title="Requalificação", description="Quilômetros que passam a pista dupla.", max_length=500
    )
    pracas: tuple[Praca, ...] = Field(title="Praças", min_length=1, max_length=150)
    categorias: tuple[Categoria, ...] = Field(
        (), title="Categorias", description="Sem nenhuma, só a categoria 1, com multiplicador 1.", max_length=30
    )


def _reajustar(caderno: Caderno, entrada: EntradaLote) -> EntradaLote:
    if entrada.reajuste_pct is None:
        return entrada
    novas = {}
    for campo, nome in (("tkm_simples", "TKMS"), ("tkm_dupla", "TKMD")):
        antes = Fraction(getattr(entrada, campo))
        feita, valor = conta("{} × (1 + {}%)", antes, entrada.reajuste_pct), antes * (1 + taxa(entrada.reajuste_pct))
        novas[campo] = guardar(
            caderno.passo(f"{nome} reajustada", f"{nome} × (1 + reajuste)", feita, valor, "R$/km", "Apêndice F, item 2")
        )
    return entrada.com(**novas, reajuste_pct=None)


def _requalificar(caderno: Caderno, entrada: EntradaLote) -> EntradaLote:
    pracas = {em_chave(praca.nome): praca for praca in entrada.pracas}
    for i, obra in enumerate(entrada.duplicacoes):
        if not (praca := pracas.get(em_chave(obra.praca))):
            raise Recusa(f"A praça {citar(obra.praca)} não existe.", f"duplicacoes[{i}].praca")
        if obra.km > praca.km_simples:
            raise Recusa(f"A praça só tem {formatar(praca.km_simples)} km de pista simples.", f"duplicacoes[{i}].km")
        feita, dupla = conta("{} + {}", praca.km_dupla, obra.km), praca.km_dupla + obra.km
        caderno.passo(
            f"{praca.nome} – Pista dupla", "TCPD + extensão duplicada", feita, dupla, "km", "Apêndice F, item 10"
        )
        pracas[em_chave(obra.praca)] = praca.com(km_simples=praca.km_simples - obra.km, km_dupla=dupla)
    return entrada.com(pracas=tuple(pracas.values()), duplicacoes=())


def _tabelas(lote: EntradaLote, exatas: list[Exatas]) -> tuple[Tabela, ...]:
    def redondo(valor: Fraction) -> Decimal:
        return arredondar(valor, 2, lote.arredondamento)

    categorias = lote.categorias or (Categoria(categoria="1", multiplicador=Decimal(1)),)
    tarifas: list[dict[str, Any]] = []
    duf: list[dict[str, Any]] = []
    parametros = []
    for praca, exata in zip(lote.pracas, exatas, strict=True):
        for c in categorias:
            manual, avi = lote.tarifas(exata.base, Fraction(c.multiplicador))
            tarifas.append(
                {"praca": praca.nome, "categoria": c.categoria, "manual": manual, "avi": avi, "nome": c.nome}
            )
        duf += [{"praca": praca.nome, "viagem": n, "tarifa": redondo(v)} for n, v in enumerate(exata.viagens, 1)]
        calculados = {
            "tarifa_base": exata.base,
            "tarifa_referencial": exata.referencial,
            "pdu_pct": exata.pdu,
            "tarifa_minima": exata.viagens[-1],
        }
        parametros.append(
            {"praca": praca.nome, **praca.model_dump(exclude={"nome"})} | {c: redondo(v) for c, v in calculados.items()}
        )
    nota = (
        "Para a categoria 1 com AVI, por veículo, praça, sentido e mês. Da 30ª viagem em diante, vale a tarifa mínima."
    )
    return (
        tabela_de("pedagio", "tarifas", "Tarifas de pedágio por praça e categoria", tarifas),
        tabela_de("pracas", "pracas", "Trechos de cobertura, tarifas de referência e PDU", parametros),
        tabela_de("duf", "duf", "Desconto para usuário frequente (DUF)", duf, notas=[nota]),
    )


def _conferir(entrada: EntradaLote) -> None:
    exigir_distintos((praca.nome for praca in entrada.pracas), "pracas")
    exigir_distintos((categoria.categoria for categoria in entrada.categorias), "categorias")
    entrada.conferir_passo()
    for i, categoria in enumerate(entrada.categorias if entrada.categoria_1_primeiro else ()):
        if codigo_de(categoria.categoria) == "1" and categoria.multiplicador != 1:
            raise Recusa("Arredondada primeiro, a categoria 1 tem multiplicador 1.", f"categorias[{i}].multiplicador")


def calcular_lote(entrada: EntradaLote) -> Proposta:
    _conferir(entrada)
    caderno = Caderno("Tarifas de pedágio e DUF", entrada.arredondamento)
    entrada.anotar(caderno)
    lote = _requalificar(caderno, _reajustar(caderno, entrada))
    exatas = []
    for i, praca in enumerate(lote.pracas):
        da_praca = Caderno(praca.nome, lote.arredondamento)
        with em(f"pracas[{i}]", "."):
            exatas.append(resolver(da_praca, lote, praca))
        caderno.incluir(da_praca.fechar(), praca.nome)
    if lote.categorias:
        multiplicadores = ((com_nome(c.categoria, c.nome), c.multiplicador) for c in lote.categorias)
        onde = "à tarifa de cabine da categoria 1" if lote.categoria_1_primeiro else "a T e a T1, sem arredondar"
        caderno.quadro("Multiplicadores", ("Categoria", "Multiplicador"), multiplicadores, f"Aplicados {onde}.")
    lote.explicar(caderno)
    simples, dupla = (dinheiro(arredondar(tkm, 6)) for tkm in (lote.tkm_simples, lote.tkm_dupla))
    return Proposta(
        tabelas=_tabelas(lote, exatas),
        artigos=(f"As tarifas quilométricas são de {simples}/km em pista simples e de {dupla}/km em pista dupla.",),
        estado=lote.model_dump(mode="json", exclude=None if lote.categoria_1_primeiro else {"categoria_1_primeiro"}),
        memoria=caderno.fechar(),
    )
