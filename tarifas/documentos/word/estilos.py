"""The named styles. Their names are part of the format: a file made by an earlier release is read by them."""

from dataclasses import dataclass

from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH as Alinhar
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Cm, Pt

TIMBRE, AVISO, TITULO_DO_AVISO = "Timbre", "Aviso", "Título do aviso"
EPIGRAFE, EMENTA, PROCESSO, PREAMBULO = "Epígrafe", "Ementa", "Processo", "Preâmbulo"
CONSIDERANDO, ORDEM, SIGNATARIO = "Considerando", "Ordem de execução", "Signatário"
AGRUPAMENTO, CITACAO = "Capítulo ou seção", "Citação"
NIVEIS = {-1: AGRUPAMENTO, 0: "Artigo", 1: "Parágrafo", 2: "Inciso", 3: "Alínea", 4: "Item"}
ANEXO, TABELA, PAINEL = "Título do anexo", "Título da tabela", "Subtítulo da tabela"
NOTA, REGRA, FICHA = "Nota da tabela", "Regra de faturamento", "Dados da tabela"
CABECALHO, CELULA, NUMERO = "Cabeçalho de coluna", "Texto de célula", "Número de célula"
SECAO, SUBSECAO, CORRIDO, RESUMO = "Heading 1", "Heading 2", "Texto do aviso", "Resumo das correções"
MINUTA, RODAPE, GRADE, DESTAQUE = "Header", "Footer", "Table Grid", "Strong"


@dataclass(frozen=True)
class _Forma:
    base: str = "Normal"
    corpo: float = 11
    alinhar: Alinhar = Alinhar.JUSTIFY
    antes: int = 0
    depois: int = 6
    recuo: float = 0
    primeira: float = 0
    negrito: bool = False
    maiusculas: bool = False
    preso: bool = False
    """To the next paragraph, across a page break."""
    seguinte: str = ""


def _titulo(base: str, corpo: float, antes: int, *, maiusculas: bool = False) -> _Forma:
    return _Forma(base, corpo, Alinhar.CENTER, antes, negrito=True, maiusculas=maiusculas, preso=True)


_FORMAS = {
    "Title": _titulo("Normal", 13, 12),
    SECAO: _titulo("Normal", 12, 14),
    SUBSECAO: _titulo("Normal", 10.5, 14),
    MINUTA: _Forma(corpo=14, alinhar=Alinhar.CENTER, negrito=True),
    RODAPE: _Forma(corpo=8, alinhar=Alinhar.CENTER, depois=0),
    TIMBRE: _Forma(alinhar=Alinhar.CENTER, depois=0, negrito=True, preso=True),
    TITULO_DO_AVISO: _titulo("Title", 13, 18, maiusculas=True),
    AVISO: _Forma(corpo=9, antes=6, depois=10),
    CORRIDO: _Forma(),
    RESUMO: _Forma(corpo=10, depois=3, recuo=0.75),
    EPIGRAFE: _titulo("Title", 12, 18, maiusculas=True),
    EMENTA: _Forma(corpo=10, antes=6, recuo=7.5),
    PROCESSO: _Forma(corpo=10, recuo=7.5, alinhar=Alinhar.LEFT),
    PREAMBULO: _Forma(antes=12, primeira=1.25, seguinte=CONSIDERANDO),
    CONSIDERANDO: _Forma(primeira=1.25),
    ORDEM: _Forma(antes=6, primeira=1.25, negrito=True, preso=True, seguinte=NIVEIS[0]),
    AGRUPAMENTO: _titulo(SUBSECAO, 11, 12),
    **{NIVEIS[nivel]: _Forma(primeira=1.25, recuo=0.6 * max(0, nivel - 1)) for nivel in range(5)},
    CITACAO: _Forma(corpo=10, recuo=2.5),
    SIGNATARIO: _Forma(alinhar=Alinhar.CENTER, antes=30, negrito=True),
    ANEXO: _titulo(SECAO, 12, 0, maiusculas=True),
    TABELA: _titulo(SUBSECAO, 10.5, 16),
    PAINEL: _Forma(corpo=9.5, alinhar=Alinhar.LEFT, antes=8, depois=3, negrito=True, preso=True),
    CABECALHO: _Forma(corpo=9, alinhar=Alinhar.CENTER, antes=2, depois=2, negrito=True, preso=True),
    CELULA: _Forma(corpo=9, alinhar=Alinhar.LEFT, antes=1, depois=1),
    NUMERO: _Forma(CELULA, 9, Alinhar.RIGHT, 1, 1),
    **dict.fromkeys((NOTA, REGRA, FICHA), _Forma(corpo=9, antes=3, depois=0)),
}
_PADRAO = f"""<w:docDefaults {nsdecls("w")}><w:rPrDefault><w:rPr>
<w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:eastAsia="Arial" w:cs="Arial"/><w:sz w:val="22"/>
<w:lang w:val="pt-BR" w:eastAsia="pt-BR"/></w:rPr></w:rPrDefault>
<w:pPrDefault><w:pPr><w:widowControl/></w:pPr></w:pPrDefault></w:docDefaults>"""
_HERDADOS = {"Normal", "Default Paragraph Font", "Normal Table", "No List", GRADE, DESTAQUE}
_NIVEL_NO_SUMARIO = {SECAO: 0, SUBSECAO: 1}


def _criar(documento: Document, nome: str, forma: _Forma) -> None:
    proprio = nome not in ("Title", SECAO, SUBSECAO, MINUTA, RODAPE)
    estilo = documento.styles.add_style(nome, WD_STYLE_TYPE.PARAGRAPH, builtin=not proprio)
    estilo.element.styleId = estilo.style_id.encode("ascii", "ignore").decode()  # as Word writes them
    estilo.base_style, estilo.quick_style = documento.styles[forma.base], proprio
    letra, paragrafo = estilo.font, estilo.paragraph_format
    letra.size, letra.bold, letra.all_caps = Pt(forma.corpo), forma.negrito or None, forma.maiusculas or None
    paragrafo.alignment, paragrafo.keep_with_next = forma.alinhar, forma.preso or None
    paragrafo.space_before, paragrafo.space_after = Pt(forma.antes), Pt(forma.depois)
    paragrafo.left_indent, paragrafo.first_line_indent = Cm(forma.recuo), Cm(forma.primeira)
    paragrafo.page_break_before = nome == ANEXO or None
    if nome in _NIVEL_NO_SUMARIO:
        estilo.element.pPr.append(parse_xml(f'<w:outlineLvl {nsdecls("w")} w:val="{_NIVEL_NO_SUMARIO[nome]}"/>'))


def definir(documento: Document) -> None:
    """In place of the library's own, which are American and in colour."""
    estilos = documento.styles
    for estilo in list(estilos):
        if estilo.name not in _HERDADOS:
            estilo.delete()
    estilos.element.replace(estilos.element.xpath("w:docDefaults")[0], parse_xml(_PADRAO))
    for nome, forma in _FORMAS.items():
        _criar(documento, nome, forma)
    for nome, forma in _FORMAS.items():
        if forma.seguinte:
            estilos[nome].next_paragraph_style = estilos[forma.seguinte]
