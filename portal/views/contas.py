"""One's own account: its e-mail, its second factor and its tokens."""

from base64 import b32encode, b64encode
from typing import Any

import django_otp
from django import forms
from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from portal import qr
from portal.acoes import segundo_fator as fator
from portal.acoes.contas import descrever_acesso, trocar_email
from portal.acoes.tokens import criar_token, revogar_token
from portal.models import Token
from portal.views.confirmacao import ComSenha
from portal.views.entrada import campo_de_codigo
from portal.views.respostas import ator_de, dados_de, processar


class NovoToken(forms.Form):
    nome = forms.CharField(label="Nome do novo token", max_length=100, help_text="Diga que programa vai usá-lo.")


@login_required
@never_cache
def conta(request: HttpRequest) -> HttpResponse:
    ator, formulario, segredo = ator_de(request), NovoToken(**dados_de(request)), None
    if formulario.is_valid():
        segredo, formulario = criar_token(ator, formulario.cleaned_data["nome"]), NovoToken()
    contexto = {
        "form": formulario,
        "segredo": segredo,
        "tokens": Token.objects.filter(conta=ator),
        "acesso": descrever_acesso(ator),
        "com_fator": fator.tem_segundo_fator(ator),
        "diretorio": (diretorio := settings.PORTAL_OIDC) and diretorio.nome,
        "vinculada": diretorio and ator.no_provedor.filter(emissor=diretorio.emissor).exists(),
    }
    return render(request, "contas/conta.html", contexto)


@login_required
@require_POST
def revogar(request: HttpRequest, pk: int) -> HttpResponse:
    ator = ator_de(request)
    revogar_token(ator, get_object_or_404(Token, conta=ator, pk=pk))
    messages.success(request, "Token revogado.")
    return redirect("conta")


@login_required
@never_cache
def email(request: HttpRequest) -> HttpResponse:
    def executar(dados: dict[str, Any]) -> HttpResponse:
        trocar_email(ator, dados["email"])
        messages.success(request, "E-mail gravado.")
        return redirect("conta")

    ator = ator_de(request)
    ajuda = "Recebe os avisos do portal e o link para redefinir a senha."
    formulario = ComSenha(
        request, email=forms.EmailField(label="E-mail", max_length=254, initial=ator.email, help_text=ajuda)
    )
    contexto = {"form": formulario, "titulo": "Trocar o e-mail", "botao": "Gravar"}
    return processar(formulario, executar) or render(request, "contas/formulario.html", contexto)


def _desativar(request: HttpRequest) -> HttpResponse:
    def executar(_: dict[str, Any]) -> HttpResponse:
        fator.retirar(ator_de(request), ator_de(request))
        messages.success(request, "Segundo fator retirado.")
        return redirect("conta")

    formulario = ComSenha(request)
    explicacao = (
        "Ele está ativo. Para usá-lo, entre com o código do aplicativo. Para trocar de aparelho, retire-o e "
        "ative-o de novo."
    )
    contexto = {"form": formulario, "titulo": "Segundo fator", "botao": "Retirar", "explicacao": explicacao}
    return processar(formulario, executar) or render(request, "contas/formulario.html", contexto)


@login_required
@never_cache
def segundo_fator(request: HttpRequest) -> HttpResponse:
    if fator.tem_segundo_fator(ator := ator_de(request)):
        return _desativar(request)

    def executar(dados: dict[str, Any]) -> HttpResponse:
        reservas = fator.ativar(ator, dispositivo, dados["codigo"])
        django_otp.login(request, dispositivo)
        return render(request, "contas/segundo_fator.html", {"reservas": reservas})

    dispositivo, formulario = (
        fator.dispositivo_novo(ator),
        ComSenha(request, codigo=campo_de_codigo("Código do aplicativo")),
    )
    contexto = {
        "form": formulario,
        "qr": b64encode(qr.em_svg(dispositivo.config_url).encode()).decode(),
        "chave": b32encode(dispositivo.bin_key).decode(),
    }
    return processar(formulario, executar) or render(request, "contas/segundo_fator.html", contexto)
