"""Signing in through OpenID Connect, against a real provider on loopback."""

import time
from dataclasses import replace
from unittest import mock
from urllib.parse import parse_qs, urlsplit

import environ
import pytest
from django.contrib.auth import get_user
from django.contrib.auth.models import Group, User
from django.core.exceptions import ImproperlyConfigured
from django.test import Client
from django.urls import reverse
from django_otp.oath import totp
from django_otp.plugins.otp_totp.models import TOTPDevice
from joserfc import jwt
from joserfc.jwk import KeySet, RSAKey

from portal.acoes.tokens import criar_token, reconhecer
from portal.diretorio.configuracao import Diretorio, ler_diretorio
from portal.models import ContaNoProvedor, Evento
from portal.models.papeis import conferir_os_do_diretorio
from tests.apoio.diretorio import provedor_no_ar
from tests.apoio.formularios import campos
from tests.apoio.instalacao import porta_livre

PAPEIS = (("tarifas", "analista"), ("diretoria", "diretor"))
SENHA = "uma senha comprida"
CLIENTE = "authlib.integrations.django_client.DjangoOAuth2App"


@pytest.fixture(scope="module")
def _provedor():
    with provedor_no_ar() as provedor:
        yield provedor


@pytest.fixture
def provedor(_provedor, settings, db):
    settings.PORTAL_OIDC = Diretorio(_provedor.url, "portal", "segredo", papeis=PAPEIS)
    return _provedor


@pytest.fixture
def entrar(provedor):
    def _entrar(sujeito="s1", cliente=None, inicio="/entrar/oidc/", **atributos):
        cliente = cliente or Client()
        provedor.cadastrar(sujeito, **atributos)
        cliente.resposta = cliente.get(provedor.autorizar(cliente.get(inicio).url, sub=sujeito))
        return cliente

    return _entrar


def papeis(conta):
    return sorted(conta.groups.values_list("name", flat=True))


def recusado(cliente, motivo):
    return not get_user(cliente).is_authenticated and motivo in cliente.get("/entrar/").text


def com_senha(nome):
    conta, cliente = User.objects.get(username=nome), Client()
    conta.set_password(SENHA)
    conta.save()
    cliente.force_login(conta, "django.contrib.auth.backends.ModelBackend")
    return conta, cliente


def test_it_is_off_by_default(client, db):
    assert "oidc" not in client.get("/entrar/").text
    assert client.get("/entrar/oidc/").status_code == client.get("/entrar/oidc/retorno/").status_code == 404


def test_the_request_carries_pkce_a_state_and_a_nonce(provedor, client):
    assert "/entrar/oidc/?next=/admin/" in client.get("/admin/", follow=True).text
    pedido = parse_qs(urlsplit(client.get("/entrar/oidc/").url).query)
    assert {"state", "nonce", "code_challenge"} <= set(pedido)
    assert (pedido["code_challenge_method"], pedido["response_type"]) == (["S256"], ["code"])


def test_a_first_sign_in_gets_no_role(entrar):
    cliente = entrar(name="Conta de Teste", preferred_username="Teste", groups=["outro", "diretor", "administrador"])
    conta = get_user(cliente)
    assert (conta.username, conta.first_name, papeis(conta)) == ("teste", "Conta de Teste", [])
    assert not (conta.is_staff or conta.is_superuser or conta.has_usable_password())
    assert cliente.resposta.url == "/area/"
    assert cliente.get("/admin/", follow=True).status_code == 403


@pytest.mark.parametrize("verificado", [True, False])
def test_neither_an_email_nor_a_name_opens_a_local_account(entrar, verificado):
    User.objects.filter(username="diretor").update(email="diretoria@example.org")
    conta = get_user(entrar(email="diretoria@example.org", email_verified=verificado, preferred_username="Diretor"))
    assert (conta.username, papeis(conta)) == ("diretor-2", [])
    assert conta.email == ("diretoria@example.org" if verificado else "")


