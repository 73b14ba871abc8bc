"""From letters to words and lines. A letter is pdfplumber's dictionary, with its `giro` in degrees and its `ordem`."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import Any

from pdfplumber.utils import cluster_objects, extract_words

Objeto = dict[str, Any]
PRECO = re.compile(r"(R\$ ?)?[-(]?\d[\d.]*,\d+\)?")


@dataclass
class Trecho:
    texto: str
    x0: float
    x1: float


@dataclass
class Linha:
    trechos: list[Trecho]
    """A gap wider than a letter's height starts another."""
    topo: float
    base: float
    letras: list[Objeto]

    @property
    def texto(self) -> str:
        return " ".join(trecho.texto for trecho in self.trechos)

    @property
    def meio(self) -> float:
        return (self.topo + self.base) / 2


def centro(objeto: Objeto) -> tuple[float, float]:
    return (objeto["x0"] + objeto["x1"]) / 2, (objeto["top"] + objeto["bottom"]) / 2


def _linha(palavras: list[Objeto]) -> Linha:
    trechos: list[Trecho] = []
    for palavra in sorted(palavras, key=lambda p: p["x0"]):
        if not trechos or palavra["x0"] - trechos[-1].x1 > 1.1 * palavra["height"]:
            trechos.append(Trecho(palavra["text"], palavra["x0"], palavra["x1"]))
        else:
            trechos[-1] = Trecho(f"{trechos[-1].texto} {palavra['text']}", trechos[-1].x0, palavra["x1"])
    letras = [letra for palavra in palavras for letra in palavra["chars"]]
    return Linha(trechos, min(p["top"] for p in palavras), max(p["bottom"] for p in palavras), letras)


def linhas_de(letras: Iterable[Objeto]) -> list[Linha]:
    """The upright text, from the top down."""
    palavras = extract_words([letra for letra in letras if not letra["giro"]], x_tolerance=1.5, return_chars=True)
    return [_linha(grupo) for grupo in cluster_objects(palavras, "bottom", 4)]


def sem_viuvas(linhas: list[Linha]) -> list[Linha]:
    """A number that ends a sentence on a line of its own, as a year does, goes back to its sentence."""
    mantidas: list[Linha] = []
    for linha in linhas:
        if mantidas and len(mantidas[-1].trechos) == 1 and re.fullmatch(r"\d[\d./]*[.;:]", linha.texto):
            mantidas[-1].trechos[0].texto += f" {linha.texto}"
        else:
            mantidas.append(linha)
    return mantidas


def _vao(a: Objeto, b: Objeto) -> float:
    return float(max(b["x0"] - a["x1"], a["x0"] - b["x1"], b["top"] - a["bottom"], a["top"] - b["bottom"]))


def texto_girado(letras: Sequence[Objeto]) -> str:
    """In the order in which it was drawn. A cell too low for it leaves one letter to a line, which splits no word."""
    texto, na_linha = "".join(letra["text"] for letra in letras[:1]), 1
    for antes, letra in pairwise(letras):
        quebra = antes["giro"] % 90 == 0 and abs(letra["x0"] - antes["x0"]) > antes["width"] / 2
        texto += " " * (na_linha > 2 if quebra else _vao(antes, letra) > 1.5) + letra["text"]
        na_linha = 1 if quebra else na_linha + 1
    return " ".join(texto.split())


def rotulos_girados(letras: Iterable[Objeto]) -> list[Linha]:
    """Each run of turned letters, as a line of its own."""
    giradas = [letra for letra in letras if letra["giro"]]
    corridas = [[x for _, x in grupo] for _, grupo in groupby(enumerate(giradas), lambda par: par[1]["ordem"] - par[0])]
    return [
        Linha([Trecho(texto, c[0]["x0"], c[0]["x1"])], min(x["top"] for x in c), max(x["bottom"] for x in c), c)
        for c in corridas
        if (texto := texto_girado(c))
    ]


def juntar(antes: str, depois: str) -> str:
    """Two lines of one cell. A narrow cell cuts a unit or a number just before its end."""
    cortado = re.fullmatch(r"\S*\$/\S*\n[a-z³]{1,2}|\d[\d.]*,\d?\n\d|\d[\d.]*\n,\d+", f"{antes}\n{depois}")
    if cortado or re.search(r"[^\W\d][-\xad]$", antes):
        return antes.removesuffix("\xad") + depois
    return f"{antes} {depois}".strip()


def texto_de(letras: Sequence[Objeto]) -> str:
    texto = texto_girado([letra for letra in letras if letra["giro"]])
    for linha in linhas_de(letras):
        texto = juntar(texto, linha.texto)
    return texto
