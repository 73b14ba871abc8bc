"""One volume under one table, step by step."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from portal.calculo.memoria import Caderno, conta
from tarifas.calculo.conta.base import Parcela
from tarifas.calculo.conta.pedido import DIAS_SEM_LEITURAS
from tarifas.calculo.escala import Escala, Faixa, escala_de
from tarifas.calculo.tabela import PERIODOS, Tabela
from tarifas.calculo.tipos import REGRAS

CLAUSULA = "Nota de faturamento da tabela"


def fator_do_periodo(tabela: Tabela, dias: int = DIAS_SEM_LEITURAS) -> Fraction:
    return {"mes": Fraction(1), "semana": Fraction(dias, 7), "dia": Fraction(dias)}[tabela.periodo]


@dataclass(frozen=True)
class Regua:
    """A table's bands for a bill of some days."""

    tabela: Tabela
    escala: Escala
    fator: Fraction
    """What the band limits are multiplied by. Fixed terms and the minimum volume are monthly, and never scaled."""

    @classmethod
    def de(cls, tabela: Tabela, classe: str | None = None, dias: int = DIAS_SEM_LEITURAS) -> "Regua":
        return cls(tabela, escala_de(tabela, classe), fator_do_periodo(tabela, dias))

    @property
    def franquia(self) -> Fraction:
        """The volume that a conta mínima pays for; zero where the table has none."""
        primeira = self.escala.faixas[0]
        return Fraction(primeira.ate or 0) * self.fator if primeira.fixo and not primeira.preco else Fraction(0)

    def _indice(self, volume: Fraction) -> int:
        escala = self.escala
        if self.tabela.periodo != "mes":
            escala = replace(escala, unidade=f"{escala.unidade}/{PERIODOS[self.tabela.periodo]}")
        return escala.atingida(volume / self.fator)

    def atingida(self, volume: Fraction) -> Faixa:
        return self.escala.faixas[self._indice(volume)]

    def fatias(self, volume: Fraction) -> list[tuple[Faixa, Fraction, Fraction]]:
        """Each band up to the one reached, with where its slice of the volume starts and ends."""
        faixas = self.escala.faixas[: self._indice(volume) + 1]
        fins = [*(Fraction(faixa.ate or 0) * self.fator for faixa in faixas[:-1]), volume]
        return list(zip(faixas, [Fraction(0), *fins[:-1]], fins, strict=True))


def _consumo(caderno: Caderno, regua: Regua, volume: Fraction) -> Iterator[Fraction]:
    moeda = regua.tabela.moeda
    if not regua.escala.cascata:
        faixa = regua.atingida(volume)
        feita, valor = conta("{} × {}", volume, faixa.preco), volume * Fraction(faixa.preco)
        yield caderno.passo(f"Consumo na classe {faixa.classe}", "volume × preço", feita, valor, moeda, CLAUSULA)
        return
    for faixa, inicio, fim in regua.fatias(volume):
        feita, valor = conta("({} − {}) × {}", fim, inicio, faixa.preco), (fim - inicio) * Fraction(faixa.preco)
        yield caderno.passo(
            f"Parcela da classe {faixa.classe}", "volume na faixa × preço", feita, valor, moeda, CLAUSULA
        )


def precificar(caderno: Caderno, regua: Regua, volume: Fraction) -> list[Parcela]:
    """The table's own prices, with nothing added: each slice of consumption, the fixed term, the `acrescimo`."""
    tabela, faixa, moeda = regua.tabela, regua.atingida(volume), regua.tabela.moeda
    if tabela.titulo:
        caderno.dado("Tabela", tabela.titulo)
    if tabela.regra:
        caderno.dado("Regra de faturamento", REGRAS[tabela.regra])
    if tabela.periodo != "mes":
        caderno.dado(f"Limites por {PERIODOS[tabela.periodo]}, multiplicados por", regua.fator)
    caderno.dado("Classe atingida", faixa.classe)
    valores = [("Consumo", valor) for valor in _consumo(caderno, regua, volume)]
    if faixa.fixo:
        nome, feita = "Tarifa mínima" if regua.franquia else tabela.especie.nome_do_fixo, conta("{}", faixa.fixo)
        valores.append((nome, caderno.passo(nome, "valor da classe atingida", feita, faixa.fixo, moeda, CLAUSULA)))
    if acrescimo := regua.escala.acrescimo:
        nome, feita, valor = "Custo do gás", conta("{} × {}", volume, acrescimo), volume * Fraction(acrescimo)
        valores.append((nome, caderno.passo(nome, "volume × acréscimo", feita, valor, moeda, "Notas da tabela")))
    return valores
