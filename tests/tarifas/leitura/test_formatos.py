import io
import zipfile
from contextlib import suppress
from decimal import Decimal as D
from random import Random
from unittest import mock

import docx
import openpyxl
import pytest
import typst
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

from concessoes.calculo.declaracao import Declarado
from concessoes.indices.leitura import ler_serie
from portal.calculo.erros import Recusa
from portal.planilhas.registros import ler_modelos
from tarifas.acoes.conferir import conferir_arquivo
from tarifas.calculo.faixas import ler_faixa
from tarifas.leitura import ler_tabelas
from tarifas.models import Publicacao

LINHAS = [
    ["Classe", "Volume (m³/mês)", "Termo Fixo (R$/mês)", "Termo Variável (R$/m³)"],
    ["1", "0,00 a 5.000,00 m³", "501,33", "3,612513"],
    ["2", "> 5.000,00 m³", "1.312,12", "3,450356"],
]
ESPERADAS = (
    {"classe": "1", "ate": "5000.00", "fixo": "501.33", "variavel": "3.612513"},
    {"classe": "2", "ate": None, "fixo": "1312.12", "variavel": "3.450356"},
)
TITULO, NOTA = "SEGMENTO INDUSTRIAL", "Nota do Faturamento: cada classe é independente, com encargo fixo."


def _texto(marca=";", linhas=LINHAS, fim="\n"):
    return fim.join([TITULO, "", *(marca.join(linha) for linha in linhas), "", NOTA, "Fonte: agência, 2025"])


def _salvo(documento):
    documento.save(saida := io.BytesIO())
    return saida.getvalue()


def _xlsx(*extras):
    livro = openpyxl.Workbook()
    for linha in [[TITULO], [], LINHAS[0], [1, 5000, 501.33, 3.612513], [2, None, 1312.12, 3.450356], [NOTA]]:
        livro.active.append([None, *linha])
    for celula in extras:
        livro.active[celula] = 1
    return _salvo(livro)


def _docx():
    documento = docx.Document()
    documento.add_heading("Segmento industrial")
    for linha, textos in zip(documento.add_table(3, 4).rows, LINHAS, strict=True):
        for celula, texto in zip(linha.cells, textos, strict=True):
            celula.text = texto
    documento.add_paragraph(NOTA)
    return _salvo(documento)


def _ods(repetir=1):
    celula = (
        '<table:table-cell office:value-type="string" '
        'table:number-columns-repeated="{}"><text:p>{}</text:p></table:table-cell>'
    )
    linha = f'<table:table-row table:number-rows-repeated="{repetir}">{{}}</table:table-row>'
    celulas = ("".join(celula.format(repetir, c.replace(">", "&gt;")) for c in x) for x in [[TITULO], *LINHAS, [NOTA]])
    linhas = "".join(map(linha.format, celulas))
    with zipfile.ZipFile(saida := io.BytesIO(), "w") as pacote:
        pacote.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        pacote.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        pacote.writestr(
            "content.xml",
            f'<office:document-content><table:table table:name="A">{linhas}</table:table></office:document-content>',
        )
    return saida.getvalue()


def _pdf(traco):
    celulas = ", ".join(f'"{celula}"' for linha in LINHAS for celula in linha)
    return typst.compile(f"{TITULO}\n#table(columns: 4, stroke: {traco}, inset: 8pt, {celulas})\n{NOTA}".encode())


ARQUIVOS = {
    "csv": lambda: _texto().encode(),
    "windows": lambda: _texto(fim="\r\n").encode("cp1252"),
    "dos": lambda: _texto(fim="\r").encode("cp850"),
    "utf-16": lambda: _texto("\t").encode("utf-16"),
    "maiúsculas": lambda: _texto().upper().encode(),
    "vírgulas": lambda: _texto(",", [[f'"{c}"' for c in x] for x in LINHAS]).encode(),
    "invertida": lambda: _texto(linhas=[x[::-1] for x in LINHAS]).encode(),
    "com R$": lambda: _texto(linhas=[LINHAS[0], *([*x[:2], f"R$ {x[2]}", f"R$ {x[3]}"] for x in LINHAS[1:])]).encode(),
    "de e até": lambda: _texto(
        linhas=[["De", "Até", "Fixo", "Variável"], ["0", "5000", *LINHAS[1][2:]], ["5001", "", *LINHAS[2][2:]]]
    ).encode(),
    "markdown": lambda: _texto("|", [["", *x, ""] for x in [LINHAS[0], ["---"] * 4, *LINHAS[1:]]]).encode(),
    "alinhada": lambda: _texto("    ").encode(),
    "corrida": lambda: _texto(" ").encode(),
    "xlsx": _xlsx,
    "ods": _ods,
    "docx": _docx,
    "pdf com linhas": lambda: _pdf("1pt"),
    "pdf sem linhas": lambda: _pdf("none"),
}


@pytest.mark.parametrize("nome", ARQUIVOS)
def test_one_table_in_every_dress(nome):
    lido = ler_tabelas(ARQUIVOS[nome]())
    assert [(t.chave, t.regra, t.linhas) for t in lido.tabelas] == [("teto-industrial", "independente", ESPERADAS)]
    assert lido.problemas == lido.avisos == []


