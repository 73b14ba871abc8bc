"""What a calculation's tables do to the consumer, to be read before the tables themselves."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from portal.calculo.arredondamento import arredondar
from portal.calculo.numeros import com_sinal
from tarifas.calculo.cenarios.contas import Consumidores
from tarifas.calculo.cenarios.lado_a_lado import Par
from tarifas.calculo.proposta import Proposta


@dataclass(frozen=True)
class Efeito:
    medio_pct: Decimal | None
    do_metodo: bool
    """Whether the method weighs it by the market. If not, it is the plain mean of the typical bills' changes."""
    contas: dict[str, Par]

    @property
    def medio(self) -> str:
        return "" if self.medio_pct is None else com_sinal(self.medio_pct, "%")


def efeito_de(proposta: Proposta, consumidores: Consumidores) -> Efeito:
    antes, depois = consumidores.contas(), consumidores.contas(proposta.tabelas)
    contas = {nome: Par(antes.get(nome), depois.get(nome)) for nome in antes | depois}
    if (proprio := getattr(proposta, "efeito_medio_pct", None)) is not None:
        return Efeito(arredondar(proprio), True, contas)
    razoes = [Fraction(depois[nome]) / Fraction(conta) for nome, conta in antes.items() if conta and nome in depois]
    return Efeito(arredondar((sum(razoes, Fraction(0)) / len(razoes) - 1) * 100) if razoes else None, False, contas)
