"""What is read from a workbook: the inputs of the process, apart from the workbook's own results."""

from typing import Literal

from portal.calculo.modelo import Modelo, Valor
from tarifas.calculo.energia.processo_entrada import EntradaProcesso

Campo = Literal["tusd", "te", "tusd_economica", "te_economica", "efeito", "subsidio"]


class Publicado(Modelo):
    """One result cell. `chave` is a line's name, a key of `efeitos_pct` or a benefit."""

    celula: str
    campo: Campo
    chave: str
    valor: Valor | None


class Pcat(Modelo):
    distribuidora: str
    entrada: EntradaProcesso
    publicado: tuple[Publicado, ...]
    avisos: tuple[str, ...] = ()


class Divergencia(Modelo):
    local: str
    planilha: Valor | None
    portal: Valor | None
