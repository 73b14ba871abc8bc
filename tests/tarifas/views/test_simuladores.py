from datetime import date
from decimal import Decimal

import pytest

from concessoes.models import Concessao, ValorDeIndice
from portal.calculo.graficos import marcas_ate
from portal.calculo.numeros import formatar
from tarifas.acoes.editar import gravar_tabelas
from tarifas.acoes.republicar import republicar
from tarifas.models.acervo import tabela_em_vigor
from tests.apoio.fabrica import tabela
from tests.apoio.leitura import texto

pytestmark = pytest.mark.django_db


def _simular(client, slug, **dados):
    return client.get(f"/concessoes/{slug}/simulador/", dados)


def _linhas(slug, chave):
    return tabela_em_vigor(Concessao.objects.get(slug=slug), chave, None).tabela.linhas


def test_gas_with_a_thousands_point_and_its_chart(client):
    resposta = _simular(client, "necta", tabela="teto-industrial", volume="20.000")
    assert "Fatura do mês: R$ 70.319,24" in texto(resposta)
    assert ("20.000,00", "70.319,24") in resposta.context["simulacao"].grafico.quadro.linhas


@pytest.mark.parametrize("slug", ["necta", "atacado"])
def test_every_choice_gives_what_the_api_gives(client, slug):
    for escolha, _ in _simular(client, slug).context["form"].fields["tabela"].choices:
        chave, _, classe = escolha.partition(":")
        total = client.get(
            f"/api/v1/concessoes/{slug}/fatura/", {"tabela": chave, "classe": classe, "volume": "1234.5"}
        )
        assert formatar(total.json()["total"]) in texto(_simular(client, slug, tabela=escolha, volume="1.234,5"))


def test_waste_bills_the_mean_of_two_months(client):
    linha = next(linha for linha in _linhas("residuos", "rdo") if linha["classe"] == "residencial")
    certo = Decimal(linha["minimo"]) + (20 - Decimal(linha["franquia"])) * Decimal(linha["excedente"])
    pagina = texto(_simular(client, "residuos", tabela="rdo:residencial", consumo_1="15", consumo_2="25"))
    assert f"Fatura do mês: R$ {formatar(round(certo, 2))}" in pagina


def test_toll_trips_count_in_each_direction_and_stop_falling_at_the_30th(client):
    duf = [Decimal(linha["tarifa"]) for linha in _linhas("noroeste", "duf") if linha["praca"] == "Monte Alto"]
    viagens = {"praca": "Monte Alto", "categoria": "1", "ida": 33, "volta": 2}
    certo = sum(duf) + 3 * duf[-1] + duf[0] + duf[1]
    assert f"Pedágio do mês: R$ {formatar(certo)}" in texto(_simular(client, "noroeste", pagamento="avi", **viagens))
    assert "Pedágio do mês: R$ 212,80" in texto(_simular(client, "noroeste", pagamento="manual", **viagens))


def test_branca_against_convencional(client):
    def conta(ponta, fora):
        consumo = {"ponta": ponta, "intermediario": 0, "fora-ponta": fora}
        return texto(_simular(client, "energia", consumidor="b1-residencial", **consumo))

    assert "Convencional: R$ 198,75" in conta(0, 200)  # 0,2 MWh × (727,29 + 266,47)
    assert "mais barata" in conta(0, 200)
    assert "mais cara" in conta(200, 0)


@pytest.mark.parametrize(
    ("dados", "erro"),
    [
        ({"volume": "-1"}, "maior ou igual a 0"),
        ({"volume": "1,2,3"}, "não é um número"),
        ({"icms_pct": "100"}, "menor que"),
    ],
)
def test_bad_input_is_named(client, dados, erro):
    resposta = _simular(client, "necta", **{"tabela": "teto-residencial", "volume": "5", **dados})
    assert resposta.status_code == 400
    assert erro in texto(resposta)


def test_a_date_with_no_tariff_says_so(client):
    assert "Nenhuma tarifa está em vigor em 01/01/2001" in texto(_simular(client, "necta", em="01/01/2001", volume="5"))


def test_history_shows_corrected_values_beside_the_index(f, client):
    f.do_acervo(date(2022, 1, 1))
    errada = f.do_acervo(date(2023, 1, 1), tabelas=[tabela(preco="2.900000")])
    nova = republicar(f.analista, errada, "Erro de digitação")
    gravar_tabelas(f.analista, nova, [tabela(preco="2.100000")], "Correção")
    f.publicada(nova)
    numeros = dict(ValorDeIndice.objects.filter(indice__nome="IPCA").values_list("mes", "numero_indice"))
    corrigido = round(2 * numeros[date(2022, 12, 1)] / numeros[date(2021, 12, 1)], 6)
    linhas = client.get("/concessoes/teste/historico/").context["grafico"].quadro.linhas
    assert linhas[0][:3] == ("01/01/2022", "2,000000", "2,000000")
    assert ("01/01/2023", "2,100000", formatar(corrigido), "Deliberação AGT nº 2") in linhas


@pytest.mark.parametrize(
    ("maior", "marcas"), [("7", [0, 2, 4, 6, 8]), ("0", [0, 0.5]), ("320", [0, 100, 200, 300, 400])]
)
def test_axis_marks_are_round(maior, marcas):
    assert marcas_ate(Decimal(maior)) == marcas
