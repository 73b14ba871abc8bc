"""The marks of an ODS."""

import zipfile
from itertools import product
from xml.parsers import expat

from portal.calculo.colunas import SEM_RESULTADO, e_erro
from portal.planilhas import limites
from portal.planilhas.pastas.marcas import Formato, Marcas

Atributos = dict[str, str]
_CELULAS = ("table:table-cell", "table:covered-table-cell")


class _Leitor:
    """Follows the XML's events, keeping the rows and columns that the current element stands for."""

    def __init__(self, com_casas: bool) -> None:
        self.com_casas, self.de_1904 = com_casas, False
        self.abas: dict[str, Marcas] = {}
        self.casas: dict[str, int] = {}
        self.herda: dict[str, str] = {}
        self.estilo, self.marcas = "", Marcas()
        self.linhas = self.colunas = range(0)
        self.da_coluna: list[str] = []
        self.celula: Atributos = {}
        self.texto: list[str] = []

    def abrir(self, nome: str, atributos: Atributos) -> None:
        if nome in _CELULAS:
            self.colunas = _seguintes(self.colunas, atributos.get("table:number-columns-repeated"))
            self.celula = atributos
            self.texto.clear()
        elif nome.startswith("table:"):
            self._estrutura(nome, atributos)
        elif "style:name" in atributos:
            self.estilo = atributos["style:name"]
            if origem := atributos.get("style:data-style-name") or atributos.get("style:parent-style-name"):
                self.herda[self.estilo] = origem
        elif nome == "number:number":
            casas = atributos.get("number:decimal-places", "")
            if casas and atributos.get("number:min-decimal-places", casas) == casas:
                self.casas[self.estilo] = int(casas)

    def _estrutura(self, nome: str, atributos: Atributos) -> None:
        oculta = atributos.get("table:visibility", "visible") != "visible"
        if nome == "table:table-row":
            self.linhas, self.colunas = _seguintes(self.linhas, atributos.get("table:number-rows-repeated")), range(0)
            self.marcas.linhas_ocultas += [self.linhas] * oculta
        elif nome == "table:table-column":
            self.colunas = _seguintes(self.colunas, atributos.get("table:number-columns-repeated"))
            self.marcas.colunas_ocultas += [self.colunas] * oculta
            quantas = min(len(self.colunas), limites.COLUNAS - len(self.da_coluna))
            self.da_coluna += [atributos.get("table:default-cell-style-name", "")] * quantas
        elif nome == "table:table":
            self.marcas = self.abas[atributos.get("table:name", "")] = Marcas(de_1904=self.de_1904)
            self.linhas, self.colunas, self.da_coluna = range(0), range(0), []
        elif nome == "table:null-date":
            self.de_1904 = atributos.get("table:date-value", "").startswith("1904")

    def _formato(self, coluna: int) -> Formato | None:
        estilo = self.celula.get("table:style-name") or "".join(self.da_coluna[coluna : coluna + 1])
        for _ in range(5):
            estilo = estilo if estilo in self.casas else self.herda.get(estilo, "")
        percentual = self.celula["office:value-type"] == "percentage"
        return (
            Formato(self.casas.get(estilo), percentual)
            if percentual or (self.com_casas and estilo in self.casas)
            else None
        )

    def _erro(self) -> str:
        texto = "".join(self.texto).strip()
        if self.celula.get("calcext:value-type") == "error" or ("table:formula" in self.celula and e_erro(texto)):
            return texto if e_erro(texto) else "#VALOR!"
        calculada = "office:value-type" in self.celula or self.texto
        return SEM_RESULTADO if "table:formula" in self.celula and not calculada else ""

    def fechar(self, nome: str) -> None:
        if nome == "text:p":
            self.texto.append("")
        if nome not in _CELULAS:
            return
        altura, largura = (int(self.celula.get(f"table:number-{eixo}-spanned", 1)) for eixo in ("rows", "columns"))
        if altura * largura > 1:
            i, j = self.linhas.start, self.colunas.start
            self.marcas.mescladas.append((i, j, i + altura - 1, j + largura - 1))
        if erro := self._erro():
            limites.limitar(len(self.marcas.erros) + len(self.linhas) * len(self.colunas), limites.CELULAS, "células")
            self.marcas.erros |= dict.fromkeys(product(self.linhas, self.colunas), erro)
        elif "office:value" in self.celula and "office:value-type" in self.celula:
            lugares = product(self.linhas, self.colunas)
            self.marcas.formatos |= {(i, j): formato for i, j in lugares if (formato := self._formato(j))}


def _seguintes(anteriores: range, vezes: str | None) -> range:
    return range(anteriores.stop, anteriores.stop + int(vezes or 1))


def marcas_do_ods(pacote: zipfile.ZipFile, com_casas: bool) -> dict[str, Marcas]:
    leitor = _Leitor(com_casas)
    for nome in (nome for nome in ("styles.xml", "content.xml") if nome in pacote.namelist()):
        xml = expat.ParserCreate()
        xml.StartElementHandler, xml.EndElementHandler = leitor.abrir, leitor.fechar
        xml.CharacterDataHandler = leitor.texto.append
        with pacote.open(nome) as parte:
            xml.ParseFile(parte)
    return leitor.abas
