"""Effects as staff enter them, and as the public and programs read them."""

from datetime import date, timedelta

from django.urls import reverse

from portal.acoes.tokens import criar_token
from tarifas.models import Versao
from tests.apoio.efeitos import minuta, publicado
from tests.apoio.leitura import texto

JUNHO = date(2024, 6, 1)


def _abrir(cliente, alvo, tipo, consulta="", **dados):
    url = reverse("admin:ato_atingir", args=[alvo.pk, tipo]) + consulta
    return cliente.post(url, {"especie": "deliberacao", **dados}, follow=True)


def _api(client, versao):
    return client.get(f"/api/v1/deliberacoes/{versao.deliberacao.slug}/").json()


def test_a_suspension_is_drafted_corrected_and_removed(como, velho, novo):
    analista = como("analista")
    assert "antes do primeiro" in texto(_abrir(analista, novo, "suspende", desde="01/06/2024", ate="01/05/2024"))
    pagina = texto(_abrir(analista, novo, "suspende", desde="01/06/2024"))
    assert "A partir de 01/06/2024" in pagina
    assert velho.deliberacao.titulo in pagina
    versao, onde = Versao.objects.latest("pk"), ["suspende", novo.deliberacao.slug]
    dados = {"desde": "01/06/2024", "ate": "30/06/2024", "motivo": "Prazo", "revisao": versao.revisao}
    url = reverse("admin:ato_efeito", args=[versao.pk, *onde]) + "?n=0"
    pagina = texto(analista.post(url, dados, follow=True))
    assert "De 01/06/2024 a 30/06/2024" in pagina
    assert "Fica suspensa, de 1º de junho de 2024 a 30 de junho de 2024, inclusive, a Deliberação" in pagina
    assert "Nada foi gravado" in texto(analista.post(url, dados))
    url = reverse("admin:ato_efeito_excluir", args=[versao.pk, *onde]) + "?n=0"
    analista.post(url, {"motivo": "Engano", "revisao": versao.revisao + 1})
    versao.refresh_from_db()
    assert (versao.efeitos, "suspensa" in versao.artigos) == ([], False)


def test_an_amendment_quotes_the_wording_and_copies_the_table(f, como, client, novo):
    analista = como("analista")
    assert "não tem o Art. 9º" in texto(_abrir(analista, novo, "altera", redacao="Art. 9º Novo."))
    _abrir(analista, novo, "altera", redacao="Art. 1º Valem as tabelas.", tabelas=["outra"])
    versao = f.publicada(Versao.objects.latest("pk"))
    assert [tabela.chave for tabela in versao.ato().tabelas] == ["outra"]
    assert "“Art. 1º Valem as tabelas.” (NR)" in versao.artigos
    assert "a tabela “Outro segmento” e o art. 1º" in texto(
        client.get(novo.deliberacao.get_absolute_url(), follow=True)
    )


def test_a_courts_order_is_recorded_announced_and_lifted(f, como, client, novo):
    decisao = {"juizo": "2ª Vara da Fazenda", "autos": "1002345-67.2024.8.26.0053", "data": "30/05/2024"}
    decisao |= {"acervo_data": "01/06/2024", "acervo_diario": "DJE"}
    assert _abrir(como("analista"), novo, "suspende", "?judicial", **decisao).status_code == 403
    _abrir(como("arquivista"), novo, "suspende", "?judicial", **decisao)
    ordem = f.publicada(Versao.objects.latest("pk"))
    titulo = "Decisão Judicial no processo nº 1002345-67.2024.8.26.0053 (2ª Vara da Fazenda), de 30 de maio de 2024"
    for url in (novo.deliberacao.get_absolute_url(), f.concessao.get_absolute_url()):
        pagina = texto(client.get(url, follow=True))
        assert "Ato suspenso desde 01/06/2024" in pagina
        assert titulo in pagina
    assert "Ato suspenso" not in texto(client.get(f.concessao.get_absolute_url(), {"conhecido_em": "31/05/2024"}))
    assert "até que a suspensão seja levantada" in client.get(reverse("feed-da-concessao", args=["teste"])).text
    assert (_api(client, novo)["situacao"], _api(client, ordem)["efeitos"][0]["tipo"]) == ("suspensa", "suspende")
    publicado(f, "restabelece", novo, date(2024, 7, 1))
    ato = _api(client, novo)
    assert ato["situacao"] == "vigente"
    assert [(o["tipo"], o["desde"], o["ate"]) for o in ato["ocorrencias"]] == [
        ("suspende", "2024-06-01", "2024-06-30"),
        ("restabelece", "2024-07-01", None),
    ]
    historico = texto(client.get(reverse("historico", args=["teste"])))
    assert all(f"vigência desde {dia}" in historico for dia in ("01/01/2024", "01/06/2024", "01/07/2024"))


def test_annulling_a_revoker_brings_its_victim_back(f, client, velho, novo):
    publicado(f, "anula", novo)
    assert [(a["situacao"], a["revogada_por"]) for a in (_api(client, velho), _api(client, novo))] == [
        ("vigente", None),
        ("anulada", None),
    ]


def test_past_a_stated_end_tables_stay_and_pages_say_so_until_it_is_extended(f, como, client):
    ato, aviso = f.do_acervo(date(2023, 1, 1), vigencia_fim=JUNHO), "vigência declarada terminou em 01/06/2024"
    paginas = [(client, ato.deliberacao.get_absolute_url()), (client, f.concessao.get_absolute_url())]
    paginas += [(como("analista"), "/admin/"), (como("analista"), ato.get_absolute_url())]
    assert all(aviso in texto(cliente.get(url, follow=True)) for cliente, url in paginas)
    assert aviso not in texto(client.get(f.concessao.get_absolute_url(), {"em": "01/06/2024"}))
    publicado(f, "prorroga", ato, ate=(fim := f.concessao.hoje() + timedelta(30)))
    assert not any(aviso in texto(cliente.get(url, follow=True)) for cliente, url in paginas)
    assert _api(client, ato)["vigencia_fim"] == fim.isoformat()


def test_the_approver_sees_which_tables_will_apply(f, como, novo):
    versao = f.submetida(minuta(f, "suspende", novo, desde=JUNHO))
    assert "A partir de 01/06/2024" in texto(
        como("revisor").get(reverse("admin:ato_passo", args=[versao.pk, "aprovar"]))
    )


def test_the_drafts_api_takes_effects(f, client, novo):
    cabecalho = {"Authorization": f"Bearer {criar_token(f.analista, 'Teste')}"}
    suspende = {"tipo": "suspende", "alvo": novo.deliberacao.slug, "desde": "2024-06-01"}
    pedido = {"concessao": "teste", "ementa": "Suspende.", "vigencia_inicio": "2090-01-01", "efeitos": [suspende]}
    criada = client.post("/api/v1/minutas/", pedido, "application/json", headers=cabecalho).json()
    assert criada["achados"] == []
    assert criada["conteudo"]["efeitos"][0]["alvo"]["titulo"] == novo.deliberacao.titulo

    def alterar(**campos):
        pedido = {"motivo": "Ajuste", "efeitos": [criada["conteudo"]["efeitos"][0] | campos]}
        return client.patch(f"/api/v1/minutas/{criada['id']}/", pedido, "application/json", headers=cabecalho)

    assert alterar(ate="2024-06-30").json()["conteudo"]["efeitos"][0]["ate"] == "2024-06-30"
    assert [alterar(**erro).status_code for erro in ({"alvo": "arsesp-1712"}, {"tipo": "anula"})] == [400, 400]
