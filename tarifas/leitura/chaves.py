"""Which existing table a table read from a file replaces, when their keys differ."""

from collections.abc import Mapping, Sequence

from tarifas.calculo.busca import radicais
from tarifas.calculo.tabela import Tabela

_GENERICOS = radicais("segmento categoria tabela quadro tarifa teto água")


def _nomes(tabela: Tabela) -> set[frozenset[str]]:
    return {frozenset(radicais(nome) - _GENERICOS) for nome in (tabela.chave, tabela.titulo)} - {frozenset()}


def _natureza(tabela: Tabela) -> tuple[str, bool, bool]:
    return tabela.tipo, tabela.mercado == "livre", bool(tabela.esgoto_de)


def chaves_herdadas(novas: Sequence[Tabela], antigas: Sequence[Tabela]) -> dict[str, str]:
    """Two tables of a kind match if their key or title has the same words, and neither matches any other.

    A kind that is not told apart by segment also matches where each side has only one table of it.
    """
    iguais = {tabela.chave for tabela in novas} & {tabela.chave for tabela in antigas}
    livres = [(antiga, _nomes(antiga)) for antiga in antigas if antiga.chave not in iguais]
    tipos = [tabela.tipo for tabela in (*novas, *antigas)]
    pares = [
        (nova.chave, antiga.chave)
        for nova, seus in ((nova, _nomes(nova)) for nova in novas if nova.chave not in iguais)
        for antiga, nomes in livres
        if _natureza(nova) == _natureza(antiga)
        and (seus & nomes or (nova.tipo not in ("faixas", "valores") and tipos.count(nova.tipo) == 2))
    ]
    usos = [chave for par in pares for chave in par]
    return {de: para for de, para in pares if usos.count(de) == usos.count(para) == 1}


def com_as_chaves(tabela: Tabela, chaves: Mapping[str, str]) -> Tabela:
    campos = {nome: chaves[chave] for nome in ("chave", "esgoto_de") if (chave := getattr(tabela, nome)) in chaves}
    return tabela.com(**campos) if campos else tabela
