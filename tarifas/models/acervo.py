"""An index of everything published, kept in each process.

Publications are only ever appended, so one query for the chain's last link shows whether the index is current. An index
never changes: a publication makes another, which shares all that did not change with the one before it.
"""

import json
import threading
from bisect import bisect_left
from collections import ChainMap
from collections.abc import Callable, Hashable, Mapping, MutableMapping, Sequence
from copy import copy
from dataclasses import dataclass, replace
from datetime import date
from itertools import chain
from operator import attrgetter
from typing import Any, TypeVar

from django.db import connection
from django.db.models import Q

from concessoes.models import Concessao
from portal.calculo.datas import formatar_data
from portal.calculo.erros import NaoEncontrado
from portal.calculo.texto import citar, enumerar
from tarifas.calculo import vigencia
from tarifas.calculo.anualidade import proximo_reajuste
from tarifas.calculo.conjunto.alcance import com_reflexos
from tarifas.calculo.edicao import Edicao
from tarifas.calculo.tabela import Tabela
from tarifas.calculo.vigencia import Atuante, Incidencia, Marco
from tarifas.models.lembrancas import CONSULTAS_GUARDADAS as CONSULTAS_GUARDADAS
from tarifas.models.lembrancas import Grupo, Lembrancas
from tarifas.models.publicacao import edicao_para
from tarifas.models.versao import Versao, versoes

T = TypeVar("T")
ATOS_POR_CAMADA = 256
ULTIMA = "SELECT elo FROM tarifas_publicacao ORDER BY sequencia DESC LIMIT 1"
_DESDE = (
    "SELECT sequencia, elo, sha256, numero, publicada_em, CAST(marco AS TEXT) FROM tarifas_publicacao "
    "WHERE sequencia >= %s ORDER BY sequencia"
)


def edicao_do_marco(marco: Marco) -> Edicao:
    return edicao_para(marco.sha256, marco.concessao)


def versao_do_marco(marco: Marco) -> Versao:
    """The rows in which that concession's tables were drafted."""
    do_ato = Q(publicacao=marco.sequencia) | Q(principal__publicacao=marco.sequencia)
    return versoes().get(do_ato, deliberacao__concessao__slug=marco.concessao)


@dataclass(frozen=True)
class Vigente:
    tabela: Tabela
    marco: Marco

    @property
    def edicao(self) -> Edicao:
        return edicao_do_marco(self.marco)


def _perdem_anexos(marcos: Sequence[Marco]) -> set[str]:
    return {efeito.alvo for marco in marcos for efeito in marco.efeitos if efeito.anexos}


def _com_anexos(marco: Marco) -> Marco:
    """The versions of an act that loses an annex learn which tables each annex holds."""
    return replace(marco, anexos=tuple(t.anexo for t in edicao_do_marco(marco).tabelas)) if marco.sha256 else marco


def _por_cima(mapa: MutableMapping[str, T]) -> MutableMapping[str, T]:
    """A copy to write on, which costs as much as what was written lately, and not as the whole."""
    recente, antigo = mapa.maps if isinstance(mapa, ChainMap) else ({}, mapa)
    return ChainMap({**recente}, antigo) if len(recente) < ATOS_POR_CAMADA else ChainMap({}, {**antigo, **recente})


