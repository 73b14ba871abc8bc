"""TOTP. An account that has it must give a code to sign in; in production, approving and publishing require it."""

from django.conf import settings
from django.contrib.auth.models import User
from django.db import transaction
from django_otp import match_token
from django_otp.models import Device
from django_otp.plugins.otp_static.models import StaticDevice, StaticToken
from django_otp.plugins.otp_totp.models import TOTPDevice

from portal.calculo.erros import Recusa, SemPermissao
from portal.models.base import travar
from portal.models.evento import registrar

CODIGOS_DE_RESERVA = 8


def tem_segundo_fator(conta: User) -> bool:
    return bool(TOTPDevice.objects.filter(user=conta, confirmed=True).exists())


def falta_segundo_fator(ator: User) -> bool:
    """`otp_device` is set on the actor by a sign-in, or by an API call, that gave a code."""
    return settings.PORTAL_EXIGIR_TOTP and not getattr(ator, "otp_device", None)


def exigir_segundo_fator(ator: User) -> None:
    if falta_segundo_fator(ator):
        raise SemPermissao("Aprovar e publicar exigem o segundo fator. Ative-o em “Minha conta” e informe o código.")


def conferir_codigo(conta: User, codigo: str) -> Device | None:
    """A code works once, and each miss doubles the wait. Call it outside a transaction, so that a miss is kept."""
    return match_token(conta, "".join(codigo.split()).lower()) if codigo.strip() else None


def dispositivo_novo(conta: User) -> TOTPDevice:
    pendente = TOTPDevice.objects.filter(user=conta, confirmed=False).first()
    return pendente or TOTPDevice.objects.create(user=conta, confirmed=False, name="Aplicativo autenticador")


def ativar(conta: User, dispositivo: TOTPDevice, codigo: str) -> list[str]:
    """The recovery codes, which are shown once."""
    if not dispositivo.verify_token("".join(codigo.split())):
        raise Recusa("O código não confere. Espere o próximo e tente de novo.", "codigo")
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
