"""The findings as a reviewer takes them: one for each cause, with its justification, the new ones first."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from tarifas.calculo.conferencia.base import Achado
from tarifas.calculo.conferencia.celulas import celulas, por_celula
from tarifas.calculo.conferencia.correcao import Correcao
from tarifas.calculo.conferencia.heranca import Motivo, herdar
from tarifas.calculo.conferencia.repetidos import por_repeticao
from tarifas.calculo.edicao import Edicao
from tarifas.calculo.tabela import Tabela


@dataclass(frozen=True)
class Item:
    achado: Achado
    justificativa: str = ""
    herdada_de: str = ""
    correcao: Correcao | None = None


def _motivo(achado: Achado, motivos: Mapping[str, Motivo]) -> Motivo:
    """It must cover all that the finding gathers. What was written of a cell's effects also holds for the cell."""
    if any(afim.id not in motivos for afim in achado.afins):
        return Motivo()
    dos_efeitos = motivos[achado.afins[0].id] if achado.afins and len(celulas(achado)) == 1 else Motivo()
    return motivos.get(achado.id, dos_efeitos)


def revisar(
    achados: Sequence[Achado], tabelas: Sequence[Tabela], fontes: Mapping[str, Edicao], escritas: Mapping[str, str]
) -> list[Item]:
    """`escritas` are the draft's own justifications, by finding id. A blank one turns the inherited one down."""
    por_chave, herdados = {tabela.chave: tabela for tabela in tabelas}, herdar(achados, tabelas, fontes)
    proprios = {id_: Motivo(t) for id_, t in escritas.items() if id_ not in herdados or t != herdados[id_].texto}
    motivos = {id_: motivo for id_, motivo in (herdados | proprios).items() if motivo.texto}
    reunidos = por_celula([a for a in achados if a.id not in herdados], por_chave)
    reunidos += [achado for achado in achados if achado.id in herdados]
    itens = []
    for achado in por_repeticao(reunidos, por_chave, lambda achado: motivos.get(achado.id)):
        motivo, tabela = _motivo(achado, motivos), por_chave.get(achado.tabela or "")
        correcao = Correcao(achado, tabela) if tabela and achado.correcoes else None
        itens.append(Item(achado, motivo.texto, motivo.herdada_de, correcao))
    return sorted(itens, key=lambda item: (item.achado.gravidade != "erro", bool(item.herdada_de), not item.correcao))
