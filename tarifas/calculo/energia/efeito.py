"""The efeito ao consumidor: the reference market at the new tariffs against the old (PRORET 7.3, § 47)."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from pydantic import Field

from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno, conta
from portal.calculo.modelo import Modelo, NaoNegativo, Nome, Valor
from tarifas.calculo.energia.entrada import clausula
from tarifas.calculo.proposta import Proposta, valores
from tarifas.calculo.tabela import Tabela

GERAL = "Todos os consumidores"
Receitas = tuple[str, str, Fraction, Fraction]
"""Subgroup, modality, and a line's revenue at the old tariff and at the new."""


class LinhaDoEfeito(Modelo):
    subgrupo: Nome = Field(title="Subgrupo")
    modalidade: Nome = Field(title="Modalidade")
    mercado: NaoNegativo = Field(title="Mercado de referência")
    tarifa_vigente: NaoNegativo = Field(title="Tarifa vigente")
    tarifa_nova: NaoNegativo = Field(title="Tarifa nova")


class EntradaEfeito(Modelo):
    linhas: tuple[LinhaDoEfeito, ...] = Field(title="Mercado e tarifas", min_length=1, max_length=5000)


class Efeito(Proposta):
    efeitos_pct: dict[str, Valor]


def medir_efeito(caderno: Caderno, linhas: Iterable[Receitas]) -> tuple[dict[str, Decimal], Tabela]:
    somas: defaultdict[tuple[int, str], list[Fraction]] = defaultdict(lambda: [Fraction(0), Fraction(0)])
    for subgrupo, modalidade, antes, depois in linhas:
        for nivel in enumerate((f"{subgrupo}, {modalidade}", f"Subgrupo {subgrupo}", f"Grupo {subgrupo[0]}", GERAL)):
            somas[nivel][0] += antes
            somas[nivel][1] += depois
    efeitos = {}
    for (_, nome), (antes, depois) in sorted(somas.items()):
        if antes:
            feita, valor = conta("{} ÷ {} − 1", depois, antes), (depois / antes - 1) * 100
            efeito = caderno.passo(
                f"Efeito: {nome}", "receita nova ÷ receita vigente − 1", feita, valor, "%", clausula("47")
            )
            efeitos[nome] = caderno.arredondar(f"Efeito divulgado: {nome}", efeito, 2, "%")
    return efeitos, valores("efeito", "Efeito ao consumidor", ((nome, "%", efeito) for nome, efeito in efeitos.items()))


def calcular_efeito(entrada: EntradaEfeito) -> Efeito:
    caderno = Caderno("Efeito ao consumidor")
    receitas = (
        (
            x.subgrupo,
            x.modalidade,
            Fraction(x.mercado) * Fraction(x.tarifa_vigente),
            Fraction(x.mercado) * Fraction(x.tarifa_nova),
        )
        for x in entrada.linhas
    )
    efeitos, tabela = medir_efeito(caderno, receitas)
    if not efeitos:
        raise Recusa("A receita com as tarifas vigentes é zero.", "linhas")
    return Efeito(efeitos_pct=efeitos, tabelas=(tabela,), memoria=caderno.fechar())
