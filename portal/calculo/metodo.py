"""A calculation method, as the command, the API and the admin see it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, get_type_hints

from portal.calculo.memoria import Resultado
from portal.calculo.modelo import Modelo


@dataclass(frozen=True)
class Metodo:
    nome: str
    titulo: str
    funcao: Callable[[Any], Resultado]
    setor: str = ""
    continua: bool = True
    """Whether its inputs are those of the sector's stored state, so that a form may start from that state."""

    @property
    def entrada(self) -> type[Modelo]:
        return next(iter(get_type_hints(self.funcao).values()))

    @property
    def saida(self) -> type[Resultado]:
        return get_type_hints(self.funcao)["return"]

    def calcular(self, dados: object) -> Resultado:
        return self.funcao(self.entrada.ler(dados))
