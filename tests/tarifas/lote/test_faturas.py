import io
from datetime import date
from decimal import Decimal as D

import openpyxl
import polars as pl
import pytest
from django.core.management import CommandError

from tarifas.acoes.criar import copia_das_vigentes, criar_deliberacao
from tarifas.acoes.editar import gravar_tabelas
from tests.apoio.fabrica import tabela
from tests.apoio.leitura import comando

FATURAS = """id;tabela;data;volume;classe
1;teto-industrial;10/09/2025;20000;
2;teto-residencial;01/10/2025;6,005;
3;teto-gnv;01/10/2025;1500,00;Transporte Público
4;teto-cogeracao;01/10/2025;120000;
"""
VALORES = ["70319,24", "54,39", "3953,46", "335264,02"]
COLUNAS = {
    "id": [1, 2, 3, 4],
    "tabela": ["teto-industrial", "teto-residencial", "teto-gnv", "teto-cogeracao"],
    "data": [date(2025, 9, 10), *[date(2025, 10, 1)] * 3],
    "volume": [20000.0, 6.005, 1500.0, 120000.0],
    "classe": [None, None, "frotas", None],
}


def _xlsx():
    livro = openpyxl.Workbook()
    for linha in [["Relatório"], [], list(COLUNAS), *zip(*COLUNAS.values(), strict=True)]:
        livro.active.append(linha)
    livro.save(saida := io.BytesIO())
    return saida.getvalue()


def _parquet():
    pl.DataFrame(COLUNAS).write_parquet(saida := io.BytesIO())
    return saida.getvalue()


ARQUIVOS = {
    "csv": lambda: FATURAS,
    "excel": lambda: (
        f"Faturas de outubro\n\n{FATURAS};;;;\n\n".replace("\n", "\r\n").replace("120000", "120.000").encode("cp1252")
    ),
    "utf-16": lambda: FATURAS.replace(";", "\t").upper().encode("utf-16"),
    "ponto": lambda: FATURAS.replace(",", ".").replace(";", ",").replace("01/10/2025", "2025-10-01").strip(),
    "aspas": lambda: "\r".join(";".join(f'"{c}"' for c in x.split(";")[::-1]) for x in FATURAS.splitlines()),
    "espaços": lambda: FATURAS.replace(";", " ; ").encode("utf-8-sig"),
    "xlsx": _xlsx,
    "parquet": _parquet,
}


@pytest.mark.parametrize("nome", ARQUIVOS)
def test_the_same_bills_in_every_dress(rodar, blocos, nome):
    resumo, linhas, rejeitadas = rodar("faturar", "necta", ARQUIVOS[nome]())
    assert ([x["valor"] for x in linhas], linhas[1]["volume"], rejeitadas) == (VALORES, "6,005", [])
    assert resumo["total"] == {"linhas": 4, "valor": "409591.11"}


def test_a_bad_row_is_rejected_with_its_line_and_cause(rodar, blocos):
    ruins = {
        "5;teto-gnc;09/09/2025;1;": "não está em vigor em 09/09/2025",
        "5;;01/10/2025;1;": "tabela: Falta a chave da tabela.",
        "6;teto-gnc;31/02/2026;1;": "data: ",
        "7;teto-gnc;01/10/2025;;": "volume: Falta o valor",
        "8;teto-gnc;01/10/2025;-1;": "negativo",
        "9;teto-gnc;01/10/2025;3.976.35;": "Seria 3.976,35?",
        "10;teto-gnv;01/10/2025;1;": "Informe a classe",
        "11;teto-gnc;01/10/2025;1;;sobra": "mais células",
        '12;"teto-gnc;01/10/2025;1;': "aspas sem fechar",
        "13;teto-gnc;01/10/2025;1000000000000;": "12 dígitos",
        "14;teto-gnc;01/10/2025;0,1234567;": "6 casas",
    }
    resumo, linhas, rejeitadas = rodar(
        "faturar", "necta", FATURAS + "\n" + "\n".join(ruins) + "\n15;teto-gnc;01/10/2025;1;\n"
    )
    assert ([x["valor"] for x in linhas], resumo["rejeitadas"]) == ([*VALORES, "3,07"], len(ruins))
    assert [int(x["linha"]) for x in rejeitadas] == list(range(7, 7 + len(ruins)))
    for rejeitada, causa in zip(rejeitadas, ruins.values(), strict=True):
        assert causa in rejeitada["causa"]
    assert rodar("faturar", "necta", FATURAS)[2] == []


