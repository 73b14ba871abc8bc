"""The contract's dated figures. A parameter has the name of the calculation input that it fills."""

from collections.abc import Mapping
from decimal import Decimal

from concessoes.calculo.repasses import DIA_DO_VENCIMENTO
from concessoes.calculo.setores import REGISTRADOS, TipoDeParametro
from portal.calculo.erros import Recusa
from portal.calculo.numeros import formatar
from portal.calculo.tardio import Tardio

__all__ = [
    "DE_REPASSE",
    "PARAMETROS",
    "TOLERANCIA_PCT",
    "TipoDeParametro",
    "conferir_parametro",
    "opcoes_de_parametro",
    "parametros_do_setor",
]

TOLERANCIA_PCT = Decimal(1)
_DE_QUALQUER_CONTRATO = {
    "fator_x_pct": TipoDeParametro("Fator X (%)", minimo=-100, maximo=100, padrao=Decimal(0)),
    "tolerancia_salto_pct": TipoDeParametro(
        "Conferência: salto tolerado entre faixas (%)", maximo=100, padrao=TOLERANCIA_PCT
    ),
    "parcela_social_pct": TipoDeParametro(
        "Repasse: parcela social (%)", maximo=100, qualificador="o ano do contrato a partir do qual vale"
    ),
    "fiscalizacao_pct": TipoDeParametro("Repasse: fiscalização (%)", maximo=100),
    "estrutura_anual": TipoDeParametro("Repasse: estrutura administrativa (valor anual)"),
    "taxa_regulacao_pct": TipoDeParametro("Repasse: taxa de regulação (%)", maximo=100),
    "taxa_fixada": TipoDeParametro("Taxa de regulação: valor anual fixado, pago em duodécimos"),
    "abatimentos": TipoDeParametro("Taxa de regulação: abatimentos do ano da data"),
    "creditos": TipoDeParametro("Taxa de regulação: créditos de PIS/Cofins do ano da data"),
    "multa_pct": TipoDeParametro("Atraso de repasse: multa (%)", maximo=100),
    "juros_mes_pct": TipoDeParametro("Atraso de repasse: juros simples ao mês (%)", maximo=100),
    "dia_vencimento": TipoDeParametro(
        "Dia do vencimento dos repasses", minimo=1, maximo=31, inteiro=True, padrao=Decimal(DIA_DO_VENCIMENTO)
    ),
}


PARAMETROS: Mapping[str, TipoDeParametro] = Tardio(
    lambda: {nome: tipo for setor in REGISTRADOS for nome, tipo in parametros_do_setor(setor).items()}
)
DE_REPASSE = ("parcela_social_pct", "fiscalizacao_pct", "estrutura_anual", "taxa_regulacao_pct")


def parametros_do_setor(setor: str) -> dict[str, TipoDeParametro]:
    return {**_DE_QUALQUER_CONTRATO, **(REGISTRADOS[setor].parametros if setor in REGISTRADOS else {})}


def opcoes_de_parametro() -> dict[str, str]:
    return {nome: tipo.rotulo for nome, tipo in PARAMETROS.items()}


def conferir_parametro(nome: str, setor: str, qualificador: str, valor: Decimal) -> None:
    tipo = PARAMETROS[nome]
    if nome not in parametros_do_setor(setor):
        raise Recusa("Este parâmetro é de outro setor.", "nome")
    if bool(tipo.qualificador) != bool(qualificador):
        raise Recusa(f"Informe {tipo.qualificador}." if tipo.qualificador else "Deixe em branco.", "qualificador")
    if nome == "parcela_social_pct" and not (qualificador.isascii() and qualificador.isdigit() and int(qualificador)):
        raise Recusa("Informe o ano do contrato: 1, 2, 3…", "qualificador")
    if valor < tipo.minimo or (tipo.maximo is not None and valor > tipo.maximo):
        teto = "" if tipo.maximo is None else f" e no máximo {formatar(tipo.maximo)}"
        raise Recusa(f"Deve ser no mínimo {formatar(tipo.minimo)}{teto}.", "valor")
    if tipo.inteiro and valor % 1:
        raise Recusa("Deve ser um número inteiro.", "valor")
