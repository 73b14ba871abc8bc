from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from statistics import median, median_high, median_low

from concessoes.calculo.declaracao import Declarado
from concessoes.calculo.deslizes.frases import citar, deslize, quantia

FOLGA, FOLGA_DOS_IRREGULARES, FOLGA_DA_ESTACAO = 3, 5, 6
"""How many times above or below the usual a figure may be. All are under the ten of a single digit."""
IRREGULARES = ("arrecadado_rpu", "receitas_acessorias")
JANELA, JANELA_CURTA, MAIORIA = 12, 5, 3


@dataclass(frozen=True)
class MesDeclarado:
    competencia: date
    valores: Mapping[str, Decimal]
    """Without the blanks."""
    alertado: bool = False
    atestado: bool = False
    """Whether someone confirmed or checked it, in spite of its alerts."""


def referencias(meses: Sequence[MesDeclarado], mes: date) -> list[MesDeclarado]:
    """The nearest months first. One that had alerts counts only among enough others to outvote it."""
    limpos = [m for m in meses if not m.alertado]
    aceitos = [m for m in meses if m.atestado or not m.alertado]
    if len(aceitos) < MAIORIA:
        aceitos = limpos or (list(meses) if len(meses) >= MAIORIA else [])
    return sorted(aceitos, key=lambda m: (abs(m.competencia - mes), m.competencia))[:JANELA]


def _perto(valor: Fraction, serie: Sequence[Fraction], folga: int) -> bool:
    return median_high(serie) / folga <= valor <= median_low(serie) * folga


def usual(valor: Fraction, serie: Sequence[Fraction], folga: int) -> Fraction | None:
    """The median, if `valor` is far from it. A new level is usual once most of the nearest months are at it."""
    serie = [anterior for anterior in serie if anterior] if valor else serie
    if not serie or _perto(valor, serie, folga) or _perto(valor, serie[:JANELA_CURTA], folga):
        return None
    return max(median_low(serie), median_high(serie), key=lambda centro: abs(centro - valor))


def _da_estacao(campo: str, valor: Fraction, mes: date, meses: Sequence[MesDeclarado]) -> bool:
    """A peak or a trough that the same month had in another year."""
    serie = {m.competencia: Fraction(m.valores[campo]) for m in meses if campo in m.valores}
    iguais = [v for outro, v in serie.items() if outro.month == mes.month and outro != mes]
    return any(_perto(valor, [v], 2) for v in iguais) and _perto(valor, [median(serie.values())], FOLGA_DA_ESTACAO)


def fora_do_historico(dados: Declarado, meses: Sequence[MesDeclarado], moeda: str) -> Iterator[str]:
    """A blank is passed over, but for the RPU, which the repasses would take as zero."""
    for campo, valor in dados.valores.items():
        if (em_branco := campo in dados.em_branco) and campo != "arrecadado_rpu":
            continue
        serie = [Fraction(m.valores.get(campo, 0)) for m in meses if em_branco or campo in m.valores]
        centro = usual(Fraction(valor), serie, FOLGA_DOS_IRREGULARES if campo in IRREGULARES else FOLGA)
        if centro and not _da_estacao(campo, Fraction(valor), dados.competencia, meses):
            lado = (
                "(em branco) está muito abaixo"
                if em_branco
                else f"está muito {'acima' if valor > centro else 'abaixo'}"
            )
            yield (
                f"{citar(campo, valor, moeda)} {lado} dos outros meses; esperava-se cerca de "
                f"{quantia(campo, centro, moeda)}. {deslize(campo, valor, centro, moeda)}"
            )
