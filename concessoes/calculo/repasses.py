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
    "mora": "Mora dos repasses",
    "mora_taxa": "Mora da taxa de regulação",
}
DA_AGENCIA = ("taxa_regulacao", "mora_taxa")
"""The others are owed to the poder concedente."""
MORAS = {"mora": ("parcela_social", "fiscalizacao", "estrutura"), "mora_taxa": ("taxa_regulacao",)}
"""The repasses whose late payment each charges."""
PARCELA_SOCIAL = {ano: Decimal(pct) for ano, pct in enumerate(("0.15", "0.60", "1.05", "1.50", "1.95", "2.40"), 1)}
PADROES = {
    "fiscalizacao_pct": Decimal(2),
    "estrutura_anual": Decimal("4343896.00"),
    "taxa_regulacao_pct": Decimal("0.50"),
}
DIA_DO_VENCIMENTO = 15
_CLAUSULA, DA_TAXA = "Estrutura tarifária, item 6", "Estrutura tarifária, item 7"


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


def em_doze_avos(
    caderno: Caderno, nome: str, anual: Decimal, ultima: bool, moeda: str, clausula: str = _CLAUSULA
) -> Decimal:
    """The last part takes the remainder."""
    anual = arredondar(anual, 2, caderno.modo)
    doze_avos = caderno.passo(nome, "valor anual ÷ 12", conta("{} ÷ 12", anual), Fraction(anual) / 12, moeda, clausula)
    parte = caderno.arredondar("Parcela mensal", doze_avos, 2, moeda)
    if not ultima:
        return parte
    feita = conta("{} − 11 × {}", anual, parte)
    caderno.passo("Última parcela do ano", "valor anual − 11 parcelas", feita, anual - 11 * parte, moeda, clausula)
    return anual - 11 * parte


def arrecadacao(caderno: Caderno, rdo: Decimal, rpu: Decimal, moeda: str) -> Fraction:
    soma = caderno.entrada("Arrecadação tarifária", rdo, moeda) + caderno.entrada("Arrecadação de RPU", rpu, moeda)
    return caderno.passo("Arrecadação bruta", "RDO + RPU", conta("{} + {}", rdo, rpu), soma, moeda, _CLAUSULA)


def percentual_devido(caderno: Caderno, nome: str, base: Fraction, pct: Decimal, moeda: str) -> Decimal:
    feita = conta("{} × {}%", base, pct)
    exato = caderno.passo(nome, "arrecadação × percentual", feita, base * taxa(pct), moeda, _CLAUSULA)
    return caderno.arredondar(f"{nome} devida", exato, 2, moeda)


def calcular_repasses(entrada: EntradaRepasses) -> Repasses:
    caderno, moeda = Caderno(f"Repasses de {formatar_mes(entrada.competencia)}", entrada.arredondamento), entrada.moeda
    caderno.dado("Posição no contrato", f"ano {entrada.ano_contratual}, mês {entrada.mes_contratual}")
    base, social = (
        arrecadacao(caderno, entrada.arrecadado_rdo, entrada.arrecadado_rpu, moeda),
        entrada.parcela_social_pct,
    )
    social = do_ano(PARCELA_SOCIAL, entrada.ano_contratual) if social is None else social
    vence = vencimento(entrada.competencia, entrada.dia_vencimento)
    caderno.nota(f"Os três repasses vencem em {formatar_data(vence)}, no mês seguinte ao do recebimento.")
    return Repasses(
        parcela_social=percentual_devido(caderno, TIPOS["parcela_social"], base, social, moeda),
        fiscalizacao=percentual_devido(caderno, TIPOS["fiscalizacao"], base, entrada.fiscalizacao_pct, moeda),
        estrutura=em_doze_avos(
            caderno, TIPOS["estrutura"], entrada.estrutura_anual, entrada.mes_contratual == 12, moeda
        ),
        vencimento=vence,
        memoria=caderno.fechar(),
    )