def test_an_account_is_its_issuer_and_subject(entrar):
    conta = get_user(entrar(email="um@example.org", email_verified=True))
    assert get_user(entrar(email="outro@example.org", email_verified=True)) == conta
    assert get_user(entrar("s2", email="um@example.org", email_verified=True)) != conta
    ContaNoProvedor.objects.update(emissor="https://anterior.invalid")
    assert get_user(entrar()) != conta


def test_a_cpf_never_becomes_the_user_name(entrar):
    assert get_user(entrar("00000000191", preferred_username="00000000191")).username == "externo"


def test_groups_give_and_take_roles_and_leave_the_administrators_alone(entrar):
    cliente = entrar(groups=["tarifas", "diretoria"])
    conta = get_user(cliente)
    assert (papeis(conta), cliente.resposta.url) == (["analista", "diretor"], "/admin/")
    conta.groups.add(Group.objects.get(name="auditor"))
    assert papeis(get_user(entrar(groups="tarifas"))) == ["analista", "auditor"]
    assert "De: analista, auditor, diretor, equipe. Para: analista, auditor, equipe." in Evento.objects.first().detalhe
    conta.groups.remove(Group.objects.get(name="auditor"))
    assert not get_user(entrar()).is_staff


def test_groups_may_sit_inside_another_claim(entrar, settings):
    settings.PORTAL_OIDC = replace(settings.PORTAL_OIDC, atributo_dos_grupos="realm_access.roles")
    assert papeis(get_user(entrar(realm_access={"roles": ["tarifas"]}, groups=["diretoria"]))) == ["analista"]


def test_an_installation_may_refuse_strangers(entrar, settings):
    settings.PORTAL_OIDC = replace(settings.PORTAL_OIDC, cria_contas=False)
    assert recusado(entrar(), "ainda não tem conta")
    assert not ContaNoProvedor.objects.exists()
    assert papeis(get_user(entrar(groups=["tarifas"]))) == ["analista"]


def test_a_deactivated_account_stays_out(entrar):
    User.objects.filter(pk=get_user(entrar()).pk).update(is_active=False)
    assert recusado(entrar(groups=["diretoria"]), "desativada")


@pytest.mark.parametrize(
    ("pedido", "destino"), [("/conta/", "/conta/"), ("//outro.invalid/", "/area/"), ("sair", "/area/")]
)
def test_it_goes_on_only_to_a_page_of_the_portal(entrar, pedido, destino):
    assert entrar(inicio=f"/entrar/oidc/?next={pedido}").resposta.url == destino


def test_the_second_factor_stays(entrar, settings, f):
    versao, cliente = f.aprovada(), entrar(groups=["diretoria"], amr=["mfa"])
    settings.PORTAL_EXIGIR_TOTP = True
    publicar = reverse("admin:ato_passo", args=[versao.pk, "publicar"])
    assert "segundo fator" in cliente.post(publicar, {"diario": "DOE nº 1"}, follow=True).text
    assert not hasattr(type(versao).objects.get(pk=versao.pk), "publicacao")

    cliente.get("/conta/segundo-fator/")
    chave = TOTPDevice.objects.get(user=get_user(cliente)).bin_key
    assert "Segundo fator ativado" in cliente.post("/conta/segundo-fator/", {"codigo": f"{totp(chave):06}"}).text
    cliente = entrar(groups=["diretoria"])
    assert cliente.resposta.url == "/entrar/oidc/codigo/"
    assert "Informe o código atual" in cliente.post(cliente.resposta.url, {"codigo": "errado"}).text
    assert not get_user(cliente).is_authenticated
    assert cliente.post(cliente.resposta.url, {"codigo": f"{totp(chave, drift=1):06}"}).url == "/admin/"
    cliente.post(publicar, campos(cliente.get(publicar), diario="DOE nº 1"))
    assert type(versao).objects.get(pk=versao.pk).estado == "publicada"


