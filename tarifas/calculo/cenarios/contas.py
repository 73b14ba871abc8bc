"""Each typical consumer's whole bill under a set of tables."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from portal.calculo.arredondamento import Modo
from portal.calculo.erros import Recusa
from tarifas.calculo.conta.metodo import ler_pedido
from tarifas.calculo.conta.vigencias import Tarifa, Vigencias
from tarifas.calculo.setores.setor import Setor
from tarifas.calculo.tabela import Tabela


@dataclass(frozen=True)
class Consumidores:
    """Billed on one day and under its contract figures, so that only the tables differ."""

    setor: Setor
    vigentes: Sequence[Tabela]
    dia: date
    modo: Modo
    parametros: Mapping[str, Decimal]

    def contas(self, novas: Sequence[Tabela] = ()) -> dict[str, Decimal]:
        """With `novas` in place of the tables of their keys. One that these cannot price is left out."""
        tabelas = list({tabela.chave: tabela for tabela in (*self.vigentes, *novas)}.values())
        if not (tabelas and (cobranca := self.setor.conta)):
            return {}
        tarifas, contas = [Tarifa(tabela, self.modo) for tabela in tabelas], {}
        vigencias = Vigencias(self.dia, lambda _: tarifas, (), lambda _: self.parametros)
        for tipico in self.setor.tipicos(self.vigentes or tabelas):
            with suppress(Recusa):
                contas[tipico.rotulo] = cobranca.cobrar(ler_pedido(cobranca, tipico.pedido), vigencias).total
        return contas
