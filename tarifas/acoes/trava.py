"""The lock, and the state checks, that every action on a version starts with."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib.auth.models import User
from django.db import transaction

from portal.calculo.erros import Conflito
from portal.calculo.texto import enumerar
from portal.models.base import travar
from portal.models.evento import registrar
from tarifas.acoes.conjunto.comuns import exigir_o_ato_inteiro
from tarifas.calculo.ato import Ato
from tarifas.models import Estado, Versao
from tarifas.models.versao import versoes


@contextmanager
def travada(versao: Versao, *estados: str) -> Iterator[Versao]:
    """A transaction holding the act's lock, with the version read afresh and in one of `estados`."""
    with transaction.atomic():
        travar(f"deliberacao:{versao.deliberacao_id}")
        atual = versoes().get(pk=versao.pk)
        if conjunto := atual.deliberacao.conjunto_id:  # a part changes only under the lock of the whole act
            travar(f"deliberacao:{conjunto}")
            atual = versoes().get(pk=versao.pk)
        if atual.estado not in estados:
            esperados = enumerar((f"“{Estado(estado).label}”" for estado in estados), "ou")
            raise Conflito(f"A versão está como “{atual.get_estado_display()}”, e esta ação exige {esperados}.")
        yield atual


def conferir_visto(ato: Ato, visto: str | None) -> None:
    """`visto` is the hash of the content that the actor was looking at."""
    if visto is not None and visto != ato.resumo():
        raise Conflito("O conteúdo mudou depois que você o abriu. Volte ao ato e confira-o de novo.")


def mover(ator: User | None, versao: Versao, estado: Estado, acao: str, detalhe: str = "") -> Versao:
    """An act's parts move with it. One that goes back to rascunho takes the act along, and it takes no other step."""
    if versao.principal and estado == Estado.RASCUNHO:
        mover(ator, versao.principal, estado, acao, f"{versao.deliberacao.concessao}: {detalhe}")
        versao.estado, versao.aprovada_por = estado, None
        return versao
    exigir_o_ato_inteiro(versao)
    versao.estado = estado
    if estado not in (Estado.APROVADA, Estado.PUBLICADA):
        versao.aprovada_por, versao.resumo_aprovado = None, ""
    versao.gravar(ator, acao)
    for parte in versao.demais_partes():
        parte.estado, parte.aprovada_por = estado, versao.aprovada_por
        parte.gravar(ator, acao)
    registrar(ator, acao, versao, detalhe)
    return versao
