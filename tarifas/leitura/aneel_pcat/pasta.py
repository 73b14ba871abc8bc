"""The sheets' values, by calamine, and their formulas, which calamine does not give. Rows count from 1."""

import html
import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from typing import Any
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook
from xlsxwriter.utility import xl_col_to_name

from portal.calculo.arredondamento import guardar
from portal.calculo.erros import Recusa
from portal.calculo.texto import citar, dobrar
from portal.planilhas import limites

_FORMULA = re.compile(r'<c r="([A-Z]+\d+)"[^<>]*><f\b[^<>]*>([^<]*)')
_CELULA = re.compile(r'\sr="([A-Z]{1,3})\d')
_LINHA = re.compile(r'\sr="[A-Z]*(\d{4,9})"')


letras = xl_col_to_name


def indice(nome: str) -> int:
    return sum((ord(letra) - 64) * 26**casa for casa, letra in enumerate(reversed(nome))) - 1


def decimal_de(valor: float) -> Decimal:
    """To Excel's fifteen digits."""
    numero = Decimal(f"{valor:.15g}")
    return numero if abs(valor) > 1e-20 or not valor else guardar(numero)


class Aba:
    def __init__(self, nome: str, valores: list[list[Any]], formulas: dict[str, str]) -> None:
        self.nome, self.valores, self.formulas = nome, valores, formulas

    def linhas(self, primeira: int) -> range:
        return range(primeira, len(self.valores) + 1)

    def local(self, linha: int, coluna: int) -> str:
        return f"aba {self.nome}, célula {letras(coluna)}{linha}"

    def valor(self, linha: int, coluna: int) -> Any:
        try:
            return self.valores[linha - 1][coluna]
        except IndexError:
            return ""

    def texto(self, linha: int, coluna: int) -> str:
        valor = self.valor(linha, coluna)
        return f"{valor:.15g}" if isinstance(valor, float) else " ".join(str(valor).split())

    def formula(self, linha: int, coluna: int) -> str:
        return html.unescape(self.formulas.get(f"{letras(coluna)}{linha}", "")).replace("$", "")

    def numero(self, linha: int, coluna: int) -> Decimal:
        """A blank is zero; a text, an error or a formula that was never calculated is refused."""
        valor = self.valor(linha, coluna)
        if isinstance(valor, float | int):
            return decimal_de(valor)
        if valor != "":
            raise Recusa(f"{citar(str(valor))} não é um número.", self.local(linha, coluna))
        if f"{letras(coluna)}{linha}" in self.formulas:
            raise Recusa(
                "A célula está com erro ou sem valor. Recalcule e salve a planilha.", self.local(linha, coluna)
            )
        return Decimal(0)

    def colunas(self, linha: int, nome: str) -> list[int]:
        titulos, procurado = self.valores[linha - 1] if linha <= len(self.valores) else [], dobrar(nome)
        return [j for j, titulo in enumerate(titulos) if titulo and dobrar(str(titulo)) == procurado]

    def coluna(self, linha: int, nome: str) -> int:
        if achadas := self.colunas(linha, nome):
            return achadas[0]
        raise Recusa(f"Falta a coluna {citar(nome)}.", f"aba {self.nome}, linha {linha}")

    def rotulada(self, nome: str) -> tuple[int, int]:
        """The row and column of a label."""
        for linha in self.linhas(1):
            if achadas := self.colunas(linha, nome):
                return linha, achadas[0]
        raise Recusa(f"Falta a linha {citar(nome)}.", f"aba {self.nome}")


@contextmanager
def _lendo() -> Iterator[None]:
    try:
        yield
    except (KeyboardInterrupt, SystemExit, Recusa):
        raise
    except BaseException:  # a Rust panic on a damaged file is no Exception
        raise Recusa("A planilha está danificada, protegida por senha ou não é XLSX.") from None


def _formulas(xml: str, nome: str) -> dict[str, str]:
    """A cell with an error counts as a formula with no value. The extent is checked before calamine fills it."""
    largura = max(map(indice, set(_CELULA.findall(xml))), default=0) + 1
    altura = max(map(int, set(_LINHA.findall(xml))), default=999)
    limites.limitar(largura * altura, limites.CELULAS, "células", f"aba {nome}")
    erros = re.findall(r'<c r="([A-Z]+\d+)"[^<>]* t="e"', xml) if ' t="e"' in xml else []
    return dict.fromkeys(erros, "") | dict(_FORMULA.findall(xml))


class Pasta:
    """Reads only the sheets that are asked for."""

    def __init__(self, conteudo: bytes) -> None:
        if not conteudo.startswith(b"PK"):
            raise Recusa("A PCAT deve ser uma planilha XLSX, sem senha.")
        self.pacote = limites.abrir_zip(conteudo, 3 * limites.DESCOMPACTADO)
        self.lidas: dict[str, Aba] = {}
        self.avisos: list[str] = []
        with _lendo():
            self.livro = CalamineWorkbook.from_filelike(io.BytesIO(conteudo))
            self.partes = self._partes()

    def _partes(self) -> dict[str, tuple[str, str]]:
        livro, relacoes = (
            ElementTree.fromstring(self.pacote.read(f"xl/{n}")) for n in ("workbook.xml", "_rels/workbook.xml.rels")
        )
        alvos = {r.get("Id"): "xl/" + r.get("Target", "").lstrip("/").removeprefix("xl/") for r in relacoes}
        return {
            dobrar(aba.attrib["name"]): (aba.attrib["name"], alvos[relacao])
            for aba in livro.iterfind("{*}sheets/{*}sheet")
            for chave, relacao in aba.items()
            if chave.endswith("}id")
        }

    def __contains__(self, nome: str) -> bool:
        return dobrar(nome) in self.partes

    def exigir(self, *nomes: str) -> None:
        if faltam := [citar(nome) for nome in nomes if nome not in self]:
            falta = "Falta a aba" if len(faltam) == 1 else "Faltam as abas"
            raise Recusa(f"{falta} {', '.join(faltam)} da PCAT.")

    def __getitem__(self, nome: str) -> Aba:
        if nome not in self.lidas:
            self.exigir(nome)
            titulo, parte = self.partes[dobrar(nome)]
            with _lendo():
                formulas = _formulas(self.pacote.read(parte).decode(), titulo)
                folha = self.livro.get_sheet_by_name(titulo)
                self.lidas[nome] = Aba(titulo, folha.to_python(skip_empty_area=False) if folha.end else [], formulas)
        return self.lidas[nome]
