"""The adjusted market, and the subsidy that the CDE pays for each benefit (PRORET 7.3, §§ 26 and 46)."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from pydantic import Field

from portal.calculo.arredondamento import arredondar, taxa
from portal.calculo.descricao import escolha
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno, parcelas
from portal.calculo.modelo import Modelo, NaoNegativo, Nome, Percentual, Valor
from tarifas.calculo.energia.entrada import clausula
from tarifas.calculo.proposta import Proposta, valores
from tarifas.calculo.tabela import Tabela

Beneficio = Literal[
    "carga_incentivada", "geracao_incentivada", "saneamento", "rural", "baixa_renda", "distribuicao", "irrigante",
    "cooperativa",
]  # fmt: skip
BENEFICIOS = {
    "carga_incentivada": "Carga de fonte incentivada",
    "geracao_incentivada": "Geração de fonte incentivada",
    "saneamento": "Água, esgoto e saneamento",
    "rural": "Rural",
    "baixa_renda": "Baixa renda",
    "distribuicao": "Distribuição",
    "irrigante": "Irrigante e aquicultor",
    "cooperativa": "Cooperativa de eletrificação rural",
}


@dataclass(frozen=True)
class Beneficiada:
    nome: str
    beneficio: str
    mercado: Fraction
    ajustado: Fraction
    tarifa: Fraction

    @property
    def subsidio(self) -> Fraction:
        return (self.mercado - self.ajustado) * self.tarifa


class LinhaComBeneficio(Modelo):
    id: Nome = Field(title="Linha")
    beneficio: Beneficio = escolha("Benefício", BENEFICIOS)
    mercado: NaoNegativo = Field(title="Mercado de referência")
    tarifa: NaoNegativo = Field(title="Tarifa de aplicação, sem desconto")
    desconto_pct: Percentual | None = Field(None, title="Desconto (%)")
    mercado_ajustado: NaoNegativo | None = Field(None, title="Mercado ajustado")


class EntradaSubsidios(Modelo):
    linhas: tuple[LinhaComBeneficio, ...] = Field(title="Mercado com benefício", min_length=1, max_length=5000)


class Subsidios(Proposta):
    subsidios: dict[str, Valor]
    total: Valor


def somar_subsidios(caderno: Caderno, linhas: Iterable[Beneficiada]) -> tuple[dict[str, Decimal], Tabela]:
    """Each benefit's amount and, under `total`, the sum of those amounts as published."""
    usadas = [linha for linha in linhas if linha.subsidio]
    caderno.quadro(
        "Mercado de referência ajustado",
        ("Linha", "Mercado", "Ajustado", "Tarifa", "Subsídio (R$)"),
        ((x.nome, x.mercado, x.ajustado, x.tarifa, x.subsidio) for x in usadas),
        "Ajustado = mercado × (1 − desconto) (§ 26). Subsídio = (mercado − ajustado) × tarifa de aplicação (§ 46).",
    )
    subsidios = dict.fromkeys(BENEFICIOS, arredondar(0))
    for beneficio, nome in BENEFICIOS.items():
        if partes := [linha.subsidio for linha in usadas if linha.beneficio == beneficio]:
            soma = caderno.passo(
                f"Subsídio: {nome}",
                "Σ (mercado − ajustado) × tarifa",
                parcelas(partes),
                sum(partes),
                "R$",
                clausula("46"),
            )
            subsidios[beneficio] = caderno.arredondar(f"Subsídio homologado: {nome}", soma, 2, "R$")
    subsidios["total"] = sum(subsidios.values(), Decimal(0))
    itens = ((BENEFICIOS.get(chave, "Total"), "R$/ano", valor) for chave, valor in subsidios.items())
    return subsidios, valores("subsidios", "Subsídios custeados pela CDE", itens)


def _beneficiada(linha: LinhaComBeneficio, local: str) -> Beneficiada:
    mercado = Fraction(linha.mercado)
    if (linha.desconto_pct is None) == (linha.mercado_ajustado is None):
        raise Recusa("Informe o desconto ou o mercado ajustado, um dos dois.", f"{local}.desconto_pct")
    ajustado = (
        Fraction(linha.mercado_ajustado or 0)
        if linha.desconto_pct is None
        else mercado * (1 - taxa(linha.desconto_pct))
    )
    if ajustado > mercado:
        raise Recusa("Não pode passar do mercado de referência.", f"{local}.mercado_ajustado")
    return Beneficiada(linha.id, linha.beneficio, mercado, ajustado, Fraction(linha.tarifa))


def calcular_subsidios(entrada: EntradaSubsidios) -> Subsidios:
    caderno = Caderno("Mercado ajustado e subsídios da CDE")
    subsidios, tabela = somar_subsidios(
        caderno, [_beneficiada(x, f"linhas[{i}]") for i, x in enumerate(entrada.linhas)]
    )
    total = subsidios.pop("total")
    return Subsidios(subsidios=subsidios, total=total, tabelas=(tabela,), memoria=caderno.fechar())
