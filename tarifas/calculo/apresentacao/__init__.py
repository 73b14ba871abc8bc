"""A table in words and Brazilian notation, as pages, PDFs and spreadsheets show it.

- paineis: its cells as a document lays them out, in a list or in grids.
- impressa: all that an official document prints of it.
- compilacao: every table in force on a day, each with its act.
- dobras: tables folded under a line that says how each differs from the one that it replaces.
- tela: a table on a public page, with the prices in view on a phone.
"""

from dataclasses import dataclass

from portal.calculo.numeros import formatar
from portal.calculo.texto import enumerar
from tarifas.calculo.reajuste.repassadas import escrever_repassadas
from tarifas.calculo.tabela import ENCARGOS, PERIODOS, Linha, Tabela
from tarifas.calculo.tipos import EXPLICACAO_DAS_REGRAS, INCLUSOES, MERCADOS, REGRAS, Coluna

ROTULOS_DA_FICHA = {
    "chave": "Chave",
    "anexo": "Anexo",
    "regra": "Regra de faturamento",
    "mercado": "Mercado",
    "inclui": "Inclui",
    "grupo": "Grupo do custo do gás",
    "custo_gas": "Custo do gás incluído",
    "acrescimo": "Custo do gás a acrescer",
    "repassadas": "Parcelas repassadas, por m³",
    "periodo": "Limites das faixas",
    "volume_minimo": "Volume mínimo por economia",
    "esgoto_pct": "Esgoto sobre a conta de água",
    "esgoto_de": "Esgoto cobrado com a tabela",
    "encargo": "Encargo de todos os segmentos",
    "tarifa_social": "Admite a tarifa social",
}


@dataclass(frozen=True)
class Apresentacao:
    chave: str
    titulo: str
    cabecalho: list[str]
    numericas: list[bool]
    linhas: list[list[str]]
    ficha: list[tuple[str, str]]
    faturamento: str
    notas: list[str]


def faixa(anterior: str | None, limite: str | None) -> str:
    if anterior is None:
        return "Único" if limite is None else f"Até {formatar(limite)}"
    return f"> {formatar(anterior)}" + ("" if limite is None else f" a {formatar(limite)}")


def escrever_celula(tabela: Tabela, coluna: Coluna, linha: Linha, indice: int | None = None) -> str:
    """Given the row's `indice`, a price has the places that it was published with."""
    valor = linha.get(coluna.nome)
    if coluna.papel == "chave":
        return tabela.rotulo(valor)
    if valor is None:
        return "sem limite" if coluna.papel == "limite" and coluna.nome in linha else ""
    return formatar(valor, tabela.casas_de(indice, coluna) if indice is not None and tabela.casas else None)


def ficha(tabela: Tabela) -> dict[str, str]:
    """What the table says of itself, by field name. A field that does not apply is empty."""
    custos = {"custo_gas": tabela.custo_gas, "acrescimo": tabela.acrescimo}
    return {
        "chave": tabela.chave,
        "anexo": str(tabela.anexo),
        "regra": REGRAS.get(tabela.regra or "", ""),
        "mercado": MERCADOS.get(tabela.mercado or "", ""),
        "inclui": enumerar(INCLUSOES[item] for item in tabela.inclui),
        "grupo": tabela.grupo,
        **{nome: "" if v is None else f"{tabela.moeda} {formatar(v, 6)}/m³" for nome, v in custos.items()},
        "repassadas": escrever_repassadas(tabela.repassadas),
        "periodo": "" if tabela.periodo == "mes" else f"por {PERIODOS[tabela.periodo]}",
        "volume_minimo": "" if tabela.volume_minimo is None else f"{formatar(tabela.volume_minimo)} m³/mês",
        "esgoto_pct": "" if tabela.esgoto_pct is None else f"{formatar(tabela.esgoto_pct)}%",
        "esgoto_de": tabela.esgoto_de or "",
        "encargo": ENCARGOS.get(tabela.encargo or "", ""),
        "tarifa_social": "Sim" if tabela.tarifa_social else "",
    }


def apresentar(tabela: Tabela) -> Apresentacao:
    colunas = tabela.colunas
    linhas = [
        [
            faixa(tabela.linhas[i - 1][c.nome] if i else None, linha[c.nome])
            if c.papel == "limite"
            else escrever_celula(tabela, c, linha, i)
            for c in colunas
        ]
        for i, linha in enumerate(tabela.linhas)
    ]
    ditos = ficha(tabela).items()
    return Apresentacao(
        chave=tabela.chave,
        titulo=tabela.nome,
        cabecalho=[coluna.cabecalho(tabela.moeda) for coluna in colunas],
        numericas=[coluna.papel in ("valor", "medida") for coluna in colunas],
        linhas=linhas,
        ficha=[(ROTULOS_DA_FICHA[nome], texto) for nome, texto in ditos if texto and nome not in ("anexo", "regra")],
        faturamento=EXPLICACAO_DAS_REGRAS.get(tabela.regra or "", ""),
        notas=list(tabela.notas),
    )
