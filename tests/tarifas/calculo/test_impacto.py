from decimal import Decimal as D

import pytest

from tarifas.calculo.impacto.quadros import quadro_de
from tarifas.calculo.impacto.resultado import Comparacao
from tests.apoio.fabrica import tabela


def _faixas(*precos, limites=("10", "20", None), **campos):
    linhas = [{"classe": str(n), "ate": limites[n - 1], "variavel": preco} for n, preco in enumerate(precos, 1)]
    return tabela(linhas=linhas, **campos)


def _dito(antiga, nova, oficial=None):
    comparacao = Comparacao.de([antiga], [nova])
    return " ".join([comparacao.dos_precos(oficial=oficial), *comparacao.do_resto()]).strip()


@pytest.mark.parametrize(
    ("nova", "dito"),
    [
        (_faixas("2", "4", "5"), ""),
        (_faixas("2.2", "4.4", "5.5"), "Os preços sobem 10,00%."),
        (_faixas("2", "4", "4"), "Um dos preços cai 20,00%."),
        (_faixas("1", "4.4", "6"), "Os preços variam de -50,00% a +20,00%: 2 para cima e 1 para baixo."),
        (_faixas("2", "4", "5", acrescimo="1"), "Os preços sobem de 20,00% a 50,00%."),
        (_faixas("1", "3", "4", acrescimo="1"), ""),
        (_faixas("2", "4", "5", inclui=["icms"]), "O preço passa a incluir ICMS em uma tabela."),
    ],
)
def test_the_sentence(nova, dito):
    assert _dito(_faixas("2", "4", "5"), nova) == dito


@pytest.mark.parametrize(
    ("campos", "nota"),
    [
        ({"limites": ("8", "20", None)}, "Mudam os limites das faixas."),
        ({"regra": "independente"}, "Regra de faturamento: de “em cascata” para “independente”."),
        ({"esgoto_pct": "80"}, "Esgoto sobre a conta de água: de “não há” para “80%”."),
        ({"moeda": "Cr$"}, "A moeda passa de R$ para Cr$."),
    ],
)
def test_a_bill_may_change_with_no_price_moving(campos, nota):
    (par,) = Comparacao.de([_faixas("2", "4", "5")], [_faixas("2", "4", "5", **campos)]).alteradas
    assert (quadro_de(par).resumo, quadro_de(par).notas) == ("Muda a forma de cobrar", [nota])


def test_the_official_percentage_is_said_only_if_every_price_bears_it_out():
    casas = {"casas": {"variavel": [2, 2, 2]}}
    antiga, nova = _faixas("2.00", "4.10", "5.00", **casas), _faixas("2.10", "4.30", "5.24", **casas)
    assert _dito(antiga, nova, D("4.87")) == "Os preços sobem 4,87%."
    assert _dito(antiga, nova, D("6")) == _dito(antiga, nova) == "Os preços sobem cerca de 4,9%."


def test_the_rule_in_words_names_no_key():
    antigas = [_faixas("2", "4", "5"), _faixas("3", "6", "7", chave="b", titulo="Outra")]
    regra = Comparacao.de(antigas, [_faixas("2.25", "4.25", "5.25"), antigas[1]]).regra
    assert regra == "Os termos variáveis sobem R$ 0,250000/m³ em “Segmento geral”; não mudam em “Outra”."
