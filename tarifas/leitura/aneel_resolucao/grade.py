"""A sheet's text, with each merged value in every place that it covers."""

import re
from collections.abc import Iterable

from portal.calculo.colunas import Celula, como_texto
from portal.calculo.texto import dobrar, limpar
from portal.planilhas.leitura import Folha
from tarifas.leitura.lido import Posicao

NUMERO = re.compile(r"(R\$ ?)?[-(]?\d[\d.,]*\)?")
TITULO = re.compile(r"(?:# )?(?:tabela|quadro) \w{1,4} ?[-–—:.] ?(.+?)\.?", re.IGNORECASE)
_NOTA = re.compile(r"obs\b|notas?\b|\([\d*]{1,2}\) ")
_LEGENDA = re.compile(r"definicoes das siglas:?$|[a-z]{1,4} = \D+$")


class Grade:
    def __init__(self, indice: int, folha: Folha) -> None:
        self.indice, self.folha = indice, folha
        self.celulas = [list(linha) for linha in folha.linhas]
        for i0, j0, i1, j1 in folha.mescladas:
            valor = self.celula(i0, j0)
            for linha in self.celulas[i0 : i1 + 1]:
                linha += [""] * (j1 + 1 - len(linha))
                linha[j0 : j1 + 1] = [valor] * (j1 + 1 - j0)

    def __len__(self) -> int:
        return len(self.celulas)

    def celula(self, i: int, j: int) -> Celula:
        return self.celulas[i][j] if i < len(self) and j < len(self.celulas[i]) else ""

    def texto(self, i: int, j: int) -> str:
        return limpar(como_texto(self.celula(i, j)))

    def textos(self, i: int) -> list[str]:
        return [self.texto(i, j) for j in range(len(self.celulas[i]))]

    def frase(self, i: int) -> str:
        return " ".join(dict.fromkeys(filter(None, self.textos(i))))

    def com_numero(self, i: int) -> bool:
        return any(map(NUMERO.fullmatch, self.textos(i)))

    def posicoes(self, linhas: Iterable[int], colunas: Iterable[int] | None = None) -> set[Posicao]:
        so = None if colunas is None else set(colunas)
        return {(self.indice, i, j) for i in linhas for j in range(len(self.folha.linhas[i])) if so is None or j in so}

    def rodape(self, inicio: int) -> tuple[list[str], set[Posicao]]:
        """The notes from that row on. The key to the abbreviations is taken too, since they are spelt out."""
        notas, fim = [], inicio
        while fim < len(self) and not self.com_numero(fim):
            if _NOTA.match(simples := dobrar(self.frase(fim))):
                notas.append(self.frase(fim))
            elif simples and not _LEGENDA.match(simples):
                break
            fim += 1
        return notas, self.posicoes(range(inicio, fim))
