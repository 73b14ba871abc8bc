"""Proving again who one is, before a change that could hand the account to someone else."""

import time
from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth import authenticate
from django.http import HttpRequest
from django.urls import reverse
from django.utils.http import urlencode

from portal.views.respostas import ator_de, dados_de

CONFIRMADA_EM = "diretorio:autenticada_em"
SEGUNDOS_DE_VALIDADE = 600


def e_recente(instante: float) -> bool:
    return time.time() - instante < SEGUNDOS_DE_VALIDADE


class ComSenha(forms.Form):
    """A session left open must not be enough to take over the account.

    One with no password must have given its credentials to the directory lately, or else follow `confirmar_em`.
    """

    def __init__(self, request: HttpRequest, **campos: forms.Field) -> None:
        super().__init__(**dados_de(request))
        self.request, self.confirmar_em = request, ""
        self.fields.update(campos)
        if ator_de(request).has_usable_password() or not settings.PORTAL_OIDC:
            self.fields["senha"] = forms.CharField(label="Sua senha", strip=False, widget=forms.PasswordInput)
        elif not e_recente(request.session.get(CONFIRMADA_EM, 0)):
            self.confirmar_em = f"{reverse('diretorio')}?{urlencode({'next': request.path})}"

    def clean_senha(self) -> None:
        usuario = self.request.user.get_username()
        if not authenticate(self.request, username=usuario, password=self.cleaned_data["senha"]):
            raise forms.ValidationError("A senha não confere.")

    def clean(self) -> dict[str, Any]:
        if self.confirmar_em:
            raise forms.ValidationError("Confirme sua identidade antes de continuar.")
        return self.cleaned_data
