"""What is in force, worked out day by day from the texts that were published."""

from dataclasses import dataclass, field
from datetime import date, timedelta
from fractions import Fraction
from functools import lru_cache
from itertools import product
from typing import Any, NamedTuple

DIAS = [
    date(2023, 1, 1),
    *(date(2024, m, d) for m, d in ((1, 1), (1, 2), (2, 1), (4, 1))),
    date(2025, 1, 1),
    date(2025, 4, 1),
]
OLHADOS = sorted({dia + timedelta(n) for dia in DIAS for n in (-1, 0, 1)})
"""Nothing changes but on one of `DIAS` or the day after, so these stand for every date."""


class Precos(NamedTuple):
    custo: Fraction
    fixo: Fraction
    variavel: Fraction


class Faz(NamedTuple):
    """An effect on the act `alvo`."""

    tipo: str
    alvo: str
    desde: date | None = None
    ate: date | None = None
    chaves: tuple[str, ...] = ()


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
    faz: tuple[Faz, ...] = ()

    @property
    def emendas(self):
        return {chave: faz.alvo for faz in self.faz if faz.tipo == "altera" for chave in faz.chaves}

    @property
    def alvos(self):
        return self.revoga | {faz.alvo for faz in self.faz}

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


@lru_cache(maxsize=16)
def _natimortos(textos):
    """Pairs of an act and another that has revoked it every day since the eve of its first."""
    dias, pares = [_no_dia(textos, dia) for dia in DIAS], set()
    for ato in dias[-1].keys() & {ato for texto in textos for ato in texto.revoga}:
        primeiro = min(n for n, atos in enumerate(dias) if ato in atos)
        desde_a_vespera = [_no_dia(textos, DIAS[primeiro] - timedelta(1)), *dias[primeiro:]]
        pares |= {(ato, o) for o in dias[-1] if all(o in atos and ato in atos[o].revoga for atos in desde_a_vespera)}
    return pares


class Dia:
    """Start by believing every act, and strike out what the believed ones undo, until nothing moves."""

    def __init__(self, textos, em):
        textos = tuple(texto for texto in textos if texto.efeitos <= em)
        self.em, self.falam, self.fora = em, {texto.ato: texto for texto in textos}, set()
        fila, natimortos = sorted(self.falam.values(), key=lambda t: t.versao.deliberacao.data), _natimortos(textos)
        for _ in range(len(fila) + 1):
            self.validos = [texto for texto in fila if texto.ato not in self.fora]
            self.revogados = {ato for texto in self.validos if texto.vigencia <= em for ato in texto.revoga}
            self.nulos = {faz.alvo for _, _, faz in self.feitos("anula", date.max)}
            self.nulos |= {ato for ato, revogador in natimortos if revogador not in self.fora}
            self.suspensos = {
                faz.alvo
                for n, texto, faz in self.feitos("suspende", em)
                if texto.ato not in self.revogados
                and em <= (faz.ate or em)
                and not any(m > n and outro.alvo == faz.alvo for m, _, outro in self.feitos("restabelece", em))
            }
            if self.fora == (fora := self.nulos | self.suspensos):
                break
            self.fora = fora

    def feitos(self, tipo, ate):
        return [
            (n, texto, faz)
            for n, texto in enumerate(self.validos)
            for faz in texto.faz
            if faz.tipo == tipo and (faz.desde or texto.vigencia) <= ate
        ]

    def iniciados(self, fora):
        atos = (texto for texto in self.falam.values() if texto.vigencia <= self.em and texto.ato not in fora)
        return sorted(atos, key=lambda texto: texto.ordem)


def com_efeito(textos, em):
    """Oldest first, less any act that counts as never made on that day."""
    return (dia := Dia(textos, em)).iniciados(dia.fora)


def com_ciclo(textos):
    """A suspended act keeps its cycle, unless it is also revoked."""
    return (dia := Dia(textos, date.max)).iniciados(dia.nulos | (dia.suspensos & dia.revogados))


def em_vigor(textos, em, conhecido_em=date.max):
    """By table key, the text that sets it. Later acts overwrite earlier ones, each with its amendments written in."""
    dia, donos = Dia([t for t in textos if t.publicado <= conhecido_em], em), {}
    atos = dia.iniciados(dia.fora | dia.revogados)
    retiradas = {(f.alvo, c) for _, t, f in dia.feitos("revoga_parte", em) if t.vigencia <= em for c in f.chaves}

    def escrever(texto, chave):
        if (texto.ato, chave) not in retiradas:
            if chave in texto.tabelas:
                donos[chave] = texto
            for emenda in (outro for outro in atos if outro.emendas.get(chave) == texto.ato):
                escrever(emenda, chave)

    for texto, chave in product(atos, {c for ato in atos for c in ato.tabelas}):
        if chave not in texto.emendas:
            escrever(texto, chave)
    return donos


def base_de(texto):
    return min(texto.calculo.referencia, texto.vigencia)


def cedo_demais(textos, base, exceto=""):
    """Whether a reajuste with this base date would be within a year of another's."""
    pares = (sorted((base_de(t), base)) for t in com_ciclo(textos) if t.de_reajuste and t.ato != exceto)
    return any(depois < antes.replace(year=antes.year + 1) for antes, depois in pares)


def fecha_anel(textos, ato, alvos):
    """Whether one of `alvos` revokes or affects `ato` on some day, directly or through others."""
    arestas = {(t.ato, alvo) for dia in DIAS for t in _no_dia(textos, dia).values() for alvo in t.alvos}
    alcancados = set(alvos)
    while novos := {para for de, para in arestas if de in alcancados} - alcancados:
        alcancados |= novos
    return ato in alcancados
