"""The body of an act apart from the articles of each annex."""

from collections.abc import Iterable

from tarifas.calculo.dispositivos.marcas import TITULO, marca_de
from tarifas.calculo.dispositivos.modelo import Dispositivo


def numero_do_anexo(dispositivo: Dispositivo) -> int | None:
    """Of an annex's heading: 2 for “ANEXO II”, “ANEXO 2” or “ANEXO B”, and 1 for an only annex."""
    marca = marca_de(dispositivo.marca) if dispositivo.nivel == TITULO else None
    if not marca or marca.grau:
        return None
    nome = marca.citada.partition(" ")[2]
    return ord(nome) - ord("A") + 1 if len(nome) == 1 and nome in "ABCDEFGH" else marca.numero or 1


def corpo_e_anexos(dispositivos: Iterable[Dispositivo]) -> tuple[list[Dispositivo], dict[int, list[Dispositivo]]]:
    """What goes above the signature, and by number each annex's provisions, its heading first."""
    corpo: list[Dispositivo] = []
    anexos: dict[int, list[Dispositivo]] = {}
    atual = corpo
    for dispositivo in dispositivos:
        if numero := numero_do_anexo(dispositivo):
            atual = anexos.setdefault(numero, [])
        atual.append(dispositivo)
    return corpo, anexos
