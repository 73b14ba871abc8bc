"""The typical consumers' bills under two sets of tables, on one day and under its contract figures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from portal.calculo.erros import Recusa
from tarifas.calculo.conta.base import Conta, Tarifa, Vigencias
from tarifas.calculo.conta.metodo import ler_pedido
from tarifas.calculo.errata.tabelas import variacao_pct
from tarifas.calculo.setores.setor import Setor, Tipico


@dataclass(frozen=True)
class ContaComparada:
    rotulo: str
    antes: Decimal | None
    """None where the old tables cannot price it, or do so in another currency."""
    depois: Decimal
    moeda: str

    @property
    def diferenca(self) -> Decimal | None:
        return None if self.antes is None else self.depois - self.antes

    @property
    def variacao_pct(self) -> Decimal | None:
        return variacao_pct(self.antes, self.depois)


def comparar_contas(
    setor: Setor, antes: Sequence[Tarifa], depois: Sequence[Tarifa], dia: date, parametros: Mapping[str, Decimal]
) -> list[ContaComparada]:
    """Both sides bill the same request, so that only the tables differ."""

    def cobrar(tipico: Tipico, tarifas: Sequence[Tarifa]) -> Conta | None:
        if not (tarifas and setor.conta):
            return None
        vigencias = Vigencias(dia, lambda _: list(tarifas), (), lambda _: parametros)
        try:
            return setor.conta.cobrar(ler_pedido(setor.conta, tipico.pedido), vigencias)
        except Recusa:
            return None

    contas = []
    for tipico in setor.tipicos([tarifa.tabela for tarifa in depois]) if depois else ():
        if nova := cobrar(tipico, depois):
            velha = cobrar(tipico, antes)
            total = velha.total if velha and velha.moeda == nova.moeda else None
            contas.append(ContaComparada(tipico.rotulo, total, nova.total, nova.moeda))
    return contas
