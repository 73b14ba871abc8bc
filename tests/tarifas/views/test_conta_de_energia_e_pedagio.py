"""Electricity and tolls, through the route, the method and the simulators."""

from datetime import date

import pytest

from concessoes.models import Concessao, Parametro
from portal.calculo.erros import Recusa
from portal.calculo.numeros import formatar
from tarifas.calculo.setores import SETORES
from tarifas.models.acervo import acervo
from tests.apoio.calculos import calcular
from tests.apoio.leitura import texto

pytestmark = pytest.mark.django_db
DIA = date(2025, 10, 15)


def conta(client, slug, **pedido):
    return client.get(f"/api/v1/concessoes/{slug}/conta/", {"em": DIA, **pedido})


def simular(client, slug, **dados):
    return client.get(f"/concessoes/{slug}/simulador/", {"em": DIA, **dados})


def tabelas(slug):
    return [vigente.tabela for vigente in acervo().vigentes(slug, DIA)]


@pytest.mark.parametrize(("slug", "setor", "quantos"), [("energia", "energia", 5), ("noroeste", "pedagio", 3)])
def test_each_typical_consumer_gets_the_same_items_from_route_and_simulator(client, slug, setor, quantos):
    tipicos = SETORES[setor].tipicos(tabelas(slug))
    simulador = simular(client, slug).context["form"].simulador
    assert len(tipicos) == quantos
    for tipico in tipicos:
        pagina = texto(simular(client, slug, **simulador.respostas(tipico.pedido)))
        resposta = conta(client, slug, **tipico.pedido).json()
        assert all(item["descricao"] in pagina for item in resposta["itens"])
        assert f": R$ {formatar(resposta['total'])}" in pagina


def test_a_bandeira_of_the_contract_is_billed_for_its_days(client):
    concessao = Concessao.objects.get(slug="energia")
    for desde, valor in ((date(2025, 1, 1), 20), (date(2025, 10, 1), 50)):
        Parametro.objects.create(concessao=concessao, nome="bandeira_amarela", valor=valor, vigente_desde=desde)
    pedido = {"kwh": 200, "bandeira": "amarela", "leitura_anterior": "2025-09-10", "leitura_atual": "2025-10-10"}
    itens = conta(client, "energia", subgrupo="B1", **pedido).json()["itens"]
    assert [item["valor"] for item in itens] == ["198.75", "6.00"]
    assert "R$ 204,75" in texto(simular(client, "energia", consumidor="b1-residencial", **pedido))


def test_refusals_name_the_field(client):
    for resposta, erro in (
        (conta(client, "energia", subgrupo="B4", kwh=1), "B4a"),
        (conta(client, "noroeste", praca="Outra", ida=1), "praca"),
        (simular(client, "energia", consumidor="b1-residencial"), "Informe o consumo"),
        (simular(client, "energia", consumidor="a4", modalidade="verde", kwh=1), "na ponta (kWh): Nesta modalidade"),
    ):
        assert resposta.status_code == 400
        assert erro in texto(resposta)


def test_the_method_needs_a_date_for_the_low_income_bands():
    pedido = {"tabelas": [t.em_json() for t in tabelas("energia")], "subgrupo": "B1", "kwh": "250"}
    assert calcular("conta", **pedido)["total"] == "248.44"
    assert calcular("conta", **pedido, subclasse="baixa renda", em="2025-10-15")["total"] == "150.43"
    with pytest.raises(Recusa, match="data da conta"):
        calcular("conta", **pedido, subclasse="baixa renda")
