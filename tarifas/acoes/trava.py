"""The lock, and the state checks, that every action on a version starts with."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib.auth.models import User
from django.db import transaction

from portal.calculo.erros import Conflito
from portal.calculo.texto import enumerar
from portal.models.base import travar
from portal.models.evento import registrar
from tarifas.calculo.ato import Ato
from tarifas.models import Estado, Versao
from tarifas.models.versao import versoes


@contextmanager
def travada(versao: Versao, *estados: str) -> Iterator[Versao]:
    """A transaction holding the act's lock, with the version read afresh and in one of `estados`."""
    with transaction.atomic():
        travar(f"deliberacao:{versao.deliberacao_id}")
        atual = versoes().get(pk=versao.pk)
        if atual.estado not in estados:
            esperados = enumerar((f"“{Estado(estado).label}”" for estado in estados), "ou")
            raise Conflito(f"A versão está como “{atual.get_estado_display()}”, e esta ação exige {esperados}.")
        yield atual


def conferir_visto(ato: Ato, visto: str | None) -> None:
    """`visto` is the hash of the content that the actor was looking at."""
    if visto is not None and visto != ato.resumo():
        raise Conflito("O conteúdo mudou depois que você o abriu. Volte ao ato e confira-o de novo.")


def mover(ator: User, versao: Versao, estado: Estado, acao: str, detalhe: str = "") -> Versao:
    versao.estado = estado
    if estado not in (Estado.APROVADA, Estado.PUBLICADA):
        versao.aprovada_por, versao.resumo_aprovado = None, ""
    versao.gravar(ator, acao)
    registrar(ator, acao, versao, detalhe)
    return versao
