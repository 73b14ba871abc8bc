"""Text files: their encoding, their line ends and their separator."""

import codecs
import csv
import io
import re
from collections import Counter

from portal.calculo.erros import Recusa

_MARCAS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LEGADAS = ("cp1252", "cp850", "mac_roman")
_PORTUGUES = re.compile("[áàâãéêíóôõúç³ºª§–]|(?<![a-z])[ÁÀÂÃÉÊÍÓÔÕÚÇ]")
_EM_UTF8 = re.compile(rb"\xc3[\x80-\xbf]|\xc2[\xa0-\xbf]|\xe2[\x80-\x89][\x80-\xbf]|\xcc[\x80-\xa7]")
_DECLARADA = re.compile(rb"""(?i)<(?:meta|\?xml)[^<>]{0,200}(?:charset|encoding)=["']?([\w-]{1,20})""")
_DECLARAVEIS = {"iso-8859-1": "cp1252", "windows-1252": "cp1252", "iso-8859-15": "iso8859-15", "macintosh": "mac_roman"}
SEPARADORES = ("\t", ";", "|", ",")
AMOSTRA = 2**16


def codificacao(inicio: bytes) -> str:
    """By byte-order mark, else UTF-16 or UTF-8 if it is that but for stray bytes, else the old code page that
    it declares or that reads most like Portuguese.
    """
    if marcada := next((nome for marca, nome in _MARCAS if inicio.startswith(marca)), None):
        return marcada
    for posicao, nome in ((1, "utf-16-le"), (0, "utf-16-be")):
        if inicio[posicao:400:2].count(0) > len(inicio[:400]) / 3:
            return nome
    try:
        codecs.getincrementaldecoder("utf-8")().decode(inicio)
    except UnicodeDecodeError as erro:
        if 3 * len(_EM_UTF8.findall(inicio)) >= inicio.decode("utf-8", "replace").count("\ufffd"):
            return "utf-8"
        if (meta := _DECLARADA.search(inicio[:4096])) and (declarada := _DECLARAVEIS.get(meta[1].decode().lower())):
            return declarada
        trecho = inicio[max(0, erro.start - 100) :][:AMOSTRA]
        return max(_LEGADAS, key=lambda nome: len(_PORTUGUES.findall(trecho.decode(nome, "replace"))))
    return "utf-8"


def decodificar(conteudo: bytes) -> str:
    """A stray byte becomes U+FFFD, which refuses its cell only if that is read."""
    nome = codificacao(conteudo + b"\n")
    try:
        texto = conteudo.decode(nome, "strict" if nome.startswith(("utf-16", "utf-32")) else "replace").rstrip(
            "\x1a\x00"
        )
    except UnicodeDecodeError as erro:
        linha = conteudo.count(b"\n", 0, erro.start) + 1
        raise Recusa("Há um caractere ilegível. Salve o arquivo como UTF-8.", f"linha {linha}") from None
    if "\x00" in texto:
        raise Recusa("O arquivo não é um texto nem uma planilha em formato conhecido.")
    return re.sub("\r+\n|\r", "\n", texto).lstrip("\ufeff")


def separador(texto: str) -> str:
    """The one that splits most lines into the same number of cells. The comma, also a decimal mark, must
    win clearly.
    """
    if declarado := re.match(r'"?sep=(.)', texto, re.IGNORECASE):
        return declarado[1] if declarado[1] in SEPARADORES else ";"
    linhas = re.sub(r'"[^"]*"', "", texto[:AMOSTRA]).split("\n")[:300]

    def nota(candidato: str) -> float:
        contagens = Counter(n for linha in linhas if (n := linha.count(candidato)))
        return max(contagens.values(), default=0) * (0.5 if candidato == "," else 1)

    return max(SEPARADORES, key=nota)


def dividir(texto: str, marca: str | None = None) -> list[list[str]]:
    """One row for each line, so that a row's index is its line number; a cell that spans lines leaves empty rows."""
    leitor = csv.reader(io.StringIO(texto), delimiter=marca or separador(texto), skipinitialspace=True)
    linhas: list[list[str]] = []
    aspas_impares = texto.count('"') % 2
    try:
        for celulas in leitor:
            if (ocupadas := leitor.line_num - len(linhas)) > 1 and (aspas_impares or ocupadas > 201):
                raise csv.Error
            linhas += [celulas, *[[]] * (leitor.line_num - len(linhas) - 1)]
    except csv.Error:
        raise Recusa("Há aspas sem fechar, ou uma célula longa demais.", f"linha {len(linhas) + 1}") from None
    return linhas
