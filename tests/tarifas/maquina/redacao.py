"""Steps that write an act by hand."""

from dataclasses import replace
from datetime import date

import pytest

from portal.calculo.datas import por_extenso
from portal.calculo.erros import Conflito, Recusa
from tarifas.acoes.criar import Conteudo, criar_deliberacao
from tarifas.acoes.editar import editar_texto, gravar_tabelas
from tarifas.acoes.republicar import republicar as republicar_versao
from tests.tarifas.maquina.fluxo import levar_ao_fim
from tests.tarifas.maquina.invariantes import desatualizados_concordam
from tests.tarifas.maquina.mundo import CHAVES, REDATORES, como_tabela
from tests.tarifas.maquina.vigencia import DIAS, Texto, fecha_anel

ABERTOS_AO_MESMO_TEMPO = 3


def abrir(mundo, texto, direto):
    mundo.abertos.append(texto)
    if direto:
        levar_ao_fim(mundo, texto)


def _tabelas(precos):
    return [como_tabela(chave, valores) for chave, valores in precos.items()]


def fixar(mundo, quem, vigencia, chaves, revogados=()):
    precos = {chave: mundo.novos_precos() for chave in chaves}
    conteudo = Conteudo(_tabelas(precos), revoga=[texto.versao.deliberacao for texto in revogados])
    versao = criar_deliberacao(mundo.conta(quem), mundo.concessao, conteudo, ementa="Fixa.", vigencia_inicio=vigencia)
    return Texto(versao, vigencia, precos, {quem}, {texto.ato for texto in revogados})


def redigir(mundo, sorte):
    if len(mundo.abertos) < ABERTOS_AO_MESMO_TEMPO:
        revogados = sorte.sample(mundo.publicados[-2:], int(sorte.random() < 0.7))
        chaves = sorte.sample(CHAVES, sorte.randint(0 if revogados else 1, 2))
        texto = fixar(mundo, sorte.choice(REDATORES), sorte.choice(DIAS[1:]), chaves, revogados)
        abrir(mundo, texto, sorte.random() < 0.7)


def _corrigir(mundo, sorte, texto, conta):
    editar_texto(conta, texto.versao, "Correção", ementa=f"Fixa, na versão {texto.numero}.")
    if sorte.random() < 0.5:
        texto.tabelas = {chave: mundo.novos_precos(precos.custo) for chave, precos in texto.tabelas.items()}
        gravar_tabelas(conta, texto.versao, _tabelas(texto.tabelas), "Correção")
    if texto.tabelas and texto.revoga and sorte.random() < 0.25:
        texto.revoga = set()
        editar_texto(conta, texto.versao, "Correção", revoga=[])


def republicar(mundo, sorte):
    base, quem = sorte.choice(mundo.publicados[-4:]), sorte.choice(REDATORES)
    if any(t.ato == base.ato and t.numero > base.numero for t in mundo.abertos + mundo.publicados):
        with pytest.raises(Conflito):
            republicar_versao(mundo.conta(quem), base.versao, "Erro")
    elif len(mundo.abertos) < ABERTOS_AO_MESMO_TEMPO:
        efeitos = sorte.choice([dia for dia in DIAS if dia >= base.vigencia]) if sorte.random() < 0.5 else None
        versao = republicar_versao(mundo.conta(quem), base.versao, "Erro", efeitos_desde=efeitos)
        texto = replace(base, versao=versao, editores={quem}, talvez_editores=set(), aprovador="", publicado=None)
        texto.efeitos = efeitos or base.efeitos
        mundo.ver("efeitos_desde set" if efeitos else base.efeitos > date.min and "efeitos_desde inherited")
        _corrigir(mundo, sorte, texto, mundo.conta(quem))
        abrir(mundo, texto, sorte.random() < 0.6)


def revogar(mundo, sorte):
    if not (textos := [texto for texto in mundo.abertos if not mundo.calculo_proprio(texto)]):
        return
    texto, alvo, quem = sorte.choice(textos), sorte.choice(mundo.publicados[-3:]), sorte.choice(REDATORES)
    if alvo.ato in {texto.ato, *texto.revoga}:
        return
    revoga, anel = (
        [*texto.versao.revogadas(), alvo.versao.deliberacao],
        fecha_anel(mundo.publicados, texto.ato, {alvo.ato}),
    )
    if anel or alvo.versao.deliberacao.data > texto.versao.deliberacao.data:
        with pytest.raises(Recusa):
            editar_texto(mundo.conta(quem), texto.versao, "Revogação", revoga=revoga)
        mundo.ver(anel and "ring refused")
    else:
        editar_texto(mundo.conta(quem), texto.versao, "Revogação", revoga=revoga)
        texto.revoga = texto.revoga | {alvo.ato}
        mundo.editado(texto, quem)


def adiar(mundo, sorte):
    if textos := [texto for texto in mundo.abertos if texto.numero == 1 and texto.vigencia < DIAS[-1]]:
        texto, quem = sorte.choice(textos), sorte.choice(REDATORES)
        dia = sorte.choice([dia for dia in DIAS if dia > texto.vigencia][:3])
        artigos = mundo.atual(texto).artigos.replace(por_extenso(texto.vigencia) + ".", por_extenso(dia) + ".")
        editar_texto(mundo.conta(quem), texto.versao, "Adiamento", vigencia_inicio=dia, artigos=artigos)
        texto.vigencia = dia
        mundo.editado(texto, quem)
        mundo.ver("postponed")
        desatualizados_concordam(mundo)