class Acervo:
    def __init__(self, marcos: list[Marco], elo: str | None = None) -> None:
        self.ultima: str | None = None
        """The hash of the last publication's content. Two histories may share it; they never share `elo`."""
        self.sequencia = 0
        self._lotes: tuple[list[Marco], ...] = ()
        self._da_concessao: Mapping[str, list[Marco]] = {}
        self._do_ato: MutableMapping[str, list[Marco]] = {}
        self._concessoes: MutableMapping[str, list[str]] = {}
        self._revogadores: MutableMapping[str, set[str]] = {}
        self._alcance: MutableMapping[str, dict[str, None]] = {}
        self._onde: MutableMapping[str, str] = {}
        self._atingidos: frozenset[str] = frozenset()
        self._sem_anexos = _perdem_anexos(marcos)
        self._lembrancas = Lembrancas(Grupo(frozenset(), None), {})
        self._incluir(marcos, elo)

    def com(self, novos: list[Marco], elo: str | None = None) -> "Acervo":
        """The index after these whole publications. This one stays as it is, for those who are reading it."""
        if not _perdem_anexos(novos) <= self._sem_anexos:
            return Acervo(self.marcos + novos, elo)
        outro = copy(self)
        for nome in ("_do_ato", "_concessoes", "_revogadores", "_alcance", "_onde"):
            setattr(outro, nome, _por_cima(getattr(self, nome)))
        if len(self._lotes) >= ATOS_POR_CAMADA:
            outro._lotes = (self.marcos,)
        outro._incluir(novos, elo)
        return outro

    def _incluir(self, novos: list[Marco], elo: str | None) -> None:
        """Every value is replaced, never altered: an earlier index may hold it too."""
        novos = [_com_anexos(marco) if marco.ato in self._sem_anexos else marco for marco in novos]
        self.elo, self._lotes = elo, (*self._lotes, novos)
        if alvos := {efeito.alvo for marco in novos for efeito in marco.efeitos}:
            self._atingidos |= alvos
        de_cada: dict[str, list[Marco]] = {}
        for marco in com_reflexos(novos, self._alcance):
            de_cada.setdefault(marco.concessao, []).append(marco)
        self._da_concessao = {**self._da_concessao, **{c: self.da_concessao(c) + seus for c, seus in de_cada.items()}}
        for marco in novos:
            self.sequencia, self.ultima = marco.sequencia, marco.sha256
            if marco.concessao not in (concessoes := self.concessoes(marco.ato)):
                concessoes = self._concessoes[marco.ato] = [*concessoes, marco.concessao]
            if marco.concessao == concessoes[0]:
                self._do_ato[marco.ato] = [*self.do_ato(marco.ato), marco]
            for slug in marco.revoga:
                self._revogadores[slug] = {*self._revogadores.get(slug, ()), marco.ato}
        self._lembrancas = self._lembrancas.com(novos, elo, self._onde)

    @property
    def marcos(self) -> list[Marco]:
        """All of them, in the order of publication."""
        return self._lotes[0] if len(self._lotes) == 1 else self.lembrar("marcos", lambda: [*chain(*self._lotes)])

    def elo_de(self, concessao: str) -> str | None:
        """A link that changes whenever what is published may have changed for this concession."""
        return self._lembrancas.de(concessao).elo

    def da_publicacao(self, sequencia: int) -> list[Marco]:
        """One for each concession that it reaches, in no set order."""
        lugares = ((m, bisect_left(m, sequencia, key=attrgetter("sequencia"))) for m in self._da_concessao.values())
        return [marcos[i] for marcos, i in lugares if i < len(marcos) and marcos[i].sequencia == sequencia]

    def da_concessao(self, slug: str) -> list[Marco]:
        return self._da_concessao.get(slug, [])

    def do_ato(self, slug: str) -> list[Marco]:
        """One for each version: that of the act's first concession."""
        return self._do_ato.get(slug, [])

    def concessoes(self, slug: str) -> list[str]:
        """Those of a published act, in its own order."""
        return self._concessoes.get(slug, [])

    def alcancadas(self, sequencia: int) -> list[str]:
        """The concessions of the last publication, with those that its effects reach."""
        return [slug for slug, marcos in self._da_concessao.items() if marcos[-1].sequencia == sequencia]

    def atingido(self, slug: str) -> bool:
        """Whether any published version has an effect on this act, holding or not."""
        return slug in self._atingidos

    def incidentes(self, slug: str, em: date, conhecido_em: date = date.max) -> list[Atuante]:
        """The amendments, partial revocations and extensions that hold on an act, in any of its concessions."""
        concessoes = self.concessoes(slug) if self.atingido(slug) else ()
        cada = (vigencia.incidentes(self.da_concessao(c), slug, em, conhecido_em) for c in concessoes)
        unicos = {(a.marco.ato, a.indice): a for atuantes in reversed(list(cada)) for a in atuantes}
        return sorted(
            unicos.values(), key=lambda a: (a.marco.ordem_do_ato[0], self.do_ato(a.marco.ato)[0].sequencia, a.indice)
        )

    def sustentos(self, marco: Marco, chave: str) -> list[str]:
        """The acts on which a table rests: its own, then each that it amends."""
        atos = [marco.ato]
        while (base := marco.emendado(chave)) and base not in atos:
            atos.append(base)
            marco = self.do_ato(base)[-1]
        return atos

    def revogacoes(self, slug: str, hoje: date) -> dict[str, tuple[Marco, date]]:
        """By concession, who revokes an act of several there, and from when."""

        def apurar() -> dict[str, tuple[Marco, date]]:
            achadas = {c: vigencia.revogacao(slug, self.da_concessao(c), hoje) for c in self.concessoes(slug)}
            return {concessao: achada for concessao, achada in achadas.items() if achada}

        return self.lembrar(("revogacoes", slug, hoje), apurar) if self.citado(slug) else {}

    def citado(self, slug: str) -> bool:
        """Whether any published version names this act as revoked, with effect or without."""
        return slug in self._revogadores

    def _pode_anteceder(self, um: str, outro: str) -> bool:
        inicios_de_um, inicios_do_outro = ([m.vigencia_inicio for m in self._do_ato[ato]] for ato in (um, outro))
        return min(inicios_de_um) < max(inicios_do_outro)

    def revogacao(self, slug: str, hoje: date) -> tuple[Marco, date] | None:
        """It reads the act's revokers, and whatever may have revoked those before they started: not the whole chain."""
        if len(concessoes := self.concessoes(slug)) > 1:  # it stands until it is revoked for the last of them
            cada = self.revogacoes(slug, hoje).values()
            return max(cada, key=lambda revogacao: revogacao[1]) if len(cada) == len(concessoes) else None
        atos = set(self._revogadores.get(slug, ()))
        fila = list(atos)
        for ato in fila:
            novos = {r for r in self._revogadores.get(ato, ()) if r not in atos and self._pode_anteceder(r, ato)}
            atos |= novos
            fila += novos
        if not self._atingidos.isdisjoint(atos):  # a revoker may be suspended or annulled: read the whole concession
            marcos = self.da_concessao(concessoes[0] if concessoes else self._do_ato[min(atos)][0].concessao)
            return self.lembrar(("revogacao", slug, hoje), lambda: vigencia.revogacao(slug, marcos, hoje))
        return vigencia.revogacao(slug, [marco for ato in atos for marco in self._do_ato[ato]], hoje)

    def sem_efeito(self, slug: str, concessao: str = "") -> bool:
        """Whether the act is annulled, or revoked before its first day, for that concession or else for all."""
        revogadores = self._revogadores.get(slug, ()) if self.do_ato(slug) else ()
        if not self.atingido(slug) and not any(self._pode_anteceder(revogador, slug) for revogador in revogadores):
            return False
        onde = [concessao] if concessao else self.concessoes(slug)
        return all(marco.ato != slug for cada in onde for marco in self.feitos(cada))

    def lembrar(self, consulta: Hashable, calcular: Callable[[], T], concessao: str = "") -> T:
        """Keep an answer that rests only on what is published, until the next publication. One that starts from a
        `concessao` and its acts outlives the publications of others."""
        return self._lembrancas.lembrar(consulta, calcular, concessao)

    def donos(self, concessao: str, em: date, conhecido_em: date = date.max, exceto: str = "") -> dict[str, Marco]:
        """By table key, the version that sets it, leaving out the act `exceto`."""
        marcos = (marco for marco in self.da_concessao(concessao) if marco.ato != exceto)
        consulta = ("donos", em, conhecido_em, exceto)
        return self.lembrar(consulta, lambda: vigencia.tabelas_vigentes(marcos, em, conhecido_em), concessao)

    def viradas(self, concessao: str) -> list[date]:
        return self.lembrar("viradas", lambda: vigencia.viradas(self.da_concessao(concessao)), concessao)

    def aplicaveis(self, concessao: str, em: date = date.max) -> list[Marco]:
        marcos = self.da_concessao(concessao)
        return self.lembrar(("aplicaveis", em), lambda: vigencia.aplicaveis(marcos, em, date.max), concessao)

    def feitos(self, concessao: str) -> list[Marco]:
        return self.lembrar("feitos", lambda: vigencia.feitos(self.da_concessao(concessao)), concessao)

    def proximo_reajuste(self, concessao: Concessao) -> date | None:
        marcos, base = self.da_concessao(concessao.slug), concessao.data_base
        return self.lembrar(("reajuste", base), lambda: proximo_reajuste(marcos, base), concessao.slug)

    def vigentes(self, concessao: str, em: date, conhecido_em: date = date.max) -> list[Vigente]:
        return com_tabelas(self.donos(concessao, em, conhecido_em))


