"""What a concessionaire passes on each month and each year (Estrutura tarifária, items 6 and 7)."""

import calendar
from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from fractions import Fraction

from pydantic import Field

from portal.calculo.arredondamento import Modo, arredondar, taxa
from portal.calculo.datas import formatar_data, formatar_mes, somar_meses
from portal.calculo.descricao import modo_de_arredondar
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno, Resultado, conta
from portal.calculo.modelo import Mes, Modelo, NaoNegativo, Nome, Percentual, Valor

TIPOS = {
    "parcela_social": "Parcela social",
    "fiscalizacao": "Fiscalização",
    "estrutura": "Estrutura administrativa",
    "taxa_regulacao": "Taxa de regulação",
}
PARCELA_SOCIAL = {ano: Decimal(pct) for ano, pct in enumerate(("0.15", "0.60", "1.05", "1.50", "1.95", "2.40"), 1)}
PADROES = {
    "fiscalizacao_pct": Decimal(2),
    "estrutura_anual": Decimal("4343896.00"),
    "taxa_regulacao_pct": Decimal("0.50"),
}
DIA_DO_VENCIMENTO = 15
_CLAUSULA = "Estrutura tarifária, item 6"


def do_ano(escala: Mapping[int, Decimal], ano: int) -> Decimal:
    """A year's percentage holds until a later year has its own."""
    return escala.get(max((a for a in escala if a <= ano), default=0), Decimal(0))


def vencimento(competencia: date, dia: int) -> date:
    seguinte = somar_meses(competencia, 1)
    return seguinte.replace(day=min(dia, calendar.monthrange(seguinte.year, seguinte.month)[1]))


class EntradaRepasses(Modelo):
    competencia: Mes = Field(title="Mês do recebimento", description="mm/aaaa")
    ano_contratual: int = Field(title="Ano do contrato", ge=1, le=200)
    mes_contratual: int = Field(title="Mês do ano contratual", ge=1, le=12)
    arrecadado_rdo: NaoNegativo = Field(title="Arrecadação tarifária bruta (RDO)")
    arrecadado_rpu: NaoNegativo = Field(Decimal(0), title="Arrecadação bruta de RPU")
    estrutura_anual: NaoNegativo = Field(
        PADROES["estrutura_anual"], title="Estrutura administrativa, por ano, já corrigida"
    )
    parcela_social_pct: Percentual | None = Field(
        None, title="Parcela social (%)", description="Em branco, a do ano do contrato."
    )
    fiscalizacao_pct: Percentual = Field(PADROES["fiscalizacao_pct"], title="Fiscalização (%)")
    dia_vencimento: int = Field(DIA_DO_VENCIMENTO, title="Dia do vencimento", ge=1, le=31)
    moeda: Nome = Field("R$", title="Moeda")
    arredondamento: Modo = modo_de_arredondar()


class Repasses(Resultado):
    parcela_social: Valor
    fiscalizacao: Valor
    estrutura: Valor
    vencimento: date


def _estrutura(caderno: Caderno, entrada: EntradaRepasses) -> Decimal:
    moeda, anual = entrada.moeda, arredondar(entrada.estrutura_anual, 2, caderno.modo)
    doze_avos = caderno.passo(
        "Estrutura administrativa", "valor anual ÷ 12", conta("{} ÷ 12", anual), Fraction(anual) / 12, moeda, _CLAUSULA
    )
    parte = caderno.arredondar("Parcela mensal da estrutura", doze_avos, 2, moeda)
    if entrada.mes_contratual < 12:
        return parte
    caderno.passo(
        "Última parcela do ano",
        "valor anual − 11 parcelas",
        conta("{} − 11 × {}", anual, parte),
        anual - 11 * parte,
        moeda,
        _CLAUSULA,
    )
    return anual - 11 * parte


def calcular_repasses(entrada: EntradaRepasses) -> Repasses:
    caderno, moeda = Caderno(f"Repasses de {formatar_mes(entrada.competencia)}", entrada.arredondamento), entrada.moeda
    caderno.dado("Posição no contrato", f"ano {entrada.ano_contratual}, mês {entrada.mes_contratual}")
    rdo, rpu = (
        caderno.entrada("Arrecadação tarifária", entrada.arrecadado_rdo, moeda),
        caderno.entrada("Arrecadação de RPU", entrada.arrecadado_rpu, moeda),
    )
    base = caderno.passo("Arrecadação bruta", "RDO + RPU", conta("{} + {}", rdo, rpu), rdo + rpu, moeda, _CLAUSULA)
    social = (
        do_ano(PARCELA_SOCIAL, entrada.ano_contratual)
        if entrada.parcela_social_pct is None
        else entrada.parcela_social_pct
    )
    devidos = []
    for nome, pct in (("Parcela social", social), ("Fiscalização", entrada.fiscalizacao_pct)):
        exato = caderno.passo(
            nome, "arrecadação × percentual", conta("{} × {}%", base, pct), base * taxa(pct), moeda, _CLAUSULA
        )
        devidos.append(caderno.arredondar(f"{nome} devida", exato, 2, moeda))
    vence = vencimento(entrada.competencia, entrada.dia_vencimento)
    caderno.nota(f"Os três repasses vencem em {formatar_data(vence)}, no mês seguinte ao do recebimento.")
    return Repasses(
        parcela_social=devidos[0],
        fiscalizacao=devidos[1],
        estrutura=_estrutura(caderno, entrada),
        vencimento=vence,
        memoria=caderno.fechar(),
    )


class EntradaTaxa(Modelo):
    faturamento: NaoNegativo = Field(title="Faturamento tarifário do ano")
    tributos: NaoNegativo = Field(title="Tributos sobre o faturamento")
    taxa_regulacao_pct: Percentual = Field(PADROES["taxa_regulacao_pct"], title="Taxa de regulação (%)")
    moeda: Nome = Field("R$", title="Moeda")
    arredondamento: Modo = modo_de_arredondar()


class Taxa(Resultado):
    taxa: Valor


def apurar_taxa(caderno: Caderno, entrada: EntradaTaxa, periodo: str = "") -> Fraction:
    if entrada.tributos > entrada.faturamento:
        raise Recusa("Não podem passar do faturamento.", "tributos")
    faturamento = caderno.entrada(f"Faturamento tarifário{periodo}", entrada.faturamento, entrada.moeda)
    tributos, pct = caderno.entrada(f"Tributos{periodo}", entrada.tributos, entrada.moeda), entrada.taxa_regulacao_pct
    feita, valor = conta("({} − {}) × {}%", faturamento, tributos, pct), (faturamento - tributos) * taxa(pct)
    return caderno.passo(
        f"Taxa de regulação{periodo}",
        "(faturamento − tributos) × alíquota",
        feita,
        valor,
        entrada.moeda,
        "Estrutura tarifária, item 7",
    )


def calcular_taxa(entrada: EntradaTaxa) -> Taxa:
    caderno = Caderno("Taxa de regulação", entrada.arredondamento)
    return Taxa(
        taxa=caderno.arredondar("Taxa devida", apurar_taxa(caderno, entrada), 2, entrada.moeda),
        memoria=caderno.fechar(),
    )
