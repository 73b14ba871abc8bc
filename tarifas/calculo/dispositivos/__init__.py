"""The provisions of an act, read from text typed the way a lawyer writes it (Lei Complementar 95/1998, art. 10).

modelo     a provision, and the text that a list of them makes
marcas     the mark that opens a line, whatever its spelling
aspas      the passages that quote another act's provisions
contexto   whether a line that looks like a provision is one, or only a wrapped line
leitura    text into provisions
numeracao  gaps and repeats in the numbering
anexos     the body apart from the articles of each annex
antiga     how release 1.0 read a stored text
"""

from tarifas.calculo.dispositivos.leitura import ler_dispositivos, reler, separar
from tarifas.calculo.dispositivos.marcas import TITULO
from tarifas.calculo.dispositivos.modelo import Dispositivo, escrever, numerar_artigos, sem_citacoes

__all__ = [
    "TITULO",
    "Dispositivo",
    "escrever",
    "ler_dispositivos",
    "numerar_artigos",
    "reler",
    "sem_citacoes",
    "separar",
]
