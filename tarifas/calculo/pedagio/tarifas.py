"""The published fares, looked up by plaza, category and payment."""

import re
from collections.abc import Sequence
from decimal import Decimal

from portal.calculo.erros import Recusa
from portal.calculo.texto import citar, em_chave
from tarifas.calculo.pedagio.praca import VIAGENS
from tarifas.calculo.tabela import Tabela


def codigo_de(categoria: str) -> str:
    """`1`, `01`, `1.0` and `Categoria 1` are one category."""
    return re.sub(r"^(?:cat(?:egoria)?-?)?0*(\d+)(?:-0)?$", r"\1", em_chave(categoria))


def com_nome(categoria: str, nome: str | None) -> str:
    return f"{categoria} – {nome}" if nome else categoria


class Tarifas:
    """For each period's tables, a numbered row of 30 fares for each kind of passage. Without the DUF all 30
    are equal.
    """

    def __init__(self, periodos: Sequence[Sequence[Tabela]]) -> None:
        self.linhas: list[list[Decimal]] = []
        self.pracas: list[str] = []
        self.com_duf: list[bool] = []
        self._numeros: dict[tuple[int, str, str, bool], int] = {}
        for periodo, tabelas in enumerate(periodos):
            self._incluir(periodo, tabelas)
        if not self.linhas:
            raise Recusa("A concessão não tem tarifas de pedágio publicadas.")

    def _incluir(self, periodo: int, tabelas: Sequence[Tabela]) -> None:
        """Tables come newest first, and the first to price a passage wins."""
        duf: dict[str, dict[int, Decimal]] = {}
        for linha in (linha for tabela in reversed(tabelas) if tabela.tipo == "duf" for linha in tabela.linhas):
            if linha["tarifa"] and (viagem := re.match(r"[0-9]{1,3}", linha["viagem"] or "")):
                duf.setdefault(em_chave(linha["praca"] or ""), {})[int(viagem[0])] = Decimal(linha["tarifa"])
        for linha in (linha for tabela in tabelas if tabela.tipo == "pedagio" for linha in tabela.linhas):
            praca, categoria = em_chave(linha["praca"] or ""), codigo_de(linha["categoria"] or "")
            for avi, preco in ((False, linha["manual"]), (True, linha["avi"])):
                curva = duf.get(praca) if avi and categoria == "1" else None
                tarifas = (
                    [curva.get(n) for n in range(1, VIAGENS + 1)]
                    if curva
                    else [None if preco is None else Decimal(preco)] * VIAGENS
                )
                inteiras = [tarifa for tarifa in tarifas if tarifa is not None and tarifa * 100 % 1 == 0]
                if len(inteiras) == VIAGENS and self._numeros.setdefault(
                    (periodo, praca, categoria, avi), len(self.linhas)
                ) == len(self.linhas):
                    self.linhas.append(inteiras)
                    self.pracas.append(linha["praca"] or "")
                    self.com_duf.append(bool(curva))

    def linha(self, periodo: int, praca: str, categoria: str, avi: bool) -> int:
        if (numero := self._numeros.get((periodo, praca, categoria, avi))) is not None:
            return numero
        if not praca:
            raise Recusa("Falta a praça.", "praca")
        if not categoria:
            raise Recusa("Falta a categoria.", "categoria")
        pracas = {chave[1] for chave in self._numeros if chave[0] == periodo}
        if not pracas:
            raise Recusa("Não há tarifa em vigor nesta data.", "instante")
        if praca not in pracas:
            raise Recusa(f"A praça {citar(praca)} não tem tarifa em vigor nesta data.", "praca")
        raise Recusa(f"A categoria {citar(categoria)} não tem tarifa nesta praça.", "categoria")
