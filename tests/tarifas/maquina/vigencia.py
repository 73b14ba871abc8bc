"""What is in force, worked out day by day from the texts that were published."""

from dataclasses import dataclass, field
from datetime import date, timedelta
from fractions import Fraction
from typing import Any, NamedTuple

DIAS = [
    date(2023, 1, 1),
    *(date(2024, m, d) for m, d in ((1, 1), (1, 2), (2, 1), (4, 1))),
    date(2025, 1, 1),
    date(2025, 4, 1),
]


class Precos(NamedTuple):
    custo: Fraction
    fixo: Fraction
    variavel: Fraction


@dataclass(eq=False)
class Texto:
    """One version of an act."""

    versao: Any
    vigencia: date
    tabelas: dict[str, Precos]
    editores: set[str]
    revoga: set[str] = field(default_factory=set)
    efeitos: date = date.min
    modo: str = ""
    """A first version gets the concession's when it is published."""
    calculo: Any = None
    talvez_editores: set[str] = field(default_factory=set)
    """Those whose work no longer shows in the draft. The portal may bar them or not."""
    aprovador: str = ""
    modo_aprovado: str = ""
    publicado: date | None = None

    @property
    def ato(self):
        return self.versao.deliberacao.slug

    @property
    def numero(self):
        return self.versao.numero

    @property
    def de_reajuste(self):
        return bool(self.calculo and self.calculo.referencia)

    @property
    def ordem(self):
        return self.vigencia, self.versao.deliberacao.data, self.versao.deliberacao.numero


def _no_dia(textos, dia):
    """Each act that has started speaks through its last version that is effective."""
    return {ato: t for ato, t in {t.ato: t for t in textos if t.efeitos <= dia}.items() if t.vigencia <= dia}


def com_efeito(textos, em):
    """Oldest first, less any act that another, itself with effect, has revoked every day since its eve."""
    dias = {dia: _no_dia(textos, dia) for dia in DIAS if dia <= em}

    def natimorto(ato):
        primeiro = min(dia for dia in dias if ato in dias[dia])
        desde_a_vespera = [_no_dia(textos, primeiro - timedelta(1)), *(dias[d] for d in dias if d >= primeiro)]
        return any(
            all(outro in atos and ato in atos[outro].revoga for atos in desde_a_vespera) and not natimorto(outro)
            for outro in dias[em]
        )

    return sorted((t for ato, t in dias[em].items() if not natimorto(ato)), key=lambda t: t.ordem)


def em_vigor(textos, em, conhecido_em=date.max):
    """By table key, the text that sets it. Later acts overwrite earlier ones."""
    atos = com_efeito([t for t in textos if t.publicado <= conhecido_em], em)
    revogados = {ato for texto in atos for ato in texto.revoga}
    return {chave: texto for texto in atos if texto.ato not in revogados for chave in texto.tabelas}


def base_de(texto):
    return min(texto.calculo.referencia, texto.vigencia)


def cedo_demais(textos, base, exceto=""):
    """Whether a reajuste with this base date would be within a year of another's."""
    pares = (sorted((base_de(t), base)) for t in com_efeito(textos, DIAS[-1]) if t.de_reajuste and t.ato != exceto)
    return any(depois < antes.replace(year=antes.year + 1) for antes, depois in pares)


def fecha_anel(textos, ato, alvos):
    """Whether one of `alvos` revokes `ato` on some day, directly or through others."""
    arestas = {(t.ato, revogado) for dia in DIAS for t in _no_dia(textos, dia).values() for revogado in t.revoga}
    alcancados = set(alvos)
    while novos := {para for de, para in arestas if de in alcancados} - alcancados:
        alcancados |= novos
    return ato in alcancados
