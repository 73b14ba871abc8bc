from django.contrib.auth.models import User
from django.db.models import QuerySet

from portal.calculo.erros import Recusa, SemPermissao
from portal.calculo.texto import paragrafos
from portal.models import Evento
from portal.models.evento import alvo_de, registrar
from tarifas.acoes.trava import travada
from tarifas.models import Versao
from tarifas.models.versao import ABERTOS

_COM_COMENTARIO = ("Comentário", "Enviada para revisão", "Devolvida para ajustes", "Aprovada", "Descartada")


def pode_comentar(ator: User, versao: Versao) -> bool:
    return versao.aberta and (ator.has_perm("tarifas.redigir") or ator.has_perm("tarifas.aprovar"))


def comentar(ator: User, versao: Versao, comentario: str) -> None:
    """A comment changes neither the content nor the state, and never goes public."""
    with travada(versao, *ABERTOS) as atual:
        if not pode_comentar(ator, atual):
            raise SemPermissao("Sua conta não tem permissão para comentar atos.")
        if not (texto := "\n".join(paragrafos(comentario))):
            raise Recusa("Campo obrigatório.", "comentario")
        registrar(ator, "Comentário", atual, texto)


def comentarios_de(versao: Versao) -> QuerySet[Evento]:
    """Newest first, those given with a step of the workflow too."""
    return Evento.objects.filter(alvo=alvo_de(versao), acao__in=_COM_COMENTARIO).exclude(detalhe="")
