"""Where the months and the values stand in a sheet: down the rows, across the columns, or as IBGE's
workbook has them.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from portal.calculo.colunas import Celula, como_texto
from portal.calculo.datas import ler_mes, numero_do_mes
from portal.calculo.erros import Recusa
from portal.calculo.texto import dobrar, palavras
from portal.planilhas.leitura import Folha
from portal.planilhas.registros import LINHAS_ATE_O_CABECALHO, e_rodape

_COLUNAS_DE_MES = {"mes", "data", "periodo", "competencia", "referencia", "date", "month"}


@dataclass(frozen=True)
class Celulas:
    """One value as found, not yet read."""

    local: str
    mes: str
    medida: str
    valor: Celula
    titulo: str = ""


def medida_de(titulo: str) -> str | None:
    """Accumulated figures are of no use and must never pass for monthly ones."""
    texto = dobrar(titulo).replace("_", " ")
    if re.search(r"acumul|\d+ meses|no ano|a\.a\.|anual|peso", texto):
        return None
    if re.search(r"numero.?indice|n[o.]* ?indice|= ?100|^indice$", texto):
        return "numero_indice"
    return "variacao_pct" if re.search(r"%|\bvar|^valor|no mes|^taxa|^(ipca|igp.?m|inpc)$", texto) else None


def _como_mes(celula: Celula) -> str:
    """A spreadsheet turns Ipeadata's 1989.10 into the number 1989,1."""
    return f"{celula:.2f}" if isinstance(celula, Decimal) and celula % 1 else como_texto(celula)


def _e_mes(celula: Celula) -> bool:
    try:
        return bool(ler_mes(_como_mes(celula)))
    except Recusa:
        return False


def _em_linhas(folha: Folha, indice: int) -> Iterator[Celulas]:
    cabecalho = [como_texto(celula) for celula in folha.linhas[indice]]
    nomes = [next(iter(palavras(titulo)), "") for titulo in cabecalho]
    do_mes = next(j for j, nome in enumerate(nomes) if nome in _COLUNAS_DE_MES)
    do_ano = nomes.index("ano") if "ano" in nomes else None
    titulos = cabecalho
    if do_ano is not None:
        # IBGE stacks each title over the rows below, and writes the year only on its January.
        abaixo = [x for x in folha.linhas[indice + 1 : indice + 3] if not any(map(como_texto, x[: do_mes + 1]))]
        titulos = [
            " ".join(como_texto(x[j]) for x in folha.linhas[indice : indice + 1] + abaixo if j < len(x))
            for j in range(len(cabecalho))
        ]
    medidas = {
        j: medida
        for j, titulo in enumerate(titulos)
        if j not in (do_mes, do_ano) and (medida := medida_de(titulo.strip()))
    }
    if len(set(medidas.values())) < len(medidas):
        raise Recusa("Há mais de uma série no arquivo; deixe só a coluna do índice a importar.", folha.local(indice))
    largura, ano = max(j + 1 for j, titulo in enumerate(titulos) if titulo.strip()), ""
    for i, linha in enumerate(folha.linhas[indice + 1 :], indice + 1):
        textos = [como_texto(celula) for celula in linha] + [""] * len(cabecalho)
        mes = _como_mes(linha[do_mes]) if do_mes < len(linha) else ""
        if do_ano is not None:
            if not (numero_do_mes(mes) or mes.isdigit()):
                continue
            ano = textos[do_ano] or ano
            mes = f"{mes}/{ano}"
        elif textos[: len(cabecalho)] == cabecalho or (e_rodape(textos) and not _e_mes(mes)):
            continue
        if any(textos[largura:]):
            raise Recusa("A linha tem mais células que o cabeçalho; confira o separador.", folha.local(i))
        yield from (
            Celulas(folha.local(i), mes, medida, linha[j], titulos[j])
            for j, medida in medidas.items()
            if j < len(linha)
        )


def _em_colunas(folha: Folha) -> Iterator[Celulas]:
    """SIDRA's download: for each variable, its name, a row of months, and a row of values."""
    titulo = ""
    for i, linha in enumerate(folha.linhas):
        textos = [como_texto(celula) for celula in linha]
        titulo = next((texto for texto in textos if dobrar(texto).startswith("variavel")), titulo)
        meses = {j: _como_mes(celula) for j, celula in enumerate(linha) if textos[j] and _e_mes(celula)}
        if len(meses) < max(1, sum(map(bool, textos)) - 2) or not (medida := medida_de(titulo)):
            continue
        k, valores = next(
            ((k, x) for k, x in enumerate(folha.linhas[i + 1 :], i + 1) if any(map(como_texto, x))), (i, [])
        )
        if any(map(como_texto, valores[max(j for j, texto in enumerate(textos) if texto) + 1 :])):
            raise Recusa("Há mais valores que meses; confira o separador.", folha.local(k))
        yield from (
            Celulas(f"{folha.local(k)}, coluna {j + 1}", mes, medida, valores[j], titulo)
            for j, mes in meses.items()
            if j < len(valores)
        )
        titulo = ""


def ler_folha(folha: Folha) -> list[Celulas]:
    for i, linha in enumerate(folha.linhas[:LINHAS_ATE_O_CABECALHO]):
        textos = [como_texto(celula) for celula in linha]
        de_mes = [texto for texto in textos if next(iter(palavras(texto)), "") in _COLUNAS_DE_MES]
        if de_mes and any(medida_de(texto) for texto in textos if texto not in de_mes):
            return list(_em_linhas(folha, i))
    return list(_em_colunas(folha))
