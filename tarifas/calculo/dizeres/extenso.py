"""Numbers written in words: cardinals, money, “inteiros e centésimos”, and “vírgula”."""

import re
from collections.abc import Iterator
from decimal import Decimal

from portal.calculo.texto import dobrar, limpar, palavras
from tarifas.calculo.dizeres.figuras import NUMERO

_UNIDADES = (
    "zero um dois tres quatro cinco seis sete oito nove dez onze doze treze quatorze quinze dezesseis dezessete "
    "dezoito dezenove"
)
_DEZENAS = "vinte trinta quarenta cinquenta sessenta setenta oitenta noventa"
_CENTENAS = "duzent trezent quatrocent quinhent seiscent setecent oitocent novecent"
_NUMEROS = {
    **{nome: n for n, nome in enumerate(_UNIDADES.split())},
    **{nome: 10 * n for n, nome in enumerate(_DEZENAS.split(), 2)},
    **{nome + fim: 100 * n for n, nome in enumerate(_CENTENAS.split(), 2) for fim in ("os", "as")},
    **{"hum": 1, "uma": 1, "duas": 2, "catorze": 14, "cincoenta": 50, "cem": 100, "cento": 100},
}
_ESCALAS = {"mil": 10**3, "milhao": 10**6, "milhoes": 10**6, "bilhao": 10**9, "bilhoes": 10**9}
_CASAS = {"decimo": 1, "centesimo": 2, "centavo": 2, "milesimo": 3, "milionesimo": 6}
_UNIDADE = "|".join(["inteiro", "real", "reais", *_CASAS])
_PARCELA = re.compile(rf"(.+?) (?:de )?((?:{_UNIDADE})s?(?: (?:de )?(?:{_UNIDADE})s?)*)(?: e | |$)")
_ALHEIO = re.compile(
    r"^(?:menos|mais) | (?:negativ|positiv)[oa]s?\b"
    r"| (?:por ?cento|pontos? percentua\w+|dias?|mes|meses|anos?|horas?|metros? cubicos?)\b(?: (?:uteis|corridos))?"
    r"| (?:por (?:mil )?|ao )(?:metros? cubicos?|m3|mes|ano|dia|tonelada|quilometro|eixo|economia|\S+ hora)\b"
)
_COM_EXTENSO = re.compile(rf"({NUMERO})( ?%|/\w+| (?:dias|meses|anos|m³))? ?\(([^()\d]{{2,400}})\)")
_MEDIDAS = {"%": "por ?cento", "dias": "dias?", "meses": "mes|meses", "anos": "anos?", "h": "horas?", "m³": "metros?"}


def _cardinal(texto: str) -> int | None:
    """Each word must be of a lower order than the one before it, so “quatro e oitenta” is not 84."""
    total, grupo, teto, ultima_escala = 0, 0, 1000, 10**12
    if not (nomes := [nome for nome in texto.split() if nome != "e"]):
        return None
    for nome in nomes:
        if (escala := _ESCALAS.get(nome)) and escala < ultima_escala:
            total, grupo, teto, ultima_escala = total + (grupo or 1) * escala, 0, 1000, escala
        elif (n := _NUMEROS.get(nome)) is not None and n < teto and (n or len(nomes) == 1):
            grupo, teto = grupo + n, 100 if n >= 100 else 10 if n >= 20 else 0
        else:
            return None
    return total + grupo


def _algarismos(texto: str) -> str | None:
    """After the comma: “oitenta e sete”, “zero cinco”, “oito sete”, “doze trinta e quatro”."""
    if (inteiro := _cardinal(texto)) is not None:
        return str(inteiro)
    if texto.startswith("zero ") and (resto := _algarismos(texto[5:])):
        return f"0{resto}"
    grupos = [_cardinal(grupo) for grupo in re.split(r"(?<!\be) (?!e\b)", texto)]
    return None if None in grupos else "".join(map(str, grupos))


def _parcela(texto: str, casas: int) -> Decimal | None:
    """The word “inteiros” is often left out: “quatro e oitenta e sete centésimos”."""
    if (n := _cardinal(texto)) is not None:
        return Decimal(n).scaleb(-casas)
    for e in re.finditer(" e ", texto) if casas else ():
        inteiro, fracao = _cardinal(texto[: e.start()]), _cardinal(texto[e.end() :])
        if inteiro is not None and fracao is not None:
            return inteiro + Decimal(fracao).scaleb(-casas)
    return None


def _soma(texto: str) -> Decimal | None:
    total = Decimal(0)
    while texto:
        if not (achada := _PARCELA.match(texto)):
            return None
        casas = sum(_CASAS.get(nome.removesuffix("s"), 0) for nome in achada[2].split())
        if (parcela := _parcela(achada[1], casas)) is None:
            return None
        total, texto = total + parcela, texto[achada.end() :]
    return total


def ler_extenso(texto: str) -> Decimal | None:
    """The magnitude, without its sign or unit. None if the words are anything but a number."""
    if not (texto := _ALHEIO.sub("", " ".join(palavras(texto[:400])))):
        return None
    if meio := re.fullmatch(r"(?:(.+) e )?mei[oa]", texto):
        inteiro = _cardinal(meio[1] or "zero")
        return None if inteiro is None else inteiro + Decimal("0.5")
    if " virgula " in texto:
        antes, _, depois = re.sub(r" (?:de )?rea(?:l|is)$", "", texto).partition(" virgula ")
        inteiro, casas = _cardinal(antes), _algarismos(depois)
        return None if inteiro is None or casas is None else Decimal(f"{inteiro}.{casas}")
    return _soma(texto) if (inteiro := _cardinal(texto)) is None else Decimal(inteiro)


def _de_outra_medida(antes: str, numero: str, unidade: str, extenso: str) -> bool:
    """A gloss, and no spelling out: “2 anos (vinte e quatro meses)”, “em 2025 (doze meses)”, “faixa 2 (dez metros)”."""
    ditas = (nome for nome, forma in _MEDIDAS.items() if re.search(rf"(?<!por )(?<!ao )\b(?:{forma})\b", extenso))
    if not (dita := next(ditas, None)) or unidade:
        return dita not in (None, unidade)
    return dita == "%" or bool(re.fullmatch(r"\d{4}", numero)) or not antes.endswith((" de ", " em ", " até "))


def com_extenso(texto: str) -> Iterator[tuple[str, str, Decimal]]:
    """Each figure that is spelt out in brackets, with those words and their value."""
    for achado in _COM_EXTENSO.finditer(texto := limpar(texto)):
        numero, unidade, extenso = achado.groups("")
        antes = f" {texto[: achado.start()][-5:].lower()}"
        lido = ler_extenso(extenso)
        if lido is not None and not _de_outra_medida(antes, numero, unidade.strip(), dobrar(extenso)):
            yield numero, extenso, lido
