"""Cash flows that fall at the end of years 1 to n: their present value, their table and chart, and sensitivity."""

from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from pydantic import Field

from portal.calculo.arredondamento import Exato, arredondar, mostrar, taxa
from portal.calculo.graficos import Barra, em_barras
from portal.calculo.memoria import Caderno, Dado, Quadro, Resultado, conta
from portal.calculo.modelo import Modelo, Percentual, Valor
from portal.calculo.numeros import com_sinal, ler_numero

CLAUSULA = "Fluxo de caixa descontado"
QUADRO, SALDOS = "Fluxo de caixa", ("Saldo", "Valor presente")
PONTOS_DA_TAXA = tuple(map(Decimal, ("-1", "-0.5", "0", "0.5", "1")))
DESVIOS_PCT = (-5, 0, 5)


class Descontado(Modelo):
    taxa_pct: Percentual = Field(title="Taxa de desconto real, ao ano (%)", description="Em geral, o WACC.")


def lista_de_anos(ajuda: str, minimo: int = 1) -> Any:
    return Field(title="Anos", description=f"Uma linha por ano, em ordem. {ajuda}", min_length=minimo, max_length=60)


class Saldo(Modelo):
    ano: int
    saldo: Valor
    valor_presente: Valor


class Resumido(Resultado):
    @property
    def resumo_em_dados(self) -> list[Dado]:
        """Its own rounded figures, which a page shows first. Steps taken in from another method carry a dash."""
        passos = (passo for passo in self.memoria.passos if passo.arredondamento and " – " not in passo.descricao)
        return [Dado(rotulo=passo.descricao, texto=passo.texto) for passo in passos]


class ComFluxo(Resumido):
    fluxo: tuple[Saldo, ...] = Field(description="O saldo de cada ano, com o resultado aplicado.")

    @property
    def barras(self) -> list[Barra]:
        return em_barras([(f"Ano {ano.ano}", f"{ano.saldo:f}") for ano in self.fluxo])


def descontar(valor: Exato, ano: int, taxa_pct: Exato) -> Fraction:
    return Fraction(valor) / (1 + taxa(taxa_pct)) ** ano


def presente(valores: Iterable[Exato], taxa_pct: Exato) -> Fraction:
    total, fator = Fraction(0), 1 + taxa(taxa_pct)
    for valor in reversed(list(valores)):
        total = (total + Fraction(valor)) / fator
    return total


def anotar_presente(caderno: Caderno, nome: str, valores: Sequence[Exato], taxa_pct: Decimal) -> Fraction:
    feita = " + ".join(conta("{} ÷ {}^{}", v, 1 + taxa(taxa_pct), ano) for ano, v in enumerate(valores, 1))
    formula = "soma de valor ÷ (1 + taxa)^ano"
    return caderno.passo(f"Valor presente {nome}", formula, feita, presente(valores, taxa_pct), "", CLAUSULA)


def anotar_anos(caderno: Caderno, anos: Sequence[Modelo]) -> None:
    colunas = [str(campo.title) for campo in type(anos[0]).model_fields.values()]
    linhas = ([str(n), *dict(ano).values()] for n, ano in enumerate(anos, 1))
    caderno.quadro("Dados de cada ano", ("Ano", *colunas), linhas, "Os fluxos ocorrem no fim de cada ano.")


def anotar_fluxo(
    caderno: Caderno, parcelas: dict[str, Sequence[Exato]], taxa_pct: Decimal, explicacao: str, primeiro: int = 1
) -> tuple[Saldo, ...]:
    """Each of `parcelas` is a column, with outflows negative."""
    saldos, linhas = [], []
    for ano, valores in enumerate(zip(*parcelas.values(), strict=True), primeiro):
        saldo = sum(map(Fraction, valores))
        *partes, liquido, hoje = map(arredondar, (*valores, saldo, descontar(saldo, ano, taxa_pct)))
        saldos.append(Saldo(ano=ano, saldo=liquido, valor_presente=hoje))
        linhas.append([str(ano), *map(mostrar, (*partes, liquido, hoje))])
    caderno.quadro(QUADRO, ("Ano", *parcelas, *SALDOS), linhas, explicacao)
    return tuple(saldos)


def barras_do_quadro(quadro: Quadro) -> list[Barra]:
    """The chart of a table that `anotar_fluxo` wrote, which is all that an act keeps of the flow."""
    if not (quadro.titulo.endswith(QUADRO) and quadro.colunas[-2:] == SALDOS and quadro.linhas):
        return []
    return em_barras([(f"Ano {linha[0]}", f"{ler_numero(linha[-2], 'virgula'):f}") for linha in quadro.linhas])


def anotar_sensibilidade(
    caderno: Caderno,
    nome: str,
    taxa_pct: Decimal,
    resultado: Callable[[Fraction, Fraction], str],
    varia: str = "Volume",
) -> None:
    """`resultado` takes a rate and the multiplier of what `varia` names."""
    colunas = [f"{varia} {com_sinal(Decimal(d), '%')}" if d else f"{varia} do cálculo" for d in DESVIOS_PCT]
    linhas = (
        [
            f"{mostrar(outra)}%{'' if pontos else ' (a do cálculo)'}",
            *(resultado(outra, 1 + taxa(d)) for d in DESVIOS_PCT),
        ]
        for pontos in PONTOS_DA_TAXA
        if (outra := Fraction(taxa_pct) + Fraction(pontos)) >= 0
    )
    explicacao = "Os demais dados ficam como informados."
    caderno.quadro(f"Sensibilidade {nome}", ("Taxa", *colunas), linhas, explicacao)
