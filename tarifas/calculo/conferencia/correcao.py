"""The cells that would put a finding right, as they stand and as expected."""

import hashlib
from dataclasses import dataclass

from portal.calculo.numeros import formatar
from tarifas.calculo.conferencia.base import Achado
from tarifas.calculo.tabela import Linha, Tabela


@dataclass(frozen=True)
class Correcao:
    achado: Achado
    tabela: Tabela

    @property
    def celulas(self) -> list[tuple[int, str, str | None, str]]:
        """Row, column, present value and expected value."""
        return [(n, nome, self.tabela.linhas[n - 1].get(nome), valor) for n, nome, valor in self.achado.correcoes]

    @property
    def id(self) -> str:
        """It changes with the finding and with any of its cells, so only what was shown can be applied."""
        return hashlib.sha256(f"{self.achado.id}|{self.celulas}".encode()).hexdigest()[:16]

    def linhas(self) -> list[Linha]:
        linhas = list(self.tabela.linhas)
        for n, nome, valor in self.achado.correcoes:
            linhas[n - 1] = {**linhas[n - 1], nome: valor}
        return linhas

    def _escrito(self, n: int, nome: str, valor: str | None) -> str:
        coluna = next(coluna for coluna in self.tabela.especie.colunas if coluna.nome == nome)
        return formatar(valor, self.tabela.casas_de(n - 1, coluna)) if valor else "em branco"

    @property
    def rotulo(self) -> str:
        primeira, *outras = self.achado.correcoes
        return f"Usar os {len(outras) + 1} valores esperados" if outras else f"Usar {self._escrito(*primeira)}"

    @property
    def descricao(self) -> str:
        (n, nome, atual, esperado), *outras = self.celulas
        if outras:
            return f"Tabela {self.tabela.chave}: {len(outras) + 1} células passam ao valor esperado."
        de, para = self._escrito(n, nome, atual), self._escrito(n, nome, esperado)
        return f"Tabela {self.tabela.chave}, linha {n}: de {de} para {para}."
