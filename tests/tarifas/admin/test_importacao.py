from datetime import date

from django.core.files.uploadedfile import SimpleUploadedFile

from portal.models import Execucao
from tarifas.acoes.importar_aneel import iniciar_importacao
from tarifas.models import Versao
from tarifas.models.acervo import tabelas_em_vigor
from tests.apoio.compartilhado import compartilhado
from tests.apoio.formularios import campos
from tests.apoio.leitura import texto

COLADO = "Segmento A\nVolume\tTarifa\nAté 10\t2,10\n> 10\t2,00\nSegmento B\nVolume\tTarifa\nÚnico\t9 058055\n"
ANEEL = """Sigla;Resolução ANEEL;Início Vigência;Fim Vigência;Base Tarifária;Subgrupo;Modalidade;Classe;Subclasse;\
Detalhe;Acessante;Posto;Unidade;TUSD;TE
Luz;REH Nº 1.075, DE 19 DE OUTUBRO DE 2020;2020-10-23;2020-12-31;Tarifa de Aplicação;B1;Convencional;;;;;;R$/MWh;100,5;0
Luz;REH Nº 1.075, DE 19 DE OUTUBRO DE 2020;2020-10-23;2020-12-31;Tarifa de Aplicação;B1;Convencional;;;;;;R$/MWh;0;200
Outra;REH Nº 9, DE 19 DE OUTUBRO DE 2020;2020-10-23;2021-10-22;Tarifa de Aplicação;B1;Convencional;;;;;;R$/MWh;1;1
Luz;REH Nº 1.075, DE 19 DE OUTUBRO DE 2020;2021-01-01;2021-10-22;Tarifa de Aplicação;B1;Convencional;;;;;;R$/MWh;110;210
"""


def test_preview_correct_confirm_all_or_nothing(f, como):
    cliente, versao = como("analista"), f.rascunho()
    url = f"/admin/tarifas/versao/{versao.pk}/importar/"
    previa = cliente.post(url, {"texto": COLADO})
    assert 'value="9 058055" aria-label="Termo variável, linha 1"' in previa.content.decode()
    recusada = cliente.post(url, campos(previa))
    assert "Seria 9,058055?" in texto(recusada)
    assert [t.chave for t in versao.ato().tabelas] == ["geral"]
    assert (
        cliente.post(url, campos(recusada, **{"t0-chave": "geral", "t1-celula-variavel": "9,058055"})).status_code
        == 302
    )
    assert [(t.chave, t.linhas[0]["variavel"]) for t in versao.ato().tabelas] == [
        ("geral", "2.100000"),
        ("teto-b", "9.058055"),
    ]


def test_a_whole_act_comes_in_with_its_annexes(f, como):
    cliente, versao = como("analista"), f.rascunho()
    url, ato = (
        f"/admin/tarifas/versao/{versao.pk}/importar/",
        compartilhado("data/tabelas/1712-republicada.txt").read_bytes(),
    )
    cliente.post(url, campos(cliente.post(url, {"arquivo": SimpleUploadedFile("a.txt", ato)}), so_estas="on"))
    assert [len(tabelas) for _, tabelas in Versao.objects.get(pk=versao.pk).ato().por_anexo()] == [11, 6]


def test_aneels_file_becomes_an_archive_that_people_approve_and_record(f, como, trabalhar):
    luz = f.nova_concessao("luz", "energia")
    for novos in ("2", "0"):
        como("arquivista").post(
            "/admin/tarifas/versao/aneel/",
            {"concessao": luz.pk, "sigla": "LUZ", "arquivo": SimpleUploadedFile("a.csv", ANEEL.encode("cp1252"))},
        )
        assert dict(trabalhar(Execucao.objects.first()).resultado["dados"])["Atos enviados para revisão"] == novos
    escolhidas = list(Versao.objects.filter(deliberacao__concessao=luz).values_list("pk", flat=True))
    for conta, acao in (("revisor", "aprovar_acervo"), ("arquivista", "registrar_acervo")):
        confirmacao = como(conta).post("/admin/tarifas/versao/", {"action": acao, "_selected_action": escolhidas})
        assert not tabelas_em_vigor(luz)
        como(conta).post("/admin/tarifas/versao/", campos(confirmacao))
    precos = [
        [(x["tusd"], x["te"]) for x in tabelas_em_vigor(luz, dia)[0].tabela.linhas]
        for dia in (date(2020, 12, 31), date(2021, 1, 1))
    ]
    assert precos == [[("100.50", "200.00")], [("110.00", "210.00")]]


def test_a_bad_number_in_aneels_file_costs_its_row(f, trabalhar):
    luz = f.nova_concessao("luz", "energia")
    execucao = trabalhar(
        iniciar_importacao(
            f.arquivista, luz, "Luz", SimpleUploadedFile("a.csv", ANEEL.replace(";110;", ";1.1.0;").encode())
        )
    )
    assert (execucao.estado, luz.deliberacoes.count()) == ("concluida", 1)
    assert "1.1.0" in dict(execucao.resultado["dados"])["linha 5"]
