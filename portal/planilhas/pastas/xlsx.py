"""The marks of an XLSX. Sheets are searched as bytes, since parsing them a second time would triple the wait."""

import re
import zipfile
from functools import cache
from xml.etree import ElementTree

from portal.calculo.colunas import SEM_RESULTADO
from portal.planilhas.extensao import blocos_de_xml
from portal.planilhas.pastas.marcas import Formato, Marcas, Posicao, formato_do_excel

_ATRIBUTO = re.compile(rb"""(\w+)\s*=\s*["']([^"']*)""")
_LUGAR = re.compile(rb"([A-Z]{1,3})(\d+)")
_OCULTA = re.compile(rb"""<(?:\w+:)?(row|col)\s([^<>]*\bhidden=["'](?:1|true)[^<>]*)>""")
_MESCLA = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+\d+):([A-Z]+\d+)""")
_VALOR = re.compile(rb"<(?:\w+:)?v(?:\s[^<>]*)?>([^<]+)")
_SEM_LUGAR = re.compile(rb"<(?:\w+:)?(?:c|row)(?=[\s>/])(?![^<>]*\br=)")
_LINHA_OU_CELULA = re.compile(rb"<((?:\w+:)?(c|row))(?=[\s>/])([^<>]*)>")
_FORMULA = rb"<(?:\w+:)?f\b[^<>]*(?:/>|>[^<]*</(?:\w+:)?f>)\s*"
_SEM_VALOR = re.compile(_FORMULA + rb"(<(?:\w+:)?v\s*(?:/>|></(?:\w+:)?v>)\s*)?</(?:\w+:)?c>")
_CELULA = re.compile(rb"<(?:\w+:)?c\s([^<>]*)>")
_ERRO = re.compile(rb"""t=["']e["'][^<>/]*>""")
_FIM_DE_CELULA = re.compile(rb"</(?:\w+:)?c>")


@cache
def _coluna(letras: bytes) -> int:
    return sum((letra - 64) * 26**casa for casa, letra in enumerate(reversed(letras))) - 1


def _posicao(lugar: bytes) -> Posicao:
    letras, numero = _LUGAR.findall(lugar)[0]
    return int(numero) - 1, _coluna(letras)


class _Numerador:
    """Some programs leave a cell's place implied by its order. This writes it in."""

    linha = coluna = -1

    def __call__(self, achado: re.Match[bytes]) -> bytes:
        lugar = dict(_ATRIBUTO.findall(achado[3])).get(b"r")
        if achado[2] == b"row":
            self.linha, self.coluna = int(lugar) - 1 if lugar else self.linha + 1, -1
        else:
            self.coluna = _posicao(lugar)[1] if lugar else self.coluna + 1
        from xlsxwriter.utility import xl_col_to_name  # slow to import, and few files lack their cells' addresses

        letras = xl_col_to_name(self.coluna).encode() if achado[2] == b"c" else b""
        novo = b'<%s r="%s%d"%s>' % (achado[1], letras, self.linha + 1, achado[3])
        return achado[0] if lugar else novo


def _celula_em(xml: bytes, ponto: int) -> dict[bytes, bytes]:
    """The attributes of the cell that `ponto` falls in."""
    while (ponto := xml.rfind(b"<", 0, ponto)) >= 0:
        if celula := _CELULA.match(xml, ponto):
            return dict(_ATRIBUTO.findall(celula[1]))
    return {}


def _erros(xml: bytes, marcas: Marcas) -> None:
    for achado in _ERRO.finditer(xml):
        if (celula := _celula_em(xml, achado.start())).get(b"t") == b"e" and (
            fim := _FIM_DE_CELULA.search(xml, achado.end())
        ):
            valor = _VALOR.search(xml, achado.end(), fim.start())
            marcas.erros[_posicao(celula[b"r"])] = valor[1].decode() if valor else SEM_RESULTADO
    for achado in _SEM_VALOR.finditer(xml) if b"<f" in xml or b":f" in xml else ():
        celula = _celula_em(xml, achado.start())
        if celula and not (achado[1] and celula.get(b"t") == b"str"):  # that is a formula whose result is ""
            marcas.erros[_posicao(celula[b"r"])] = SEM_RESULTADO


def _formatos(xml: bytes, estilos: dict[bytes, Formato], marcas: Marcas) -> None:
    procurados = b"|".join(estilos)
    padrao = rb"""<(?:\w+:)?c(?=[^<>]*\ss=["'](%s)["'])[^<>]*?\sr=["']([A-Z]+)(\d+)[^<>/]*>""" % procurados
    if estilos and re.search(rb""" s=["'](?:%s)["']""" % procurados, xml):
        for estilo, letras, numero in re.findall(padrao, xml):
            marcas.formatos[int(numero) - 1, _coluna(letras)] = estilos[estilo]


def _ocultas(xml: bytes, marcas: Marcas) -> None:
    for elemento, texto in _OCULTA.findall(xml) if b"hidden" in xml else ():
        atributos = dict(_ATRIBUTO.findall(texto))
        if elemento == b"row":
            marcas.linhas_ocultas.append(range(int(atributos[b"r"]) - 1, int(atributos[b"r"])))
        else:
            marcas.colunas_ocultas.append(range(int(atributos[b"min"]) - 1, int(atributos[b"max"])))


def _da_folha(pacote: zipfile.ZipFile, nome: str, estilos: dict[bytes, Formato], marcas: Marcas) -> Marcas:
    numerador, implicitos = _Numerador(), None
    for xml in blocos_de_xml(pacote, nome, b"row>"):
        if implicitos := bool(_SEM_LUGAR.search(xml[:200_000])) if implicitos is None else implicitos:
            xml = _LINHA_OU_CELULA.sub(numerador, xml)
        _erros(xml, marcas)
        _formatos(xml, estilos, marcas)
        _ocultas(xml, marcas)
        marcas.mescladas += [(*_posicao(de), *_posicao(ate)) for de, ate in _MESCLA.findall(xml)]
    return marcas


def _estilos(raiz: ElementTree.Element, com_casas: bool) -> dict[bytes, Formato]:
    codigos = {int(f.attrib["numFmtId"]): f.get("formatCode", "") for f in raiz.iterfind("{*}numFmts/{*}numFmt")}
    formatos = (formato_do_excel(int(xf.get("numFmtId", 0)), codigos) for xf in raiz.iterfind("{*}cellXfs/{*}xf"))
    return {b"%d" % i: f for i, f in enumerate(formatos) if f and (com_casas or f.percentual)}


def marcas_do_xlsx(pacote: zipfile.ZipFile, com_casas: bool) -> dict[str, Marcas]:
    partes = {nome.lower().replace("\\", "/").removeprefix("xl/"): nome for nome in pacote.namelist()}
    livro, relacoes, folha_de_estilos = (
        ElementTree.fromstring(pacote.read(partes[nome]) if nome in partes else "<vazio/>")
        for nome in ("workbook.xml", "_rels/workbook.xml.rels", "styles.xml")
    )
    alvos = {r.get("Id"): r.get("Target", "").lower().lstrip("/").removeprefix("xl/") for r in relacoes}
    de_1904 = any(p.get("date1904") in ("1", "true") for p in livro.iterfind("{*}workbookPr"))
    estilos = _estilos(folha_de_estilos, com_casas)
    return {
        aba.attrib["name"]: _da_folha(pacote, partes[alvos[relacao]], estilos, Marcas(de_1904=de_1904))
        for aba in livro.iterfind("{*}sheets/{*}sheet")
        for chave, relacao in aba.items()
        if chave.endswith("}id") and alvos.get(relacao) in partes
    }
