"""What staff say of one range of a sheet."""

from collections import Counter
from typing import Literal, Self

from pydantic import model_validator
from xlsxwriter.utility import xl_col_to_name

from portal.calculo.erros import Recusa
from portal.calculo.modelo import Modelo
from portal.calculo.texto import enumerar
from tarifas.calculo.tipos import TIPOS, TipoDeTabela
from tarifas.leitura.lido import Posicao

IGNORAR = "ignorar"
LIMITES = ("faixa", "de", "ate")
_DE_FAIXAS = {
    "classe": "Classe",
    "faixa": "Faixa, como “0 a 10”",
    "de": "Limite inferior",
    "ate": "Limite superior",
    "segmento": "Segmento",
    "fixo": "Termo fixo",
    "variavel": "Preço",
}


letra = xl_col_to_name


def papeis_de(tipo: TipoDeTabela) -> dict[str, str]:
    return _DE_FAIXAS if tipo.nome == "faixas" else {coluna.nome: coluna.rotulo for coluna in tipo.colunas}


class Marca(Modelo):
    """The sheet, rows and columns count from zero."""

    folha: int = 0
    primeira: int
    ultima: int
    tipo: str = "faixas"
    colunas: dict[int, str]
    titulo: str = ""
    periodo: Literal["", "mes", "semana", "dia"] = ""
    regra: Literal["", "independente", "cascata"] = ""

    @model_validator(mode="after")
    def _coerente(self) -> Self:
        if self.ultima < self.primeira:
            raise Recusa("A última linha não pode vir antes da primeira.", "ultima")
        rotulos, vezes = papeis_de(self.especie), Counter(self.colunas.values())
        varias = (IGNORAR, "variavel" if self.tipo == "faixas" else "")
        if repetidos := [f"“{rotulos[papel]}”" for papel, n in vezes.items() if n > 1 and papel not in varias]:
            raise Recusa(f"Só uma coluna pode ser {enumerar(repetidos, 'ou')}.")
        if faltam := self._faltam():
            raise Recusa(f"Diga qual coluna traz {enumerar(faltam)}.")
        if vezes["faixa"] and (vezes["de"] or vezes["ate"]):
            raise Recusa("Use a coluna da faixa ou as dos limites, não as duas coisas.")
        return self

    def _faltam(self) -> list[str]:
        if self.tipo != "faixas":
            return [f"“{c.rotulo}”" for c in self.especie.colunas if not c.opcional and not self.com_papel(c.nome)]
        exigidos = {
            "o preço": self.com_papel("variavel"),
            "a faixa ou a classe": self.com_papel(*LIMITES, "classe", "segmento"),
        }
        return [nome for nome, colunas in exigidos.items() if not colunas]

    @property
    def especie(self) -> TipoDeTabela:
        return TIPOS[self.tipo]

    def com_papel(self, *papeis: str) -> list[int]:
        return sorted(j for j, papel in self.colunas.items() if papel in papeis)

    @property
    def de_valores(self) -> list[int]:
        return self.com_papel(*(c.nome for c in self.especie.colunas if c.papel in ("valor", "medida")))

    def posicoes(self, colunas: list[int]) -> set[Posicao]:
        return {(self.folha, i, j) for i in range(self.primeira, self.ultima + 1) for j in colunas}

    def disputa(self, outra: "Marca") -> bool:
        """Two marks may share their bands and their fixed term, but not a price."""
        precos = [set(marca.de_valores) - set(marca.com_papel("fixo")) for marca in (self, outra)]
        juntas = self.folha == outra.folha and self.primeira <= outra.ultima and outra.primeira <= self.ultima
        return juntas and bool(precos[0] & precos[1])
