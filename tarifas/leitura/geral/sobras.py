"""What the file says and nothing took. It looks only at the source and at the cells used, never at the guess."""

import re
from collections.abc import Iterator

from xlsxwriter.utility import xl_col_to_name

from portal.calculo.colunas import Celula, como_texto
from portal.calculo.texto import citar, dobrar, enumerar
from portal.planilhas.leitura import Folha
from tarifas.leitura.geral.celulas import sem_marcas, tem_numero
from tarifas.leitura.geral.dizeres import DIZER
from tarifas.leitura.lido import Lido, Posicao, Sobra

CITADAS = 5


def _conta(celula: Celula) -> bool:
    texto = sem_marcas(como_texto(celula))
    return tem_numero(texto) or bool(DIZER.search(dobrar(texto)) or re.fullmatch(r"#[A-Z/0]+[!?]?", texto))


def sobra_em(folha: Folha, posicao: Posicao) -> Sobra:
    _, i, j = posicao
    ocultos = {"aba": folha.oculta, "linha": i in folha.linhas_ocultas, "coluna": j in folha.colunas_ocultas}
    oculta = next((f" ({nome} oculta)" for nome, sim in ocultos.items() if sim), "")
    coluna = xl_col_to_name(j) if folha.nome.startswith("aba ") else j + 1
    return Sobra(f"{folha.local(i)}, coluna {coluna}{oculta}", como_texto(folha.linhas[i][j]), posicao)


def sobras_de(lido: Lido, do_texto: set[Posicao]) -> Iterator[Sobra]:
    """`do_texto` are the cells that went into the act's prose or a problem, or are its pagination."""
    usadas = do_texto.union(*(lida.usadas for lida in lido.lidas), (s.posicao for s in lido.sobras if s.posicao))
    for f, folha in enumerate(lido.folhas):
        for i, linha in enumerate(folha.linhas):
            for j, celula in enumerate(linha):
                if celula != "" and (f, i, j) not in usadas and _conta(celula):
                    yield sobra_em(folha, (f, i, j))


def resumo(sobras: list[Sobra]) -> str:
    citadas = [f"{citar(sobra.texto)} ({sobra.local})" for sobra in sobras[:CITADAS]]
    resto = len(sobras) - CITADAS
    return f"Não foi lido: {enumerar([*citadas, *[f'mais {resto}'] * (resto > 0)])}."
