"""Gaps and repeats in the numbering."""

from collections.abc import Iterator, Sequence

from tarifas.calculo.dispositivos.contexto import e_o_seguinte
from tarifas.calculo.dispositivos.marcas import TITULO, Marca, marca_de
from tarifas.calculo.dispositivos.modelo import Dispositivo


def _lista(dispositivo: Dispositivo, marca: Marca) -> tuple[str, int, int]:
    return dispositivo.caminho.rpartition(", ")[0], marca.nivel, marca.grau if marca.nivel == TITULO else 0


def falhas_de_numeracao(dispositivos: Sequence[Dispositivo]) -> Iterator[tuple[str, str]]:
    """Each provision that is out of sequence, and how. Annexes are left out, since only some have articles."""
    ultimas: dict[tuple[str, int, int], Marca] = {}
    do_mesmo_grau: dict[int, Marca] = {}
    vistos = set()
    for dispositivo in dispositivos:
        marca, caminho = marca_de(dispositivo.marca), dispositivo.caminho
        if not marca or (marca.nivel == TITULO and not (marca.grau and marca.numero)):
            continue
        anterior = ultimas.get(lista := _lista(dispositivo, marca))
        corrida = marca.nivel == TITULO and e_o_seguinte(marca, do_mesmo_grau.get(marca.grau))
        if caminho in vistos:
            yield caminho, f"{caminho} aparece mais de uma vez."
        elif anterior and not (anterior.numero and e_o_seguinte(marca, anterior)):
            yield caminho, f"A numeração passa de “{anterior.citada}” a “{marca.citada}”."
        elif not anterior and not e_o_seguinte(marca, None) and not corrida:
            yield caminho, f"A numeração começa em “{marca.citada}”."
        vistos.add(caminho)
        ultimas[lista] = marca
        if marca.nivel == TITULO:
            do_mesmo_grau[marca.grau] = marca