def test_a_thousands_point_with_nothing_to_settle_it_is_rejected(rodar):
    assert (
        "ambíguo"
        in rodar("faturar", "necta", "id;tabela;data;volume\n1;teto-gnc;01/10/2025;5\n2;teto-gnc;01/10/2025;2.008")[2][
            0
        ]["causa"]
    )


def test_each_bill_takes_the_table_of_its_own_date(f, rodar):
    f.do_acervo(date(2020, 1, 1))
    f.do_acervo(date(2021, 1, 1), tabelas=[tabela(preco="3")])
    assert [
        x["valor"]
        for x in rodar("faturar", "teste", "id;tabela;data;volume\n1;geral;01/01/2021;1\n2;geral;31/12/2020;1")[1]
    ] == ["3,00", "2,00"]


def test_waste_against_what_was_charged_and_no_formula_comes_out(rodar):
    conteudo = (
        "id;tabela;data;volume;classe;cobrado\n=1+1;rdo;01/03/2025;13,5;social;R$ "
        '10,08\n"a;\nb";rdo;01/03/2025;9;Público;20\nc;rdo;01/03/2025;9;social;'
    )
    resumo, linhas, _ = rodar("faturar", "residuos", conteudo)
    assert [(x["id"], x["valor"], x["diferenca"], x["excede_teto"]) for x in linhas] == [
        ("'=1+1", "10,07", "0,01", "sim"), ("a;\nb", "22,38", "-2,38", "não"), ("c", "7,46", "", ""),
    ]  # fmt: skip
    assert (resumo["total"]["acima_do_teto"], resumo["total"]["cobrado_a_menos"]) == (1, "2.38")


def test_the_impact_of_the_errata_and_of_a_draft(f, necta, rodar):
    resumo, linhas, _ = rodar("faturar", "necta", FATURAS, "--impacto", "arsesp-1712")
    assert [linhas[0][c] for c in ("valor_anterior", "valor", "impacto")] == ["71215,62", "70319,24", "-896,38"]
    assert resumo["segmentos"]["teto-industrial"]["a_devolver"] == "896.38"
    rascunho = criar_deliberacao(
        f.analista, necta, copia_das_vigentes(necta, date(2030, 1, 1)), ementa="E.", vigencia_inicio=date(2030, 1, 1)
    )
    gravar_tabelas(f.analista, rascunho, [tabela("teto-industrial", "4")], "x")
    assert (
        rodar("faturar", "necta", FATURAS, "--impacto", rascunho.deliberacao.slug)[0]["total"]["impacto"] == "9680.76"
    )


def test_parquet_out_holds_exact_decimals(db, tmp_path, blocos):
    (tmp_path / "e.csv").write_text(FATURAS)
    comando("faturar", "necta", tmp_path / "e.csv", tmp_path / "s.parquet")
    assert pl.read_parquet(tmp_path / "s.parquet")["valor"].to_list() == [D(v.replace(",", ".")) for v in VALORES]


@pytest.mark.parametrize(
    ("conteudo", "causa"),
    [
        ("id;tabela;data\n1;a;b", "Falta no cabeçalho: volume"),
        (FATURAS + "x" * 3 * 2**20, "1 MB"),
        ("", "vazio"),
        (FATURAS[:29], "não tem linhas"),
    ],
    ids=range(4),
)
def test_a_failure_leaves_the_old_output_as_it_was(rodar, tmp_path, conteudo, causa):
    (tmp_path / "saida.csv").write_text("antiga")
    with pytest.raises(CommandError, match=causa):
        rodar("faturar", "necta", conteudo)
    assert ((tmp_path / "saida.csv").read_text(), len(list(tmp_path.iterdir()))) == ("antiga", 2)
