"""Steps that amend, partly revoke, suspend, lift and annul."""

import pytest

from portal.calculo.erros import Recusa
from tarifas.acoes.editar import gravar_tabelas
from tarifas.acoes.efeitos import atingir as abrir_efeito
from tarifas.acoes.efeitos import gravar_efeitos
from tests.apoio.efeitos import efeito
from tests.tarifas.maquina.fluxo import levar_ao_fim
from tests.tarifas.maquina.mundo import REDATORES, como_tabela
from tests.tarifas.maquina.redacao import abrir
from tests.tarifas.maquina.vigencia import DIAS, Faz, Texto, fecha_anel

DO_ATO_INTEIRO = ("suspende", "suspende", "restabelece", "anula")


def sortear_efeito(sorte, publicados, tipos=(*DO_ATO_INTEIRO, "altera", "altera", "revoga_parte")):
    """The effect, and the last version of its target. A lifting looks for an act that was suspended."""
    tipo, ultimas = sorte.choice(tipos), {texto.ato: texto for texto in publicados}
    suspensos = [
        faz.alvo for texto in publicados for faz in texto.faz if faz.tipo == "suspende" and faz.alvo in ultimas
    ]
    com_tabelas = [ato for ato, texto in ultimas.items() if texto.tabelas]
    preferidos = suspensos if tipo == "restabelece" else () if tipo in DO_ATO_INTEIRO else com_tabelas
    alvo = ultimas[sorte.choice((preferidos or list(ultimas))[-4:])]
    desde, ate = sorted(sorte.choices(DIAS, k=2))
    desde, ate = sorte.choice([desde, desde, None]), sorte.choice([ate, None])
    if tipo in ("suspende", "restabelece"):
        return Faz(tipo, alvo.ato, desde, ate if tipo == "suspende" else None), alvo
    if tipo == "anula" or not alvo.tabelas:
        return Faz("anula", alvo.ato), alvo
    chaves = tuple(sorte.sample(sorted(alvo.tabelas), sorte.randint(1, len(alvo.tabelas)) if tipo == "altera" else 1))
    return Faz(tipo, alvo.ato, None if tipo == "altera" else desde, None, chaves), alvo


def _efeito(faz, alvo):
    return efeito(faz.tipo, alvo.versao, desde=faz.desde, ate=faz.ate, tabelas=faz.chaves)


def atingir(mundo, sorte):
    (faz, alvo), quem, vigencia = (
        sortear_efeito(sorte, mundo.publicados),
        sorte.choice(REDATORES),
        sorte.choice(DIAS[1:]),
    )
    versao = abrir_efeito(mundo.conta(quem), mundo.concessao, _efeito(faz, alvo), vigencia_inicio=vigencia)
    precos = {chave: mundo.novos_precos() for chave in faz.chaves if faz.tipo == "altera"}
    gravar_tabelas(mundo.conta(quem), versao, [como_tabela(*par) for par in precos.items()], "Novos preços")
    abrir(mundo, Texto(versao, vigencia, precos, {quem}, faz=(faz,)), direto=sorte.random() < 0.9)


def acrescentar(mundo, sorte):
    """One more effect in an open draft. In a republication it may close a ring."""
    if not (textos := [texto for texto in mundo.abertos if not mundo.calculo_proprio(texto)]):
        return
    texto, quem = sorte.choice(textos), sorte.choice(REDATORES)
    faz, alvo = sortear_efeito(sorte, mundo.publicados, DO_ATO_INTEIRO)
    efeitos = [*mundo.atual(texto).ato().efeitos, _efeito(faz, alvo)]
    anel = fecha_anel(mundo.publicados, texto.ato, {outro.alvo for outro in (*texto.faz, faz)})
    if anel or alvo.versao.deliberacao.data > texto.versao.deliberacao.data:
        with pytest.raises(Recusa):
            gravar_efeitos(mundo.conta(quem), texto.versao, efeitos, "Efeito")
        mundo.ver(anel and alvo.ato != texto.ato and "ring of effects refused")
    else:
        gravar_efeitos(mundo.conta(quem), texto.versao, efeitos, "Efeito")
        texto.faz += (faz,)
        mundo.editado(texto, quem)
        levar_ao_fim(mundo, texto)
