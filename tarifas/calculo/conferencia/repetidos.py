"""One fault found in several places: a jump in a table and in its twin, a wrong name in many notes."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from tarifas.calculo.conferencia.base import Achado
from tarifas.calculo.conferencia.faixas import salto_em
from tarifas.calculo.tabela import Tabela

PELA_MENSAGEM = ("classe-fora-de-sequencia", "total-nao-confere", "esgoto-incomum", "conta-alterada")
FOLGA, FOLGA_ENTRE_GEMEAS = Fraction(1, 1000), Fraction(1, 4)
"""A TUSD is its twin's margin less taxes, so their jumps are alike but not equal."""


def _causa(achado: Achado, tabela: Tabela | None) -> Hashable:
    if achado.afins or achado.correcoes:
        return achado.id
    if achado.regra == "outra-concessionaria":
        return achado.mensagem.rpartition(" cita outra ")[2].rpartition(" como de ")[2].casefold()
    if achado.regra == "salto-na-fatura" and tabela and (salto := salto_em(tabela, (achado.linha or 0) - 1)):
        # With no fixed terms to make up for them, a table jumps wherever its price changes.
        return (
            (salto.limite, salto.diferenca > 0) if "fixo" in tabela.linhas[0] else (tabela.chave, salto.diferenca > 0)
        )
    return achado.mensagem if achado.regra in PELA_MENSAGEM else achado.id


def _gemeas(uma: Tabela, outra: Tabela) -> bool:
    segmentos = {t.chave.removeprefix("teto-").removeprefix("tusd-").removesuffix("-tusd") for t in (uma, outra)}
    return len(segmentos) == 1


def _do_mesmo_porte(um: Achado, outro: Achado, tabelas: Mapping[str, Tabela]) -> bool:
    if um.regra != "salto-na-fatura" or um.tabela == outro.tabela:
        return True
    par = [tabelas[achado.tabela or ""] for achado in (um, outro)]
    saltos = (salto_em(tabela, (achado.linha or 0) - 1) for tabela, achado in zip(par, (um, outro), strict=True))
    menor, maior = sorted(abs(salto.diferenca) for salto in saltos if salto)
    return maior - menor <= maior * (FOLGA_ENTRE_GEMEAS if _gemeas(*par) else FOLGA)


def por_repeticao(
    achados: Sequence[Achado], tabelas: Mapping[str, Tabela], situacao: Callable[[Achado], Hashable]
) -> list[Achado]:
    """Findings whose `situacao` differs stay apart, so that a new one never hides behind one already justified."""
    grupos: list[list[Achado]] = []
    por_causa: dict[Hashable, list[list[Achado]]] = defaultdict(list)
    for a in achados:
        parecidos = por_causa[a.regra, a.gravidade, situacao(a), _causa(a, tabelas.get(a.tabela or ""))]
        if grupo := next((grupo for grupo in parecidos if _do_mesmo_porte(grupo[0], a, tabelas)), None):
            grupo.append(a)
        else:
            parecidos.append([a])
            grupos.append(parecidos[-1])
    return [replace(primeiro, afins=tuple(outros)) if outros else primeiro for primeiro, *outros in grupos]
