"""A DOCX, read from its XML: python-docx's own rows take time in the square of a merge's height."""

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import docx
from docx.oxml import parse_xml

from portal.calculo.erros import Problema
from portal.calculo.texto import citar
from portal.planilhas import limites
from portal.planilhas.paginas import revisoes
from portal.planilhas.paginas.estilos import Elemento, Estilos, W, ligado, valor
from portal.planilhas.paginas.montagem import Bloco, Casa, Paragrafo, Quadro, elevado, riscado
from portal.planilhas.paginas.numeracao import Numeracao

_INVOLUCROS = {
    W + nome
    for nome in ("sdt", "sdtContent", "customXml", "hyperlink", "ins", "moveTo", "smartTag", "fldSimple", "dir", "bdo")
}
_SINAIS = {f"{W}tab": "\t", f"{W}ptab": "\t", f"{W}br": "\n", f"{W}cr": "\n", f"{W}noBreakHyphen": "-"}
_NOTAS = {f"{W}footnoteReference": ("footnotes", "nota de rodapé"), f"{W}endnoteReference": ("endnotes", "nota de fim")}
_COPIA = "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback"


@dataclass
class Word:
    blocos: list[Bloco] = field(default_factory=list)
    problemas: list[Problema] = field(default_factory=list)
    """What makes the text uncertain. Whoever reads the blocks must pass these on."""
    avisos: list[Problema] = field(default_factory=list)
    notas: list[tuple[str, str]] = field(default_factory=list)
    """Each footnote's name and text."""


def _filhos(elemento: Elemento, *nomes: str) -> Iterator[Elemento]:
    """Through content controls, links and tracked insertions."""
    for filho in elemento:
        if filho.tag in _INVOLUCROS:
            yield from _filhos(filho, *nomes)
        elif str(filho.tag).removeprefix(W) in nomes:
            yield filho


def _linhas(tabela: Elemento) -> Iterator[Elemento]:
    return (linha for linha in _filhos(tabela, "tr") if valor(linha, "trPr", "del") is None)


def _celulas(linha: Elemento) -> Iterator[Elemento]:
    return (celula for celula in _filhos(linha, "tc") if valor(celula, "tcPr", "cellDel") is None)


def _caixas(paragrafo: Elemento) -> Iterator[Elemento]:
    """Its text boxes. Word writes each twice, the second time for older programs."""
    for caixa in paragrafo.iter(f"{W}txbxContent"):
        if next(caixa.iterancestors(_COPIA, f"{W}del", f"{W}moveFrom", f"{W}p")) is paragrafo:
            yield caixa


