"""The ways in which a PDF prints a table, each on a page made here."""

import io

import pytest
import typst
from PIL import Image

from tarifas.leitura import ler
from tarifas.leitura.pdf import do_pdf

CABECALHO = ["Categoria", "Faixa", "Água"]
FAIXAS = [["0 a 10", "1,10"], ["11 a 20", "2,205"], ["> 20", "3,30"]]
ESPERADA = [CABECALHO, *([nome, *faixa] for nome in ("Residencial Social", "Comercial") for faixa in FAIXAS)]


def _celulas(*linhas):
    return "".join(f'"{celula}", ' for linha in linhas for celula in linha)


def _tabela(opcoes="", nome="{}", cabecalho=None):
    corpo = "".join(
        f"table.cell(rowspan: 3, align: horizon, {nome.format(texto)}), {_celulas(*FAIXAS)}"
        for texto in ('"Residencial Social"', '"Comercial"')
    )
    return f"#table(columns: (4cm, 3cm, 3cm), {opcoes} {cabecalho or _celulas(CABECALHO)} {corpo})"


def _compilar(fonte):
    return typst.compile(fonte.encode(), ignore_system_fonts=True)


def _imagem(largura):
    Image.new("L", (8, 11)).save(png := io.BytesIO(), "PNG")
    return f"image(bytes({tuple(png.getvalue())}), width: {largura})"


def _grade(fonte):
    """With each merged value in all its places."""
    folha, problemas = do_pdf(_compilar(fonte))
    assert problemas == []
    for i0, j0, i1, j1 in folha.mescladas:
        for linha in folha.linhas[i0 : i1 + 1]:
            linha[j0 : j1 + 1] = [folha.linhas[i0][j0]] * (j1 + 1 - j0)
    return folha.linhas


MARGENS = (
    '#set page(header: [Agência Reguladora], footer: context [Resolução 12 #h(1fr) #counter(page).display("1/1", '
    "both: true)])\n"
)
EMPILHADA = "".join(
    f"[{n}], [0 a 10 \\ 11 a 20 \\ > 20], [1,10 \\ 2,205 \\ 3,30], " for n in ("Residencial Social", "Comercial")
)
FORMAS = {
    "ruled": _tabela(),
    "unruled, with names halfway down": _tabela("stroke: none,"),
    "horizontal rules only": _tabela("stroke: (x: none, y: 1pt),"),
    "shaded only": _tabela("stroke: none, fill: luma(220),"),
    "prices stacked in one cell": f"#table(columns: 3, {_celulas(CABECALHO)} {EMPILHADA})",
    "rotated names": _tabela("rows: (auto, 1.3cm),", "rotate(-90deg, reflow: true, {})"),
    "names rotated the other way, on two lines": _tabela(nome="rotate(90deg, reflow: true, box(width: 2cm, {}))"),
    "skewed": f"#rotate(0.001deg)[{_tabela()}]",
    "lying on the page": f"#rotate(-90deg, reflow: true)[{_tabela()}]",
    "under a watermark": f"#set page(background: rotate(-45deg, text(80pt)[MINUTA]))\n#v(9cm){_tabela()}",
    "signed": f"{_tabela()}\n\nFULANO DE TAL\n\nDiretor-Geral\n\nDocumento assinado eletronicamente em \\ 01/02/2024.",
    **{
        f"cut at {altura}, header {'repeated' if repete else 'once'}": f"{MARGENS}#v({altura})"
        + _tabela(cabecalho=f"table.header(repeat: {str(repete).lower()}, {_celulas(CABECALHO)}),")
        for altura in ("23.3cm", "22.7cm", "22cm", "21.4cm", "20.8cm")
        for repete in (True, False)
    },
}


@pytest.mark.parametrize("forma", FORMAS)
def test_one_table_however_it_is_printed(forma):
    assert _grade(FORMAS[forma]) == ESPERADA


def test_a_name_that_the_page_break_cuts_in_two_is_joined():
    def parte(nome, lado, faixas):
        return f'table.cell(rowspan: {len(faixas)}, stroke: ({lado}: none), "{nome}"), {_celulas(*faixas)})'

    abre = "#table(columns: (4cm, 3cm, 3cm), "
    fonte = f"{abre}{_celulas(CABECALHO)}{parte('Residencial', 'bottom', FAIXAS[:2])}#pagebreak()"
    assert _grade(fonte + abre + parte("Social", "top", FAIXAS[2:])) == ESPERADA[:4]


def test_an_empty_price_after_a_page_break_stays_empty():
    abre = "#table(columns: (3cm,) * 3, "
    linhas = [["Faixa", "Fixo", "Variável"], ["0 a 10", "9,00", "1,10"], ["> 10", "", "2,20"]]
    assert _grade(f"{abre}{_celulas(*linhas[:2])})#pagebreak(){abre}{_celulas(linhas[2])})") == linhas


def test_a_footer_that_speaks_of_taxes_is_kept():
    assert _grade("#set page(footer: [Valores sem ICMS])\num #pagebreak() dois").count(["Valores sem ICMS"]) == 2


@pytest.mark.parametrize(("largura", "paginas"), [("12cm", ["página 2"]), ("2cm", [])])
def test_a_picture_among_text_is_reported_unless_it_is_small(largura, paginas):
    lido = ler(_compilar(f"{_tabela()}#pagebreak()ANEXO II #v(3cm)#{_imagem(largura)}"))
    assert len(lido.tabelas) == 2
    assert [p.local for p in lido.problemas if "imagem" in p.mensagem] == paginas


def test_a_scan_is_reported_under_its_electronic_stamp():
    carimbo = "Documento assinado eletronicamente por quem de direito, conforme o horário oficial de Brasília. " * 3
    _, problemas = do_pdf(_compilar(f"{_tabela()}#page(background: {_imagem('100%')})[#v(15cm){carimbo}]"))
    assert [(p.local, p.mensagem) for p in problemas] == [("página 2", "É uma imagem digitalizada e não foi lida.")]
