"""What a sheet says besides its values."""

import re
from dataclasses import dataclass, field

Posicao = tuple[int, int]
Mescla = tuple[int, int, int, int]
_LITERAIS = re.compile(r'"[^"]*"|[\\_*].|\[[^]]*\]')
_EMBUTIDOS = {1: "0", 2: "0.00", 3: "0", 4: "0.00", 9: "0%", 10: "0.00%"} | {
    numero: codigo
    for codigo, numeros in (("0", (5, 6, 37, 38, 41, 42)), ("0.00", (7, 8, 39, 40, 43, 44)))
    for numero in numeros
}


@dataclass(frozen=True)
class Formato:
    casas: int | None = None
    percentual: bool = False


@dataclass
class Marcas:
    erros: dict[Posicao, str] = field(default_factory=dict)
    formatos: dict[Posicao, Formato] = field(default_factory=dict)
    mescladas: list[Mescla] = field(default_factory=list)
    linhas_ocultas: list[range] = field(default_factory=list)
    colunas_ocultas: list[range] = field(default_factory=list)
    de_1904: bool = False


def formato_do_excel(numero: int, codigos: dict[int, str]) -> Formato | None:
    """None where the format says nothing of a number. A `%` in quotes is a label, and scales nothing."""
    codigo = _LITERAIS.sub("", codigos.get(numero) or _EMBUTIDOS.get(numero, "")).split(";")[0]
    fixas = re.fullmatch(r"[^a-zA-Z/.]*[0#][^a-zA-Z/.]*?(?:\.(0*)[^a-zA-Z/#?0]*)?", codigo[:100])
    casas = len(fixas[1] or "") if fixas else None
    return Formato(casas, "%" in codigo) if fixas or "%" in codigo else None
