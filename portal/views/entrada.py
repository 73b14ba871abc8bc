"""Signing in, and changing or resetting a password."""

from datetime import timedelta
from typing import Any

import django_otp
from axes.utils import reset
from django import forms
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import forms as formularios
from django.contrib.auth import views
from django.contrib.auth.models import User
from django.contrib.auth.signals import user_login_failed
from django.http import HttpResponse
from django.urls import reverse_lazy
from django.utils import timezone

from portal.acoes.segundo_fator import aviso_de_espera, conferir_codigo, tem_segundo_fator
from portal.models import Evento
from portal.models.evento import alvo_de, registrar
from portal.views.respostas import ator_de

ENTRE_PEDIDOS = timedelta(minutes=5)


def campo_de_codigo(rotulo: str, **opcoes: Any) -> forms.CharField:
    caixa = forms.TextInput({"autocomplete": "one-time-code", "class": "data"})
    return forms.CharField(label=rotulo, max_length=20, widget=caixa, **opcoes)


def codigo_recusado(conta: User, codigo: str) -> str:
    return aviso_de_espera(conta, codigo) or "Informe o código atual do aplicativo. Cada um vale uma só vez."


def inicio_de(conta: User) -> str:
    return "/admin/" if conta.is_staff else "/area/"


class Credenciais(formularios.AuthenticationForm):
    codigo = campo_de_codigo(
        "Código do autenticador", required=False, help_text="Só para quem ativou o segundo fator. Aceita um de reserva."
    )
    error_messages = {"invalid_login": "O usuário ou a senha não confere.", "inactive": "Esta conta está desativada."}
    dispositivo = None

    def confirm_login_allowed(self, user: Any) -> None:
        super().confirm_login_allowed(user)
        if tem_segundo_fator(user):
            self.dispositivo = conferir_codigo(user, codigo := self.cleaned_data.get("codigo", ""))
            if not self.dispositivo:
                user_login_failed.send(__name__, credentials={"username": user.username}, request=self.request)
                raise forms.ValidationError({"codigo": codigo_recusado(user, codigo)})


class Entrar(views.LoginView):
    template_name = "contas/entrar.html"
    form_class = Credenciais

    def get_default_redirect_url(self) -> str:
        return inicio_de(ator_de(self.request))

    def get_context_data(self, **dados: Any) -> dict[str, Any]:
        return super().get_context_data(**dados, diretorio=settings.PORTAL_OIDC and settings.PORTAL_OIDC.nome)

    def form_valid(self, form: Any) -> HttpResponse:
        resposta = super().form_valid(form)
        django_otp.login(self.request, form.dispositivo)
        return resposta


class PedidoDeSenha(formularios.PasswordResetForm):
    def get_users(self, email: str) -> Any:
        """One message every few minutes, so that the form cannot flood a mailbox."""
        recentes = Evento.objects.filter(
            acao="Redefinição de senha pedida", instante__gt=timezone.now() - ENTRE_PEDIDOS
        )
        for conta in super().get_users(email):
            if not recentes.filter(alvo=alvo_de(conta)).exists():
                registrar(None, "Redefinição de senha pedida", conta)
                yield conta


class PedirSenha(views.PasswordResetView):
    """Sent at once and not as a run, which would show its link to staff."""

    form_class = PedidoDeSenha
    template_name = "contas/formulario.html"
    subject_template_name = "contas/senha_assunto.txt"
    email_template_name = "contas/senha_mensagem.txt"
    success_url = reverse_lazy("entrar")
    extra_context = {"titulo": "Esqueci minha senha", "botao": "Enviar o link"}

    def form_valid(self, form: Any) -> HttpResponse:
        self.extra_email_context = {"portal": settings.PORTAL_URL}
        messages.success(self.request, "Se houver uma conta com esse e-mail, ela receberá um link válido por uma hora.")
        return super().form_valid(form)


def _senha_nova(visao: Any, conta: User, acao: str) -> None:
    registrar(conta, acao, conta)
    reset(username=conta.username)
    messages.success(visao.request, f"{acao}.")


class RedefinirSenha(views.PasswordResetConfirmView):
    template_name = "contas/formulario.html"
    success_url = reverse_lazy("entrar")
    reset_url_token = "nova"
    extra_context = {"titulo": "Escolha a nova senha", "botao": "Gravar"}

    def form_valid(self, form: Any) -> HttpResponse:
        resposta = super().form_valid(form)
        _senha_nova(self, form.user, "Senha redefinida")
        return resposta


class TrocarSenha(views.PasswordChangeView):
    template_name = "contas/formulario.html"
    success_url = reverse_lazy("conta")
    extra_context = {"titulo": "Trocar a senha", "botao": "Gravar"}

    def form_valid(self, form: Any) -> HttpResponse:
        resposta = super().form_valid(form)
        _senha_nova(self, form.user, "Senha trocada")
        return resposta
