"""A resolution's table typed in a spreadsheet or a DOCX. The figures are illustrative."""

import io

import docx
import pytest

from tarifas.leitura import ler

TITULO = "TABELA 1 – TARIFAS DE APLICAÇÃO E BASE ECONÔMICA PARA O GRUPO A (Exemplo)."
CABECALHO = """SUBGRUPO;MODALIDADE;ACESSANTE;POSTO;TARIFAS DE APLICAÇÃO;;;BASE ECONÔMICA;;
;;;;TUSD;;TE;TUSD;;TE
;;;;R$/kW;R$/MWh;R$/MWh;R$/kW;R$/MWh;R$/MWh"""
CORPO = """A3a (30 a 44kV);VERDE APE;NA;NA;10,00;0,00;0,00;11,00;0,00;0,00
;;;P;0,00;1.200,50;300,00;0,00;1.100,50;310,00
;SCEE - VERDE;;FP;0,00;90,125;20,00;0,00;91,00;21,00
AS;GERAÇÃO;UTE Exemplo;NA;5,00;0,00;0,00;6,00;0,00;0,00"""
TEXTO = f"{TITULO}\n{CABECALHO}\n{CORPO}"
APLICACAO = [
    "A3a;Verde;APE;kW;10.00;0.00",
    "A3a;Verde;APE;Ponta;MWh;1200.50;300.00",
    "A3a;Verde;SCEE;Fora ponta;MWh;90.125;20.00",
    "AS;Geração;UTE Exemplo;kW;5.00;0.00",
]


def _docx():
    documento, linhas = docx.Document(), [linha.split(";") for linha in TEXTO.split("\n")[1:]]
    documento.add_paragraph(TITULO)
    quadro = documento.add_table(len(linhas), 10)
    for linha, textos in zip(quadro.rows, linhas, strict=True):
        for celula, texto in zip(linha.cells, textos, strict=True):
            celula.text = texto
    for i0, j0, i1, j1 in [(0, 0, 2, 0), (0, 1, 2, 1), (0, 4, 0, 6), (0, 7, 0, 9), (1, 4, 1, 5), (3, 0, 5, 0)]:
        quadro.cell(i0, j0).merge(quadro.cell(i1, j1))
    documento.save(saida := io.BytesIO())
    return saida.getvalue()


def _colado(texto):
    return texto.replace(";", "\t").encode()


def _linhas(tabela):
    return [";".join(filter(None, linha.values())) for linha in tabela.linhas]


@pytest.mark.parametrize(
    "texto", [TEXTO, None, TEXTO.replace("\n;;;P;", f"\n\n{CABECALHO}\n;;;P;")], ids=["pasted", "docx", "header again"]
)
def test_the_two_bases_are_two_tables(texto):
    lido = ler(_colado(texto) if texto else _docx())
    assert [t.chave for t in lido.tabelas] == ["tarifas-aplicacao", "base-economica"]
    assert _linhas(lido.tabelas[0]) == APLICACAO
    assert _linhas(lido.tabelas[1])[1] == "A3a;Verde;APE;Ponta;MWh;1100.50;310.00"
    assert lido.tabelas[0].casas == {"tusd": (2, 2, 3, 2)}
    assert lido.problemas == lido.avisos == lido.sobras == []


@pytest.mark.parametrize(
    ("certo", "errado", "local"), [("1.200,50", "1.2O0,50", "linha 6"), ("\nAS;", "\nAlta;", "linha 8")]
)
def test_a_bad_cell_is_reported_with_its_row(certo, errado, local):
    (problema,) = ler(_colado(TEXTO.replace(certo, errado))).problemas
    assert problema.local.startswith(local)


def test_a_table_that_names_no_base_asks_for_confirmation():
    lido = ler(_colado("Subgrupo;Modalidade;TUSD (R$/MWh);TE (R$/MWh)\nB3;Convencional;400,00;300,00"))
    assert [(t.chave, _linhas(t)) for t in lido.tabelas] == [
        ("tarifas-aplicacao", ["B3;Convencional;MWh;400.00;300.00"])
    ]
    assert "presumiu-se de aplicação" in lido.avisos[0].mensagem


def test_two_distributors_are_kept_apart():
    lido = ler(_colado(f"{TEXTO}\n{TEXTO.replace('(Exemplo)', '(Outra)')}"))
    assert [t.chave for t in lido.tabelas[::2]] == ["tarifas-aplicacao-exemplo", "tarifas-aplicacao-outra"]
