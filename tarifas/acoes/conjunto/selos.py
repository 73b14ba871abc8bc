"""What `verificar` compares in an act of several concessions, whose text and annexes join those of its parts."""

from typing import Any

from tarifas.calculo.edicao import Edicao
from tarifas.models import Estado, Versao

REUNIDOS = ("considerandos", "anexos", "artigos", "revogações")


def com_as_partes(pares: dict[str, tuple[Any, Any]], versao: Versao, edicao: Edicao) -> dict[str, tuple[Any, Any]]:
    """`pares` holds what is stored and what was frozen. The seals answer for what the act holds only as joined."""
    gravadas = {p.deliberacao.concessao.slug: (p.estado, versao.selo_de(p)) for p in versao.demais_partes()}
    seladas = {
        f"parte de {parte.concessao.nome}": (gravadas.pop(parte.concessao.slug, None), (Estado.PUBLICADA, parte.selo))
        for parte in edicao.partes
    }
    proprios = {nome: par for nome, par in pares.items() if not (edicao.partes and nome in REUNIDOS)}
    return {**proprios, **seladas, "concessões": (gravadas, {})}
