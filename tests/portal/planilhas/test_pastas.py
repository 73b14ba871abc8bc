import io
import re
import zipfile
from datetime import date
from decimal import Decimal as D
from pathlib import Path

import pytest

from portal.calculo.colunas import SEM_RESULTADO, como_data
from portal.planilhas.leitura import ler_planilha
from tests.apoio.planilhas import coluna_oculta, erro, formatada, linha_oculta, mesclada, xlsx


def _xlsx():
    def mudar(livro, aba):
        for mudanca in (
            mesclada("A1:C1", "Dados ilustrativos"),
            formatada("A2", 0.048712, "0.00%"),
            formatada("B2", 2.5, '"R$" #,##0.0000'),
            formatada("C2", 4.87, '0.00"%"'),
            formatada("B3", 44448, "dd/mm/yyyy"),
            erro("A4", "#DIV/0!"),
            erro("C4", "#N/A"),
            linha_oculta(2),
            coluna_oculta(1),
        ):
            mudanca(livro, aba)
        livro.add_worksheet("Rascunho").hide()

    return xlsx([[], [], [44448]], mudar, date_1904=True)


def _reescrito(conteudo, padrao, novo):
    with zipfile.ZipFile(io.BytesIO(conteudo)) as origem, zipfile.ZipFile(saida := io.BytesIO(), "w") as destino:
        for nome in origem.namelist():
            destino.writestr(nome, re.sub(padrao, novo, origem.read(nome)) if "sheet1" in nome else origem.read(nome))
    return saida.getvalue()


ODS = """<office:document-content><office:automatic-styles>
<number:currency-style style:name="N4"><number:number number:decimal-places="4"/></number:currency-style>
<number:number-style style:name="N2"><number:number number:decimal-places="2"/></number:number-style>
<style:style style:name="a" style:data-style-name="N4"/><style:style style:name="b" style:data-style-name="N2"/>
</office:automatic-styles><table:null-date table:date-value="1904-01-01"/>
<style:style style:name="t" style:family="table"><style:table-properties table:display="false"/></style:style>
<table:table table:name="A"><table:table-column/>
<table:table-column table:visibility="collapse" table:default-cell-style-name="a"/>
<table:table-row><table:table-cell office:value-type="string" table:number-columns-spanned="3"
><text:p>Dados ilustrativos</text:p></table:table-cell><table:covered-table-cell/></table:table-row>
<table:table-row><table:table-cell office:value-type="percentage" office:value="0.048712"/>
<table:table-cell office:value-type="currency" office:value="2.5"/>
<table:table-cell table:style-name="b" office:value-type="float" office:value="4.87"/></table:table-row>
<table:table-row table:visibility="filter"><table:table-cell office:value-type="float" office:value="44448"/>
<table:table-cell office:value-type="date" office:date-value="2025-09-10"/></table:table-row>
<table:table-row><table:table-cell table:formula="of:=1/0" office:value-type="float" office:value="0"
><text:p>#DIV/0!</text:p></table:table-cell><table:table-cell/><table:table-cell office:value-type="string"
office:string-value="" calcext:value-type="error"><text:p>#N/A</text:p></table:table-cell></table:table-row>
</table:table><table:table table:name="B" table:style-name="t"></table:table></office:document-content>"""


def _ods():
    with zipfile.ZipFile(saida := io.BytesIO(), "w") as pacote:
        pacote.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        pacote.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        pacote.writestr("content.xml", ODS.replace(">\n<", "><"))
    return saida.getvalue()


@pytest.mark.parametrize("arquivo", [_xlsx, _ods, Path(__file__).with_name("celulas.xls").read_bytes])
def test_every_workbook_format_gives_what_its_user_sees(arquivo):
    folha, rascunho = ler_planilha(arquivo())
    assert folha.linhas == [
        ["Dados ilustrativos", "", ""],
        ["4,8712%", D("2.5"), D("4.87")],
        [44448, date(2025, 9, 10), ""],
        ["#DIV/0!", "", "#N/A"],
    ]
    assert (folha.mescladas, folha.casas) == (((0, 0, 0, 2),), {(1, 1): 4, (1, 2): 2})
    assert (folha.oculta, rascunho.oculta, folha.linhas_ocultas, folha.colunas_ocultas) == (False, True, {2}, {1})
    assert como_data(folha.linhas[2][0]) == "10/09/2025"


def test_a_formula_without_its_result_is_not_one_whose_result_is_empty():
    sem_resultado = xlsx([[1]], erro("B1", ""))
    assert ler_planilha(sem_resultado)[0].linhas == [[1, SEM_RESULTADO]]
    assert not any(ler_planilha(_reescrito(sem_resultado, b'r="B1"', b'r="B1" t="str"'))[0].linhas[0][1:])


def test_cells_that_do_not_state_their_place():
    arquivo = _reescrito(xlsx([[1, 2], [3]], formatada("B2", 0.5, "0%")), rb' r="\w+"', b"")
    assert ler_planilha(arquivo)[0].linhas == [[1, 2], [3, "50%"]]
