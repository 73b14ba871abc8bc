"""An act as a file gives it. What the file does not say is None or empty."""

from dataclasses import dataclass, field
from datetime import date

from portal.calculo.erros import Problema
from tarifas.calculo.dispositivos import Dispositivo


@dataclass(frozen=True)
class AtoCitado:
    especie: str
    """A key of `ESPECIES`, or empty for a kind that the portal does not have."""
    sigla: str
    numero: int
    data: date | None = None
    texto: str = field(default="", compare=False)
    """The citation as written."""


@dataclass(frozen=True)
class Trecho:
    local: str
    texto: str


@dataclass
class AtoLido:
    especie: str = ""
    """A key of `ESPECIES`."""
    sigla: str = ""
    numero: int | None = None
    data: date | None = None
    ementa: str = ""
    processo: str = ""
    preambulo: str = ""
    considerandos: tuple[str, ...] = ()
    """Each with its "Considerando", as `Versao.considerandos` holds them, one to a line."""
    artigos: str = ""
    """As `Versao.artigos` holds it."""
    dispositivos: tuple[Dispositivo, ...] = ()
    anexos: tuple[str, ...] = ()
    """The title of each, without "Anexo N". A table's `anexo` counts from 1 in this list."""
    signatario: str = ""
    vigencia_inicio: date | None = None
    """The day from which the tariffs apply, which is often not the day on which the act enters into force."""
    vigencia_fim: date | None = None
    revoga: tuple[AtoCitado, ...] = ()
    """Only the acts revoked whole."""
    diario: str = ""
    data_do_diario: date | None = None
    republicacao: bool = False
    motivo_republicacao: str = ""
    retificacao: bool = False
    """The file holds only corrections ("Onde se lê", "Leia-se"), and not the act's full text."""
    avisos: list[Problema] = field(default_factory=list)
    """What a person must confirm, complete or record."""
    sobras: list[Trecho] = field(default_factory=list)
    """The paragraphs that neither a field nor a table took."""
