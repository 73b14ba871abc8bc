"""Signing in through the agency's directory. Every page here is a 404 while none is configured."""

import time
from typing import Any

import django_otp
from django import forms
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_required
from django.contrib.auth.models import User
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET

from portal.acoes.segundo_fator import conferir_codigo, tem_segundo_fator
from portal.calculo.erros import Recusa
from portal.diretorio.configuracao import Diretorio
from portal.views.confirmacao import CONFIRMADA_EM, ComSenha, e_recente
from portal.views.entrada import campo_de_codigo, codigo_recusado, inicio_de
from portal.views.respostas import ator_de, dados_de

_DESTINO, _VINCULO, _SEM_CODIGO = "diretorio:destino", "diretorio:vinculo", "diretorio:sem_codigo"


def _diretorio() -> Diretorio:
    if not settings.PORTAL_OIDC:
        raise Http404
    return settings.PORTAL_OIDC


def _recusar(request: HttpRequest, motivo: object) -> HttpResponse:
    messages.error(request, str(motivo))
    return redirect("conta" if request.user.is_authenticated else "entrar")


@never_cache
@require_GET
def iniciar(request: HttpRequest) -> HttpResponse:
    from portal.diretorio.provedor import encaminhar  # slow to import, and most installations have no directory

    diretorio, destino = _diretorio(), request.GET.get("next", "")
    seguro = url_has_allowed_host_and_scheme(destino, request.get_host(), request.is_secure())
    request.session[_DESTINO] = destino if seguro and destino.startswith("/") else ""
    retorno = request.build_absolute_uri(reverse("diretorio-retorno"))
    try:
        return encaminhar(request, diretorio, retorno, de_novo=request.user.is_authenticated)
    except Recusa as recusa:
        return _recusar(request, recusa)


def _entrar(request: HttpRequest, conta: User, autenticada_em: float, dispositivo: Any = None) -> HttpResponse:
    destino = request.session.pop(_DESTINO, "")
    if request.user != conta:
        login(request, conta, "django.contrib.auth.backends.ModelBackend")
        django_otp.login(request, dispositivo)
    request.session[CONFIRMADA_EM] = autenticada_em
    return redirect(destino or inicio_de(conta))


@never_cache
@require_GET
def retorno(request: HttpRequest) -> HttpResponse:
    from portal.acoes.diretorio import adotar, receber
    from portal.diretorio.provedor import identificar

    diretorio, pedido_de_vinculo = _diretorio(), request.session.pop(_VINCULO, 0)
    try:
        pessoa = identificar(request, diretorio)
        if pedido_de_vinculo and request.user.is_authenticated:
            if not e_recente(pedido_de_vinculo):
                raise Recusa("O pedido de vínculo venceu. Comece de novo.")
            adotar(ator_de(request), diretorio, pessoa)
            messages.success(request, f"Vínculo feito. Agora você também pode entrar com {diretorio.nome}.")
            return redirect("conta")
        conta = receber(diretorio, pessoa)
    except Recusa as recusa:
        return _recusar(request, recusa)
    if request.user != conta and tem_segundo_fator(conta):
        request.session.cycle_key()
        request.session[_SEM_CODIGO] = [conta.pk, time.time(), pessoa.autenticada_em]
        return redirect("diretorio-codigo")
    return _entrar(request, conta, pessoa.autenticada_em)


class Codigo(forms.Form):
    codigo = campo_de_codigo("Código do autenticador", help_text="Aceita também um código de reserva.")


@never_cache
def codigo(request: HttpRequest) -> HttpResponse:
    """The portal's own second factor, whatever the provider asked. Until it is given, nobody is signed in."""
    _diretorio()
    pk, desde, autenticada_em = request.session.get(_SEM_CODIGO, (None, 0, 0))
    if not (e_recente(desde) and (conta := User.objects.filter(pk=pk, is_active=True).first())):
        return _recusar(request, "Esta tentativa de entrada venceu. Comece de novo.")
    if (formulario := Codigo(**dados_de(request))).is_valid():
        if dispositivo := conferir_codigo(conta, digitado := formulario.cleaned_data["codigo"]):
            del request.session[_SEM_CODIGO]
            return _entrar(request, conta, autenticada_em, dispositivo)
        formulario.add_error("codigo", codigo_recusado(conta, digitado))
    return render(request, "contas/formulario.html", {"form": formulario, "titulo": "Segundo fator", "botao": "Entrar"})


@login_required
@never_cache
def vincular(request: HttpRequest) -> HttpResponse:
    """It ends in a link, since the pages' policy lets no form lead to another site."""
    nome, formulario = _diretorio().nome, ComSenha(request)
    if confirmado := formulario.is_valid():
        request.session[_VINCULO] = time.time()
    return render(request, "contas/vincular.html", {"form": formulario, "nome": nome, "confirmado": confirmado})
