import io
from unittest import mock

import pytest
from django.contrib.auth.hashers import make_password
from django.contrib.auth.models import User
from django.contrib.auth.tokens import default_token_generator
from django.core.management import call_command
from django.test import Client
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode

from portal.acoes.tokens import criar_token
from portal.models import Evento

SENHA, NOVA = "uma senha comprida", "outra senha comprida"
DUAS = {"new_password1": NOVA, "new_password2": NOVA}


@pytest.fixture
def conta(db):
    conta = User.objects.get(username="analista")
    conta.set_password(SENHA)
    conta.save()
    cabecalho = {"Authorization": f"Bearer {criar_token(conta, 'Planilha')}"}
    conta.tem_acesso = lambda: Client().get("/api/v1/declaracoes/", headers=cabecalho).status_code == 200
    assert conta.tem_acesso()
    return conta


def _propria(conta, como):
    como("analista").post(reverse("trocar-senha"), {"old_password": SENHA, **DUAS})


def _link(conta, como):
    partes = urlsafe_base64_encode(str(conta.pk).encode()), default_token_generator.make_token(conta)
    cliente = Client()
    cliente.post(cliente.get(reverse("redefinir-senha", args=partes)).url, DUAS)


def _na_administracao(conta, como, dados=None):
    cliente = Client()
    cliente.force_login(User.objects.filter(is_superuser=True).first())
    dados = dados or {"usable_password": "true", "password1": NOVA, "password2": NOVA}
    cliente.post(reverse("admin:auth_user_password_change", args=[conta.pk]), dados)


def _desabilitada(conta, como):
    _na_administracao(conta, como, {"usable_password": "false", "unset-password": "1"})


def _comando(conta, como):
    with mock.patch("getpass.getpass", return_value=NOVA):
        call_command("changepassword", "analista", stdout=io.StringIO())


def _em_codigo(conta, como):
    conta.password = make_password(NOVA)
    conta.save(update_fields=["password"])


def _desativada_e_reativada(conta, como):
    for conta.is_active in (False, True):
        conta.save()


def _desativada_na_versao_1(conta, como):
    User.objects.filter(pk=conta.pk).update(is_active=False)
    conta.save()


@pytest.mark.parametrize(
    "porta",
    [
        _propria,
        _link,
        _na_administracao,
        _desabilitada,
        _comando,
        _em_codigo,
        _desativada_e_reativada,
        _desativada_na_versao_1,
    ],
)
def test_every_door_ends_the_tokens(conta, como, porta):
    porta(conta, como)
    assert not conta.tem_acesso()
    assert Evento.objects.get(acao="Token revogado").detalhe


def test_a_rehash_at_sign_in_and_other_edits_keep_them(conta, settings):
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.ScryptPasswordHasher", *settings.PASSWORD_HASHERS]
    assert conta.check_password(SENHA)
    assert User.objects.get(pk=conta.pk).password.startswith("scrypt")
    conta.first_name = "Outro nome"
    conta.save()
    assert conta.tem_acesso()