def com_tabelas(donos: dict[str, Marco]) -> list[Vigente]:
    return [Vigente(edicao_do_marco(marco).tabelas[marco.chaves.index(chave)], marco) for chave, marco in donos.items()]


def _dia(texto: str | None) -> date | None:
    return date.fromisoformat(texto) if texto else None


def _incidencia(dados: dict[str, Any]) -> Incidencia:
    partes = tuple(dados["tabelas"]), tuple(dados["anexos"])
    return Incidencia(dados["tipo"], dados["alvo"]["slug"], _dia(dados["desde"]), _dia(dados["ate"]), *partes)


def _marcos(linhas: Sequence[tuple]) -> list[Marco]:
    return [
        Marco(
            sequencia=sequencia,
            sha256=sha256,
            concessao=parte["concessao"],
            ato=dados["ato"],
            titulo=dados["titulo"],
            ordem_do_ato=(date.fromisoformat(dados["data"]), dados["numero"]),
            versao=versao,
            natureza=parte["natureza"],
            publicada_em=publicada_em,
            vigencia_inicio=date.fromisoformat(dados["vigencia_inicio"]),
            efeitos_desde=date.fromisoformat(dados["efeitos_desde"]) if dados["efeitos_desde"] else None,
            chaves=tuple(parte["chaves"]),
            revoga=tuple(dados["revoga"]),
            ilustrativo=dados["ilustrativo"],
            data_base=_dia(parte.get("data_base")),
            vigencia_fim=_dia(dados.get("vigencia_fim")),
            efeitos=tuple(map(_incidencia, dados.get("efeitos", ()))),
        )
        for sequencia, _, sha256, versao, publicada_em, texto in linhas
        for dados in [json.loads(texto)]
        for parte in (dados, *dados.get("partes", ()))
    ]


