import pytest

from portal.calculo.erros import Recusa
from tests.apoio.calculos import calcular


def test_tabela_1_from_the_base_or_its_two_factors():
    tarifas = calcular("residuos", tbr="0.5021", cg="4", id_pct="100")
    assert (tarifas["categorias"]["comercial"], tarifas["rpu"]) == ({"minimo": "30.13", "excedente": "3.013"}, "200.00")


def test_rpu_follows_discount_index_and_id_but_never_car():
    entrada = {
        "base": "2",
        "id_pct": "60",
        "desconto_pct": "10",
        "ipca_pct": "5",
        "receitas_compartilhadas": "1",
        "volume_faturado": "10",
    }
    tarifas = calcular("residuos", **entrada)
    assert (tarifas["base"], tarifas["rpu"]) == ("1.790000", "151.20")
    assert calcular("residuos", **entrada, rpu_segue_id=False)["rpu"] == "189.00"
    assert calcular("residuos", **tarifas["estado"])["categorias"] == tarifas["categorias"]


@pytest.mark.parametrize(("um", "dois", "total"), [("0", "0", "20.08"), ("8", "12", "20.08"), ("12", "15", "27.11")])
def test_the_bill_uses_the_mean_of_two_months(um, dois, total):
    rdo = calcular("residuos", base="2.0084", id_pct="100")["tabelas"][0]
    assert calcular("fatura-residuos", tabela=rdo, classe="Residencial", consumo_1=um, consumo_2=dois)["total"] == total


@pytest.mark.parametrize(
    ("entrada", "campo"),
    [
        ({"base": "2", "id_pct": "101"}, "id_pct"),
        ({"tbr": "2", "id_pct": "1"}, "base"),
        ({"base": "2", "id_pct": "1", "receitas_compartilhadas": "5"}, "volume_faturado"),
        (
            {"base": "2", "id_pct": "1", "receitas_compartilhadas": "5", "volume_faturado": "1"},
            "receitas_compartilhadas",
        ),
    ],
)
def test_refusals(entrada, campo):
    with pytest.raises(Recusa, match=campo):
        calcular("residuos", **entrada)
