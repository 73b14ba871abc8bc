"""How figures and tables are written on public pages."""

from datetime import date
from fractions import Fraction

import pytest
from django.template import Context, Template

from portal.calculo.memoria import Caderno
from portal.calculo.memoria.legivel import para_leitura
from portal.templatetags.portal import inquebravel
from tarifas.calculo.apresentacao.tela import CABEM, na_tela
from tarifas.models.acervo import acervo

DIA = date(2025, 10, 15)


def _tabela(slug, tipo):
    return next(v.tabela for v in acervo().vigentes(slug, DIA) if v.tabela.tipo == tipo)


def test_a_figure_keeps_to_its_currency_and_unit_but_what_a_form_sends_back_is_untouched():
    formulario = '<input value="R$ 1"><textarea>R$ 1 por 2 m³</textarea><option>R$ 1</option>'
    assert inquebravel(f"<p>R$ 1,00 por 20 m³</p>{formulario}") == f"<p>R$\xa01,00 por 20\xa0m³</p>{formulario}"


@pytest.mark.parametrize(
    ("valor", "unidade", "escrito"),
    [("1485.8", "R$", "R$ 1.485,80"), ("2", "R$/m³", "R$ 2,00/m³"), ("2.125", "R$", "R$ 2,125"), ("1.5", "t", "1,5 t")],
)
def test_money_in_a_memoria_has_its_centavos(valor, unidade, escrito):
    caderno = Caderno("Conta")
    caderno.passo("Subtotal", "soma", "", Fraction(valor), unidade, "")
    memoria, aviso = para_leitura(caderno.fechar())
    assert (memoria.passos[0].texto, aviso) == (escrito, "")


def test_toll_fares_are_a_grid_of_named_categories(db):
    manual, avi = na_tela(_tabela("noroeste", "pedagio"))
    assert (manual.cabecalho[1].texto, manual.cabecalho[1].nota) == ("Categoria 1", "Automóvel, caminhonete ou furgão")
    assert [next(x[1].texto for x in g.linhas if x[0].texto == "Monte Alto") for g in (manual, avi)] == ["6,08", "5,77"]


@pytest.mark.parametrize("slug", ["energia", "atacado"])
def test_a_wide_table_keeps_its_prices_and_says_the_rest_under_the_name(db, slug):
    tabela = _tabela(slug, slug)
    (lista,) = na_tela(tabela)
    a_vista = [celula.texto for celula in lista.cabecalho if not celula.recolhida]
    assert len(a_vista) <= CABEM
    assert a_vista[1:] == [c.cabecalho(tabela.moeda) for c in tabela.colunas if c.papel == "valor"]
    assert all(celula.texto in linha[0].nota for linha in lista.linhas for celula in linha if celula.recolhida)


def test_a_public_table_shows_no_key(db):
    tabela = _tabela("necta", "faixas")
    pagina = Template("{% load publico %}{% tabela_publica t %}").render(Context({"t": tabela}))
    assert "Termo variável" in pagina
    assert tabela.chave not in pagina


def test_a_long_list_starts_with_the_typical_consumers_rows(db):
    tabela = _tabela("energia", "energia")
    (lista,) = na_tela(tabela, ["B1"])
    assert (lista.linhas[0][0].texto, len(lista.linhas)) == ("B1", len(tabela.linhas))
