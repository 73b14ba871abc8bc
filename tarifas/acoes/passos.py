"""Which steps of the workflow an account may take now. Each action checks again under its lock."""

from django.contrib.auth.models import User

from tarifas.acoes.publicar import permissao_para_publicar
from tarifas.models import Estado, Versao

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
    return versao.editores.filter(pk=ator.pk).exists()


def _tem_seguinte(versao: Versao) -> bool:
    return versao.deliberacao.versoes.filter(numero__gt=versao.numero).exclude(estado=Estado.DESCARTADA).exists()


def passos_de(ator: User, versao: Versao) -> dict[str, str]:
    cabem = {
        "submeter": versao.estado == Estado.RASCUNHO,
        "aprovar": versao.estado == Estado.EM_REVISAO and not _editou(ator, versao),
        "publicar": versao.estado == Estado.APROVADA,
        "republicar": versao.estado == Estado.PUBLICADA and not _tem_seguinte(versao),
        "devolver": versao.estado in (Estado.EM_REVISAO, Estado.APROVADA),
        "descartar": versao.aberta,
    }
    return {n: ROTULOS[n] for n, cabe in cabem.items() if cabe and ator.has_perm(permissao_do_passo(n, versao))}


def proximo_passo(ator: User, versao: Versao) -> str:
    match versao.estado:
        case Estado.RASCUNHO:
            return "Um analista conclui o texto e as tabelas e envia o ato para revisão."
        case Estado.EM_REVISAO if _editou(ator, versao):
            return "Um revisor aprova ou devolve o ato. Você editou esta versão e por isso não pode aprová-la."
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
