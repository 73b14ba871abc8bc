"""How release 1.0 read a stored text: each line was one provision of the act itself."""

from tarifas.calculo.dispositivos.marcas import ler_marca
from tarifas.calculo.dispositivos.modelo import Dispositivo


def uma_por_linha(texto: str) -> tuple[Dispositivo, ...]:
    """Only to tell an approval given to that reading from one whose content has changed."""
    dispositivos = []
    trilha: dict[int, str] = {}
    for marca in filter(None, map(ler_marca, texto.splitlines())):
        trilha = {n: parte for n, parte in trilha.items() if n < marca.nivel} | {marca.nivel: marca.citada}
        caminho = ", ".join(trilha.values())
        dispositivos.append(Dispositivo(nivel=marca.nivel, marca=marca.impressa, caminho=caminho, texto=marca.resto))
    return tuple(dispositivos)
