"""A contract's formula: Σ weight × variation, plus named terms in percentage points."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import ClassVar, Self

from pydantic import Field, model_validator

from concessoes.calculo.indice import CLAUSULA, MesDoIndice, acumular, descontar_fator_x
from portal.calculo.arredondamento import arredondar, mostrar, taxa
from portal.calculo.erros import FaltamDados, Problema, Recusa, em
from portal.calculo.memoria import Caderno, Resultado, conta, parcelas
from portal.calculo.modelo import Mes, Modelo, Nome, Numero, Percentual, Valor, Variacao
from portal.calculo.texto import citar, em_chave, repetidos

CASAS = 4
Series = Callable[[str], tuple[str, Sequence[MesDoIndice]]]
"""A stored index's own name and its months, from a name as someone typed it."""


class Parcela(Modelo):
    nome_no_esquema: ClassVar[str] = "ParcelaDaFormula"

    nome: Nome | None = Field(None, title="Nome")
    peso_pct: Percentual = Field(title="Peso (%)")
    variacao_pct: Variacao | None = Field(None, title="Variação (%)", description="Ou o índice e os meses.")
    indice: Nome | None = Field(None, title="Índice", description="IPCA, IGP-M ou outra série cadastrada.")
    de: Mes | None = Field(None, title="Primeiro mês", description="mm/aaaa")
    ate: Mes | None = Field(None, title="Último mês", description="mm/aaaa")

    @model_validator(mode="after")
    def _uma_so_fonte(self) -> Self:
        if self.variacao_pct is not None:
            if self.indice or self.de or self.ate:
                raise Recusa("Informe a variação ou o índice com os meses, e não os dois.", "variacao_pct")
        elif not self.indice:
            raise Recusa("Informe a variação, ou o índice com o primeiro e o último mês.", "variacao_pct")
        elif not (self.de and self.ate):
            raise Recusa("Informe o primeiro e o último mês do índice.", "ate" if self.de else "de")
        elif self.ate < self.de:
            raise Recusa("Não pode vir antes do primeiro mês.", "ate")
        return self


class Termo(Modelo):
    nome: Nome = Field(title="Nome")
    pct: Numero = Field(title="Pontos percentuais (%)", description="Com sinal: o fator X entra negativo.")
    financeiro: bool = Field(False, title="Financeiro", description="Vale por um ciclo e fica fora da base.")


class EntradaFormula(Modelo):
    parcelas: tuple[Parcela, ...] = Field(title="Parcelas", min_length=1, max_length=50)
    termos: tuple[Termo, ...] = Field((), title="Termos", max_length=50)


class ReajustePorFormula(Resultado):
    reajuste_pct: Valor = Field(description="Das tarifas-base, de que parte o ciclo seguinte.")
    financeiro_pct: Valor = Field(description="A soma dos termos financeiros.")
    aplicado_pct: Valor = Field(description="Das tarifas aplicadas: base × (1 + termos financeiros).")


@dataclass(frozen=True)
class Ponderada:
    nome: str
    peso_pct: Decimal
    variacao_pct: Fraction


@dataclass(frozen=True)
class Aplicada:
    base_pct: Fraction
    financeiro_pct: Fraction = Fraction(0)

    @property
    def aplicado_pct(self) -> Fraction:
        return ((1 + taxa(self.base_pct)) * (1 + taxa(self.financeiro_pct)) - 1) * 100


def e_fator_x(nome: str) -> bool:
    chave = em_chave(nome)
    return "x" in chave.split("-") or "fatorx" in chave or "produtividade" in chave


def conferir_pesos(pesos: Iterable[Decimal], quando: str = "", local: str = "") -> None:
    if (soma := sum(map(Fraction, pesos), Fraction(0))) != 100:
        raise Recusa(f"Os pesos das parcelas somam {mostrar(soma)}%{quando}, e devem somar 100%.", local)


def _ponderar(caderno: Caderno, ponderadas: Sequence[Ponderada]) -> Fraction:
    partes = [
        caderno.passo(
            f"Parcela: {p.nome}",
            "peso × variação",
            conta("{}% × {}", p.peso_pct, p.variacao_pct),
            taxa(p.peso_pct) * p.variacao_pct,
            "%",
            CLAUSULA,
        )
        for p in ponderadas
    ]
    if len(partes) == 1:
        return partes[0]
    return caderno.passo("Variação ponderada", "Σ peso × variação", parcelas(partes), sum(partes), "%", CLAUSULA)


