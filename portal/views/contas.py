"""Signing in, and one's own account."""

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.contrib.auth.views import LoginView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from portal.acoes.contas import descrever_acesso
from portal.acoes.tokens import criar_token, revogar_token
from portal.models import Token
from portal.views.respostas import ator_de, dados_de


class Entrar(LoginView):
    template_name = "contas/entrar.html"

    def get_default_redirect_url(self) -> str:
        return "/admin/" if self.request.user.is_staff else "/area/"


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
    }
    return render(request, "contas/conta.html", contexto)


@login_required
@require_POST
def revogar(request: HttpRequest, pk: int) -> HttpResponse:
    ator = ator_de(request)
    revogar_token(ator, get_object_or_404(Token, conta=ator, pk=pk))
    messages.success(request, "Token revogado.")
    return redirect("conta")
