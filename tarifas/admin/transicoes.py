"""The confirmation page of each step of the workflow."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect

from portal.acoes.segundo_fator import falta_segundo_fator
from portal.admin.paginas import pagina_de_formulario
from portal.campos import campo_de_texto
from portal.views.respostas import ator_de, dados_de
from tarifas.acoes.conferir import conferir_versao, pode_justificar
from tarifas.acoes.passos import ACOES, COM_SEGUNDO_FATOR, ROTULOS, permissao_do_passo
from tarifas.admin.ato import versao_de
from tarifas.admin.formularios import campo_de_efeitos, campos_do_acervo
from tarifas.calculo.errata.quadros import quadros
from tarifas.models import Versao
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
        return {"motivo_republicacao": motivo, "efeitos_desde": efeitos, **campos_do_acervo(ator)}
    if nome == "publicar":
        ajuda = "Nome, volume, número e caderno. A data da publicação é a de hoje."
        diario = forms.CharField(label="Referência do diário oficial", max_length=300, help_text=ajuda)
        return {**visto} if versao.do_acervo else {"diario": diario, **visto}
    if nome in ("devolver", "descartar"):
        return {"comentario": campo_de_texto("Motivo")}
    return {"comentario": campo_de_texto("Comentário", required=False), **visto}


def confirmar(request: HttpRequest, pk: int, nome: str) -> HttpResponse:
    if nome not in PASSOS:
        raise Http404
    ator, versao = ator_de(request), versao_de(pk)
    if not ator.has_perm(permissao_do_passo(nome, versao)):
        raise PermissionDenied
    if nome in COM_SEGUNDO_FATOR and falta_segundo_fator(ator):
        messages.warning(request, "Aprovar e publicar exigem o segundo fator.")
        return redirect("segundo-fator")
    explicacao, feito = PASSOS[nome]
    edicao = edicao_atual(versao)
    formulario = forms.Form(**dados_de(request), initial={"visto": edicao.resumo()})
    formulario.fields.update(_campos(nome, ator, versao))

    def executar(dados: dict[str, Any]) -> HttpResponse:
        resultado = ACOES[nome](ator, versao, **dados)
        messages.success(request, feito)
        return redirect(resultado if isinstance(resultado, Versao) else versao)

    return pagina_de_formulario(
        request,
        formulario,
        executar,
        f"{ROTULOS[nome]}: {versao}",
        "admin/ato/passo.html",
        botao=ROTULOS[nome],
        explicacao=explicacao,
        voltar=versao,
        edicao=edicao,
        conferencia=conferir_versao(versao) if versao.aberta and nome in ("submeter", "aprovar", "publicar") else None,
        justifica=pode_justificar(ator, versao),
        quadros=quadros(edicao.errata) if edicao.errata and nome in ("submeter", "aprovar", "publicar") else None,
    )
