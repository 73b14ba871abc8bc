"""The public simulator of a water bill, and its typical consumers."""

from collections.abc import Sequence

from tarifas.calculo.conta.composicao import e_principal
from tarifas.calculo.escala import classes_de
from tarifas.calculo.setores.setor import Tipico
from tarifas.calculo.setores.simulador import PorVolume
from tarifas.calculo.tabela import Tabela

VOLUMES_DE_UMA_CASA = (10, 20)
VOLUME_DAS_DEMAIS = 30


class DeSaneamento(PorVolume):
    tipos, rotulo = ("faixas",), "Categoria"


def tipicos(tabelas: Sequence[Tabela]) -> list[Tipico]:
    """Two households under each residential table, and one consumer under each other. The plainest come first."""
    return [
        Tipico.por_volume(tabela.nome, tabela.chave, volume)
        for tabela in sorted(tabelas, key=lambda t: (0, len(t.chave)) if "residencial" in t.chave else (1, 0))
        if e_principal(tabela) and not classes_de(tabela)
        for volume in (VOLUMES_DE_UMA_CASA if "residencial" in tabela.chave else (VOLUME_DAS_DEMAIS,))
    ][:8]
