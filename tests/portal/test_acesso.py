import io
import re
from base64 import b32decode

import openpyxl
import pytest
from django.contrib.auth.models import Group, User
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse
from django_otp.oath import totp
from django_otp.plugins.otp_totp.models import TOTPDevice

from portal.acoes.avisar import avisar
from portal.acoes.envios import receber
from portal.calculo.erros import SemPermissao
from portal.models import Evento, Execucao
from tarifas.acoes.aprovar import aprovar
from tarifas.acoes.publicar import publicar
from tests.apoio.fabrica import tabela
from tests.apoio.formularios import campos
from tests.apoio.leitura import texto, texto_do_pdf

SENHA, NOVA = "uma senha comprida", "outra senha comprida"


@pytest.fixture
def revisor(db, settings):
    settings.OTP_TOTP_THROTTLE_FACTOR = settings.OTP_STATIC_THROTTLE_FACTOR = 0
    conta = User.objects.get(username="revisor")
    conta.email = "revisor@example.org"
    conta.set_password(SENHA)
    conta.save()
    return conta


def _entrar(senha=SENHA, codigo="", url="/entrar/", cliente=None, **extras):
    return (cliente or Client()).post(url, {"username": "revisor", "password": senha, "codigo": codigo}, **extras)


def _acoes(conta):
    return list(Evento.objects.filter(alvo=f"auth.user:{conta.pk}").values_list("acao", flat=True))


@pytest.mark.parametrize("url", ["/entrar/", "/admin/login/"])
def test_five_misses_lock_that_name_at_that_address(revisor, como, url):
    forjados = [{"X-Forwarded-For": f"192.0.2.{n}"} for n in range(5)]
    assert [_entrar("errada", url=url, headers=h).status_code for h in forjados] == [200] * 4 + [429]
    assert "Muitas tentativas" in texto(_entrar(url=url))
    assert _entrar(REMOTE_ADDR="192.0.2.9").status_code == 302
    como("administrador").post("/admin/auth/user/", {"action": "desbloquear", "_selected_action": revisor.pk})
    assert _entrar().status_code == 302


def _ativar(cliente):
    chave = b32decode(cliente.get("/conta/segundo-fator/").context["chave"])
    codigo = f"{totp(chave):06}"
    assert "não confere" in texto(cliente.post("/conta/segundo-fator/", {"codigo": codigo, "senha": "errada"}))
    return chave, codigo, cliente.post("/conta/segundo-fator/", {"codigo": codigo, "senha": SENHA}).context["reservas"]


def test_with_totp_the_password_alone_opens_nothing_and_a_code_works_once(revisor, como):
    chave, usado, reservas = _ativar(como("revisor"))
    assert "Informe o código atual" in texto(_entrar())
    assert _entrar(codigo=usado).status_code == 200
    assert _entrar(codigo=f"{totp(chave, drift=1):06}").status_code == 302
    assert [_entrar(codigo=reservas[0].upper()).status_code for _ in range(2)] == [302, 200]
    como("administrador").post("/admin/auth/user/", {"action": "retirar_segundo_fator", "_selected_action": revisor.pk})
    assert _entrar().status_code == 302
    assert _acoes(revisor)[:2] == ["Segundo fator retirado", "Segundo fator ativado"]


def test_wrong_codes_count_as_misses(revisor):
    TOTPDevice.objects.create(user=revisor)
    assert [_entrar(codigo="x").status_code for _ in range(5)][-1] == 429


def test_where_totp_is_required_no_door_approves_or_publishes_without_it(f, revisor, como, settings):
    versao, aprovada, cliente, outra_sessao = f.submetida(), f.aprovada(), como("revisor"), como("revisor")
    settings.PORTAL_EXIGIR_TOTP = True
    for acao, ator, alvo in ((aprovar, revisor, versao), (publicar, f.diretor, aprovada)):
        with pytest.raises(SemPermissao, match="segundo fator"):
            acao(ator, alvo, "DOE")
    url = reverse("admin:ato_passo", args=[versao.pk, "aprovar"])
    assert cliente.get(url).url == "/conta/segundo-fator/"
    _ativar(cliente)
    assert outra_sessao.get(url).url == "/conta/segundo-fator/"
    assert outra_sessao.post("/conta/segundo-fator/", {"senha": SENHA}).status_code == 403
    assert "Versão aprovada" in texto(cliente.post(url, campos(cliente.get(url)), follow=True))


