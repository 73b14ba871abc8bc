"""The page, its header and footer, the properties, and a zip with no clock in it."""

import io
import zipfile
from datetime import UTC, datetime, time
from functools import cache

import docx
from docx.document import Document
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm
from docx.text.paragraph import Paragraph

from tarifas.calculo.edicao import Edicao
from tarifas.documentos.word import estilos
from tarifas.documentos.word.escrita import gravavel

MARCA_DE_MINUTA = "MINUTA – sem valor legal"
_DISPENSADAS = ("thumbnail", "extended-properties", "stylesWithEffects", "numbering", "customXml", "webSettings")
_PROPRIEDADE_MAXIMA = 255


@cache
def _em_branco() -> bytes:
    documento = docx.Document()
    for relacoes in (documento.part.rels, documento.part.package.rels):
        for nome in [nome for nome, relacao in relacoes.items() if relacao.reltype.endswith(_DISPENSADAS)]:
            del relacoes[nome]
    estilos.definir(documento)
    ajustes = documento.settings.element
    ajustes.xpath("w:compat/w:compatSetting[@w:name='compatibilityMode']")[0].set(qn("w:val"), "15")
    ajustes.xpath("w:themeFontLang")[0].set(qn("w:val"), "pt-BR")
    ajustes.xpath("w:zoom")[0].set(qn("w:percent"), "100")
    secao = documento.sections[0]
    secao.page_width, secao.page_height = Mm(210), Mm(297)
    secao.left_margin = secao.right_margin = secao.top_margin = secao.bottom_margin = Mm(20)
    secao.header_distance = secao.footer_distance = Mm(10)
    return fechar(documento)


def _campo(paragrafo: Paragraph, antes: str, instrucao: str) -> None:
    paragrafo.add_run(antes)
    campo = f'<w:fldSimple {nsdecls("w")} w:instr="{instrucao}"><w:r><w:t>1</w:t></w:r></w:fldSimple>'
    paragrafo._p.append(parse_xml(campo))


def _margens(documento: Document, edicao: Edicao) -> None:
    secao = documento.sections[0]
    if not edicao.publicacao:
        secao.header.paragraphs[0].text = MARCA_DE_MINUTA
    partes = [f"{edicao.nome}, versão {edicao.versao}", *["Contém dados ilustrativos"] * bool(edicao.ilustrativo)]
    rodape = secao.footer.paragraphs[0]
    _campo(rodape, gravavel(" · ".join([*partes, "Página "])), "PAGE")
    _campo(rodape, " de ", "NUMPAGES")


def _propriedades(documento: Document, edicao: Edicao) -> None:
    textos = {
        "title": edicao.titulo if edicao.publicacao else f"Minuta: {edicao.titulo}",
        "subject": edicao.ementa,
        "author": edicao.agencia.nome,
        "last_modified_by": edicao.agencia.nome,
        "category": edicao.correcao if edicao.errata else "",
        "content_status": "Publicado" if edicao.publicacao else "Minuta",
        "comments": edicao.ilustrativo and f"Dados ilustrativos. {edicao.ilustrativo}",
        "language": "pt-BR",
        "version": str(edicao.versao),
    }
    propriedades = documento.core_properties
    for nome, texto in textos.items():
        setattr(propriedades, nome, gravavel(texto)[:_PROPRIEDADE_MAXIMA])
    dia = edicao.publicacao.data if edicao.publicacao else edicao.data
    propriedades.created = propriedades.modified = datetime.combine(dia, time(12), UTC)


def abrir(edicao: Edicao) -> Document:
    documento = docx.Document(io.BytesIO(_em_branco()))
    _margens(documento, edicao)
    _propriedades(documento, edicao)
    return documento


def fechar(documento: Document) -> bytes:
    """The library stamps each member with the time of saving; a bare `ZipInfo` has a fixed one."""
    datado, fixo = io.BytesIO(), io.BytesIO()
    documento.save(datado)
    with zipfile.ZipFile(datado) as origem, zipfile.ZipFile(fixo, "w") as destino:
        for nome in origem.namelist():
            destino.writestr(zipfile.ZipInfo(nome), origem.read(nome), zipfile.ZIP_DEFLATED)
    return fixo.getvalue()