@pytest.mark.parametrize(
    ("texto", "de", "ate"),
    [
        ("0,00 a 6,00 m³", 0, 6), ("Até 3.000,00", None, 3000), ("> 6,01", D("6.01"), None),
        ("Acima de 10m3", 10, None), (">5 a 10", 5, 10), ("excedente de 10 - 15", 10, 15), ("0 – 0", 0, 0),
        ("Único", None, None), ("de 11 até 20 m3/mês", 11, 20),
    ],
)  # fmt: skip
def test_bands_as_people_write_them(texto, de, ate):
    assert (ler_faixa(texto).de, ler_faixa(texto).ate) == (de, ate)


@pytest.mark.parametrize("celula", ["9 058055", "3.976.35", "2.008", "#REF!", "1,23457E+11"])
def test_a_doubtful_number_is_reported_at_its_cell_and_left_empty(celula):
    lido = ler_tabelas(_texto(linhas=[*LINHAS[:2], [*LINHAS[2][:3], celula]]).encode())
    assert lido.tabelas[0].linhas[1]["variavel"] is None
    assert [p.local for p in lido.problemas] == ["linha 5, tabela teto-industrial, coluna variavel"]


def test_a_misspelt_optional_column_is_not_taken_for_zero():
    with pytest.raises(Recusa, match="Rec. acess."):  # noqa: RUF043
        ler_modelos(b"mes;faturamento;tributos;rdo;Rec. acess.\n01/2025;10;1;10;500,00", Declarado)


@pytest.mark.parametrize("formato", ["pdf", "xlsx", "csv", "json"])
def test_everything_exported_reads_back_the_same(client, db, formato):
    for publicacao in Publicacao.objects.all():
        lido = ler_tabelas(client.get(publicacao.enderecos()[formato]).content)
        assert (tuple(lido.tabelas), lido.problemas, lido.avisos) == (publicacao.edicao.tabelas, [], [])
        assert lido.sobras == []


def test_the_printed_pages_of_a_pdf_say_the_same_as_its_attachment(client, db):
    publicacao = Publicacao.objects.get(deliberacao__slug="arsesp-1712", numero=2)
    with mock.patch("tarifas.leitura.pdf.tabelas_anexadas", return_value=None):
        lido = ler_tabelas(client.get(publicacao.enderecos()["pdf"]).content)
    assert lido.ato.dispositivos == publicacao.edicao.dispositivos
    assert [(t.chave, t.regra, t.linhas) for t in lido.tabelas] == [
        (t.chave, t.regra, t.linhas) for t in publicacao.edicao.tabelas
    ]


def _digitalizado():
    Image.new("L", (200, 200)).save(saida := io.BytesIO(), "PDF")
    return saida.getvalue()


@pytest.mark.parametrize(
    ("arquivo", "causa"),
    [
        (_digitalizado, "digitalizado"),
        (lambda: _xlsx("XFD1048576"), "limite de 3.000.000 células"),
        (lambda: _ods(16_000), "limite de 3.000.000 células"),
        (lambda: b"a\n" * 200_001, "limite de 200.000 linhas"),
        (lambda: typst.compile(b"#for i in range(301) [a #pagebreak()]"), "limite de 300 páginas"),
        (lambda: _xlsx()[:900], "danificado"),
        (lambda: b"Bom dia", "Não há tabela"),
    ],
)
def test_refusals_say_why(arquivo, causa):
    with pytest.raises(Recusa, match=causa):
        ler_tabelas(arquivo())


def _tentar(conteudo):
    """Any outcome but a result or a refusal fails the test."""
    recusas = 0
    for ler in (
        lambda b: conferir_arquivo(ler_tabelas(b)),
        lambda b: ler_serie("IPCA", b),
        lambda b: ler_modelos(b, Declarado),
    ):
        recusas += 1
        with suppress(Recusa):
            ler(conteudo)
            recusas -= 1
    return recusas


PEDACOS = [
    *(c for x in LINHAS for c in x),
    *';;\t\t\n\n\n,|"-# ',
    "Anexo 2",
    "Art. 1º ",
    "Mês",
    "Valor",
    "Ano",
    "jan",
    "01/2022",
    "Segmento",
    "Único",
    "²",
    "Nota",
    "Chave",
]


@given(st.lists(st.sampled_from(PEDACOS), max_size=40).map("".join) | st.text(max_size=60))
def test_no_text_crashes_a_reader(texto):
    assert _tentar(f"{';'.join(LINHAS[0])}\n{texto}".encode("utf-8", "replace")) in range(4)
    assert _tentar(texto.encode("utf-8", "replace")) in range(4)


@pytest.mark.parametrize("nome", ["csv", "corrida", "markdown", "xlsx", "ods", "docx", "pdf com linhas"])
def test_a_bounded_fuzz_run_finds_no_crash(nome):
    sorteio, original, resultados = Random(nome), ARQUIVOS[nome](), []
    for _ in range(300 if len(original) < 1000 else 30):
        mutante = bytearray(original)
        for _ in range(sorteio.randint(1, 4)):
            i = sorteio.randrange(len(mutante))
            mutante[i : i + sorteio.choice([0, 1, 1, 5])] = sorteio.choice(
                [sorteio.randbytes(1), sorteio.choice(PEDACOS).encode()]
            )
        resultados.append(_tentar(bytes(mutante)))
    assert max(resultados) == 3