def test_password_reset(revisor, client, mailoutbox):
    respostas = [
        texto(client.post("/senha/", {"email": e}, follow=True)) for e in [revisor.email] * 2 + ["x@example.org"]
    ]
    assert len(set(respostas)) == len(mailoutbox) == 1
    link = re.search(r"/senha/\S+", mailoutbox[0].body)[0]
    assert link not in str(list(Execucao.objects.values()))
    client.post(client.get(link).url, {"new_password1": NOVA, "new_password2": NOVA})
    assert (_entrar().status_code, _entrar(NOVA).status_code) == (200, 302)
    assert "já foi usado" in texto(Client().get(link, follow=True))
    assert _acoes(revisor)[:2] == ["Senha redefinida", "Redefinição de senha pedida"]


def test_changing_the_e_mail_takes_the_password(revisor, como):
    for senha, email in (("errada", "revisor@example.org"), (SENHA, "novo@example.org")):
        como("revisor").post("/conta/email/", {"email": "novo@example.org", "senha": senha})
        assert User.objects.get(pk=revisor.pk).email == email


def test_changes_to_roles_and_tokens_are_logged(revisor, como):
    cliente, url = como("administrador"), f"/admin/auth/user/{revisor.pk}/change/"
    cliente.post(url, campos(cliente.get(url), groups=[Group.objects.get(name="diretor").pk]))
    assert Evento.objects.get(acao="Papéis alterados").detalhe == "De: revisor, equipe. Para: diretor, equipe."
    cliente.post("/conta/", {"nome": "Planilha"})
    cliente.post(
        "/admin/portal/token/",
        {"action": "revogar", "_selected_action": cliente.get("/conta/").context["tokens"][0].pk},
    )
    assert [evento.acao for evento in Evento.objects.all()[:2]] == ["Token revogado", "Token criado"]


def test_an_upload_has_no_public_address(db, client):
    caminho = receber(SimpleUploadedFile("faturas.csv", b"cpf")).caminho()
    assert {client.get(f"/{raiz}{caminho}").status_code for raiz in ("", "static/", "media/", "arquivos/")} == {404}


def test_a_body_past_the_limit_is_refused_unread(db, client):
    resposta = client.generic("POST", "/autenticidade/", b"x", "multipart/form-data", CONTENT_LENGTH=str(10**9))
    assert (resposta.status_code, "limite de 20 MB" in texto(resposta)) == (413, True)


def test_users_text_stays_text(f, client, trabalhar, mailoutbox):
    hostil = '=1+1 <img src=x> #panic("x") {{7}} *a*'
    publicacao = f.publicada(f.rascunho([tabela(titulo=hostil, notas=[hostil])], ementa=hostil)).publicacao
    for url in ("/", "/deliberacoes/", "/deliberacoes/agt-1/", "/concessoes/teste/historico/", "/feed.atom"):
        assert "<img src=x>" not in client.get(url).text
        assert "img src=x" in client.get(url).text
    pdf, xlsx, csv = (client.get(publicacao.enderecos()[formato]) for formato in ("pdf", "xlsx", "csv"))
    assert hostil in texto_do_pdf(pdf.content)
    celula = openpyxl.load_workbook(io.BytesIO(xlsx.content)).worksheets[0]["A1"]
    assert (celula.value, celula.data_type) == (hostil, "s")
    assert "'=1+1" in csv.text
    assert pdf["Content-Disposition"] == 'attachment; filename="agt-1-v1.pdf"'
    avisar("teste", ["a@example.org"], "Assunto\r\nBcc: b@example.org", "Texto", "/")
    trabalhar()
    assert (mailoutbox[0].subject, mailoutbox[0].recipients()) == ("Assunto Bcc: b@example.org", ["a@example.org"])