class EntradaTaxa(Modelo):
    faturamento: NaoNegativo = Field(title="Faturamento tarifário do ano")
    tributos: NaoNegativo = Field(title="Tributos sobre o faturamento")
    abatimentos: NaoNegativo = Field(Decimal(0), title="Abatimentos")
    creditos: NaoNegativo = Field(Decimal(0), title="Créditos de PIS/Cofins")
    taxa_fixada: NaoNegativo | None = Field(None, title="Valor fixado de antemão, pago em duodécimos")
    taxa_regulacao_pct: Percentual = Field(PADROES["taxa_regulacao_pct"], title="Taxa de regulação (%)")
    moeda: Nome = Field("R$", title="Moeda")
    arredondamento: Modo = modo_de_arredondar()


class Taxa(Resultado):
    taxa: Valor
    duodecimo: Valor | None = None
    complemento: Valor | None = Field(None, description="A taxa menos o valor fixado.")
    dezembro: Valor | None = Field(None, description="O último duodécimo, com o complemento.")


def apurar_taxa(caderno: Caderno, entrada: EntradaTaxa, periodo: str = "") -> Fraction:
    if entrada.tributos > entrada.faturamento:
        raise Recusa("Não podem passar do faturamento.", "tributos")
    termos = [("", "Faturamento tarifário", entrada.faturamento), (" − ", "Tributos", entrada.tributos)]
    termos += [t for t in ((" − ", "Abatimentos", entrada.abatimentos), (" + ", "Créditos", entrada.creditos)) if t[2]]
    base = sum(
        caderno.entrada(f"{nome}{periodo}", v, entrada.moeda) * (-1 if "−" in sinal else 1) for sinal, nome, v in termos
    )
    if base < 0:
        raise Recusa("Não podem passar do faturamento líquido de tributos.", "abatimentos")
    formula = "".join(f"{sinal}{nome.split()[0].lower()}" for sinal, nome, _ in termos)
    feita = "".join(f"{sinal}{conta('{}', Fraction(valor))}" for sinal, _, valor in termos)
    return caderno.passo(
        f"Taxa de regulação{periodo}",
        f"({formula}) × alíquota",
        conta(f"({feita}) × {{}}%", entrada.taxa_regulacao_pct),
        base * taxa(entrada.taxa_regulacao_pct),
        entrada.moeda,
        DA_TAXA,
    )


def complementar(caderno: Caderno, devida: Decimal, fixada: Decimal, ultimo: Decimal, moeda: str) -> Decimal:
    """December's amount, once the year's accounts are out."""
    resto = devida - fixada
    caderno.passo("Complemento", "taxa devida − valor fixado", conta("{} − {}", devida, fixada), resto, moeda, DA_TAXA)
    caderno.passo(
        "Dezembro", "duodécimo + complemento", conta("{} + {}", ultimo, resto), ultimo + resto, moeda, DA_TAXA
    )
    return ultimo + resto


def calcular_taxa(entrada: EntradaTaxa) -> Taxa:
    caderno, moeda = Caderno("Taxa de regulação", entrada.arredondamento), entrada.moeda
    devida = caderno.arredondar("Taxa devida", apurar_taxa(caderno, entrada), 2, moeda)
    if entrada.taxa_fixada is None:
        return Taxa(taxa=devida, memoria=caderno.fechar())
    fixada = arredondar(caderno.entrada("Valor fixado", entrada.taxa_fixada, moeda), 2, caderno.modo)
    ultimo = em_doze_avos(caderno, "Duodécimo", fixada, True, moeda, DA_TAXA)
    return Taxa(
        taxa=devida,
        duodecimo=(fixada - ultimo) / 11,
        complemento=devida - fixada,
        dezembro=complementar(caderno, devida, fixada, ultimo, moeda),
        memoria=caderno.fechar(),
    )
