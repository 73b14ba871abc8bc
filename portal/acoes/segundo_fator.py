"""TOTP. An account that has it must give a code to sign in; in production, approving and publishing require it."""

import math
from datetime import timedelta

from django.conf import settings
from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django_otp.models import Device
from django_otp.plugins.otp_static.models import StaticDevice, StaticToken
from django_otp.plugins.otp_totp.models import TOTPDevice

from portal.calculo.erros import Recusa, SemPermissao
from portal.models.base import travar
from portal.models.evento import registrar

CODIGOS_DE_RESERVA = 8
ERROS_LEMBRADOS = 13
"""django-otp doubles the wait at each miss, from one second and without end. This stops it at 69 minutes."""
ESQUECIMENTO = timedelta(hours=2)
"""One miss is forgotten for each such period without another. It outlasts the longest wait, or guessing would pay."""


def tem_segundo_fator(conta: User) -> bool:
    return bool(TOTPDevice.objects.filter(user=conta, confirmed=True).exists())


def falta_segundo_fator(ator: User) -> bool:
    """`otp_device` is set on the actor by a sign-in, or by an API call, that gave a code."""
    return settings.PORTAL_EXIGIR_TOTP and not getattr(ator, "otp_device", None)


def exigir_segundo_fator(ator: User) -> None:
    if falta_segundo_fator(ator):
        raise SemPermissao("Aprovar e publicar exigem o segundo fator. Ative-o em “Minha conta” e informe o código.")


def _como_digitado(codigo: str) -> str:
    return "".join(codigo.split()).lower()


def _dispositivos(conta: User, codigo: str) -> list[Device]:
    """Those that could have given a code of this shape, so that a miss on one kind never holds up the other."""
    aplicativos, reservas = (
        modelo.objects.filter(user=conta, confirmed=True).select_for_update() for modelo in (TOTPDevice, StaticDevice)
    )
    return list(aplicativos.filter(digits__gte=len(codigo)) if codigo.isdecimal() else ()) or list(reservas)


def _esquecer_erros(dispositivo: Device) -> None:
    """In memory only. The next miss stores the lower count together with its own instant."""
    if ultimo := dispositivo.throttling_failure_timestamp:
        lembrados = min(dispositivo.throttling_failure_count, ERROS_LEMBRADOS)
        dispositivo.throttling_failure_count = max(0, lembrados - max(0, (timezone.now() - ultimo) // ESQUECIMENTO))


def _aceita(dispositivo: Device, codigo: str) -> bool:
    _esquecer_erros(dispositivo)
    return bool(dispositivo.verify_token(codigo))


@transaction.atomic
def conferir_codigo(conta: User, codigo: str) -> Device | None:
    """A code works once, and each miss doubles the wait. Call it outside a transaction, so that a miss is kept."""
    codigo = _como_digitado(codigo)
    return next((d for d in _dispositivos(conta, codigo) if _aceita(d, codigo)), None) if codigo else None


def _aviso(dispositivo: Device) -> str:
    _esquecer_erros(dispositivo)
    liberado, bloqueio = dispositivo.verify_is_allowed()
    segundos = 0 if liberado else math.ceil((bloqueio["locked_until"] - timezone.now()).total_seconds())
    if segundos < 3:  # it is over before another code is typed
        return ""
    espera = f"{segundos} segundos" if segundos < 120 else f"{math.ceil(segundos / 60)} minutos"
    return f"Houve muitos códigos errados: espere {espera} antes de tentar outro"


@transaction.atomic
def aviso_de_espera(conta: User, codigo: str) -> str:
    """What to tell someone whose code was refused, if even the right one would be for a while. Otherwise empty."""
    for dispositivo in _dispositivos(conta, _como_digitado(codigo)) if codigo.strip() else ():
        if aviso := _aviso(dispositivo):
            return (
                f"{aviso}, ou use um código {'de reserva' if isinstance(dispositivo, TOTPDevice) else 'do aplicativo'}."
            )
    return ""


def encerrar_espera(conta: User) -> None:
    for modelo in (TOTPDevice, StaticDevice):
        modelo.objects.filter(user=conta).update(throttling_failure_count=0, throttling_failure_timestamp=None)


def dispositivo_novo(conta: User) -> TOTPDevice:
    pendente = TOTPDevice.objects.filter(user=conta, confirmed=False).first()
    return pendente or TOTPDevice.objects.create(user=conta, confirmed=False, name="Aplicativo autenticador")


def ativar(conta: User, dispositivo: TOTPDevice, codigo: str) -> list[str]:
    """The recovery codes, which are shown once."""
    if not _aceita(dispositivo, _como_digitado(codigo)):
        aviso = _aviso(dispositivo) or "O código não confere. Espere o próximo e tente de novo"
        raise Recusa(f"{aviso}.", "codigo")
    with transaction.atomic():
        travar(f"conta:{conta.pk}")
        if tem_segundo_fator(conta):
            raise Recusa("O segundo fator já está ativo.")
        dispositivo.confirmed = True
        dispositivo.save()
        reserva = StaticDevice.objects.create(user=conta, name="Códigos de reserva")
        registrar(conta, "Segundo fator ativado", conta)
        return [reserva.token_set.create(token=StaticToken.random_token()).token for _ in range(CODIGOS_DE_RESERVA)]


@transaction.atomic
def retirar(ator: User, conta: User) -> None:
    if not (getattr(ator, "otp_device", None) if ator == conta else ator.is_superuser):
        raise SemPermissao("Só o dono, tendo entrado com um código, ou outro administrador retira o segundo fator.")
    if sum(modelo.objects.filter(user=conta).delete()[0] for modelo in (TOTPDevice, StaticDevice)):
        registrar(ator, "Segundo fator retirado", conta)
