"""What the page does not show and a reading needs. It holds no price and none of the act's text.

It is a custom XML part, which Word and LibreOffice keep on saving; LibreOffice drops a table's description.
"""

import hashlib
import re
import zipfile
from collections.abc import Iterable
from datetime import date
from xml.sax.saxutils import escape, unescape

from docx.document import Document
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part

from portal.calculo.modelo import Modelo, json_canonico
from portal.calculo.texto import limpar
from tarifas.calculo.apresentacao.paineis import cruzavel
from tarifas.calculo.ato import Ato
from tarifas.calculo.dispositivos.anexos import corpo_e_anexos
from tarifas.calculo.tabela import Chave, Tabela
from tarifas.documentos.word.escrita import gravavel

TAMANHO_MAXIMO = 5_000_000
_ESPACO = "urn:portal-tarifario:ato"
_IDENTIDADE = (
    '<ds:datastoreItem xmlns:ds="http://schemas.openxmlformats.org/officeDocument/2006/customXml" '
    'ds:itemID="{7B0C1E52-5A0D-4C57-9B0E-2F6D1A712C95}"/>'
)


class DaTabela(Modelo):
    chave: Chave
    nome: str
    """Its title as printed, by which it is found again."""
    sem_titulo: bool = False
    tipo: str = ""
    moeda: str = "R$"
    rotulos: dict[str, str] = {}
    casas: dict[str, tuple[int, ...]] = {}
    ordem: tuple[tuple[str | None, ...], ...] = ()
    """Of the rows of a table printed as a grid."""


class Ocultos(Modelo):
    tabelas: tuple[DaTabela, ...] = ()
    vigencia_inicio: date | None = None
    texto: str = ""
    """The hash of the provisions for which that date was recorded."""
    anexos: dict[int, bool] = {}
    """Those that have a heading among the provisions, and whether it repeats their title."""
    titulados: int = 0
    """How many annexes the act lists. Further ones are only among its provisions."""


def resumo(linhas: Iterable[object]) -> str:
    return hashlib.sha256(limpar(" ".join(map(str, linhas))).encode()).hexdigest()


def _da_tabela(tabela: Tabela) -> DaTabela:
    cruzadas = tabela.linhas if cruzavel(tabela) else ()
    return DaTabela(
        **{nome: getattr(tabela, nome) for nome in ("chave", "nome", "tipo", "moeda", "rotulos", "casas")},
        sem_titulo=not tabela.titulo,
        ordem=tuple(tuple(linha[coluna.nome] for coluna in tabela.especie.chaves) for linha in cruzadas),
    )


def de(ato: Ato) -> Ocultos:
    return Ocultos(
        tabelas=tuple(map(_da_tabela, ato.tabelas_impressas)),
        vigencia_inicio=ato.vigencia_inicio,
        texto=resumo(ato.dispositivos),
        anexos={n: bool(parte[0].texto) for n, parte in corpo_e_anexos(ato.dispositivos)[1].items()},
        titulados=len(ato.anexos),
    )


def guardar(documento: Document, ocultos: Ocultos) -> None:
    xml = f'<ato xmlns="{_ESPACO}">{escape(gravavel(json_canonico(ocultos.em_json())))}</ato>'
    pacote = documento.part.package
    item = Part(PackURI("/customXml/item1.xml"), CONTENT_TYPE.XML, xml.encode(), pacote)
    tipo = CONTENT_TYPE.OFC_CUSTOM_XML_PROPERTIES
    identidade = Part(PackURI("/customXml/itemProps1.xml"), tipo, _IDENTIDADE.encode(), pacote)
    item.relate_to(identidade, RELATIONSHIP_TYPE.CUSTOM_XML_PROPS)
    documento.part.relate_to(item, RELATIONSHIP_TYPE.CUSTOM_XML)


def recuperar(pacote: zipfile.ZipFile) -> Ocultos | None:
    """None if the file has none, or none that can be read."""
    for membro in pacote.infolist():
        if re.fullmatch(r"customXml/item\d+\.xml", membro.filename) and membro.file_size <= TAMANHO_MAXIMO:
            xml = pacote.read(membro).decode(errors="replace")
            if achado := re.search(rf'"{_ESPACO}"\s*>([^<]*)<', xml):
                try:
                    return Ocultos.model_validate_json(unescape(achado[1], {"&quot;": '"', "&apos;": "'"}))
                except ValueError:
                    return None
    return None
