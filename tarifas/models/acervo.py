"""An index of everything published, kept in each process.

Publications are only ever appended, so one query for the last of them shows whether the index is current, and a
reader always works on one consistent snapshot.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from datetime import date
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
from tarifas.models.publicacao import Publicacao, edicao_para
from tarifas.models.versao import Versao, versoes

T = TypeVar("T")
CONSULTAS_GUARDADAS = 1000
ULTIMA = "SELECT sha256 FROM tarifas_publicacao ORDER BY sequencia DESC LIMIT 1"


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


def _com_anexos(marcos: list[Marco]) -> list[Marco]:
    """The versions of an act that loses an annex learn which tables each annex holds."""
    if not (alvos := {efeito.alvo for marco in marcos for efeito in marco.efeitos if efeito.anexos}):
        return marcos
    return [
        replace(m, anexos=tuple(t.anexo for t in edicao_do_marco(m).tabelas)) if m.ato in alvos and m.sha256 else m
        for m in marcos
    ]


class Acervo:
    def __init__(self, marcos: list[Marco]) -> None:
        self.marcos = marcos = _com_anexos(marcos)
        self.ultima = marcos[-1].sha256 if marcos else None
        self._da_concessao: defaultdict[str, list[Marco]] = defaultdict(list)
        self._do_ato: defaultdict[str, list[Marco]] = defaultdict(list)
        self._revogadores: defaultdict[str, set[str]] = defaultdict(set)
        self._atingidos = {efeito.alvo for marco in marcos for efeito in marco.efeitos}
        self._lembradas: dict[Hashable, Any] = {}
        self._concessoes: defaultdict[str, list[str]] = defaultdict(list)
        for marco in com_reflexos(marcos):
            self._da_concessao[marco.concessao].append(marco)
        for marco in marcos:
            if marco.concessao not in (concessoes := self._concessoes[marco.ato]):
                concessoes.append(marco.concessao)
            if marco.concessao == concessoes[0]:
                self._do_ato[marco.ato].append(marco)
            for slug in marco.revoga:
                self._revogadores[slug].add(marco.ato)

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

    def lembrar(self, consulta: Hashable, calcular: Callable[[], T]) -> T:
        """Keep an answer that rests only on what is published. The next publication brings a new, empty index."""
        try:
            return self._lembradas[consulta]
        except KeyError:
            resposta = calcular()
        if len(self._lembradas) >= CONSULTAS_GUARDADAS:
            self._lembradas.clear()
        self._lembradas[consulta] = resposta
        return resposta

    def donos(self, concessao: str, em: date, conhecido_em: date = date.max, exceto: str = "") -> dict[str, Marco]:
        """By table key, the version that sets it, leaving out the act `exceto`."""
        marcos = (marco for marco in self.da_concessao(concessao) if marco.ato != exceto)
        consulta = ("donos", concessao, em, conhecido_em, exceto)
        return self.lembrar(consulta, lambda: vigencia.tabelas_vigentes(marcos, em, conhecido_em))

    def aplicaveis(self, concessao: str, em: date = date.max) -> list[Marco]:
        marcos = self.da_concessao(concessao)
        return self.lembrar(("aplicaveis", concessao, em), lambda: vigencia.aplicaveis(marcos, em, date.max))

    def feitos(self, concessao: str) -> list[Marco]:
        return self.lembrar(("feitos", concessao), lambda: vigencia.feitos(self.da_concessao(concessao)))

    def proximo_reajuste(self, concessao: Concessao) -> date | None:
        marcos, base = self.da_concessao(concessao.slug), concessao.data_base
        return self.lembrar(("reajuste", concessao.slug, base), lambda: proximo_reajuste(marcos, base))

    def vigentes(self, concessao: str, em: date, conhecido_em: date = date.max) -> list[Vigente]:
        return com_tabelas(self.donos(concessao, em, conhecido_em))


def com_tabelas(donos: dict[str, Marco]) -> list[Vigente]:
    return [Vigente(edicao_do_marco(marco).tabelas[marco.chaves.index(chave)], marco) for chave, marco in donos.items()]


def _dia(texto: str | None) -> date | None:
    return date.fromisoformat(texto) if texto else None


def _incidencia(dados: dict[str, Any]) -> Incidencia:
    partes = tuple(dados["tabelas"]), tuple(dados["anexos"])
    return Incidencia(dados["tipo"], dados["alvo"]["slug"], _dia(dados["desde"]), _dia(dados["ate"]), *partes)


def _carregar(depois_de: int) -> list[Marco]:
    campos = ("sequencia", "sha256", "numero", "publicada_em", "marco")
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
        for sequencia, sha256, versao, publicada_em, dados in Publicacao.objects.filter(
            sequencia__gt=depois_de
        ).values_list(*campos)
        for parte in (dados, *dados.get("partes", ()))
    ]


_guardado = Acervo([])


def acervo_ate(ultima: str | None) -> Acervo:
    global _guardado
    guardado = _guardado
    if guardado.ultima != ultima:
        # After a restore or a rollback, the index may end in a publication that the database does not have.
        continua = guardado.marcos and Publicacao.objects.filter(sha256=guardado.ultima).exists()
        base = guardado.marcos if continua else []
        guardado = _guardado = Acervo(base + _carregar(base[-1].sequencia if base else 0))
    return guardado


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
