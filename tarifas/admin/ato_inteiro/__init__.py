"""A whole act from one file or paste: one page to confirm it, and only then the draft, all or nothing.

The tables' part of the page is `importacao`'s.

- `paginas`: the upload, the page and its confirmation.
- `palpites`: the concession and the natureza that the text suggests.
- `destino`: whether the file makes a draft, replaces one, or republishes an act.
- `formulario`: the act's fields, filled from the file.
- `revogacoes`: the acts offered for revocation, known or not.
- `mudanca`: when the page is shown again, and not written, because its destination changed.
- `resultado`: the act as it would be written, what it changes, and its errors.
"""

from tarifas.admin.ato_inteiro.paginas import enviar

__all__ = ["enviar"]
