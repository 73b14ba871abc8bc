"""What DOCX and PDF share: a sheet whose rows know their place, and one refusal for a damaged file."""

from collections.abc import Iterator
from contextlib import contextmanager

from portal.calculo.erros import Recusa
from portal.planilhas.folha import Documento as Documento


@contextmanager
def legivel(formato: str) -> Iterator[None]:
    """The libraries raise many kinds of error for a damaged file."""
    try:
        yield
    except Recusa:
        raise
    except Exception:
        raise Recusa(f"O {formato} está danificado ou protegido por senha.") from None