def _linhas(sequencia: int) -> list[tuple]:
    with connection.cursor() as cursor:
        cursor.execute(_DESDE, [sequencia])
        return cursor.fetchall()


def _atualizado(bases: Sequence[Acervo]) -> Acervo:
    """A link covers all that came before it, so an index holds if its last link is still in the database. After a
    restore or a rollback it may not be."""
    for base in bases:
        if base.elo and (linhas := _linhas(base.sequencia)) and linhas[0][1] == base.elo:
            return base.com(_marcos(linhas[1:]), linhas[-1][1]) if linhas[1:] else base
    linhas = _linhas(0)
    return Acervo(_marcos(linhas), linhas[-1][1] if linhas else None)


_recentes: tuple[Acervo, ...] = ()
"""The last two: a thread that is publishing sees its own link before the others do, and may roll it back."""
_trava = threading.Lock()


def _guardado(elo: str | None) -> Acervo | None:
    return next((indice for indice in _recentes if indice.elo == elo), None)


def acervo_ate(ultima: str | None) -> Acervo:
    """The index that ends in the link `ultima`, or else that of what the database now has."""
    global _recentes
    if indice := _guardado(ultima):
        return indice
    with _trava:
        if not (indice := _guardado(ultima)):
            indice = _atualizado(_recentes)
            _recentes = (indice, *(outro for outro in _recentes if outro.elo != indice.elo))[:2]
    return indice


def acervo() -> Acervo:
    with connection.cursor() as cursor:
        cursor.execute(ULTIMA)
        linha = cursor.fetchone()
    return acervo_ate(linha[0] if linha else None)


def tabelas_em_vigor(concessao: Concessao, em: date | None = None, conhecido_em: date | None = None) -> list[Vigente]:
    return acervo().vigentes(concessao.slug, em or concessao.hoje(), conhecido_em or date.max)


def tabela_em_vigor(concessao: Concessao, chave: str, em: date | None, conhecido_em: date | None = None) -> Vigente:
    vigentes = tabelas_em_vigor(concessao, em, conhecido_em)
    if achada := next((vigente for vigente in vigentes if vigente.tabela.chave == chave), None):
        return achada
    outras = f" Estão em vigor: {enumerar(v.tabela.chave for v in vigentes)}." if vigentes else ""
    raise NaoEncontrado(
        f"{citar(chave)} não está em vigor em {formatar_data(em or concessao.hoje())}.{outras}", "tabela"
    )
