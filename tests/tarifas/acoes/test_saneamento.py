"""Retail water, from its example to a bill, a reajuste and its checks."""

from datetime import timedelta
from decimal import ROUND_HALF_UP
from decimal import Decimal as D

import pytest
from django.urls import reverse

from concessoes.acoes.importar_indice import importar_indice
from concessoes.calculo.indice import MesDoIndice
from concessoes.models import Concessao, RegraDeReajuste
from concessoes.models.indice import indice_chamado
from portal.calculo.datas import meses_entre, somar_meses
from tarifas.acoes.conferir import conferir_versao
from tarifas.acoes.metodos import METODOS
from tarifas.models.acervo import acervo, tabelas_em_vigor
from tests.apoio.formularios import campos

FATORES = [D("1.0462"), D("1.0483"), D("1.0426")]


@pytest.fixture
def agua(db):
    return Concessao.objects.get(slug="saneamento")


def movido(preco, *fatores):
    preco = D(preco)
    for fator in fatores:
        preco *= fator
    return preco.quantize(D("0.01"), ROUND_HALF_UP)


def residencial(agua, dia):
    return next(v.tabela for v in tabelas_em_vigor(agua, dia) if v.tabela.chave == "residencial")


def test_the_example_has_two_cycles_behind_it_and_one_yet_to_start(agua, client):
    marcos = acervo().da_concessao("saneamento")
    assert [(m.natureza, m.vigencia_inicio > agua.hoje()) for m in marcos] == [
        ("fixacao", False),
        ("reajuste", False),
        ("reajuste", False),
        ("reajuste", True),
    ]
    for ciclos, marco in enumerate(marcos):
        tabela = residencial(agua, marco.vigencia_inicio)
        assert tabela.numero(1, "variavel") == movido("5.48", *FATORES[:ciclos])
        assert (tabela.esgoto_pct, tabela.tarifa_social) == (80, True)
    pagina = client.get("/concessoes/saneamento/").text
    assert "ilustrativ" in pagina
    assert ">6,01<" in pagina


def test_a_bill_across_the_coming_change_is_shared_by_days(agua, client):
    dia = acervo().da_concessao("saneamento")[-1].vigencia_inicio
    pedido = {"tabela": "residencial", "volume": 15, "leitura_anterior": dia - timedelta(21)}
    conta = client.get("/api/v1/concessoes/saneamento/conta/", pedido | {"leitura_atual": dia + timedelta(9)}).json()
    antes, depois = (movido("34.90", *f) + 5 * movido("5.48", *f) for f in (FATORES[:2], FATORES))
    assert D(conta["total"]) == movido((antes * 20 + depois * 10) / 30, D("1.8"))


def test_the_yearly_run_moves_every_table_from_its_unrounded_prices(f, agua, reajustar):
    dia = somar_meses(agua.inicio, 48)
    serie = [MesDoIndice.ler({"mes": m, "variacao_pct": "0.5"}) for m in meses_entre(somar_meses(dia, -16), dia)]
    importar_indice(f.analista, "INPC", serie, "Teste")
    RegraDeReajuste.objects.filter(concessao=agua).update(indice=indice_chamado("INPC"))
    versao = reajustar("saneamento", dia).versao
    assert conferir_versao(versao).achados == []
    f.publicada(versao)
    assert "6,17%" in versao.artigos
    assert residencial(agua, dia).numero(3, "fixo") == movido("34.90", *FATORES, D("1.005") ** 12)
    assert len(tabelas_em_vigor(agua, dia)) == 5


def test_each_price_keeps_the_places_that_it_was_published_with():
    linhas = [{"classe": "1", "ate": "5", "variavel": "1.12"}, {"classe": "2", "variavel": "3.165"}]
    metodo = METODOS["reajuste-linear"]
    entrada = metodo.entrada.ler({"reajuste_pct": "8.38", "tabelas": [{"regra": "cascata", "linhas": linhas}]})
    tabela = metodo.funcao(entrada).tabelas[0]
    assert [tabela.numero(i, "variavel") for i in (0, 1)] == [D("1.21"), D("3.430")]


def test_the_grid_shows_and_keeps_each_price_with_its_own_places(f, agua, como):
    f.concessao, cliente = agua, como("analista")
    versao = f.rascunho([residencial(agua, agua.inicio)])
    url = reverse("admin:ato_tabela", args=[versao.pk, "residencial"])
    dados = campos(cliente.get(url), motivo="Teste")
    assert dados["celula-variavel"][:4] == ["0,00", "5,48", "9,12", "12,35"]
    dados["celula-variavel"][2] = "9,120"
    assert cliente.post(url, dados).status_code == 302
    assert versao.tabelas.get().tabela.casas == {"variavel": (2, 2, 3, 2)}
