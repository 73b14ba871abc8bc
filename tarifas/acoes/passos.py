"""Which steps of the workflow an account may take now. Each action checks again under its lock."""

from collections.abc import Callable
from typing import Any

from django.contrib.auth.models import User
from django.db.models import Q, QuerySet
from django.db.models.functions import Coalesce

from tarifas.acoes.aprovar import aprovar
from tarifas.acoes.descartar import descartar
from tarifas.acoes.devolver import devolver
from tarifas.acoes.publicar import permissao_para_publicar, publicar
from tarifas.acoes.republicar import republicar
from tarifas.acoes.submeter import submeter
from tarifas.models import Estado, Versao
from tarifas.models.versao import versoes

ACOES: dict[str, Callable[..., Any]] = {
    acao.__name__: acao for acao in (submeter, aprovar, publicar, republicar, devolver, descartar)
}

COM_SEGUNDO_FATOR = ("aprovar", "publicar")
ROTULOS = {
    "submeter": "Enviar para revisão",
    "aprovar": "Aprovar",
    "publicar": "Publicar",
    "republicar": "Republicar",
    "devolver": "Devolver para ajustes",
    "descartar": "Descartar",
}


def permissao_do_passo(nome: str, versao: Versao) -> str:
    proprias = {"submeter": "redigir", "descartar": "redigir", "devolver": "aprovar"}
    return permissao_para_publicar(versao) if nome == "publicar" else f"tarifas.{proprias.get(nome, nome)}"


def _editou(ator: User, versao: Versao) -> bool:
    return Versao.objects.filter(Q(pk=versao.pk) | Q(principal=versao), editores=ator).exists()


def _tem_seguinte(versao: Versao) -> bool:
    return versao.deliberacao.versoes.filter(numero__gt=versao.numero).exclude(estado=Estado.DESCARTADA).exists()


def passos_de(ator: User, versao: Versao) -> dict[str, str]:
    if versao.principal_id:
        return {}
    cabem = {
        "submeter": versao.estado == Estado.RASCUNHO,
        "aprovar": versao.estado == Estado.EM_REVISAO and not _editou(ator, versao),
        "publicar": versao.estado == Estado.APROVADA,
        "republicar": versao.estado == Estado.PUBLICADA and not _tem_seguinte(versao),
        "devolver": versao.estado in (Estado.EM_REVISAO, Estado.APROVADA),
        "descartar": versao.aberta,
    }
    return {n: ROTULOS[n] for n, cabe in cabem.items() if cabe and ator.has_perm(permissao_do_passo(n, versao))}


def a_espera_de(ator: User) -> QuerySet[Versao]:
    """The versions whose next step is this account's to take."""
    edicoes = Versao.editores.through.objects.filter(user=ator, versao__estado=Estado.EM_REVISAO)
    editadas = edicoes.values(ato=Coalesce("versao__principal", "versao"))
    casos = {
        "redigir": Q(estado=Estado.RASCUNHO),
        "aprovar": Q(estado=Estado.EM_REVISAO) & ~Q(pk__in=editadas),
        "publicar": Q(estado=Estado.APROVADA, acervo_data=None),
        "registrar_acervo": Q(estado=Estado.APROVADA, acervo_data__isnull=False),
    }
    meus = [caso for permissao, caso in casos.items() if ator.has_perm(f"tarifas.{permissao}")]
    return versoes().filter(Q(*meus, _connector=Q.OR), principal=None) if meus else versoes().none()


def proximo_passo(ator: User, versao: Versao) -> str:
    if versao.principal_id and versao.aberta:
        return "Esta parte é revista, aprovada e publicada com o ato inteiro, na página dele."
    match versao.estado:
        case Estado.RASCUNHO:
            return "Um analista conclui o texto e as tabelas e envia o ato para revisão."
        case Estado.EM_REVISAO if _editou(ator, versao):
            return "Um revisor aprova ou devolve o ato. Você editou esta versão, ou um dado dela, e não pode aprová-la."
        case Estado.EM_REVISAO:
            return "Um revisor que não tenha editado esta versão aprova ou devolve o ato."
        case Estado.APROVADA:
            quem = "Um arquivista registra o ato com sua data real" if versao.do_acervo else "Um diretor publica o ato"
            return f"{quem}. Qualquer edição anula a aprovação."
        case Estado.PUBLICADA if _tem_seguinte(versao):
            return "Nenhum. Há uma versão posterior deste ato."
        case Estado.PUBLICADA:
            return "Nenhum. Esta versão não muda mais; um erro se corrige com uma republicação."
    return "Nenhum. O rascunho foi descartado e fica apenas para consulta."
