import io

import docx
import pytest

from portal.calculo.erros import Recusa
from portal.planilhas.leitura import ler_planilha
from tarifas.leitura import ler_tabelas
from tarifas.leitura.documentos import do_docx, do_texto
from tests.apoio.planilhas import html

PAGINA = """<!DOCTYPE html><html><head><title>Portal</title><style>td {}</style></head><body>
<nav><table><tr><td>Menu 1</table></nav><script>document.write("<table>")</script>
<table><tr><td><h2>Tarifas <b>ilustrativas</b></h2><p>Desde <i>2025</i>.</p>
<table><caption>Residencial</caption>
<tr><th rowspan=2>Faixa<br>(m<sup>3</sup>)<th colspan=2>Tarifa
<tr><th>Água<th>Esgoto
<tr><td>0&nbsp;a 10<td>2,50<sup>1</sup><td><s>2,00</s>
<tr style="display: none"><td>&gt; 10<td><span hidden>9</span>3,50<td>3,00
</table></table></body></html>"""


def test_a_page_keeps_its_titles_and_merges_and_drops_its_furniture():
    folha = do_texto(PAGINA)
    assert folha.linhas == [
        ["# Tarifas ilustrativas"],
        ["Desde 2025."],
        ["# Residencial"],
        ["Faixa (m³)", "Tarifa", ""],
        ["", "Água", "Esgoto"],
        ["0 a 10", "2,50¹", "~~2,00~~"],
        ["> 10", "3,50", "3,00"],
    ]
    assert (folha.mescladas, folha.linhas_ocultas) == (((3, 0, 4, 0), (3, 1, 3, 2)), {6})
    assert folha.local(5) == "quadro 1, linha 3"
    assert [f.linhas for f in ler_planilha(PAGINA.encode())] == [folha.linhas[2:]]


def test_a_tariff_table_in_a_page():
    linhas = [
        ["Classe", "Volume", "Termo Fixo", "Termo Variável"],
        [1, "Até 5,00", "1,33", "3,61"],
        [2, "> 5,00", "2,12", "3,45"],
    ]
    (tabela,) = ler_tabelas(f"<h1>Segmento industrial</h1>{html(linhas)}".encode("cp1252")).tabelas
    assert (tabela.chave, [x["variavel"] for x in tabela.linhas]) == ("teto-industrial", ["3.610000", "3.450000"])


@pytest.mark.parametrize(
    ("pagina", "causa"),
    [("<html><p>Erro 404", "sem nenhuma tabela"), ("<div>" * 3000 + html([[1]]), "marcas demais sem fechar")],
    ids=["no table", "too deep"],
)
def test_a_page_that_cannot_be_read_says_why(pagina, causa):
    with pytest.raises(Recusa, match=causa):
        ler_planilha(pagina.encode())


def test_markdown_keeps_line_numbers_and_a_row_of_dashes():
    texto = '# Gás\n\nUm texto; com "aspas.\n\n| A | B \\| C |\n|:--|--:|\n| **1,5** | R\\$ 2<br>ao mês |\n| - | - |\n'
    assert do_texto(texto).linhas[4:] == [["A", "B | C"], [], ["1,5", "R$ 2 ao mês"], ["-", "-"]]


def test_a_docx_gives_its_merges_and_keeps_equal_cells():
    documento = docx.Document()
    tabela = documento.add_table(3, 2)
    tabela.cell(0, 0).merge(tabela.cell(1, 0)).text = "Social"
    tabela.cell(0, 1).paragraphs[0].add_run("2,50")
    tabela.cell(0, 1).paragraphs[0].add_run("1").font.superscript = True
    tabela.cell(2, 0).text = tabela.cell(2, 1).text = "7"
    documento.save(saida := io.BytesIO())
    folha = do_docx(saida.getvalue())
    assert (folha.linhas, folha.mescladas) == ([["Social", "2,50¹"], ["", ""], ["7", "7"]], ((0, 0, 1, 0),))