class _Leitor:
    def __init__(self, estilos: Estilos, partes: dict[str, Elemento]) -> None:
        self.word, self.estilos = Word(), estilos
        self.numeracao = Numeracao(partes.get("numbering"), estilos)
        self.notas = {nome: revisoes.notas(partes[nome]) for nome, _ in _NOTAS.values() if nome in partes}
        self.ocultos: list[str] = []

    def _parte(self, parte: Elemento) -> str:
        if parte.tag in _NOTAS:
            de_onde, nome = _NOTAS[parte.tag]
            texto = self.notas.get(de_onde, {}).get(parte.get(f"{W}id"), "")
            self.word.notas.append((f"{nome} {len(self.word.notas) + 1}", texto))
        return parte.text or "" if parte.tag == f"{W}t" else _SINAIS.get(parte.tag, "")

    def _trecho(self, trecho: Elemento, do_paragrafo: str | None) -> str:
        texto = "".join(map(self._parte, trecho))
        estilos = (*self.estilos.linhagem(valor(trecho, "rPr", "rStyle")), *self.estilos.linhagem(do_paragrafo))
        fontes = [*(estilo for _, estilo in reversed(estilos)), trecho]
        dadas = {x.tag: x.get(f"{W}val", "") for fonte in fontes for rpr in fonte.iterchildren(f"{W}rPr") for x in rpr}
        if ligado(dadas.get(f"{W}vanish")):
            self.ocultos.append(texto)
            return ""
        texto = elevado(texto) if dadas.get(f"{W}vertAlign") == "superscript" else texto
        return riscado(texto) if ligado(dadas.get(f"{W}strike")) or ligado(dadas.get(f"{W}dstrike")) else texto

    def _paragrafos(self, elementos: Iterator[Elemento]) -> Iterator[Bloco]:
        """One whose end was deleted or hidden runs on into the next, and takes no number."""
        pendente = ""
        for elemento in elementos:
            if elemento.tag != f"{W}p":
                yield from [Paragrafo(pendente)] * bool(pendente)
                yield from self._tabela(elemento)
                pendente = ""
                continue
            estilo = valor(elemento, "pPr", "pStyle")
            pendente += "".join(self._trecho(trecho, estilo) for trecho in _filhos(elemento, "r"))
            if not any(ligado(valor(elemento, "pPr", "rPr", marca)) for marca in ("del", "moveFrom", "vanish")):
                marca, nome = self.numeracao.marca(elemento), self.estilos.nome(estilo)
                texto = (f"{marca} {pendente.lstrip()}" if marca else pendente).replace("~~~~", "")
                yield Paragrafo(texto, bool(re.match("Heading|Title|Título", nome)), nome)
                pendente = ""
            for caixa in _caixas(elemento):
                if dito := revisoes.texto_de(caixa):
                    aviso = f"A caixa de texto {citar(dito)} foi lida após o parágrafo a que está presa. Confira."
                    self.word.avisos.append(Problema("", aviso))
                yield from self.blocos(caixa)
        yield from [Paragrafo(pendente)] * bool(pendente)

    def _quadro(self, tabela: Elemento) -> Quadro:
        quadro, acima = Quadro(), dict[int, Casa]()
        for i, linha in enumerate(_linhas(tabela)):
            j, quadro.altura = max(0, int(valor(linha, "trPr", "gridBefore") or 0)), i + 1
            for celula in _celulas(linha):
                largura, casa = max(1, int(valor(celula, "tcPr", "gridSpan") or 1)), acima.get(j)
                if casa and valor(celula, "tcPr", "vMerge") not in (None, "restart") and casa.linha + casa.altura == i:
                    casa.altura += 1
                else:
                    textos = (bloco.texto for bloco in self.blocos(celula) if isinstance(bloco, Paragrafo))
                    acima[j] = Casa(i, j, "\n".join(textos), largura=largura)
                    quadro.casas.append(acima[j])
                j += largura
        return quadro

    def _tabela(self, tabela: Elemento) -> Iterator[Bloco]:
        """One that holds another only lays out the page."""
        if tabela.find(f".//{W}tbl") is None:
            yield self._quadro(tabela)
        else:
            for celula in (celula for linha in _linhas(tabela) for celula in _celulas(linha)):
                yield from self.blocos(celula)

    def blocos(self, corpo: Elemento) -> Iterator[Bloco]:
        return self._paragrafos(_filhos(corpo, "p", "tbl"))


def ler_docx(conteudo: bytes) -> Word:
    """As it prints, with any tracked change accepted."""
    limites.limitar(limites.abrir_zip(conteudo).getinfo("word/document.xml").file_size, limites.TAMANHO, "MB de texto")
    documento = docx.Document(io.BytesIO(conteudo))
    ligadas = [(r.reltype.rpartition("/")[2], r) for r in documento.part.rels.values() if not r.is_external]
    lidas = ("numbering", "comments", "footnotes", "endnotes", "header", "footer")
    partes = [(nome, parse_xml(ligacao.target_part.blob)) for nome, ligacao in ligadas if nome in lidas]
    corpo, leitor = documento.element.body, _Leitor(Estilos(documento.styles.element), dict(partes))
    word = leitor.word
    word.blocos = list(leitor.blocos(corpo))
    word.problemas += revisoes.alteracoes([corpo, *(raiz for nome, raiz in partes if nome != "numbering")])
    word.problemas += [p for nome, raiz in partes if nome == "comments" for p in revisoes.comentarios(raiz)]
    word.problemas += revisoes.nao_lidos(corpo)
    if oculto := "".join(leitor.ocultos).strip():
        word.problemas.append(Problema("", f"Há texto oculto, que não foi lido: {citar(oculto)}."))
    return word
