"""Wrong codes make their sender wait: each kind of code apart, for a bounded time, and not for ever after."""

from datetime import timedelta

import pytest
from django.contrib.auth.models import User
from django.utils import timezone
from django_otp.oath import totp
from django_otp.plugins.otp_static.models import StaticDevice
from django_otp.plugins.otp_totp.models import TOTPDevice

from portal.acoes.segundo_fator import ativar, aviso_de_espera, conferir_codigo, dispositivo_novo
from portal.calculo.erros import Recusa
from tests.apoio.leitura import texto

RESERVA, SO_ALGARISMOS = "abcd2345", "23456723"


@pytest.fixture
def conta(db):
    conta = User.objects.create_user("com-fator", password="uma senha comprida")
    TOTPDevice.objects.create(user=conta)
    reservas = StaticDevice.objects.create(user=conta)
    for codigo in (RESERVA, SO_ALGARISMOS):
        reservas.token_set.create(token=codigo)
    return conta


@pytest.fixture
def passar(monkeypatch):
    agora = [timezone.now()]
    monkeypatch.setattr(timezone, "now", lambda: agora[-1])
    return lambda **tempo: agora.append(agora[-1] + timedelta(**tempo))


def _certo(conta):
    return f"{totp(TOTPDevice.objects.get(user=conta).bin_key):06}"


def _errado(conta):
    chave = TOTPDevice.objects.get(user=conta).bin_key
    return f"{min(set(range(6)) - {totp(chave, drift=n) for n in range(-2, 3)}):06}"


def _errar(conta, codigo, vezes, passar, **intervalo):
    for _ in range(vezes):
        passar(**intervalo)
        assert conferir_codigo(conta, codigo) is None


def test_a_miss_a_week_for_half_a_year_costs_one_second(conta, passar):
    _errar(conta, _errado(conta), 26, passar, weeks=1)
    assert conferir_codigo(conta, RESERVA)
    assert not conferir_codigo(conta, _certo(conta))
    passar(seconds=1)
    assert conferir_codigo(conta, _certo(conta))


def test_guessing_the_app_s_code_waits_69_minutes_at_most_and_leaves_the_recovery_codes(conta, passar):
    _errar(conta, _errado(conta), 30, passar, minutes=69)
    assert "espere 69 minutos antes de tentar outro, ou use um código de reserva" in aviso_de_espera(conta, "000000")
    assert conferir_codigo(conta, SO_ALGARISMOS)
    passar(minutes=68)
    assert not conferir_codigo(conta, _certo(conta))
    passar(minutes=1)
    assert conferir_codigo(conta, _certo(conta))


def test_guessing_recovery_codes_leaves_the_app(conta, passar):
    _errar(conta, "zzzzzzzz", 15, passar, minutes=69)
    assert not conferir_codigo(conta, RESERVA)
    assert conferir_codigo(conta, _certo(conta))


def test_misses_piled_up_by_an_earlier_release_are_forgotten(conta, passar):
    StaticDevice.objects.update(throttling_failure_count=26, throttling_failure_timestamp=timezone.now())
    passar(minutes=69)
    assert conferir_codigo(conta, "ABCD 2345")


def test_enrolling_is_bounded_too(db, passar):
    conta = User.objects.create_user("nova")
    dispositivo_novo(conta)
    TOTPDevice.objects.update(throttling_failure_count=26, throttling_failure_timestamp=timezone.now())
    with pytest.raises(Recusa, match="espere 69 minutos"):
        ativar(conta, dispositivo_novo(conta), _certo(conta))
    passar(minutes=69)
    assert len(ativar(conta, dispositivo_novo(conta), _certo(conta))) == 8


def test_the_page_tells_the_wait_and_an_administrator_ends_it(conta, passar, client, como):
    _errar(conta, _errado(conta), 6, passar, minutes=1)
    dados = {"username": conta.username, "password": "uma senha comprida", "codigo": _certo(conta)}
    assert "espere 32 segundos" in texto(client.post("/entrar/", dados))
    como("administrador").post("/admin/auth/user/", {"action": "desbloquear", "_selected_action": conta.pk})
    assert client.post("/entrar/", dados).status_code == 302