def test_the_code_page_needs_a_fresh_answer_from_the_provider(entrar, client):
    TOTPDevice.objects.create(user=get_user(entrar()))
    assert client.get("/entrar/oidc/codigo/").url == "/entrar/"
    cliente = entrar()
    with mock.patch("portal.views.confirmacao.SEGUNDOS_DE_VALIDADE", 0):
        assert cliente.post("/entrar/oidc/codigo/", {"codigo": "1"}).url == "/entrar/"


def test_an_account_with_no_password_confirms_itself_at_the_provider(entrar):
    cliente = entrar(auth_time=int(time.time()) - 3600)
    assert "confirme sua identidade" in cliente.post("/conta/email/", {"email": "novo@example.org"}).text
    assert 'id="chave"' not in cliente.get("/conta/segundo-fator/").text
    assert "prompt=login" in cliente.get("/entrar/oidc/").url
    assert entrar(cliente=cliente, inicio="/entrar/oidc/?next=/conta/email/").resposta.url == "/conta/email/"
    cliente.post("/conta/email/", {"email": "novo@example.org"})
    assert get_user(cliente).email == "novo@example.org"


def test_linking_takes_the_password_and_closes_the_account_of_a_first_try(entrar):
    sobra = get_user(entrar(groups=["tarifas"]))
    token, (revisor, cliente) = criar_token(sobra, "Planilha"), com_senha("revisor")
    assert "não confere" in cliente.post("/conta/vincular/", {"senha": "outra"}).text
    assert "Continuar com" in cliente.post("/conta/vincular/", {"senha": SENHA}).text
    assert entrar(cliente=cliente, groups=["tarifas"]).resposta.url == "/conta/"
    assert (get_user(entrar(groups=["tarifas"])), papeis(revisor)) == (revisor, ["analista", "revisor"])
    assert not User.objects.get(pk=sobra.pk).is_active and not reconhecer(token.encode())


def test_an_open_session_alone_links_nothing(entrar):
    revisor, cliente = com_senha("revisor")
    assert get_user(entrar(cliente=cliente)) != revisor
    assert not revisor.no_provedor.exists()


def test_linking_takes_nobody_elses_account(entrar, provedor):
    ContaNoProvedor.objects.create(conta=com_senha("diretor")[0], emissor=provedor.url, sujeito="s1")
    revisor, cliente = com_senha("revisor")
    cliente.post("/conta/vincular/", {"senha": SENHA})
    assert "já está vinculada a “diretor”" in entrar(cliente=cliente).get("/conta/").text
    assert get_user(cliente) == revisor


def test_an_administrator_links_and_unlinks(entrar, como):
    administrador, conta = como("administrador"), User.objects.get(username="revisor")

    def gravar(de, **mudancas):
        pagina = f"/admin/auth/user/{de.pk}/change/"
        dados = campos(administrador.get(pagina), groups=[grupo.pk for grupo in de.groups.all()], **mudancas)
        return administrador.post(pagina, dados)

    assert gravar(conta, **{"no_provedor-0-sujeito": "s1"}).status_code == 302
    assert get_user(entrar(groups=["diretoria"])) == conta
    assert "já está vinculada" in gravar(User.objects.get(username="analista"), **{"no_provedor-0-sujeito": "s1"}).text
    assert gravar(conta, **{"no_provedor-0-DELETE": "on"}).status_code == 302
    assert papeis(conta) == ["revisor"]
    assert Evento.objects.filter(acao="Conta no provedor desvinculada", ator__username="administrador").exists()
    assert get_user(entrar()) != conta


def test_an_answer_works_once_and_only_in_the_browser_that_asked(provedor):
    um, outro = Client(), Client()
    volta = provedor.autorizar(um.get("/entrar/oidc/").url, sub="s1")
    outro.get(volta)
    assert recusado(outro, "outro navegador")
    um.get(volta)
    assert get_user(um).is_authenticated
    assert "venceu" in um.get(volta, follow=True).text


