"""ANEEL's PCAT workbook, as the input of `energia-processo`.

pasta        the sheets' values and formulas
formulas     what a formula says of lines and discounts, and the variants that are not known
referencias  the reference tariffs of `TR TUSD` and `TR TE`
custos       components and financial items
linhas       the published rows, tied to their reference lines
mercado      the billed market of `EFEITO`
resultados   the workbook's own results, and where the portal's differ
modelo       what is read
leitor       all of it together
"""

from tarifas.leitura.aneel_pcat.leitor import ler_pcat
from tarifas.leitura.aneel_pcat.modelo import Divergencia, Pcat
from tarifas.leitura.aneel_pcat.resultados import divergencias

__all__ = ["Divergencia", "Pcat", "divergencias", "ler_pcat"]
