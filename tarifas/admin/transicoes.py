"""The confirmation page of each step of the workflow."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect

from portal.acoes.segundo_fator import falta_segundo_fator
from portal.admin.paginas import pagina_de_formulario
from portal.campos import campo_de_texto
from portal.views.respostas import ator_de, dados_de
from tarifas.acoes.conferir import conferir_versao, justificar, pode_justificar
from tarifas.acoes.passos import ACOES, COM_SEGUNDO_FATOR, ROTULOS, permissao_do_passo
from tarifas.admin.ato import versao_de
from tarifas.admin.conferencia import formulario_de_justificativas
from tarifas.admin.diferencas import da_republicacao
from tarifas.admin.efeitos.painel import vida_de
from tarifas.admin.formularios import campo_de_efeitos, campo_de_retificacao, campos_do_acervo
from tarifas.models import Estado, Versao
from tarifas.models.publicacao import edicao_atual

PASSOS: dict[str, tuple[str, str]] = {
    "submeter": (
        "O ato segue para um revisor. Uma nova edição o traz de volta a rascunho.",
        "Enviada para revisão.",
    ),
    "aprovar": ("A aprovação vale para este conteúdo exato. Qualquer edição a anula.", "Versão aprovada."),
    "devolver": ("O ato volta a rascunho, com o seu comentário.", "Devolvida para ajustes."),
    "descartar": ("O rascunho fica só para consulta e não pode ser reaberto.", "Rascunho descartado."),
    "publicar": (
        "A publicação é definitiva: esta versão nunca mais poderá ser alterada.",
        "Versão publicada.",
    ),
    "republicar": (
        "O portal abre uma nova versão, copiada desta, que passa por revisão e aprovação. Esta continua acessível.",
        "Republicação aberta. Corrija o texto e as tabelas.",
    ),
}


def _campos(nome: str, ator: User, versao: Versao) -> dict[str, forms.Field]:
    visto = {"visto": forms.CharField(widget=forms.HiddenInput)}
    if nome == "republicar":
        motivo = campo_de_texto("Motivo da republicação", help_text="Sai impresso no aviso de republicação.")
        efeitos = campo_de_efeitos(versao.efeitos_desde)
        return {
            "motivo_republicacao": motivo,
            "retificacao": campo_de_retificacao(),
            "efeitos_desde": efeitos,
            **campos_do_acervo(ator),
        }
    if nome == "publicar":
        ajuda = "Nome, volume, número e caderno. A data da publicação é a de hoje. Se ainda não saiu, informe depois."
        diario = forms.CharField(label="Referência do diário oficial", max_length=300, required=False, help_text=ajuda)
        return {**visto} if versao.do_acervo else {"diario": diario, **visto}
    if nome in ("devolver", "descartar"):
        return {"comentario": campo_de_texto("Motivo")}
    return {"comentario": campo_de_texto("Comentário", required=False), **visto}


def _em_causa(nome: str, versao: Versao) -> dict[str, Any]:
    """What a person is shown before taking a step."""
    edicao, avanca = edicao_atual(versao), nome in ("submeter", "aprovar", "publicar")
    return {
        "botao": ROTULOS[nome],
        "explicacao": PASSOS[nome][0],
        "edicao": edicao,
        "conferencia": conferir_versao(versao) if versao.aberta and avanca else None,
        "vida": vida_de(versao, edicao) if avanca else None,
        "diferencas": da_republicacao(versao, edicao) if avanca else None,
    }


def decisao_na_mesa(ator: User, versao: Versao) -> dict[str, Any] | None:
    """The approval or publication that awaits this account, as its own page would show it. The form posts there."""
    nome = {Estado.EM_REVISAO: "aprovar", Estado.APROVADA: "publicar"}.get(Estado(versao.estado))
    if not nome or falta_segundo_fator(ator):
        return None
    contexto = _em_causa(nome, versao)
    formulario = forms.Form(initial={"visto": contexto["edicao"].resumo()})
    formulario.fields.update(_campos(nome, ator, versao))
    return contexto | {"versao": versao, "nome": nome, "form": formulario}


def confirmar(request: HttpRequest, pk: int, nome: str) -> HttpResponse:
    if nome not in PASSOS:
        raise Http404
    ator, versao = ator_de(request), versao_de(pk)
    if not ator.has_perm(permissao_do_passo(nome, versao)):
        raise PermissionDenied
    if nome in COM_SEGUNDO_FATOR and falta_segundo_fator(ator):
        messages.warning(request, "Aprovar e publicar exigem o segundo fator.")
        return redirect("segundo-fator")
    contexto = _em_causa(nome, versao)
    com_avisos = nome == "submeter" and contexto["conferencia"]
    formulario = formulario_de_justificativas(request, com_avisos) if com_avisos else forms.Form(**dados_de(request))
    avisos = list(formulario.fields)
    formulario.initial = {**formulario.initial, "visto": contexto["edicao"].resumo()}
    formulario.fields.update(_campos(nome, ator, versao))

    @transaction.atomic
    def executar(dados: dict[str, Any]) -> HttpResponse:
        if textos := {aviso: dados[aviso] for aviso in avisos if aviso in request.POST}:
            justificar(ator, versao, textos)
        resultado = ACOES[nome](ator, versao, **{campo: dados[campo] for campo in dados if campo not in avisos})
        messages.success(request, PASSOS[nome][1])
        return redirect(resultado if isinstance(resultado, Versao) else versao)

    return pagina_de_formulario(
        request,
        formulario,
        executar,
        f"{ROTULOS[nome]}: {versao}",
        "admin/ato/passo.html",
        voltar=versao,
        justifica=not avisos and pode_justificar(ator, versao),
        com_justificativas=bool(avisos),
        **contexto,
    )
