"""Names of release 1.0 that have moved into a sector's package, and are still served from where they were."""

from collections.abc import Callable
from pkgutil import resolve_name
from typing import Any

_SIMULADORES = {
    "DeGas": "gas",
    "DeAtacado": "atacado",
    "DeResiduos": "residuos",
    "DePedagio": "pedagio",
    "DeEnergia": "energia",
}
_MUDADOS = {
    "tarifas.views.simuladores": {"PorVolume": "tarifas.views.simuladores:Simulador"},
    "tarifas.calculo.conferencia.setores": {
        "FOLGA_DOS_DEMAIS_COMPONENTES": "tarifas.calculo.gas.regras",
        "duf_nao_cai": "tarifas.calculo.pedagio.regras",
        "duf_incompleto": "tarifas.calculo.pedagio.regras",
        "receita_difere_do_cta": "tarifas.calculo.atacado.regras",
        "categoria_fora_do_fu": "tarifas.calculo.residuos.regras",
    },
    "tarifas.calculo.conferencia.valores": {"abaixo_do_custo_do_gas": "tarifas.calculo.gas.regras"},
}


def nomes_antigos(modulo: str) -> Callable[[str], Any]:
    """A `__getattr__` for `modulo`."""

    def procurar(nome: str) -> Any:
        if modulo == "tarifas.views.simuladores" and nome in _SIMULADORES:
            return resolve_name(f"{modulo}:SIMULADORES")[_SIMULADORES[nome]]
        if not (destino := _MUDADOS[modulo].get(nome)):
            raise AttributeError(f"module {modulo!r} has no attribute {nome!r}")
        return resolve_name(destino if ":" in destino else f"{destino}:{nome}")

    return procurar
