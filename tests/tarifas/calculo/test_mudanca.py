"""The rule of a change, on made-up years and on real ones."""

from collections import Counter
from decimal import Decimal as D
from itertools import pairwise

import pytest

from concessoes.models import Concessao
from tarifas.calculo.conferencia import Autos, conferir
from tarifas.calculo.mudanca.palavras import em_palavras
from tarifas.leitura import ler_tabelas
from tarifas.models.acervo import tabelas_em_vigor
from tests.apoio.ano_seguinte import DA_MUDANCA, como_colada, medir, precos, trocar
from tests.apoio.compartilhado import compartilhado


def achados(novas, vigentes):
    return [achado for achado in conferir(Autos(novas, vigentes=vigentes)) if achado.regra in DA_MUDANCA]


def lidas(caminho):
    return ler_tabelas(compartilhado(f"data/{caminho}").read_bytes()).tabelas


def movida(tabela, mover):
    return trocar(
        tabela, {(i, c.nome): round(mover(c.nome, tabela.numero(i, c.nome)), c.casas) for i, c in precos(tabela)}
    )


@pytest.fixture
def gas(necta):
    return [vigente.tabela for vigente in tabelas_em_vigor(necta)]


@pytest.fixture
def seguinte(gas):
    somas = {"Residencial e comercial": D("0.0521"), "Demais segmentos": D("-0.0107"), "Termoelétricas": D("0.033")}
    return [movida(t, lambda nome, v, t=t: v + somas.get(t.grupo, 0) * (nome == "variavel")) for t in gas]


def test_a_sample_of_the_benchmark(db):
    contas = Counter()
    for concessao in Concessao.objects.all():
        for semente in (0, 1):
            contas.update(medir(concessao.setor, [v.tabela for v in tabelas_em_vigor(concessao)], semente))
    assert contas["deslizes"] > 200
    assert contas["apontados"] >= 0.98 * contas["deslizes"]
    assert contas["limpos com achado"] == contas["em outra tabela"] == 0


def test_the_rule_in_words_from_the_figures_alone(gas, seguinte):
    frase = em_palavras(Autos(list(map(como_colada, seguinte)), vigentes=list(map(como_colada, gas))).mudanca)
    assert "Os termos variáveis sobem R$ 0,052100/m³ em teto-residencial, " in frase
    assert "caem R$ 0,010700/m³ em teto-industrial" in frase
    assert "não mudam no mercado livre" in frase
    assert "Os termos fixos não mudam." in frase
    com_grupos = em_palavras(Autos(seguinte, vigentes=gas).mudanca)
    assert "sobem R$ 0,052100/m³ no grupo “Residencial e comercial”;" in com_grupos


def test_a_percentage_of_the_margin(gas):
    custo = {t.chave: t.custo_gas or 0 for t in gas}
    novas = [movida(t, lambda n, v, t=t: v + (v - custo[t.chave] * (n == "variavel")) * D("0.0487")) for t in gas]
    assert "sobem 4,87% na margem" in em_palavras(Autos(novas, vigentes=gas).mudanca)
    assert achados(novas, gas) == []


@pytest.mark.parametrize(
    ("errar", "causa"),
    [
        (lambda certo, *_: certo + D("0.001"), "um algarismo errado"),
        (lambda certo, *_: D(str(certo)[:2] + str(certo)[3:1:-1] + str(certo)[4:]), "dois algarismos trocados"),
        (lambda certo, *_: certo * 10, "vírgula deslocada"),
        (lambda _, antiga, nova: antiga.numero(2, "variavel"), "ficou o valor anterior"),
        (lambda _, antiga, nova: nova.numero(1, "variavel"), "repete a linha de cima"),
    ],
)
def test_each_slip_is_named_with_the_value_expected(gas, seguinte, errar, causa):
    certo = seguinte[3].numero(2, "variavel")
    seguinte[3] = trocar(seguinte[3], {(2, "variavel"): errar(certo, gas[3], seguinte[3])})
    (achado,) = achados(seguinte, gas)
    assert (achado.tabela, achado.classe, achado.correcoes) == ("teto-comercial", "3", ((3, "variavel", str(certo)),))
    assert causa in achado.mensagem


def test_a_table_left_behind_offers_every_price(gas, seguinte):
    certa, seguinte[5] = seguinte[5], gas[5]
    (achado,) = achados(seguinte, gas)
    assert (achado.regra, achado.tabela) == ("tabela-parada", "teto-industrial")
    assert [valor for _, _, valor in achado.correcoes] == [linha["variavel"] for linha in certa.linhas]


def test_two_real_years_of_water_follow_one_rule_and_show_any_planted_digit():
    antigas, novas = lidas("atos/arsae-173-2022.pdf"), lidas("atos/arsae-197-2024.pdf")
    assert (em_palavras(Autos(novas, vigentes=antigas).mudanca), achados(novas, antigas)) == (
        "Os preços sobem 10,9%.",
        [],
    )
    for n, tabela in enumerate(novas):
        for i, coluna in precos(tabela):
            valor = tabela.numero(i, coluna.nome) + D(10).scaleb(-tabela.casas_de(i, coluna))
            errada = trocar(tabela, {(i, coluna.nome): valor})
            (achado,) = achados([*novas[:n], errada, *novas[n + 1 :]], antigas)
            assert (achado.tabela, achado.linha) == (tabela.chave, i + 1)


def test_real_years_of_electricity_follow_no_rule_and_say_so_once():
    tabelas = [t.com(chave=f"t{n % 2}") for n, t in enumerate(lidas("aneel/cpfl_piratininga_2010-2025.csv"))]
    for antigas, novas in pairwise(zip(tabelas[::2], tabelas[1::2], strict=True)):
        assert [achado.regra for achado in achados(novas, antigas)] == ["mudanca-sem-regra"]


def test_an_amount_under_a_centavo_is_not_said_of_fixed_terms(gas):
    novas = [movida(t, lambda nome, v: v + D("0.004308") * (nome == "variavel")) for t in gas]
    assert em_palavras(Autos(novas, vigentes=gas).mudanca).endswith("R$ 0,004308/m³. Os termos fixos não mudam.")