def test_a_refusal_at_the_provider(provedor, client):
    client.get(provedor.autorizar(client.get("/entrar/oidc/").url, action="deny"))
    assert recusado(client, "cancelada ou negada")


def test_a_provider_that_is_down_leaves_passwords_working(settings, client, db):
    settings.PORTAL_OIDC = Diretorio(f"http://127.0.0.1:{porta_livre()}", "portal")
    assert "não respondeu" in client.get("/entrar/oidc/", follow=True).text
    com_senha("revisor")
    assert client.post("/entrar/", {"username": "revisor", "password": SENHA}).url == "/admin/"


def test_a_provider_that_gives_another_name_is_refused(provedor, settings, client):
    settings.PORTAL_OIDC = replace(settings.PORTAL_OIDC, emissor=f"{provedor.url}/.")
    assert "não pôde ser validada" in client.get("/entrar/oidc/", follow=True).text


@pytest.fixture(scope="module")
def chaves():
    return [RSAKey.generate_key(2048, {"kid": "1"}) for _ in range(2)]


@pytest.mark.parametrize(
    "defeito",
    [{}, {"iss": "https://outro.invalid"}, {"aud": "outro", "azp": "portal"}, {"nonce": "x"}, {"exp": 1}, {"sub": ""},
     {"sub": "s2"}, {"assinatura": 1}, {"ausente": 1}],
    ids=str,
)  # fmt: skip
def test_an_id_token_must_be_this_providers_for_this_request(provedor, client, chaves, defeito):
    """The provider's own token is replaced by one that the test signs. With no defect, it is taken."""
    from authlib.integrations.django_client import DjangoOAuth2App

    ida, original, agora = client.get("/entrar/oidc/").url, DjangoOAuth2App.fetch_access_token, int(time.time())
    nonce = parse_qs(urlsplit(ida).query)["nonce"][0]
    dados = {"iss": provedor.url, "sub": "s1", "aud": "portal", "nonce": nonce, "iat": agora, "exp": agora + 60}

    def trocar(*argumentos, **opcoes):
        resposta = original(*argumentos, **opcoes)
        resposta["id_token"] = jwt.encode(
            {"alg": "RS256", "kid": "1"}, dados | defeito, chaves["assinatura" in defeito]
        )
        return {nome: valor for nome, valor in resposta.items() if nome != "id_token" or "ausente" not in defeito}

    publicas = KeySet(chaves[:1]).as_dict(private=False)
    with mock.patch.multiple(CLIENTE, fetch_access_token=trocar, fetch_jwk_set=lambda *_, **__: publicas):
        client.get(provedor.autorizar(ida, sub="s1"))
    assert recusado(client, "não pôde ser validada") if defeito else get_user(client).is_authenticated


def test_the_variables(monkeypatch, settings):
    def ler(**variaveis):
        for nome, valor in variaveis.items():
            monkeypatch.setenv(f"PORTAL_OIDC_{nome}", valor)
        settings.PORTAL_OIDC = ler_diretorio(environ.Env())
        conferir_os_do_diretorio()
        return settings.PORTAL_OIDC

    assert ler() is None
    for variaveis, erro in (
        ({"EMISSOR": "http://sso.invalid/"}, "juntos"),
        ({"CLIENTE": "portal"}, "https://"),
        ({"EMISSOR": "https://sso.invalid/", "PAPEIS": "tarifas"}, "grupo=papel"),
        ({"PAPEIS": "ti=administrador"}, "“administrador” não é um papel"),
    ):
        with pytest.raises(ImproperlyConfigured, match=erro):
            ler(**variaveis)
    lido = ler(PAPEIS="CN=Tarifas,OU=Grupos=analista; dir = diretor;", ESCOPOS="email,groups", SEGREDO="oculto")
    assert lido.papeis == (("CN=Tarifas,OU=Grupos", "analista"), ("dir", "diretor"))
    assert (lido.emissor, lido.escopos, "oculto" in repr(lido)) == ("https://sso.invalid", "openid email groups", False)
