"""What DOCX and PDF share: a sheet whose rows know their place, and one refusal for a damaged file."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from portal.calculo.erros import Recusa
from portal.planilhas.leitura import Folha


@dataclass(frozen=True)
class Documento(Folha):
    locais: list[str]

    def local(self, indice: int) -> str:
        return self.locais[indice]


@contextmanager
def legivel(formato: str) -> Iterator[None]:
    """The libraries raise many kinds of error for a damaged file."""
    try:
        yield
    except Recusa:
        raise
    except Exception:
        raise Recusa(f"O {formato} está danificado ou protegido por senha.") from None
