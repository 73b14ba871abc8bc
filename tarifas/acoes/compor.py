"""Writing a calculated draft's text, and keeping it in step. Callers hold the lock, and save the version."""

from collections.abc import Collection
from datetime import date

from django.contrib.auth.models import User

from tarifas.acoes.redacao import escrever_texto
from tarifas.calculo.redacao import Minuta, Redacao
from tarifas.calculo.redacao.mescla import adiar_fecho, mesclar, moveis
from tarifas.calculo.roteiro import Roteiro
from tarifas.models import Versao
from tarifas.models.roteiro.texto import composta


def _escrever(ator: User, versao: Versao, minuta: Minuta, exceto: Collection[str] = ()) -> None:
    escrever_texto(ator, versao, {nome: valor for nome, valor in minuta.em_json().items() if nome not in exceto})


def adotar(ator: User, versao: Versao, roteiro: Roteiro, redacao: Redacao, exceto: Collection[str] = ()) -> None:
    """The composed text takes the place of the draft's, but for the fields in `exceto`."""
    _escrever(ator, versao, redacao.minuta, exceto)
    versao.roteiro = roteiro.com(redacao=redacao).em_json()


def recompor(ator: User, versao: Versao, roteiro: Roteiro, antiga: Redacao) -> Roteiro:
    """Compose it again from the same source, keeping what staff wrote."""
    nova = composta(versao, roteiro, antiga)
    atual = Minuta.ler({nome: getattr(versao, nome) for nome in Minuta.model_fields})
    _escrever(ator, versao, mesclar(atual, antiga.minuta, nova.minuta))
    vencidos = set(antiga.vencidos).union(moveis(antiga.minuta)).difference(moveis(nova.minuta))
    return roteiro.com(redacao=nova.com(vencidos=sorted(vencidos)))


def acompanhar(ator: User, versao: Versao, vigencia_anterior: date) -> None:
    """After an edit, the text follows the vigência, the revocations and the process. An archive act's is as printed."""
    if versao.do_acervo:
        return
    if versao.roteiro and (roteiro := Roteiro.ler(versao.roteiro)).redacao:
        versao.roteiro = recompor(ator, versao, roteiro, roteiro.redacao).em_json()
    elif versao.vigencia_inicio != vigencia_anterior:
        versao.artigos = adiar_fecho(versao.artigos, vigencia_anterior, versao.vigencia_inicio)
