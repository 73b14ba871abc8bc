"""Steps that calculate an act, or calculate it again."""

from dataclasses import replace
from fractions import Fraction

import pytest

from portal.acoes.agendar import repetir as repetir_execucao
from portal.acoes.contas import conta_do_sistema
from portal.calculo.erros import Recusa
from portal.celery import app
from portal.models import Execucao
from tarifas.acoes.metodos import METODOS
from tarifas.acoes.propor import propor, recalcular
from tarifas.acoes.reajuste.iniciar import iniciar_reajuste
from tarifas.acoes.refazer import refazer as refazer_versao
from tarifas.models import Estado, Versao
from tarifas.models.ciclo import ponto_de_partida, ultimo_ciclo
from tests.tarifas.maquina.calculo import Calculo
from tests.tarifas.maquina.fluxo import levar_ao_fim
from tests.tarifas.maquina.mundo import GRUPO, REDATORES, como_precos
from tests.tarifas.maquina.redacao import ABERTOS_AO_MESMO_TEMPO, abrir
from tests.tarifas.maquina.vigencia import DIAS, Texto, cedo_demais, em_vigor

ATUALIZACAO = "atualizacao-gas"


def _calculado(mundo, texto, calculo, quem, resumo_de_antes=""):
    """The draft holds the model's figures. A change of content makes an editor and ends the approval."""
    ato = mundo.atual(texto).ato()
    assert como_precos(ato.tabelas) == calculo.tabelas
    texto.calculo, texto.tabelas = calculo, calculo.tabelas
    texto.talvez_editores |= {quem, *calculo.autores(mundo.dados)}
    if ato.resumo() != resumo_de_antes:
        mundo.editado(texto, quem)
        assert texto.versao.estado == Estado.RASCUNHO
    elif texto.versao.estado != Estado.APROVADA:
        texto.aprovador = ""
    if texto.numero == 1:
        donos = em_vigor(mundo.publicados, texto.vigencia).values()
        emendados = {alvo for publicado in mundo.publicados for alvo in publicado.emendas.values()}
        texto.revoga = {dono.ato for dono in donos} | (emendados & {revogado.slug for revogado in ato.revoga})
    assert {revogado.slug for revogado in ato.revoga} == texto.revoga


def _rodar(execucao):
    app.tasks[execucao.tarefa](execucao.pk)
    execucao = Execucao.objects.get(pk=execucao.pk)
    assert execucao.estado == "concluida", execucao.mensagem
    return Versao.objects.get(pk=execucao.resultado["versao"])


def _ja_publicado(mundo, dia):
    """A day has one run, and a run whose act is published gives that act again."""
    return any(texto.de_reajuste and texto.calculo.referencia == dia for texto in mundo.publicados)


def reajustar(mundo, sorte):
    if any(texto.de_reajuste and texto.numero == 1 for texto in mundo.abertos):
        return
    livres = [dia for dia in DIAS[1:] if not cedo_demais(mundo.publicados, dia)]
    dia, quem = (
        sorte.choice(livres[:3] if livres and sorte.random() < 0.9 else DIAS[1:]),
        sorte.choice([*REDATORES, ""]),
    )
    conta, texto = mundo.conta(quem) if quem else conta_do_sistema(), Texto(None, dia, {}, set())
    if dia not in livres:
        with pytest.raises(Recusa, match="12 meses"):
            iniciar_reajuste(conta, mundo.concessao, dia, data_base=dia)
    elif not _ja_publicado(mundo, dia) and (calculo := mundo.calcular(texto, Calculo(referencia=dia))):
        mundo.execucoes[dia] = iniciar_reajuste(conta, mundo.concessao, dia, data_base=dia)
        texto.versao = _rodar(mundo.execucoes[dia])
        assert texto.versao.aberta
        mundo.pediram[dia].add(quem)
        texto.talvez_editores |= mundo.pediram[dia]
        _calculado(mundo, texto, calculo, quem)
        abrir(mundo, texto, sorte.random() < 0.25)


def repetir(mundo, sorte):
    """The run gives the open draft again, or replaces one that no one has touched."""
    if not (texto := next((t for t in mundo.abertos if t.de_reajuste and t.numero == 1), None)):
        return
    dia, calculo = texto.calculo.referencia, mundo.calcular(texto)
    if cedo_demais(mundo.publicados, dia) or not calculo or not mundo.calcular(replace(texto, vigencia=dia)):
        return
    quem, antes = sorte.choice(REDATORES), mundo.atual(texto).ato().resumo()
    repetir_execucao(mundo.conta(quem), mundo.execucoes[dia])
    if (versao := _rodar(mundo.execucoes[dia])) != texto.versao:
        assert mundo.atual(texto).estado == Estado.DESCARTADA
        texto.versao, antes = versao, ""
    _calculado(mundo, texto, calculo, quem, antes)
    mundo.pediram[dia].add(quem)
    texto.editores |= set() if texto.aprovador else {quem}
    mundo.ver("run repeated")


def _atualizacao(mundo, vigencia, gas):
    """As the Cálculos page does: what the portal knows, with the typed cost."""
    concessao, metodo = mundo.concessao, METODOS[ATUALIZACAO]
    partida = ponto_de_partida(concessao, metodo, vigencia, ultimo_ciclo(concessao, vigencia))
    entrada = metodo.entrada.ler(partida | {"grupos": [{"nome": GRUPO, "gas": gas, "transporte": 0}]})
    return ATUALIZACAO, entrada, metodo.funcao(entrada)


def atualizar_custo(mundo, sorte):
    quem, gas, texto = sorte.choice(REDATORES), mundo.novo_gas(), Texto(None, sorte.choice(DIAS[1:5]), {}, set())
    if len(mundo.abertos) < ABERTOS_AO_MESMO_TEMPO and (calculo := mundo.calcular(texto, Calculo(gas=Fraction(gas)))):
        feito = _atualizacao(mundo, texto.vigencia, gas)
        texto.versao = propor(mundo.conta(quem), mundo.concessao, *feito, vigencia_inicio=texto.vigencia)
        _calculado(mundo, texto, calculo, quem)
        abrir(mundo, texto, sorte.random() < 0.7)


def enviar_custo(mundo, sorte):
    """A cost update sent to a draft that is already calculated."""
    if textos := [texto for texto in mundo.abertos if texto.calculo and texto.numero == 1]:
        texto, quem, gas = sorte.choice(textos), sorte.choice(REDATORES), mundo.novo_gas()
        if calculo := mundo.calcular(texto, replace(texto.calculo, gas=Fraction(gas))):
            recalcular(mundo.conta(quem), mundo.atual(texto), *_atualizacao(mundo, texto.vigencia, gas))
            _calculado(mundo, texto, calculo, quem)


def refazer(mundo, sorte):
    calculados = [texto for texto in mundo.abertos if texto.calculo]
    if not (textos := list(filter(mundo.desatualizado, calculados)) or calculados):
        return
    texto, quem = sorte.choice(textos), sorte.choice(REDATORES)
    calculo, antes = mundo.calcular(texto), mundo.atual(texto).ato().resumo()
    if not calculo:
        with pytest.raises(Recusa):
            refazer_versao(mundo.conta(quem), texto.versao)
    elif texto.numero == 1 or calculo.tabelas != texto.calculo.tabelas:
        mundo.ver(mundo.desatualizado(texto) and "stale draft recalculated")
        refazer_versao(mundo.conta(quem), texto.versao)
        _calculado(mundo, texto, calculo, quem, antes)
    if sorte.random() < 0.5:
        levar_ao_fim(mundo, texto)
