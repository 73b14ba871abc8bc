"""Answers that rest only on what is published, kept until a publication may change them.

Two concessions are tied once an act of one is also of the other, or names one of its acts. Nothing that the index says
of a concession depends on one that is not tied to it, so a publication drops only the answers of its own group.
"""

from collections.abc import Callable, Hashable, Iterable, MutableMapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from tarifas.calculo.vigencia import Marco

T = TypeVar("T")
CONSULTAS_GUARDADAS = 1000


@dataclass(frozen=True)
class Grupo:
    concessoes: frozenset[str]
    elo: str | None
    """The chain's head when they last changed."""
    respostas: dict[Hashable, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Lembrancas:
    geral: Grupo
    """For what may rest on any concession."""
    grupos: dict[str, Grupo]

    def com(self, novos: Iterable[Marco], elo: str | None, onde: MutableMapping[str, str]) -> "Lembrancas":
        """After these publications. `onde`, which it updates, gives one concession that has or names each act."""
        atados: dict[str, frozenset[str]] = {}

        def atadas(slug: str) -> frozenset[str]:
            return atados.get(slug) or (self.grupos[slug].concessoes if slug in self.grupos else frozenset([slug]))

        for marco in novos:
            atos = (marco.ato, *marco.revoga, *(efeito.alvo for efeito in marco.efeitos))
            juntas = atadas(marco.concessao).union(*(atadas(onde.setdefault(ato, marco.concessao)) for ato in atos))
            if atados.get(marco.concessao) != juntas:
                atados |= dict.fromkeys(juntas, juntas)
        vazios = {slug: Grupo(juntas, elo) for slug, juntas in atados.items()}
        return replace(self, geral=Grupo(frozenset(), elo), grupos=self.grupos | vazios)

    def de(self, concessao: str) -> Grupo:
        return self.grupos.get(concessao, self.geral)

    def lembrar(self, consulta: Hashable, calcular: Callable[[], T], concessao: str) -> T:
        """Two threads may both work an answer out. They find the same one."""
        respostas = self.de(concessao).respostas
        try:
            return respostas[concessao, consulta]
        except KeyError:
            resposta = calcular()
        todas = [grupo.respostas for grupo in (self.geral, *self.grupos.values())]
        if sum(map(len, todas)) >= CONSULTAS_GUARDADAS:
            for cada in todas:
                cada.clear()
        respostas[concessao, consulta] = resposta
        return resposta
