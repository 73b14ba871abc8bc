"""Which of the original tables each printed one is. The page shows no key."""

from collections.abc import Sequence
from itertools import chain, count, pairwise

from portal.calculo.erros import Problema
from portal.calculo.texto import citar, limpar, repetidos
from tarifas.documentos.word.ocultos import DaTabela
from tarifas.leitura.ficha import chave_de
from tarifas.leitura.word.partes import Impressa


def _pelo_titulo(titulos: Sequence[str], originais: Sequence[DaTabela]) -> dict[int, int]:
    livres: dict[str, list[int]] = {}
    for j, original in enumerate(originais):
        livres.setdefault(original.nome, []).append(j)
    return {i: livres[titulo].pop(0) for i, titulo in enumerate(titulos) if livres.get(titulo)}


def _pelo_lugar(pares: dict[int, int], impressas: int, originais: int) -> dict[int, int]:
    """Between the same two neighbours, as many new titles as missing ones are those tables, renamed."""
    marcos, usadas = [(-1, -1), *sorted(pares.items()), (impressas, originais)], set(pares.values())
    renomeadas: dict[int, int] = {}
    for (i, j), (proximo_i, proximo_j) in pairwise(marcos):
        if proximo_i - i == proximo_j - j and usadas.isdisjoint(vagas := range(j + 1, proximo_j)):
            renomeadas |= zip(range(i + 1, proximo_i), vagas, strict=True)
            usadas.update(vagas)
    return renomeadas


def chave_livre(base: str, usadas: set[str]) -> str:
    """It is added to those in use."""
    numeradas = (f"{base[:70].strip('-')}-{n}" for n in count(2))
    usadas.add(chave := next(c for c in chain([base], numeradas) if c not in usadas))
    return chave


def identificar(impressas: Sequence[Impressa], originais: Sequence[DaTabela], avisos: list[Problema]) -> list[DaTabela]:
    titulos = [limpar(impressa.titulo.texto) for impressa in impressas]
    pares, usadas = _pelo_titulo(titulos, originais), {original.chave for original in originais}
    antigos = [original.nome for original in originais]
    if titulos != antigos and (repetidos(titulos) or repetidos(antigos)):
        avisos.append(Problema("", "Há tabelas de mesmo título. Confira qual tabela cada uma substitui."))
    renomeadas = _pelo_lugar(pares, len(impressas), len(originais))
    achadas = []
    for i, titulo in enumerate(titulos):
        local = impressas[i].titulo.local
        if i in pares:
            achadas.append(originais[pares[i]])
        elif i in renomeadas:
            era = originais[renomeadas[i]]
            achadas.append(era.com(nome=titulo, sem_titulo=False))
            aviso = f"A tabela {citar(titulo)} está no lugar de {citar(era.nome)}, e foi lida como a mesma. Confirme."
            avisos.append(Problema(local, aviso))
        else:
            achadas.append(DaTabela(chave=chave_livre(chave_de(titulo, ""), usadas), nome=titulo))
            avisos.append(Problema(local, f"Confira se a tabela {citar(titulo)} é nova ou substitui outra."))
    return achadas
