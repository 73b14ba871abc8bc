"""A run of monthly values under one title, however the file lays it out."""

import re
from dataclasses import dataclass, field

from portal.calculo.colunas import TRACOS, Celula, como_texto
from portal.calculo.texto import dobrar

SEM_VALOR = TRACOS | {"...", "..", "…", "x", "n/d", "nd", "na", "n/a", "null"}
_NUMERO = re.compile(r"[-+−–(]?\s*[\d.,]*\d[\d., ]*([eE][-+]?\d+)?\s*%?\)?\s*\*?")


@dataclass(frozen=True)
class Celulas:
    """One value as found, not yet read."""

    local: str
    mes: str
    medida: str
    valor: Celula
    titulo: str = ""


@dataclass
class Coluna:
    local: str
    titulo: str
    contexto: str = ""
    """What is written above its table."""
    celulas: list[Celulas] = field(default_factory=list)
    oculta: bool = False
    medida: str = ""
    """Empty while it is not used."""
    motivo: str = ""
    """Why it is not."""

    def __str__(self) -> str:
        return f"“{self.titulo[:150]}” ({self.local})" if self.titulo else self.local

    def guardar(self, local: str, mes: str, valor: Celula) -> None:
        if tem_valor(valor):
            self.celulas.append(Celulas(local, mes, "", valor, self.titulo))


def tem_valor(celula: Celula) -> bool:
    return bool(texto := como_texto(celula)) and dobrar(texto) not in SEM_VALOR


def e_numero(celula: Celula) -> bool:
    return bool(_NUMERO.fullmatch(como_texto(celula)[:60]))


def e_rotulo(celula: Celula) -> bool:
    """Words, and neither a figure nor a spreadsheet's error."""
    texto = como_texto(celula)
    return tem_valor(celula) and not e_numero(celula) and texto[0] != "#" and bool(re.search(r"[^\W\d]|%", texto))
