"""The passages that quote another act's provisions. Quotes around a mere name are none of this module's business."""

import re
from typing import NamedTuple

from tarifas.calculo.dispositivos.marcas import ARTIGO, INCISO, PARAGRAFO, PONTILHADO, ler_marca

ABREM = "“\"«„‘'"
_SIMPLES = "‘’'"
_ABERTURA = re.compile(rf"(?<![^\s:(])[{ABREM}”]")
_DUPLAS = re.compile('[“”"«»„]|\n')
_TODAS = re.compile(r"[“”\"«»„\n]|(?<!\w)[‘’']|[‘’'](?!\w)")
FECHO = re.compile(r" ?[.;,]?(?: ?(\((?:NR|AC)\))[.;,]?)?(?: e| ou)?$", re.MULTILINE)
"""What may follow the closing quote on its line."""
_ANUNCIO = re.compile(r"(?i:\b(?:reda[çc][ãa]o|texto|teor|altera[çc]\w+|lê|leia-se|seguintes? \w+)):\s*$")
_SEM_FECHO_MAXIMO = 20


class Citacao(NamedTuple):
    inicio: int
    fim: int
    repetidas: tuple[int, ...]
    """Where the opening quote is typed again at the head of a line."""


def _linha(texto: str, desde: int) -> str:
    return texto[desde : desde + 200].partition("\n")[0].lstrip()


def abre_dispositivo(linha: str) -> bool:
    marca = ler_marca(linha)
    if marca and marca.nivel == INCISO and not marca.separador:
        return marca.resto[:1].isupper()
    return bool(marca or PONTILHADO.match(linha))


def _abre(texto: str, em: int, ultima: int | None) -> bool:
    antes, depois = texto[max(0, em - 40) : em], _linha(texto, em + 1)
    if FECHO.match(texto, em + 1):
        return False
    if _ANUNCIO.search(antes) or (ultima and antes.endswith("\n") and not texto[ultima:em].strip()):
        return True
    if not antes or antes.endswith("\n") or antes.rstrip().endswith(":") or (ultima and em - ultima < 3):
        return abre_dispositivo(depois)
    marca = ler_marca(depois)
    return bool(marca and marca.nivel in (ARTIGO, PARAGRAFO) and not marca.resto[:1].islower())


def _e_de_abrir(texto: str, em: int) -> bool:
    if FECHO.match(texto, em + 1):
        return False
    if texto[em] in "“«„‘":
        return True
    return texto[em - 1] == "\n" or (texto[em] in "\"'" and texto[em - 1] in " ([:" and texto[em + 1] != " ")


def _repete(texto: str, em: int, em_todas: bool) -> bool:
    """A quote at the head of a line, which only says that the passage goes on."""
    linha = texto[em + 1 : em + 2000].partition("\n")[0]
    outra = _DUPLAS.search(linha)
    fecha_um_nome = outra and not _e_de_abrir(texto, em + 1 + outra.start()) and not FECHO.match(linha, outra.end())
    return abre_dispositivo(linha.lstrip()) or (em_todas and not fecha_um_nome)


def _ate_fechar(texto: str, inicio: int) -> Citacao | None:
    """A new opening after an article that had none is another passage: this one was left open."""
    repetidas: list[int] = []
    abertas, em_todas, passou_artigo = 1, True, False
    for sinal in (_TODAS if texto[inicio] in _SIMPLES else _DUPLAS).finditer(texto, inicio + 1):
        em, fecho = sinal.start(), FECHO.match(texto, sinal.end())
        if sinal[0] == "\n":
            marca = ler_marca(_linha(texto, em + 1))
            em_todas = em_todas and texto[em + 1 : em + 2] in ABREM
            passou_artigo = passou_artigo or bool(marca and marca.nivel == ARTIGO and not marca.resto[:1].islower())
        elif not _e_de_abrir(texto, em):
            polegadas = abertas == 1 and sinal[0] == '"' and texto[em - 1].isdigit() and not fecho
            abertas -= not polegadas
            if not abertas or (fecho and fecho[1] and not passou_artigo):
                marcado = fecho or re.compile(r"\.?(?: ?\((?:NR|AC)\)\.?)?").match(texto, em + 1)
                return Citacao(inicio, marcado.end() if marcado else em + 1, tuple(repetidas))
        elif texto[em - 1] != "\n" or not _repete(texto, em, em_todas):
            abertas += 1
        elif passou_artigo:
            return None
        else:
            repetidas.append(em)
    return None


def achar_citacoes(texto: str) -> tuple[list[Citacao], list[int]]:
    """The passages of a text of clean lines, and where one opens and never closes."""
    citacoes: list[Citacao] = []
    sem_fecho: list[int] = []
    for aspa in _ABERTURA.finditer(texto):
        ultima = citacoes[-1].fim if citacoes else None
        if aspa.start() < (ultima or 0) or not _abre(texto, aspa.start(), ultima):
            continue
        if citacao := _ate_fechar(texto, aspa.start()):
            citacoes.append(citacao)
        elif len(sem_fecho := [*sem_fecho, aspa.start()]) == _SEM_FECHO_MAXIMO:
            break
    return citacoes, sem_fecho


def repartir(texto: str) -> tuple[str, list[str]]:
    """A provision's own words, and each passage that it quotes."""
    citacoes = achar_citacoes(texto)[0]
    limites = [0, *(limite for citacao in citacoes for limite in citacao[:2]), len(texto)]
    proprio = " ".join(texto[de:ate] for de, ate in zip(limites[::2], limites[1::2], strict=True))
    return " ".join(proprio.split()) if citacoes else texto, [texto[c.inicio : c.fim] for c in citacoes]
