"""The agencies' own PDFs, price by price against Poppler's reading of the same pages."""

import re
import shutil
import subprocess
from datetime import date
from decimal import Decimal as D
from functools import cache

import pytest

from portal.calculo.erros import Recusa
from tarifas.calculo.conta.base import Tarifa, Vigencias
from tarifas.calculo.energia.conta.cobranca import cobrar_energia
from tarifas.calculo.energia.conta.pedido import PedidoDeEnergia
from tarifas.leitura import ler_tabelas
from tarifas.leitura.aneel import Coleta
from tests.apoio.compartilhado import compartilhado

CATEGORIAS = ["Residencial Social", "Residencial", "Comercial", "Industrial", "Pública"]
PRECO = r"\d[\d.]*,\d+"
IDENTIDADE = ("subgrupo", "modalidade", "classe", "subclasse", "detalhe", "posto", "unidade")


@cache
def _lido(nome):
    return ler_tabelas(compartilhado(f"data/atos/{nome}.pdf").read_bytes())


def _impressos(nome, padrao):
    """The prices in each match, as Poppler prints them."""
    if not (programa := shutil.which("pdftotext")):
        pytest.skip("pdftotext is absent")
    texto = subprocess.check_output([programa, "-layout", compartilhado(f"data/atos/{nome}.pdf"), "-"], text=True)
    return [[D(p.replace(".", "").replace(",", ".")) for p in x.split()] for x in re.findall(padrao, texto)]


def _tabela(nome, chave):
    return next(tabela for tabela in _lido(nome).tabelas if tabela.chave == chave)


@pytest.mark.parametrize(
    ("nome", "servicos"),
    [
        ("arsae-127-2019", ["Água", "EDC", "EDT"]),  # skewed text, and a header of two rows
        ("arsae-173-2022", ["Água", "Esgoto"]),  # runs over a page, with a merged cell left open
        ("arsae-197-2024", ["Água", "Esgoto"]),
    ],
)
def test_every_water_price_is_the_printed_one(nome, servicos):
    lido, impressos = _lido(nome), _impressos(nome, rf"((?:{PRECO} +)+)R\$/m")
    assert (len(impressos), len(lido.tabelas), lido.problemas) == (35, 5 * len(servicos), [])
    for i, categoria in enumerate(CATEGORIAS):
        for j, servico in enumerate(servicos):
            (tabela,) = (t for t in lido.tabelas if re.fullmatch(rf"{categoria} – (Tarifas\W+)?{servico}", t.titulo))
            fixa, *precos = (linha[j] for linha in impressos[7 * i : 7 * i + 7])
            limites = [5, 10, 15, 20, 40, None] if i < 2 else [5, 10, 20, 40, 200, None]
            assert [x["ate"] and D(x["ate"]) for x in tabela.linhas] == limites
            assert [D(x["variavel"]) for x in tabela.linhas] == precos
            assert D(tabela.linhas[0]["fixo"]) == fixa
            assert tabela.casas["variavel"] == (2, 3, 3, 3, 3, 3)


@pytest.mark.parametrize("nome", ["arsae-127-2019", "arsae-173-2022", "arsae-197-2024"])
def test_page_headers_and_signatures_are_neither_notes_nor_leftovers(nome):
    notas = " ".join(nota for tabela in _lido(nome).tabelas for nota in tabela.notas)
    assert not re.search("SEI|assinado|autenticidade|CRC|Telefones|Agência Reguladora|http", notas)
    assert _lido(nome).sobras == []


def test_a_table_that_is_a_picture_is_named_with_its_page():
    with pytest.raises(Recusa, match=r"página 3.*tabela é uma imagem"):
        _lido("arsae-141-2020")


def test_a_resolution_with_no_table_is_refused():
    with pytest.raises(Recusa, match="Não há tabela"):
        _lido("aneel-reh-2044-2016")


@pytest.mark.parametrize(("nome", "quantas"), [("aneel-reh-3064-2022", 74), ("aneel-reh-3080-2022", 42)])
def test_every_electricity_price_is_the_printed_one(nome, quantas):
    impressos = _impressos(nome, rf"(?m)(?:P|INT|NA|^) +((?:{PRECO} +){{5}}{PRECO})$")
    assert (len(impressos), _lido(nome).problemas, _lido(nome).avisos) == (quantas, [], [])
    for chave, k in (("tarifas-aplicacao", 0), ("base-economica", 3)):
        lida = next(lida for lida in _lido(nome).lidas if lida.tabela.chave == chave)
        lidos = {local: [0, 0, 0] for local in lida.locais}
        for local, x in zip(lida.locais, lida.tabela.linhas, strict=True):
            lugar, precos = (slice(1), ["tusd"]) if x["unidade"] == "kW" else (slice(1, 3), ["tusd", "te"])
            lidos[local][lugar] = [D(x[preco]) for preco in precos]
        assert list(lidos.values()) == [linha[k : k + 3] for linha in impressos]


@pytest.mark.parametrize(
    ("nome", "pedido", "total"),
    [
        ("aneel-reh-3064-2022", {"subgrupo": "B1", "kwh": 1000}, "801.64"),
        ("aneel-reh-3080-2022", {"subgrupo": "B4", "subclasse": "B4b", "kwh": 1000}, "330.36"),
        (
            "aneel-reh-3064-2022",  # the row that the page break cuts, under a rotated label that spills over
            {"subgrupo": "A4", "modalidade": "azul", "kwh_ponta": 1000, "kwh_fora_ponta": 10000}
            | {"demanda_ponta_kw": 100, "demanda_fora_ponta_kw": 200},
            "17806.75",
        ),
    ],
)
def test_the_bill_prices_a_resolution_by_its_application_tariffs(nome, pedido, total):
    vigencias = Vigencias(date(2022, 8, 1), lambda _: [Tarifa(t) for t in _lido(nome).tabelas], (), lambda _: {})
    assert cobrar_energia(PedidoDeEnergia.ler(pedido), vigencias).total == D(total)


def test_a_resolutions_rows_are_named_as_the_archives_are():
    (arquivo,) = compartilhado("data/aneel").glob("cpfl_piratininga_*.csv")
    linhas = [("", linha.split(";")) for linha in arquivo.read_text("utf-8-sig").splitlines()]
    do_acervo = {
        tuple(celulas[campo] or None for campo in IDENTIDADE)
        for ato in Coleta(None).ler(linhas).atos.values()
        for _, celulas in ato.bases.get("aplicacao", ())
    }
    lidas = _tabela("aneel-reh-3080-2022", "tarifas-aplicacao").linhas
    assert {tuple(linha[campo] for campo in IDENTIDADE) for linha in lidas} - do_acervo == set()


def test_a_resolutions_other_tables_are_lists_that_price_no_bill():
    tabelas = _lido("aneel-reh-3080-2022").tabelas
    assert [t.tipo for t in tabelas] == ["energia"] * 2 + ["valores"] * 6
    valores = {x["item"]: D(x["valor"]) for t in tabelas[2:] for x in t.linhas}
    assert valores["A4, Distribuição, RGE, TE por MWh"] == D("273.92")
    assert valores["V - Religação de urgência – Grupo B Trifásico"] == D("124.76")
    assert valores["XVI - Custo administrativo de inspeção – Grupo A"] == D("4935.20")
    assert valores["SUBSÍDIO ÁGUA, ESGOTO E SANEAMENTO – AJUSTE"] == D("-2.48")
    assert valores["K – B2-IRRIGANTE"] == D("1296.22")
    assert any("65%" in sobra.texto for sobra in _lido("aneel-reh-3080-2022").sobras)
