"""One act from the content drafted for each of its concessions."""

from collections.abc import Sequence
from itertools import accumulate

from portal.calculo.texto import enumerar
from tarifas.calculo.ato import Ato, Parte
from tarifas.calculo.conjunto.texto import Texto, reunir


def compor(primeiro: Ato, outros: Sequence[tuple[Ato, str]]) -> Ato:
    """Each of `outros` comes with its `Parte.selo`. Their annexes follow the first's, in one run of numbers."""
    atos = [primeiro, *(ato for ato, _ in outros)]
    antes = [0, *accumulate(len(ato.anexos) for ato in atos)]
    partes = [
        Parte(
            concessao=ato.concessao,
            natureza=ato.natureza,
            anexos=tuple(range(inicio + 1, inicio + len(ato.anexos) + 1)),
            tabelas=tuple(tabela.model_copy(update={"anexo": tabela.anexo + inicio}) for tabela in ato.tabelas),
            calculo=ato.calculo,
            selo=selo,
        )
        for (ato, selo), inicio in zip(outros, antes[1:], strict=False)
    ]
    considerandos = dict.fromkeys(c for ato in atos[1:] for c in ato.considerandos if c not in primeiro.considerandos)
    return primeiro.com(
        partes=partes,
        anexos=[titulo for ato in atos for titulo in ato.anexos],
        considerandos=[*primeiro.considerandos, *considerandos],
        dispositivos=reunir([Texto(a.concessao.nome, a.dispositivos, n) for a, n in zip(atos, antes, strict=False)]),
        revoga=list({revogado.slug: revogado for ato in atos for revogado in ato.revoga}.values()),
        ilustrativo=" ".join(dict.fromkeys(ato.ilustrativo for ato in atos if ato.ilustrativo)),
    )


def ementa_de(concessoes: Sequence[str], so_reajustes: bool) -> str:
    assunto = "o reajuste anual das tarifas" if so_reajustes else "as tarifas"
    return f"Dispõe sobre {assunto} {'das concessões' if concessoes[1:] else 'da concessão'} {enumerar(concessoes)}."
