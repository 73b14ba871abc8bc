"""A concession's pages answer first: what do I pay, is it going up, and why?"""

import re
from datetime import date, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from concessoes.models import Concessao, Parametro
from tarifas.acoes.panorama.resposta import panorama_de
from tarifas.models import Versao
from tarifas.models.acervo import acervo
from tests.apoio import efeitos
from tests.apoio.fabrica import tabela
from tests.apoio.leitura import texto

pytestmark = pytest.mark.django_db
PAGINA = "/concessoes/teste/"


@pytest.fixture
def adiante(f):
    """25 m³ cost 50,00, then 55,00, and will cost 57,75 from the day returned."""
    dia = f.concessao.hoje() + timedelta(40)
    f.do_acervo(date(2022, 1, 1))
    f.do_acervo(date(2023, 1, 1), tabelas=[tabela(preco="2.200000")], ementa="Repassa o custo do gás.")
    f.publicada(f.rascunho([tabela(preco="2.310000")], vigencia_inicio=dia, ementa="Reajusta as tarifas."))
    return dia


def test_the_page_opens_with_the_bill_the_next_change_and_the_last(client, adiante):
    resposta = client.get(PAGINA)
    abertura = texto(resposta).partition("Tabelas em vigor")[0]
    assert "Conta típica hoje R$ 55,00 Segmento geral, 25 m³. Sem ICMS." in abertura
    proxima, ultima = abertura.partition("Próxima mudança")[2].split("Última mudança")
    assert f"Em {adiante:%d/%m/%Y} +5,00% A conta típica vai de R$ 55,00 para R$ 57,75" in proxima
    assert "Reajusta as tarifas. Deliberação AGT nº 3" in proxima
    assert "Em 01/01/2023 +10,00% A conta típica passou de R$ 50,00 para R$ 55,00" in ultima
    assert "Repassa o custo do gás. Deliberação AGT nº 2" in ultima
    assert 'href="/deliberacoes/agt-3/"' in resposta.text


def test_home_simulator_and_history_announce_the_coming_tariff(client, adiante):
    dia, simulador = f"{adiante:%d/%m/%Y}", f"{PAGINA}simulador/"
    assert f"R$ 55,00 Segmento geral, 25 m³. Sem ICMS. Muda em {dia} +5,00%" in texto(client.get("/"))
    assert f"A tarifa muda em {dia} +5,00%" in texto(client.get(simulador))
    conta = texto(client.get(simulador, {"tabela": "geral", "volume": "20"}))
    assert "Fatura do mês: R$ 44,00" in conta
    assert f"A tarifa muda em {dia} Passa a R$ 46,20 +5,00%" in conta
    assert "A tarifa muda" not in texto(client.get(simulador, {"tabela": "geral", "volume": "20", "em": dia}))
    historico = client.get(f"{PAGINA}historico/")
    assert "2,200000 +10,00% Era 2,000000 em 01/01/2022" in texto(historico)
    assert f"vigência desde {dia} Ainda não vigora 2,310000 +5,00%" in texto(historico)
    assert historico.context["grafico"].marcas_y[0][1] != "0"


def test_there_is_one_set_of_downloads_and_one_for_the_coming_tariff(f, client, adiante):
    f.do_acervo(date(2024, 1, 1), tabelas=[tabela("outra")])

    def arquivos(**datas):
        return re.findall(r'href="([^"]*\.csv[^"]*)"', client.get(PAGINA, datas).text)

    assert arquivos() == [f"{PAGINA}vigentes.csv", f"{PAGINA}vigentes.csv?em={adiante}"]
    assert arquivos(em="01/06/2022") == [f"{PAGINA}vigentes.csv?em=2022-06-01"]
    assert b"2,310000" in client.get(arquivos()[1]).content
    assert "Conta típica" not in texto(client.get(PAGINA, {"em": "01/06/2022"}))


def test_a_change_to_another_table_is_not_said_of_the_typical_bill(f, client):
    f.do_acervo(date(2022, 1, 1), tabelas=[tabela("residencial"), tabela("gnv", titulo="GNV")])
    f.do_acervo(date(2023, 1, 1), tabelas=[tabela("gnv", "1.900000", titulo="GNV")])
    f.do_acervo(date(2024, 1, 1), tabelas=[tabela("residencial")])
    ultima = texto(client.get(PAGINA)).partition("Última mudança")[2]
    assert ultima.startswith(" Em 01/01/2023 Os preços de “GNV” caem 5,00%.")


