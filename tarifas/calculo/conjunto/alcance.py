"""Which concessions an act reaches through what it does to an act of several.

A suspension, its lifting, an annulment and an extension fall on the act, and so on all its concessions. So does a
revocation by an act with no tables. An act that sets tables revokes only for its own concessions: it has nothing to put
in the place of the others' tables.
"""

from collections.abc import Iterator, MutableMapping, Sequence
from dataclasses import replace
from itertools import groupby

from tarifas.calculo.vigencia import Marco

DO_ATO_INTEIRO = ("suspende", "restabelece", "anula", "prorroga")


def _reflexo(marco: Marco, concessao: str, tem_tabelas: bool) -> Marco:
    """The version as a concession that is not its own feels it: no table, no cycle. Effects keep their positions."""
    efeitos = tuple(e if e.tipo in DO_ATO_INTEIRO or not tem_tabelas else replace(e, chaves=()) for e in marco.efeitos)
    return replace(
        marco,
        concessao=concessao,
        natureza="atualizacao",
        data_base=None,
        chaves=(),
        anexos=(),
        revoga=() if tem_tabelas else marco.revoga,
        efeitos=efeitos,
    )


def com_reflexos(marcos: Sequence[Marco], alcance: MutableMapping[str, dict[str, None]]) -> Iterator[Marco]:
    """The `marcos`, in the order of publication, each followed by its like in the other concessions that it reaches.

    `alcance` has the concessions that each earlier act reaches, and gains those of these.
    """
    for _, grupo in groupby(marcos, lambda marco: (marco.sequencia, marco.ato, marco.versao)):
        proprios = list(grupo)
        marco, tem_tabelas = proprios[0], any(proprio.chaves for proprio in proprios)
        alvos = [e.alvo for e in marco.efeitos if e.tipo in DO_ATO_INTEIRO or e.anexos or not tem_tabelas]
        suas = dict.fromkeys(proprio.concessao for proprio in proprios)
        alcance[marco.ato] = atingidas = alcance.get(marco.ato, {}) | suas
        for alvo in (*alvos, *(() if tem_tabelas else marco.revoga)):
            atingidas |= alcance.get(alvo, {})
        yield from proprios
        yield from (_reflexo(marco, concessao, tem_tabelas) for concessao in atingidas if concessao not in suas)
