"""The mark that opens a line, whatever its spelling. Whether the line is a provision is for `contexto` to say."""

import re
from dataclasses import dataclass

from portal.calculo.texto import dobrar

TITULO, ARTIGO, PARAGRAFO, INCISO, ALINEA, ITEM = range(-1, 5)
AGRUPAMENTOS = ("Anexo", "Parte", "Livro", "Título", "Capítulo", "Seção", "Subseção")
"""From the widest to the narrowest."""

_ROMANO = r"(?=[IVXLC])C{0,3}(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3})"
_VALORES = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100}
_UNIDADES = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
_DEZENAS = ("", "X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX", "XC")
_FECHO = r"(?:(?:[.:]| [-–—])?(?: |$)|(?<=[º°])\.?(?=[A-ZÀ-Ú])|(?=\.{3}|…))"
_NUMERADO = re.compile(rf"(?:(?i:art(?:igo|\.)?)|(§)) ?(\d{{1,4}})(?:\.?[º°]| ?[º°o])?(?:-([A-Z])\b)?{_FECHO}")
_UNICO = re.compile(r"(?i:(?:art(?:igo|\.)|(par[áa]grafo|§)) [úu]nico)\b(?:[.:]| ?[-–—])? ?")
_INCISO = re.compile(rf"({_ROMANO})(?:-([A-Z])(?= [-–—]|\. ))?(?: ?([-–—.)]) ?| )")
_ALINEA = re.compile(r"([a-z]{1,2})(?:-([A-Z]))?\) ?")
_ITEM = re.compile(r"([a-z]\.)?([1-9]\d?)(?:-([A-Z]))?(?:\.?\) ?|\. | ?[-–—] )(?=\S)")
_AGRUPAMENTO = re.compile(
    r"(?i:(anexo|parte|livro|t[íi]tulo|cap[íi]tulo|(?:sub)?se[çc][ãa]o))"
    rf"(?: ({_ROMANO}|\d{{1,3}}|[A-Z]|(?i:[úu]nic[oa]|geral|especial))(?:-([A-Z])(?=$| [-–—]))?)?"
    r"(?:\.?$|(?: ?[-–—:]|\.) ?(?=\D)| (?=[A-ZÀ-Ú(]))"
)
PONTILHADO = re.compile(r"[(\[] ?(?:\.{3,}|…+) ?[)\]]|\.{3,}|…+|(?:\. ){3,}\.?")


@dataclass(frozen=True)
class Marca:
    nivel: int
    impressa: str
    citada: str
    numero: int
    """Its place in its list; 0 for one that stands alone, as a “parágrafo único” does."""
    letra: str
    """Of one added later, such as Art. 5º-A."""
    resto: str
    separador: str = ""

    @property
    def ordem(self) -> tuple[int, str]:
        return self.numero or 1, self.letra

    @property
    def grau(self) -> int:
        """Of a heading: its place in `AGRUPAMENTOS`."""
        return AGRUPAMENTOS.index(self.citada.split()[0])


def de_romano(romano: str) -> int:
    valores = [_VALORES[letra] for letra in romano]
    return sum(-v if v < seguinte else v for v, seguinte in zip(valores, [*valores[1:], 0], strict=True))


def em_romano(numero: int) -> str:
    return f"{'C' * (numero // 100)}{_DEZENAS[numero // 10 % 10]}{_UNIDADES[numero % 10]}"


def _de_letras(letras: str) -> int:
    """After z come aa, ab, ac or aa, bb, cc."""
    primeira, ultima = (ord(letra) - ord("a") + 1 for letra in (letras[0], letras[-1]))
    return ultima if len(letras) == 1 else 26 + ultima if primeira == ultima else 26 * primeira + ultima


def _com(numero: object, letra: str | None) -> str:
    return f"{numero}-{letra}" if letra else str(numero)


def _artigo_ou_paragrafo(linha: str) -> Marca | None:
    if a := _UNICO.match(linha):
        if a[1]:
            return Marca(PARAGRAFO, "Parágrafo único.", "parágrafo único", 0, "", linha[a.end() :])
        return Marca(ARTIGO, "Artigo único.", "Artigo único", 0, "", linha[a.end() :])
    if not (a := _NUMERADO.match(linha)):
        return None
    numero = int(a[2])
    citada = _com(f"{a[1] or 'Art.'} {numero}{'º' if numero < 10 else ''}", a[3])
    impressa = citada + ("" if numero < 10 else ".")
    return Marca(PARAGRAFO if a[1] else ARTIGO, impressa, citada, numero, a[3] or "", linha[a.end() :])


def _de_lista(linha: str) -> Marca | None:
    if (a := _INCISO.match(linha)) and a[1]:
        nome = _com(a[1], a[2])
        return Marca(INCISO, f"{nome} –", f"inciso {nome}", de_romano(a[1]), a[2] or "", linha[a.end() :], a[3] or "")
    if a := _ALINEA.match(linha):
        nome = _com(a[1], a[2])
        return Marca(ALINEA, f"{nome})", f"alínea {nome}", _de_letras(a[1]), a[2] or "", linha[a.end() :])
    if a := _ITEM.match(linha):
        nome = _com(a[2], a[3])
        impressa = f"{a[1]}{nome})" if a[1] else f"{nome}."
        return Marca(ITEM, impressa, f"item {nome}", int(a[2]), a[3] or "", linha[a.end() :])
    return None


def _agrupamento(linha: str) -> Marca | None:
    if not (a := _AGRUPAMENTO.match(linha)) or not linha[0].isupper():
        return None
    nome, ordinal = next(nome for nome in AGRUPAMENTOS if dobrar(nome) == dobrar(a[1])), a[2] or ""
    romano = bool(ordinal and re.fullmatch(_ROMANO, ordinal))
    if nome != "Anexo" and not romano and not ordinal.isdigit() and len(ordinal) < 2:
        return None
    if not ordinal and a[0].endswith(" ") and a[0].strip().isalpha():  # “Anexo Técnico do contrato”
        return None
    numero = de_romano(ordinal) if romano else int(ordinal) if ordinal.isdigit() else 0
    if not numero and len(ordinal) > 1:
        ordinal = dobrar(ordinal).replace("unic", "únic").capitalize()
    citada = _com(f"{nome} {ordinal}".strip(), a[3])
    impressa = citada if nome.endswith("ão") else citada.upper()
    return Marca(TITULO, impressa, citada, numero, a[3] or "", linha[a.end() :])


def ler_marca(linha: str) -> Marca | None:
    return _artigo_ou_paragrafo(linha) or _de_lista(linha) or _agrupamento(linha)


def marca_de(impressa: str) -> Marca | None:
    """From a provision's `marca`."""
    return ler_marca(f"{impressa} – X" if impressa[-1:].isalnum() else f"{impressa} X")


def marca_citada(citada: str) -> Marca | None:
    """From one step of a provision's `caminho`."""
    especie, _, nome = citada.partition(" ")
    marca = marca_de({"inciso": f"{nome} –", "alínea": f"{nome})", "item": f"{nome}."}.get(especie, citada))
    return marca if marca and marca.citada == citada else None
