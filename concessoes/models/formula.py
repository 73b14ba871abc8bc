"""A concession's formula applied to one cycle. Everything is read through `Fontes`."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import Any

from concessoes.calculo.formula import Aplicada, Ponderada, Termo, compor, conferir_pesos, e_fator_x
from concessoes.models.fontes import Fontes
from concessoes.models.indice import Indice
from concessoes.models.partes_da_formula import ParcelaDaFormula, TermoDaFormula
from portal.calculo.datas import formatar_data
from portal.calculo.erros import FaltamDados, Problema, Recusa
from portal.calculo.memoria import Caderno
from portal.calculo.numeros import formatar
from portal.calculo.texto import citar

__all__ = [
    "Aplicada",
    "aplicar_formula",
    "apurar_formula",
    "conferir_fator_x",
    "indices_da_formula",
    "primeiro_indice",
    "tem_formula",
]

Acumular = Callable[[Indice, date, date], Fraction]


def tem_formula(fontes: Fontes, data_base: date) -> bool:
    return any([fontes.parcelas(data_base), fontes.termos(data_base)])


def indices_da_formula(fontes: Fontes, data_base: date) -> list[Indice]:
    """Those of the parcels, heaviest first. With no parcels, the rule's own."""
    parcelas = sorted(fontes.parcelas(data_base), key=lambda parcela: -parcela.peso_pct)
    chaves = [parcela.indice_id for parcela in parcelas] or [fontes.da_regra("indice")]
    return [indice for pk in dict.fromkeys(chaves) if pk and (indice := fontes.indice(pk=pk))]


def primeiro_indice(fontes: Fontes, data_base: date) -> Indice | None:
    """The first of `indices_da_formula`. None too where staff give every parcel's variation."""
    return next(iter(indices_da_formula(fontes, data_base)), None)


def conferir_fator_x(termos: list[TermoDaFormula], fator_x_pct: Decimal, em: date) -> None:
    if fator_x_pct and (termo := next((termo for termo in termos if e_fator_x(termo.nome)), None)):
        raise Recusa(
            f"Em {formatar_data(em)}, o fator X contaria duas vezes: no termo {citar(termo.nome)} da fórmula e no "
            f"parâmetro do contrato ({formatar(fator_x_pct)}%). Encerre o termo ou zere o parâmetro."
        )


@dataclass
class _Leitura:
    """The figures of one cycle. It goes on past a missing one, so that all are named at once."""

    fontes: Fontes
    caderno: Caderno
    data_base: date
    acumular: Callable[[Indice], Fraction]
    faltas: list[Problema] = field(default_factory=list)
    acumulados: dict[int, Fraction] = field(default_factory=dict)

    def do_ciclo(self, nome: str) -> Decimal:
        if (valor := self.fontes.valor_do_ciclo(nome, self.data_base.year)) is None:
            falta = f"Falta o valor de {citar(nome)} para {self.data_base.year}. Informe-o na regra de reajuste."
            self.faltas.append(Problema("", falta))
        return valor or Decimal(0)

    def do_indice(self, pk: int | None, peso_pct: Decimal, nome: str = "") -> Ponderada:
        if not (indice := self.fontes.indice(pk=pk)):
            self.faltas.append(Problema("", "Falta o índice: escolha-o na regra de reajuste ou nas parcelas."))
            return Ponderada(nome, peso_pct, Fraction(0))
        if indice.pk not in self.acumulados:
            try:
                self.acumulados[indice.pk] = self.acumular(indice)
            except FaltamDados as falta:
                self.acumulados[indice.pk] = Fraction(0)
                self.faltas += falta.problemas
        return Ponderada(f"{nome} ({indice})" if nome else indice.nome, peso_pct, self.acumulados[indice.pk])

    def parcela(self, parcela: ParcelaDaFormula) -> Ponderada:
        if not parcela.anual:
            return self.do_indice(parcela.indice_id, parcela.peso_pct, parcela.nome)
        rotulo = f"{parcela.nome}: variação informada para {self.data_base.year}"
        return Ponderada(parcela.nome, parcela.peso_pct, self.caderno.entrada(rotulo, self.do_ciclo(parcela.nome), "%"))

    def termo(self, termo: TermoDaFormula) -> Termo:
        pct = self.do_ciclo(termo.nome) if termo.anual or termo.pct is None else termo.pct
        return Termo(nome=termo.nome, pct=pct, financeiro=termo.financeiro)


def apurar_formula(
    fontes: Fontes,
    caderno: Caderno,
    de: date,
    ate: date,
    data_base: date,
    *,
    acumular: Acumular | None = None,
    com_fator_x: bool = True,
    fator_x_em: date | None = None,
) -> Aplicada:
    """Over the months `de` to `ate`. With no parcels, the rule's own index weighs 100%.

    The parameter fator X is read on `fator_x_em`, or on the base date. Without `com_fator_x` it is left for the
    sector's method to subtract.
    """
    parcelas, termos = fontes.parcelas(data_base), fontes.termos(data_base)
    fator_x, casas = fontes.valor("fator_x_pct", fator_x_em or data_base), fontes.da_regra("casas")
    conferir_fator_x(termos, fator_x, fator_x_em or data_base)
    if parcelas:
        conferir_pesos((parcela.peso_pct for parcela in parcelas), f" em {formatar_data(data_base)}")
    acumulado = acumular or partial(fontes.acumular, caderno)
    leitura = _Leitura(fontes, caderno, data_base, lambda indice: acumulado(indice, de, ate))
    ponderadas = list(map(leitura.parcela, parcelas)) or [leitura.do_indice(fontes.da_regra("indice"), Decimal(100))]
    lidos = list(map(leitura.termo, termos))
    if leitura.faltas:
        raise FaltamDados(dict.fromkeys(leitura.faltas))
    try:
        return compor(caderno, ponderadas, lidos, casas, fator_x if com_fator_x else Decimal(0))
    except Recusa as recusa:
        raise Recusa(Problema("Fórmula do reajuste", p.mensagem) for p in recusa.problemas) from None


def aplicar_formula(
    fontes: Fontes, caderno: Caderno, de: date, ate: date, data_base: date, **opcoes: Any
) -> Aplicada | None:
    """As `apurar_formula`, with its options, but None where no parcel and no term holds on `data_base`."""
    return apurar_formula(fontes, caderno, de, ate, data_base, **opcoes) if tem_formula(fontes, data_base) else None
