"""One illustrative input for each method."""

from tarifas.acoes.metodos import METODOS


def _lista(campos, *linhas):
    return [dict(zip(campos.split(), linha, strict=True)) for linha in linhas]


FAIXAS = {
    "chave": "residencial",
    "titulo": "Residencial",
    "regra": "cascata",
    "linhas": _lista("classe ate fixo variavel", ("1", "10", "15.00", "4.50"), ("2", None, "15.00", "6.20")),
}
GAS = FAIXAS | {"grupo": "Residencial", "custo_gas": "2.00", "inclui": ["pis_cofins"]}
RDO = {"tipo": "rdo", "linhas": _lista("classe franquia minimo excedente", ("residencial", "10", "18.00", "1.80"))}
TKM = {"tkm_simples": "0.14", "tkm_dupla": "0.19"}
PRACA = {"km_simples": "40", "km_dupla": "10", "extensao_referencial": "25"}
MUNICIPIOS = _lista("nome vae vl", ("Município A", "6000000", "18"), ("Município B", "14000000", "32"))
LEITURAS = _lista("municipio mes volume ligacoes", *(("A", f"2025-{m:02}", "500000", "25000") for m in range(1, 13)))
B1 = {"subgrupo": "B1", "modalidade": "Convencional"}
DO_PROCESSO = {"unidade": "MWh", "mercado_tusd": "20000", "mercado_te": "20000", "tusd_vigente": "380"}

ENTRADAS = {
    "atacado": {"r_pct": "10", "afr": "20000000", "dep": "600000", "dom": "3400000", "vts": "20000000"}
    | {"municipios": MUNICIPIOS},
    "atacado-decreto": {"tb": "300.00", "decreto": "Decreto ilustrativo", "municipios": MUNICIPIOS},
    "atacado-reclassificacao": {"vigencia": "2026-01-01", "tb_vigente": "300.00", "leituras": LEITURAS},
    "atualizacao-gas": {"grupos": _lista("nome gas transporte", ("Residencial", "1.60", "0.40")), "tabelas": [GAS]},
    "conta": {"tabela": FAIXAS | {"esgoto_pct": "80"}, "volume": "15"},
    "custo-gas": {"gas": "1.60", "transporte": "0.40", "conta_grafica": "-0.05", "pis_cofins_pct": "9.24"},
    "energia": {
        "componentes": {"Distribuição": {"custo": "8000000"}},
        "linhas": [{"id": "B1", "mercado": "20000", "referencia": {"Distribuição": "350"}}],
    },
    "energia-branca": {"transporte": "300", "demais": "120", "kz": "0.55"},
    "energia-desconto": {"classe": "b4a", "tusd": "400", "te": "250"},
    "energia-efeito": {"linhas": [B1 | {"mercado": "20000", "tarifa_vigente": "620", "tarifa_nova": "651"}]},
    "energia-processo": {
        "componentes": {
            "Distribuição": {"tarifa": "TUSD", "custo": "8000000"},
            "Energia": {"tarifa": "TE", "custo": "5000000"},
        },
        "linhas": [B1 | DO_PROCESSO | {"te_vigente": "240", "referencia": {"Distribuição": "350", "Energia": "1"}}],
    },
    "energia-subsidios": {
        "linhas": _lista("id beneficio mercado tarifa desconto_pct", ("B2", "rural", "900", "650", "6"))
    },
    "energia-suprimento": {
        "mercado_referencia": "1000000",
        "energia_regulatoria": "1100000",
        "mercado_proprio_gwh": "80",
        "componentes": _lista("nome natureza custo", ("Energia", "energia", "240000000")),
    },
    "energia-transicao": {"regra": "cooperativa", "desconto_atual_pct": "50"},
    "fator-x": {"taxa_pct": "8", "anos": _lista("receita receita_eficiente", ("1000", "990"), ("1050", "1020"))},
    "fatura": {"tabela": FAIXAS, "volume": "15", "icms_pct": "12"},
    "fatura-residuos": {"tabela": RDO, "classe": "residencial", "consumo_1": "12", "consumo_2": "15"},
    "indice": {"indice": "IPCA", "de": "2022-01", "ate": "2022-12"},
    "mora": {"valor": "5000.00", "vencimento": "2025-04-10", "pagamento": "2025-04-25"}
    | {"multa_pct": "2", "juros_mes_pct": "1"},
    "pedagio": TKM | PRACA,
    "pedagio-lote": TKM | {"pracas": [{"nome": "Praça A"} | PRACA]},
    "reajuste-formula": {
        "parcelas": _lista("nome peso_pct variacao_pct", ("Pessoal", "60", "5.1"), ("Energia", "40", "8.0")),
        "termos": [{"nome": "Fator X", "pct": "-0.5"}],
    },
    "reajuste-gas": {"reajuste_pct": "4.5", "tabelas": [GAS]},
    "reajuste-linear": {"reajuste_pct": "4.5", "tabelas": [FAIXAS]},
    "reequilibrio": {
        "taxa_pct": "8",
        "margem_atual": "2.00",
        "anos": _lista("volume investimentos", ("1000000", "150000"), ("1050000", "0")),
    },
    "repasses": {"competencia": "2025-03", "ano_contratual": 1, "mes_contratual": 3, "arrecadado_rdo": "7500000.00"},
    "residuos": {"base": "2.00", "id_pct": "90"},
    "revisao": {
        "taxa_pct": "8",
        "base_inicial": "5000000",
        "base_final": "4800000",
        "anos": _lista("volume despesas", ("1000000", "1400000"), ("1050000", "1450000")),
    },
    "taxa-regulacao": {"faturamento": "90000000.00", "tributos": "12000000.00"},
    "wacc": {"terceiros_pct": "45", "livre_de_risco_pct": "4.5", "retorno_de_mercado_pct": "11"}
    | {"beta_desalavancado": "0.55", "ir_csll_pct": "34", "risco_pais_pct": "2.5"}
    | {"risco_de_credito_pct": "3", "inflacao_pct": "2"},
}


def calcular(pedir):
    for nome, entrada in ENTRADAS.items():
        pedir(f"{METODOS[nome].titulo}, com dados ilustrativos", f"calculos/{nome}/", entrada)
