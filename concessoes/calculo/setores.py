"""What this app needs to know of a sector. Each sector declares itself in `tarifas`, which this app may not import."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from pkgutil import resolve_name

from portal.calculo.tardio import Tardio

REGISTRO = "tarifas.calculo.setores:SETORES"


@dataclass(frozen=True)
class TipoDeParametro:
    rotulo: str
    setor: str = ""
    minimo: int = 0
    maximo: int | None = None
    qualificador: str = ""
    """What tells apart several values of one parameter, where there are several."""
    inteiro: bool = False
    padrao: Decimal | None = None
    """What holds without it, where no method has an input of its name to say so."""
    na_falta: str = ""
    """The same in words, where it is not one figure."""


@dataclass(frozen=True, kw_only=True)
class SetorDoContrato:
    nome: str
    rotulo: str
    parametros: Mapping[str, TipoDeParametro] = field(default_factory=dict)
    """Beyond those of any contract. Several sectors may take the same one."""
    repasses: Mapping[str, Decimal] = field(default_factory=dict)
    """What its contracts owe unless a parameter says otherwise."""
    parcela_social: Mapping[int, Decimal] = field(default_factory=dict)
    """Likewise, by contract year."""


REGISTRADOS: Mapping[str, SetorDoContrato] = Tardio(lambda: resolve_name(REGISTRO))
SETORES: Mapping[str, str] = Tardio(lambda: {nome: setor.rotulo for nome, setor in REGISTRADOS.items()})


def opcoes_de_setor() -> dict[str, str]:
    """As a field's choices, a function spares each new sector a migration."""
    return dict(SETORES)
