"""Steps of the workflow. Each must be refused exactly when the model says so."""

import pytest

from portal.calculo.erros import Conflito, Recusa, SemPermissao
from tarifas.acoes.aprovar import aprovar as aprovar_versao
from tarifas.acoes.conferir import justificar
from tarifas.acoes.descartar import descartar as descartar_versao
from tarifas.acoes.devolver import devolver
from tarifas.acoes.publicar import publicar as publicar_versao
from tarifas.acoes.submeter import submeter
from tarifas.models import Estado
from tests.tarifas.maquina import invariantes
from tests.tarifas.maquina.mundo import ADMINISTRADORES, APROVADORES
from tests.tarifas.maquina.vigencia import DIAS, com_efeito


def _aprovar(mundo, texto, quem):
    if mundo.atual(texto).estado == Estado.RASCUNHO:
        submeter(mundo.f.analista, texto.versao)
    conferencia = invariantes.conferencia_concorda(mundo, texto)
    if pendentes := {a.id: "Conferido." for a in conferencia.pendentes if a.gravidade == "aviso"}:
        justificar(mundo.f.analista, texto.versao, pendentes)
    dos_dados = texto.calculo.autores(mundo.dados) if mundo.calculo_proprio(texto) else set()
    hoje = mundo.calcular(texto) if texto.calculo else None
    talvez = texto.talvez_editores | (hoje.autores(mundo.dados) if hoje else set())
    try:
        aprovar_versao(mundo.conta(quem), texto.versao)
    except SemPermissao:
        assert quem in texto.editores | dos_dados | talvez or conferencia.erros
        mundo.ver("editor refused" if quem in texto.editores else quem in dos_dados and "author of an input refused")
    except Recusa:
        assert conferencia.erros
        mundo.ver(mundo.desatualizado(texto) and "stale at approval")
    else:
        assert not conferencia.erros
        assert quem not in texto.editores | dos_dados
        texto.aprovador, texto.modo_aprovado = quem, texto.modo or mundo.dados.modo
        mundo.ver(quem in ADMINISTRADORES and "approved by an administrator")


def _publicado(mundo, texto):
    calculo = texto.calculo if mundo.calculo_proprio(texto) else None
    texto.publicado, texto.modo = mundo.hoje, texto.modo_aprovado
    mundo.abertos.remove(texto)
    mundo.publicados.append(texto)
    nulos = {t.ato for t in mundo.publicados} - {t.ato for t in com_efeito(mundo.publicados, DIAS[-1])}
    mundo.ver(
        "published",
        texto.numero > 1 and "republication published",
        texto.modo != mundo.dados.modo and "former rounding inherited",
        nulos & texto.revoga and "revoked before it started",
    )
    for faz in texto.faz:
        alvo = next(t for t in reversed(mundo.publicados) if t.ato == faz.alvo)
        mundo.ver(
            f"{faz.tipo} published",
            alvo.faz and faz.tipo in ("suspende", "anula") and "effect undone",
            alvo.de_reajuste and faz.tipo in ("suspende", "anula") and "reajuste suspended or annulled",
        )
    if calculo:
        mundo.ver(
            calculo.referencia and "reajuste published",
            calculo.gas and "cost update published",
            calculo.referencia and calculo.gas and "reajuste and update in one act",
            calculo.referencia and calculo.referencia < texto.vigencia and "postponed reajuste published",
            texto.numero > 1 and "recalculated republication published",
        )
    invariantes.vigencia_concorda(mundo)
    invariantes.desatualizados_concordam(mundo)


def _publicar(mundo, texto):
    conferencia = invariantes.conferencia_concorda(mundo, texto)
    if texto.aprovador and not conferencia.pendentes and texto.modo_aprovado == (texto.modo or mundo.dados.modo):
        invariantes.publicado_confere(mundo, texto, publicar_versao(mundo.f.diretor, texto.versao, "DOE").edicao)
        return _publicado(mundo, texto)
    with pytest.raises(Recusa if texto.aprovador else Conflito):
        publicar_versao(mundo.f.diretor, texto.versao, "DOE")
    if texto.aprovador:
        mundo.ver(mundo.desatualizado(texto) and "stale at publication")
    if texto.aprovador and not conferencia.erros:
        devolver(mundo.f.diretor, texto.versao, "Conferir de novo")
        texto.aprovador = ""
    return None


def levar_ao_fim(mundo, texto):
    if not texto.aprovador:
        _aprovar(mundo, texto, "revisor")
    _publicar(mundo, texto)


def aprovar(mundo, sorte):
    if textos := [texto for texto in mundo.abertos if not texto.aprovador]:
        _aprovar(mundo, sorte.choice(textos), sorte.choice([*APROVADORES, *ADMINISTRADORES]))


def publicar(mundo, sorte):
    if mundo.abertos:
        (levar_ao_fim if sorte.random() < 0.8 else _publicar)(mundo, sorte.choice(mundo.abertos))


def descartar(mundo, sorte):
    if mundo.abertos:
        descartar_versao(mundo.f.analista, mundo.abertos.pop(sorte.randrange(len(mundo.abertos))).versao, "Desistência")
        mundo.ver("discarded")
