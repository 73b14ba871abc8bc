"""Which way the months run in a sheet: down the rows, across the columns, or against the years."""

from dataclasses import replace

from concessoes.indices import em_colunas, em_linhas
from concessoes.indices.colunas import Celulas, e_numero, e_rotulo
from concessoes.indices.escolha import presumir
from concessoes.indices.medidas import medida_de
from concessoes.indices.meses import ano_de, mes_sem_ano
from concessoes.indices.varredura import Varredura, juntar
from portal.calculo.colunas import como_texto
from portal.planilhas.leitura import Folha
from portal.planilhas.registros import LINHAS_ATE_O_CABECALHO

__all__ = ["Celulas", "ler_folha", "medida_de", "varrer"]


def _anos_no_topo(folha: Folha, do_mes: int) -> Varredura | None:
    """Months' names down the side, and a column for each year."""
    topo = folha.linhas[:LINHAS_ATE_O_CABECALHO]
    primeiro = next((i for i, x in enumerate(topo) if any(map(mes_sem_ano, x[do_mes : do_mes + 1]))), 0)
    for i, linha in enumerate(topo[:primeiro]):
        if (numeros := [c for c in linha[do_mes + 1 :] if e_numero(c)]) and all(map(ano_de, numeros)):
            girada = Varredura(replace(folha, linhas=[*[[]] * i, *folha.linhas[i:]]), girada=True)
            em_colunas.ler(girada, juntar((como_texto(c) for x in topo[:i] for c in x if e_rotulo(c)), "\n"))
            return girada
    return None


def varrer(folha: Folha) -> Varredura:
    vertical, horizontal = Varredura(folha), Varredura(folha)
    do_mes, na_coluna = em_linhas.coluna_dos_meses(vertical)
    na_linha = max((len(em_colunas.meses_da_linha(x)) for x in vertical.linhas[:LINHAS_ATE_O_CABECALHO]), default=0)
    if na_linha >= na_coluna:
        em_colunas.ler(horizontal)
    if not na_coluna or (horizontal.colunas() and na_linha > na_coluna):
        return horizontal
    if girada := _anos_no_topo(folha, do_mes):
        return girada
    em_linhas.ler(vertical, do_mes)
    return vertical if vertical.colunas() else horizontal


def ler_folha(folha: Folha) -> list[Celulas]:
    """The values of the columns whose measure is known."""
    presumir("", colunas := varrer(folha).colunas())
    return [replace(celula, medida=c.medida) for c in colunas if c.medida for celula in c.celulas]
