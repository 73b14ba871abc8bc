"""Staff say what the guess could not: a table's range, and what each of its columns is.

- `colunas`: a delimited text that the guess left in whole lines, split into columns.
- `marca`: what a mark says, and the roles that a column may have.
- `trecho`: a sheet seen through a mark: its rows of data, and the headings above them.
- `leitor`: a mark as a reader.
- `lembranca`: a mark without its place, found again in another file by its headings.
"""

from tarifas.leitura.marcacao.colunas import em_colunas
from tarifas.leitura.marcacao.leitor import leitor_de
from tarifas.leitura.marcacao.lembranca import Lembranca, lembranca_de, localizar
from tarifas.leitura.marcacao.marca import IGNORAR, Marca, letra, papeis_de

__all__ = [
    "IGNORAR",
    "Lembranca",
    "Marca",
    "em_colunas",
    "leitor_de",
    "lembranca_de",
    "letra",
    "localizar",
    "papeis_de",
]