def _somar(caderno: Caderno, descricao: str, partes: Sequence[tuple[str, Fraction]]) -> Fraction:
    nomes, valores = zip(*partes, strict=True)
    return caderno.passo(descricao, " + ".join(nomes), parcelas(valores), sum(valores), "%", CLAUSULA)


def _com_financeiros(caderno: Caderno, base: Aplicada, termos: Sequence[tuple[str, Fraction]]) -> Aplicada:
    aplicada = replace(base, financeiro_pct=_somar(caderno, "Termos financeiros", termos))
    if aplicada.financeiro_pct <= -100:
        raise Recusa("Os termos financeiros anulariam a tarifa.", "termos")
    feita = conta("(1 + {}%) × (1 + {}%) − 1", aplicada.base_pct, aplicada.financeiro_pct)
    formula = "(1 + reajuste da base) × (1 + termos financeiros) − 1"
    caderno.passo("Reajuste das tarifas aplicadas", formula, feita, aplicada.aplicado_pct, "%", CLAUSULA)
    caderno.nota("Os termos financeiros valem por um ciclo: o reajuste seguinte parte das tarifas-base, sem eles.")
    return aplicada


def compor(
    caderno: Caderno,
    ponderadas: Sequence[Ponderada],
    termos: Sequence[Termo],
    casas: int | None = None,
    fator_x_pct: Decimal = Decimal(0),
) -> Aplicada:
    """The exact percentages. As where there is no formula, `casas` rounds before `fator_x_pct` is subtracted."""
    conferir_pesos((p.peso_pct for p in ponderadas), local="parcelas")
    if duplos := repetidos(em_chave(termo.nome) for termo in termos):
        nome = next(termo.nome for termo in termos if em_chave(termo.nome) == duplos[0])
        raise Recusa(f"O termo {citar(nome)} aparece mais de uma vez.", "termos")
    lidos = [(t, caderno.entrada(t.nome + " (financeiro)" * t.financeiro, t.pct, "p.p.")) for t in termos]
    base = _ponderar(caderno, ponderadas)
    if da_base := [(t.nome, pct) for t, pct in lidos if not t.financeiro]:
        base = _somar(caderno, "Resultado da fórmula", [("variação ponderada", base), *da_base])
    if casas is not None:
        base = Fraction(caderno.arredondar("Índice aplicado", base, casas, "%"))
    if base <= -100:
        raise Recusa("O reajuste anularia a tarifa.", "termos")
    aplicada = Aplicada(descontar_fator_x(caderno, base, fator_x_pct))
    financeiros = [(t.nome, pct) for t, pct in lidos if t.financeiro]
    return _com_financeiros(caderno, aplicada, financeiros) if financeiros else aplicada


def _ponderada(caderno: Caderno, parcela: Parcela, numero: int, series: Series) -> Ponderada:
    if parcela.variacao_pct is not None:
        nome = parcela.nome or f"nº {numero}"
        return Ponderada(
            nome, parcela.peso_pct, caderno.entrada(f"Variação da parcela {nome}", parcela.variacao_pct, "%")
        )
    assert parcela.indice and parcela.de and parcela.ate
    nome, serie = series(parcela.indice)
    try:
        return Ponderada(
            parcela.nome or nome, parcela.peso_pct, acumular(caderno, nome, serie, parcela.de, parcela.ate)[0]
        )
    except FaltamDados as falta:
        raise Recusa(str(falta), "ate" if any(item.mes < parcela.de for item in serie) else "de") from None


def calcular_formula(entrada: EntradaFormula, series: Series) -> ReajustePorFormula:
    caderno, ponderadas = Caderno("Reajuste pela fórmula do contrato"), []
    problemas: list[Problema] = []
    for i, parcela in enumerate(entrada.parcelas):
        try:
            with em(f"parcelas[{i}]", "."):
                ponderadas.append(_ponderada(caderno, parcela, i + 1, series))
        except Recusa as recusa:
            problemas += recusa.problemas
    if problemas:
        raise Recusa(problemas)
    aplicada = compor(caderno, ponderadas, entrada.termos)
    base, financeiro = caderno.arredondar("Reajuste divulgado", aplicada.base_pct, CASAS, "%"), aplicada.financeiro_pct
    return ReajustePorFormula(
        reajuste_pct=base,
        financeiro_pct=arredondar(financeiro, CASAS),
        aplicado_pct=caderno.arredondar("Reajuste aplicado", aplicada.aplicado_pct, CASAS, "%") if financeiro else base,
        memoria=caderno.fechar(),
    )
