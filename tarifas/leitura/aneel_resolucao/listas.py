"""The resolution's other tables, as lists of values: services, subsidies, charges. One with percentages is left."""

import re
from collections.abc import Iterator
from itertools import takewhile

from portal.calculo.colunas import Celula
from portal.calculo.texto import em_chave
from tarifas.calculo.tipos import VALORES
from tarifas.leitura.aneel_resolucao.grade import NUMERO, TITULO, Grade
from tarifas.leitura.lido import Lida, Posicao, montar

Itens = list[tuple[str, dict[str, Celula]]]
_CHAMADA = re.compile(r"\(\*+\)")


def lista(titulo: str, itens: Itens, notas: list[str], usadas: set[Posicao]) -> Lida:
    chave = em_chave(" ".join(titulo.split("(")[0].split()[:9])) or "valores"
    lida = montar(VALORES, itens, {"chave": chave, "titulo": titulo, "notas": notas})
    lida.usadas = usadas
    return lida


def _e_valor(texto: str) -> bool:
    return bool(NUMERO.fullmatch(texto) or _CHAMADA.fullmatch(texto))


def _itens(grade: Grade, cabecalho: list[int], corpo: list[int]) -> Iterator[tuple[str, dict[str, Celula]]]:
    """One for each amount, named after its row and, where the row has several, its column."""
    colunas = sorted({j for i in corpo for j, texto in enumerate(grade.textos(i)) if _e_valor(texto)})
    for i in corpo:
        nomes = [texto for j, texto in enumerate(grade.textos(i)) if texto and j not in colunas]
        for j in (j for j in colunas if grade.texto(i, j)):
            titulo, texto = " ".join(dict.fromkeys(grade.texto(n, j) for n in cabecalho)), grade.texto(i, j)
            chamada = [texto] if _CHAMADA.fullmatch(texto) else []
            coluna = " ".join([*titulo.replace("(R$)", "").split(), *chamada])
            valor = "" if chamada else f"-{texto[1:-1]}" if texto[0] + texto[-1] == "()" else grade.celula(i, j)
            item = " – ".join(filter(None, [*dict.fromkeys(nomes), coluna]))
            yield grade.folha.local(i), {"item": item, "unidade": "R$" * ("(R$)" in titulo), "valor": valor}


def _sob_o_titulo(grade: Grade, inicio: int, titulo: str) -> Lida | None:
    abaixo = list(takewhile(lambda i: not TITULO.fullmatch(grade.frase(i)), range(inicio + 1, len(grade))))
    acima = list(takewhile(lambda i: not grade.com_numero(i), abaixo))
    corpo = list(takewhile(lambda i: any(map(_e_valor, grade.textos(i))), abaixo[len(acima) :]))
    cabecalho = [i for i in acima if len(set(grade.textos(i)) - {""}) > 1]
    if not corpo or not 0 < len(cabecalho) < 4 or any("%" in grade.frase(i) for i in acima + corpo):
        return None
    notas, do_rodape = grade.rodape(corpo[-1] + 1)
    notas += [frase for i in acima if i not in cabecalho and (frase := grade.frase(i))]
    usadas = grade.posicoes([inicio, *acima, *corpo]) | do_rodape
    itens = list(_itens(grade, cabecalho, corpo))
    notas += [f"{celulas['item']}: sem valor fixado." for _, celulas in itens if celulas["valor"] == ""]
    com_valor = [(local, celulas) for local, celulas in itens if celulas["valor"] != ""]
    return lista(titulo, com_valor, notas, usadas)


def listas_de(grade: Grade, tomadas: set[Posicao]) -> Iterator[Lida]:
    for i in range(len(grade)):
        titulo = TITULO.fullmatch(grade.frase(i))
        lida = titulo and not grade.posicoes([i]) & tomadas and _sob_o_titulo(grade, i, titulo[1])
        if lida and not lida.usadas & tomadas:
            yield lida
