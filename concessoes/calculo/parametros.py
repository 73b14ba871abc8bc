"""The contract's dated figures. A parameter has the name of the calculation input that it fills."""

from dataclasses import dataclass
from decimal import Decimal

from portal.calculo.erros import Recusa
from portal.calculo.numeros import formatar


@dataclass(frozen=True)
class TipoDeParametro:
    rotulo: str
    setor: str = ""
    minimo: int = 0
    maximo: int | None = None
    qualificador: str = ""
    """What tells apart several values of one parameter, where there are several."""
    inteiro: bool = False


PARAMETROS = {
    "fator_x_pct": TipoDeParametro("Fator X (%)", minimo=-100, maximo=100),
    "tolerancia_salto_pct": TipoDeParametro("Conferência: salto tolerado entre faixas (%)", maximo=100),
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
    "dia_vencimento": TipoDeParametro("Dia do vencimento dos repasses", minimo=1, maximo=31, inteiro=True),
    "compartilhamento_pct": TipoDeParametro("Parte compartilhada das receitas acessórias (%)", "residuos", maximo=100),
    "dia_util_do_envio": TipoDeParametro("RPU: dia útil do envio das pesagens", "residuos", 1, 20, inteiro=True),
    "dia_util_da_analise": TipoDeParametro("RPU: dia útil da análise do município", "residuos", 1, 40, inteiro=True),
    "dias_para_pagar": TipoDeParametro("RPU: dias para pagar a fatura", "residuos", 1, 365, inteiro=True),
    "pis_cofins_pct": TipoDeParametro("PIS/Cofins (%)", "gas", maximo=99),
    "fator_iqd": TipoDeParametro("Fator do IQD", "pedagio", maximo=2),
    "fator_da": TipoDeParametro("Fator do DA", "pedagio", maximo=2),
    "desconto_avi_pct": TipoDeParametro("Desconto do pagamento eletrônico (%)", "pedagio", maximo=99),
    "passo_cabine": TipoDeParametro("Arredondamento da tarifa de cabine (múltiplo)", "pedagio", maximo=10),
    "multiplicador": TipoDeParametro("Multiplicador de categoria", "pedagio", qualificador="a categoria"),
    "id_pct": TipoDeParametro("Indicador de desempenho, ID (%)", "residuos", maximo=100),
    "fu_social_pct": TipoDeParametro("Fator de uso: social (%)", "residuos"),
    "fu_residencial_pct": TipoDeParametro("Fator de uso: residencial (%)", "residuos"),
    "fu_comercial_pct": TipoDeParametro("Fator de uso: comercial (%)", "residuos"),
    "fu_publico_pct": TipoDeParametro("Fator de uso: público (%)", "residuos"),
    "franquia": TipoDeParametro("Volume da tarifa mínima (m³)", "residuos"),
    "parcela_de_desempenho_pct": TipoDeParametro("Parcela da tarifa sujeita ao ID (%)", "residuos", maximo=100),
    "rpu_segue_id": TipoDeParametro("O RPU segue o ID (1 = sim, 0 = não)", "residuos", maximo=1, inteiro=True),
    "limite_1": TipoDeParametro("Limite da 1ª classe (m³/mês por ligação)", "atacado"),
    "limite_2": TipoDeParametro("Limite da 2ª classe (m³/mês por ligação)", "atacado"),
    "fator_1": TipoDeParametro("Fator de diferenciação da 1ª classe", "atacado"),
    "fator_2": TipoDeParametro("Fator de diferenciação da 2ª classe", "atacado"),
    "fator_3": TipoDeParametro("Fator de diferenciação da 3ª classe", "atacado"),
}


DE_REPASSE = ("parcela_social_pct", "fiscalizacao_pct", "estrutura_anual", "taxa_regulacao_pct")


def conferir_parametro(nome: str, setor: str, qualificador: str, valor: Decimal) -> None:
    tipo = PARAMETROS[nome]
    if tipo.setor not in ("", setor):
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
