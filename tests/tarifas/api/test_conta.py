"""The whole bill under published tables, through each door."""

import html
import re
from datetime import date
from decimal import Decimal

import pytest

from concessoes.models import Concessao
from portal.calculo.numeros import formatar
from tests.apoio.fabrica import tabela
from tests.apoio.formularios import campos
from tests.apoio.leitura import texto

pytestmark = pytest.mark.django_db


def _conta(client, slug, **pedido):
    return client.get(f"/api/v1/concessoes/{slug}/conta/", pedido)


def test_only_the_original_1712_adds_the_interconexao(client):
    def a_mais(conhecido_em):
        pedido = {"tabela": "teto-industrial", "volume": "20000", "em": "2025-09-16", "conhecido_em": conhecido_em}
        fatura = client.get("/api/v1/concessoes/necta/fatura/", pedido).json()
        return Decimal(_conta(client, "necta", **pedido).json()["total"]) - Decimal(fatura["total"])

    assert (a_mais("2025-09-16"), a_mais("2025-09-30")) == (Decimal("221.80"), 0)


@pytest.mark.parametrize(
    ("extra", "campo"),
    [
        ({"icms": "12"}, "icms"),
        ({"kwh": ""}, "kwh"),
        ({"volume": ["5", "6"]}, "volume"),
        ({"tabela": ""}, "tabela"),
        ({"tarifa_social": "true"}, "tarifa_social"),
        ({"leitura_anterior": "2025-08-25", "leitura_atual": "2025-09-24"}, "leitura_anterior"),
    ],
)
def test_what_cannot_be_billed_is_refused_by_name(client, extra, campo):
    resposta = _conta(client, "necta", **{"tabela": "teto-residencial", "volume": "5", **extra})
    assert (resposta.status_code, resposta.json()["campos"][0]["campo"]) == (400, campo)


def test_waste_takes_a_volume_or_two_months(client):
    media = _conta(client, "residuos", classe="residencial", consumo_1="15", consumo_2="25").json()
    assert media["itens"] == _conta(client, "residuos", classe="residencial", volume="20").json()["itens"]
    assert _conta(client, "residuos", classe="residencial", consumo_1="15").status_code == 400
    assert _conta(client, "residuos", tabela="rpu", consumo_1="1", consumo_2="2").status_code == 400


def test_every_door_prorates_a_change_of_table(f, client, como):
    f.do_acervo(date(2022, 1, 1))
    f.do_acervo(date(2023, 1, 21), tabelas=[tabela(preco="2.300000", esgoto_pct="100")])
    pedido = {"tabela": "geral", "volume": "30", "leitura_anterior": "2022-12-31", "leitura_atual": "2023-01-30"}
    conta = _conta(client, "teste", **pedido).json()
    assert [item["valor"] for item in conta["itens"]] == ["40.00", "23.00", "23.00"]
    pagina = texto(client.get("/concessoes/teste/simulador/", pedido | {"em": "2022-06-01"}))
    assert "Consumo, de 01/01/2023 a 20/01/2023 40,00" in pagina
    assert "Tarifas de 30/01/2023, fixadas por Deliberação AGT nº 2" in pagina
    cliente, url = como("auditor"), "/admin/tarifas/versao/calculos/teste/conta/"
    assert "Total 86,00" in texto(cliente.post(url, campos(cliente.get(url), acao="calcular", **pedido)))


def test_each_typical_consumer_links_to_its_total(client):
    for slug in Concessao.objects.values_list("slug", flat=True):
        url = f"/concessoes/{slug}/simulador/"
        tipicos = re.findall(
            r'href="(\?[^"#]*)#resultado">.*?<strong>(.*?)<', client.get(url).text.replace("\xa0", " ")
        )
        assert tipicos, slug
        for consulta, total in tipicos:
            assert total in dict(client.get(url + html.unescape(consulta)).context["simulacao"].totais).values()


def test_the_chart_is_of_the_whole_bill(client):
    pedido = {"tabela": "teto-residencial", "volume": "40", "economias": "3", "icms_pct": "12"}
    grafico = client.get("/concessoes/necta/simulador/", pedido).context["simulacao"].grafico
    total = _conta(client, "necta", **pedido | {"volume": "18.01"}).json()["total"]
    assert ("18,01", formatar(total)) in grafico.quadro.linhas
