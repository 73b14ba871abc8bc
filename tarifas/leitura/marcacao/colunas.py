"""A text in which the guess knows no header is left in whole lines. To be marked, it needs its columns."""

from portal.calculo.texto import limpar
from portal.planilhas.leitura import formato_de
from portal.planilhas.texto import decodificar, dividir, separador
from tarifas.leitura.lido import Lido


def em_colunas(conteudo: bytes, lido: Lido) -> bytes:
    """The same text with tabs for its separator, if `lido` left it undivided."""
    if lido.lidas or not lido.folhas or formato_de(conteudo) != "texto":
        return conteudo
    marca = separador(texto := decodificar(conteudo))
    inteiras = sum(marca in str(linha[0]) for linha in lido.folhas[0].linhas if linha)
    if marca == "\t" or 2 * inteiras <= sum(marca in linha for linha in texto.split("\n")):
        return conteudo
    return "\n".join("\t".join(map(limpar, linha)) for linha in dividir(texto, marca)).encode()
