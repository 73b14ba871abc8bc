"""Random histories of acts through the real actions, against a model that only remembers what was published."""

from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from itertools import product
from unittest import mock

import pytest
from django.db import transaction
from django.test import Client
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, precondition, rule, run_state_machine_as_test

from portal.calculo.erros import Conflito
from tarifas.acoes.descartar import descartar
from tarifas.acoes.editar import editar_texto, gravar_tabelas
from tarifas.acoes.publicar import publicar
from tarifas.acoes.republicar import republicar
from tarifas.acoes.verificar import danos_de
from tarifas.models import Publicacao
from tests.apoio.fabrica import Fabrica, tabela

DIAS = [date(2024, 1, 1) + timedelta(n) for n in range(6)]
DIA, CHAVES, QUAL = st.sampled_from(DIAS[1:]), st.sets(st.sampled_from("abc"), min_size=1), st.integers(0, 9)


@dataclass
class Texto:
    versao: object
    vigencia: date
    precos: dict
    revoga: set = field(default_factory=set)
    efeitos: date = date.min
    aprovado: bool = False
    publicado: date | None = None

    @property
    def ato(self):
        return self.versao.deliberacao


def em_vigor(publicados, em, conhecido_em):
    """Each act speaks through its last version known and effective. Later acts overwrite earlier ones."""
    atos = {t.ato.slug: t for t in publicados if t.publicado <= conhecido_em and t.efeitos <= em}
    iniciados = sorted((t for t in atos.values() if t.vigencia <= em), key=lambda t: (t.vigencia, t.ato.numero))
    revogados = {ato for texto in iniciados for ato in texto.revoga}
    return {
        chave: (texto.ato.slug, texto.versao.numero, preco)
        for texto in iniciados
        if texto.ato not in revogados
        for chave, preco in texto.precos.items()
    }


class Maquina(RuleBasedStateMachine):
    vistos = set()

    def __init__(self):
        super().__init__()
        self.ponto = transaction.savepoint()
        self.f, self.hoje, self.abertos, self.publicados, self.preco = Fabrica(), DIAS[1], [], [], 0
        self.relogio = mock.patch("concessoes.models.cadastro.hoje_em", lambda _: self.hoje)
        self.relogio.start()

    def teardown(self):
        danos = [danos_de(p) for p in Publicacao.objects.filter(deliberacao__concessao=self.f.concessao)]
        self.relogio.stop()
        transaction.savepoint_rollback(self.ponto)
        assert not any(danos)

    def _tabelas(self, chaves):
        self.preco += 1
        precos = dict.fromkeys(sorted(chaves), f"2.{self.preco:06}")
        return precos, [tabela(chave, preco) for chave, preco in precos.items()]

    def _revogaveis(self, ato=None):
        return sorted({t.ato for t in self.publicados if not ato or t.ato.numero < ato.numero}, key=lambda a: a.numero)

    @precondition(lambda self: len(self.abertos) < 2)
    @rule(vigencia=DIA, chaves=CHAVES, revoga=st.none() | QUAL, direto=st.booleans())
    def redigir(self, vigencia, chaves, revoga, direto):
        precos, tabelas = self._tabelas(chaves)
        alvos = self._revogaveis()
        revogados = [alvos[revoga % len(alvos)]] if alvos and revoga is not None else []
        versao = self.f.rascunho(tabelas, revogados, vigencia_inicio=vigencia)
        self._abrir(Texto(versao, vigencia, precos, set(revogados)), direto)

    def _abrir(self, texto, direto):
        self.abertos.append(texto)
        if direto:
            self.aprovar(-1)
            self.publicar(-1)

    @precondition(lambda self: self.publicados)
    @rule(qual=QUAL, chaves=CHAVES, efeitos=st.none() | DIA, sem_revogar=st.booleans(), direto=st.booleans())
    def republicar(self, qual, chaves, efeitos, sem_revogar, direto):
        base = self.publicados[qual % len(self.publicados)]
        if any(t.ato == base.ato and t.versao.numero > base.versao.numero for t in self.abertos + self.publicados):
            with pytest.raises(Conflito):
                republicar(self.f.analista, base.versao, "Erro")
            return
        efeitos = efeitos and max(efeitos, base.vigencia)
        nova, (precos, tabelas) = (
            republicar(self.f.analista, base.versao, "Erro", efeitos_desde=efeitos),
            self._tabelas(chaves),
        )
        gravar_tabelas(self.f.analista, nova, tabelas, "Correção", so_estas=True)
        revoga = set() if sem_revogar else base.revoga
        editar_texto(self.f.analista, nova, "Correção", revoga=list(revoga))
        self._abrir(Texto(nova, base.vigencia, precos, revoga, efeitos or date.min), direto)

    @precondition(lambda self: self.abertos)
    @rule(qual=QUAL, alvo=QUAL)
    def revogar(self, qual, alvo):
        texto = self.abertos[qual % len(self.abertos)]
        if (alvos := self._revogaveis(texto.ato)) and (revogado := alvos[alvo % len(alvos)]) not in texto.revoga:
            texto.revoga, texto.aprovado = texto.revoga | {revogado}, False
            editar_texto(self.f.analista, texto.versao, "Revogação", revoga=list(texto.revoga))

    @precondition(lambda self: self.abertos)
    @rule(qual=QUAL)
    def aprovar(self, qual):
        if not (texto := self.abertos[qual % len(self.abertos)]).aprovado:
            self.f.aprovada(texto.versao)
            texto.aprovado = True

    @precondition(lambda self: self.abertos)
    @rule(qual=QUAL)
    def publicar(self, qual):
        if not (texto := self.abertos[qual % len(self.abertos)]).aprovado:
            with pytest.raises(Conflito):
                publicar(self.f.diretor, texto.versao, "DOE")
            return
        publicar(self.f.diretor, texto.versao, "DOE")
        self.abertos.remove(texto)
        self.publicados.append(replace(texto, publicado=self.hoje))
        self.vistos.update({"republicação"} if texto.versao.numero > 1 else (), {"revogação"} if texto.revoga else ())
        self._conferir()

    @precondition(lambda self: self.abertos)
    @rule()
    def descartar(self):
        descartar(self.f.analista, self.abertos.pop().versao, "Desistência")
        self._conferir()

    @precondition(lambda self: self.hoje < DIAS[-1])
    @rule()
    def amanhecer(self):
        self.hoje += timedelta(1)

    def _conferir(self):
        for em, conhecido_em in product(DIAS, DIAS):
            corpo = Client().get("/api/v1/concessoes/teste/tabelas/", {"em": em, "conhecido_em": conhecido_em}).json()
            lidas = {
                t["chave"]: (t["deliberacao"], t["versao"], t["linhas"][0]["variavel"])
                for t in corpo.get("tabelas", ())
            }
            assert lidas == em_vigor(self.publicados, em, conhecido_em), (em, conhecido_em)


def test_the_portal_agrees_with_the_model_on_every_pair_of_dates(db):
    # The conferência would stop some of these histories, and has tests of its own.
    with mock.patch("tarifas.acoes.conferir.conferir", return_value=[]):
        run_state_machine_as_test(Maquina, settings=settings(max_examples=15, stateful_step_count=16))
    assert Maquina.vistos == {"republicação", "revogação"}
