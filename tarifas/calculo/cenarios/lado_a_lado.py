"""The variants' figures, bills and prices side by side, for the page and the workbook."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from portal.calculo.datas import formatar_data
from portal.calculo.numeros import com_sinal, em_texto, formatar
from tarifas.calculo.cenarios.contas import Consumidores
from tarifas.calculo.cenarios.variante import Cenario, Figura
from tarifas.calculo.errata.tabelas import variacao_pct
from tarifas.calculo.tabela import Tabela


def escrever(figura: Figura) -> str:
    if isinstance(figura, date):
        return formatar_data(figura)
    return "–" if figura is None else figura if isinstance(figura, str) else formatar(figura)


@dataclass(frozen=True)
class Par:
    antes: Decimal | None
    depois: Decimal | None

    @property
    def numeros(self) -> tuple[Decimal | None, Decimal | None, Decimal | None]:
        """The new value, and its change in money and in %."""
        diferenca = None if self.antes is None or self.depois is None else self.depois - self.antes
        return self.depois, diferenca, variacao_pct(self.antes, self.depois)

    @property
    def textos(self) -> tuple[str, str]:
        depois, diferenca, pct = self.numeros
        mudanca = "" if diferenca is None else com_sinal(diferenca)
        return escrever(depois), mudanca + ("" if pct is None else f" ({com_sinal(pct, '%')})")


@dataclass(frozen=True)
class Paralelo:
    """Named amounts, as in force and under each variant."""

    titulo: str
    assunto: str
    linhas: Sequence[tuple[str, Sequence[Par]]]

    @classmethod
    def de(
        cls, titulo: str, assunto: str, antes: Mapping[str, Decimal], depois: Sequence[Mapping[str, Decimal]]
    ) -> "Paralelo":
        nomes = dict.fromkeys(nome for lado in (*depois, antes) for nome in lado)
        return cls(titulo, assunto, [(n, [Par(antes.get(n), lado.get(n)) for lado in depois]) for n in nomes])

    @property
    def escritas(self) -> list[tuple[str, str, list[tuple[str, str]]]]:
        return [(nome, escrever(pares[0].antes), [par.textos for par in pares]) for nome, pares in self.linhas]

    def celulas(self) -> Iterator[list[Figura]]:
        for nome, pares in self.linhas:
            yield [nome, pares[0].antes, *(numero for par in pares for numero in par.numeros)]


def _precos(tabela: Tabela | None) -> dict[str, Decimal]:
    if not tabela:
        return {}
    colunas = [coluna for coluna in tabela.colunas if coluna.papel == "valor" or coluna.nome == "valor"]
    precos: dict[str, Decimal] = {}
    for i, linha in enumerate(tabela.linhas):
        for coluna in colunas:
            nome = f"{tabela.nome_da_linha(linha)}: {coluna.rotulo}".lstrip(": ")
            while nome in precos:
                nome += " (repetida)"
            if valor := linha[coluna.nome]:
                precos[nome] = Decimal(em_texto(Decimal(valor), tabela.casas_de(i, coluna)) if tabela.casas else valor)
    return precos


def figuras_lado_a_lado(cenarios: Sequence[Cenario]) -> list[tuple[str, list[Figura]]]:
    rotulos = dict.fromkeys(rotulo for cenario in cenarios for rotulo in cenario.figuras)
    return [(rotulo, [cenario.figuras.get(rotulo) for cenario in cenarios]) for rotulo in rotulos]


def contas_lado_a_lado(cenarios: Sequence[Cenario], consumidores: Consumidores, moeda: str) -> Paralelo:
    contas = [consumidores.contas(cenario.tabelas) for cenario in cenarios]
    return Paralelo.de(f"Contas dos consumidores típicos ({moeda})", "Consumidor", consumidores.contas(), contas)


def precos_lado_a_lado(cenarios: Sequence[Cenario], vigentes: Sequence[Tabela]) -> list[Paralelo]:
    """A table that a variant does not set stays as it is in force."""
    antigas = {tabela.chave: tabela for tabela in vigentes}
    lados = [antigas | {tabela.chave: tabela for tabela in cenario.tabelas} for cenario in cenarios]
    nomes = {tabela.chave: tabela.nome for cenario in cenarios for tabela in cenario.tabelas}
    return [
        Paralelo.de(nome, "Preço", _precos(antigas.get(chave)), [_precos(lado.get(chave)) for lado in lados])
        for chave, nome in nomes.items()
    ]
