"""Tables from a file or a paste: a preview to correct and confirm, and only then the draft, all or nothing.

- `paginas`: the upload and the preview.
- `envio`: a file as it is sent, and as the preview brings it back.
- `botoes`: the buttons that change a preview without writing.
- `tela`: all that one preview page holds.
- `leitura`: the file, kept between requests and read under its marks.
- `tabelas`: the preview's tables, and what was typed in them when the reading changes.
- `marcas`: the form of a mark, and the marks that the concession remembers.
- `pendencias`: what was left over, and what of it staff dismissed.
- `original`: the source grid, with what became of each cell.
- `gravacao`: the last checks, and the write.
"""

from tarifas.admin.importacao.envio import Origem
from tarifas.admin.importacao.leitura import CELULAS_NA_PREVIA
from tarifas.admin.importacao.paginas import MODELO, Confirmacao, importar
from tarifas.admin.previa import Destino, Existentes, Previa

__all__ = ["CELULAS_NA_PREVIA", "MODELO", "Confirmacao", "Destino", "Existentes", "Origem", "Previa", "importar"]
