import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django_otp.oath import totp
from django_otp.plugins.otp_totp.models import TOTPDevice

from portal.acoes.tokens import criar_token, revogar_token
from portal.models import Token
from tarifas.models import Versao
from tests.apoio.fabrica import tabela


@pytest.fixture
def api(f):
    def chamar(papel, rota, esperado=200, metodo="post", **corpo):
        cliente = Client(headers={"Authorization": f"Bearer {criar_token(getattr(f, papel), 'teste')}"})
        resposta = getattr(cliente, metodo)(f"/api/v1/minutas/{rota}", corpo, content_type="application/json")
        assert resposta.status_code == esperado, resposta.json()
        return resposta.json()

    return chamar


def _nova(f, api, esperado=201, papel="analista", **extras):
    dados = {"concessao": "teste", "ementa": "Fixa.", "vigencia_inicio": str(f.concessao.hoje())}
    return api(papel, "", esperado, **dados | {"tabelas": [tabela().em_json()]} | extras)


def _tramitar(api, minuta):
    pk, visto = minuta["id"], minuta["resumo"]
    api("analista", f"{pk}/justificativas/", justificativas={a["id"]: "Conferido." for a in minuta["achados"]})
    api("analista", f"{pk}/submeter/", visto=visto)
    api("revisor", f"{pk}/aprovar/", visto=visto)
    return api("diretor", f"{pk}/publicar/", visto=visto, diario="DOE nº 9")


def test_from_draft_to_republication_to_the_next_act(f, api, client):
    publicada = _tramitar(api, _nova(f, api))
    nova = api("diretor", f"{publicada['id']}/republicar/", motivo_republicacao="Erro no preço")
    nova = api("analista", f"{nova['id']}/tabelas/", motivo="Correção", tabelas=[tabela(preco="2.100000").em_json()])
    assert _tramitar(api, nova)["conteudo"]["errata"]["tabelas"]["alteradas"][0]["chave"] == "geral"
    assert client.get("/api/v1/concessoes/teste/fatura/?tabela=geral&volume=10").json()["total"] == "21.00"
    copia = _nova(f, api, copiar=True, tabelas=[])["conteudo"]
    assert (copia["tabelas"][0]["linhas"][0]["variavel"], copia["revoga"][0]["slug"]) == ("2.100000", "agt-1")


def test_the_rules_are_those_of_the_admin(f, api):
    _nova(f, api, 403, "revisor")
    _nova(f, api, 403, "concessionaria")
    _nova(f, api, 403, acervo_data="2020-01-01", acervo_diario="DOE", data="2020-01-01")
    minuta = _nova(f, api, papel="administrador")
    pk, visto = minuta["id"], minuta["resumo"]
    api("diretor", f"{pk}/publicar/", 409, visto=visto, diario="DOE")
    api("analista", f"{pk}/submeter/", visto=visto)
    assert "Quem editou" in api("administrador", f"{pk}/aprovar/", 403, visto=visto)["mensagem"]
    api("revisor", f"{pk}/aprovar/", 409, visto="0" * 64)
    api("revisor", f"{pk}/aprovar/", visto=visto)
    api("revisor", f"{pk}/publicar/", 403, visto=visto, diario="DOE")
    editada = api("analista", f"{pk}/", metodo="patch", motivo="Ajuste", visto=visto, processo="7/2026")
    assert (editada["estado"], editada["conteudo"]["processo"], editada["ementa"]) == ("rascunho", "7/2026", "Fixa.")
    api("analista", f"{pk}/", 409, "patch", motivo="Ajuste", visto=visto, processo="8/2026")


def test_an_erro_blocks_approval(f, api):
    minuta = _nova(f, api, tabelas=[tabela(preco="-1").em_json()])
    assert "erro" in [achado["gravidade"] for achado in minuta["achados"]]
    api("analista", f"{minuta['id']}/submeter/", visto=minuta["resumo"])
    api("revisor", f"{minuta['id']}/aprovar/", 400, visto=minuta["resumo"])


def test_a_refused_request_writes_nothing(f, api):
    antes = Versao.objects.count()
    _nova(f, api, 400, tabelas=[tabela(anexo=9).em_json()])
    assert _nova(f, api, 400, revoga=["arsesp-1712"])["campos"][0]["campo"] == "revoga"
    assert Versao.objects.count() == antes
    minuta = _nova(f, api)
    api("analista", f"{minuta['id']}/tabelas/", 400, motivo="x", excluir=["geral"], tabelas=[tabela(anexo=9).em_json()])
    assert api("auditor", f"{minuta['id']}/", metodo="get")["resumo"] == minuta["resumo"]


def test_where_totp_is_required_a_token_alone_cannot_approve(f, api, settings):
    versao, aparelho = f.submetida(), TOTPDevice.objects.create(user=f.revisor)
    settings.PORTAL_EXIGIR_TOTP = True
    rota, visto = f"{versao.pk}/aprovar/", versao.ato().resumo()
    assert "segundo fator" in api("revisor", rota, 403, visto=visto)["mensagem"]
    assert api("revisor", rota, visto=visto, codigo_totp=f"{totp(aparelho.bin_key):06}")["estado"] == "aprovada"


def test_a_token_is_kept_hashed_and_stops_when_revoked(f):
    segredo = criar_token(f.analista, "teste")
    cliente, token = Client(headers={"Authorization": f"Bearer {segredo}"}), Token.objects.get()
    assert segredo not in str(Token.objects.values().get())
    assert cliente.get("/api/v1/minutas/").status_code == 200
    revogar_token(f.analista, token)
    assert cliente.get("/api/v1/minutas/").status_code == 401


def test_the_gazette_may_be_left_out_as_the_schema_says(f, api):
    versao = f.aprovada()
    assert api("diretor", f"{versao.pk}/publicar/", visto=versao.ato().resumo())["estado"] == "publicada"


def test_a_document_is_attached_and_taken_out_under_the_rules_of_any_edit(f, como, client):
    versao = f.aprovada()
    url, analista = f"/api/v1/minutas/{versao.pk}/documentos/", como("analista")

    def anexar(cliente=analista, nome="nota.txt", conteudo=b"Nota.", **campos):
        return cliente.post(url, {"arquivo": SimpleUploadedFile(nome, conteudo), **campos})

    recusas = (anexar(nome="nota.pdf"), anexar(conteudo=b""), anexar(titlo="Nota"), analista.post(url, {"titulo": "N"}))
    assert [resposta.json()["campos"][0]["campo"] for resposta in recusas] == ["arquivo", "arquivo", "titlo", "arquivo"]
    barradas = (anexar(como("revisor")), anexar(visto="0" * 64), analista.post(url, {}, "application/json"))
    assert [resposta.status_code for resposta in barradas] == [403, 409, 415]
    assert Versao.objects.get(pk=versao.pk).estado == "aprovada"
    minuta = anexar(titulo="Nota técnica", visto=versao.ato().resumo()).json()
    (documento,) = minuta["conteudo"]["documentos"]
    assert (minuta["estado"], documento["titulo"]) == ("rascunho", "Nota técnica")
    assert [analista.delete(f"{url}{documento['sha256']}/").status_code for _ in range(2)] == [200, 409]
    anexar()
    (publicado,) = client.get(f"/api/v1/deliberacoes/{f.publicada(versao).deliberacao.slug}/").json()["versoes"]
    assert client.get(publicado["documentos"][0]["url"]).content == b"Nota."
    assert anexar(conteudo=b"Outra.").status_code == 409