def test_with_nothing_published_for_later_the_reajuste_is_only_expected(f, client):
    f.do_acervo(date(2022, 1, 1))
    assert "era esperado para 01/01/2023 e ainda não foi publicado" in texto(client.get(PAGINA))
    f.publicada(f.rascunho([tabela(preco="2.100000")], natureza="reajuste"))
    assert re.search(r"Nenhuma publicada Reajuste esperado para \S+, ainda sem percentual", texto(client.get(PAGINA)))
    Concessao.objects.filter(slug="teste").update(completa_ate=date(2022, 6, 1))
    for pagina in (texto(client.get(PAGINA)), texto(client.get("/")).partition("Teste")[2][:200]):
        assert "Dados completos só até 01/06/2022" in pagina
        assert "esperado" not in pagina.partition("estão neste portal")[0]


def test_every_example_has_a_typical_bill_that_its_simulator_repeats(client):
    for concessao in Concessao.objects.all():
        resposta = client.get(concessao.get_absolute_url())
        panorama, rapida = resposta.context["panorama"], resposta.context["rapida"]
        assert panorama.ultima.causas, concessao
        assert 1 <= len(rapida.visible_fields()) <= 2
        simulada = client.get(
            f"/concessoes/{concessao.slug}/simulador/", rapida.simulador.respostas(panorama.tipico.pedido)
        )
        assert simulada.context["simulacao"].conta.total == panorama.conta.total


def test_a_toll_needs_only_the_plaza_and_the_vehicle(client):
    def simular(**dados):
        dados |= {"praca": "Monte Alto", "categoria": "1", "em": "15/10/2025"}
        return client.get("/concessoes/noroeste/simulador/", dados)

    assert "Na cabine: R$ 6,08 Com tag (AVI): R$ 5,77 Por passagem." in texto(simular(ida="", volta="", pagamento=""))
    assert simular(ida="2").context["simulacao"].totais[0] == ("Na cabine", "R$ 12,16")
    assert "Informe pelo menos uma viagem" in texto(simular(ida="0", volta="0"))


def test_the_answers_are_kept_until_a_contract_figure_changes(client):
    agua = Concessao.objects.get(slug="saneamento")
    antes = panorama_de(indice := acervo(), agua)
    with CaptureQueriesContext(connection) as consultas:
        assert panorama_de(indice, agua) is antes
    assert len(consultas) == 1
    Parametro.objects.create(concessao=agua, nome="fator_x_pct", valor=1, vigente_desde=date(2001, 1, 1))
    assert panorama_de(indice, agua) is not antes


def test_a_postponed_act_is_announced_for_the_day_its_suspension_ends(f, client, adiante):
    fim = adiante + timedelta(30)
    efeitos.publicado(f, "suspende", Versao.objects.get(deliberacao__slug="agt-3"), desde=adiante, ate=fim)
    volta = fim + timedelta(1)
    proxima = texto(client.get(PAGINA)).partition("Próxima mudança")[2]
    assert proxima.startswith(f" Em {volta:%d/%m/%Y} +5,00%")
    assert "Termina a suspensão do ato. Reajusta as tarifas. Deliberação AGT nº 3" in proxima
    ato = client.get("/deliberacoes/agt-3/")
    assert f"Previsto para {adiante:%d/%m/%Y} e adiado para {volta:%d/%m/%Y}" in texto(ato)
    assert f"simulador/?em={volta}" in ato.text
    assert client.get(f"{PAGINA}feed.atom").text.count("Suspende a Deliberação AGT nº 3") == 1


def test_an_act_suspended_with_no_end_is_not_announced(f, client, adiante):
    efeitos.publicado(f, "suspende", Versao.objects.get(deliberacao__slug="agt-3"), desde=adiante)
    assert "Próxima mudança Nenhuma publicada" in texto(client.get(PAGINA))
    aberta = f"O que este ato mudaria Previsto para {adiante:%d/%m/%Y} e suspenso"
    assert aberta in texto(client.get("/deliberacoes/agt-3/"))


@pytest.mark.parametrize("como", ["suspende", "revoga"])
def test_tables_that_end_name_the_act_that_ends_them(f, client, como):
    ato = f.do_acervo(date(2022, 1, 1))
    if como == "suspende":
        efeitos.publicado(f, como, ato, ementa="Cumpre a decisão.")
    else:
        f.publicada(f.rascunho([], [ato.deliberacao], ementa="Cumpre a decisão."))
    assert "sem outras em seu lugar. Cumpre a decisão. Deliberação AGT nº 2" in texto(client.get(PAGINA))


def test_the_history_says_when_the_index_does_not_reach_the_first_price(f, client):
    f.do_acervo(date(1960, 1, 1))
    resposta = client.get(f"{PAGINA}historico/")
    assert [nome for nome, _ in resposta.context["grafico"].tracos] == ["Tarifa"]
    assert "não tem o índice escolhido a partir de 01/1960" in texto(resposta)
