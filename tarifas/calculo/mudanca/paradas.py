"""Columns that follow a law, but not that of their like."""

from collections import Counter
from collections.abc import Iterator

from tarifas.calculo.mudanca.explicar import Mudanca
from tarifas.calculo.mudanca.leis import PARADO, Lei
from tarifas.calculo.mudanca.series import Serie
from tarifas.calculo.tipos import VALORES


def _parecidas(serie: Serie, leis: dict[Serie, Lei]) -> list[Lei]:
    """The laws of the same column in like tables. An amount belongs to a group of segments, where there are groups."""
    outras = {s: lei for s, lei in leis.items() if s is not serie and s.semelhantes == serie.semelhantes}
    if grupo := serie.antiga.grupo:
        do_grupo = [lei for s, lei in outras.items() if s.antiga.grupo == grupo]
        if any(lei.soma for lei in outras.values()):
            return do_grupo or list(outras.values())
    if outras or serie.familia or any(lei != PARADO for s, lei in leis.items() if s.tabela is serie.tabela):
        return list(outras.values())
    return [lei for s, lei in leis.items() if s.tabela is not serie.tabela and lei != PARADO]


def fora_das_semelhantes(mudanca: Mudanca) -> Iterator[tuple[Serie, Lei]]:
    """Each with the law that it was expected to follow."""
    for serie, lei in mudanca.leis.items():
        if serie.tabela.especie is VALORES or not (parecidas := Counter(_parecidas(serie, mudanca.leis))):
            continue
        iguais = parecidas.pop(lei, 0) + 1
        outra, vezes = parecidas.most_common(1)[0] if parecidas else (lei, 0)
        parou = lei == PARADO and parecidas.total() >= iguais
        do_grupo = any(s.antiga.grupo == serie.antiga.grupo != "" and sua == outra for s, sua in mudanca.leis.items())
        trocou_de_grupo = lei.soma and outra.soma and do_grupo and vezes > iguais
        if (parou or trocou_de_grupo) and outra.acertos(serie.distintos) < len(serie.distintos):
            yield serie, outra
