"""Rules on the text that the portal composed for a draft."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from portal.calculo.texto import enumerar
from tarifas.calculo.conferencia.base import Achado, Autos, regra
from tarifas.calculo.conferencia.texto import textos_e_considerandos
from tarifas.calculo.redacao.trechos import trechos


def _onde_estao(autos: Autos, buscados: Collection[str]) -> Iterator[tuple[Achado, str]]:
    for texto, onde in textos_e_considerandos(autos) if buscados else ():
        if not onde.tabela and (seus := [f"“{t[0]}”" for t in trechos(texto) if t[0] in buscados]):
            yield onde, enumerar(dict.fromkeys(seus))


@regra("aviso")
def trecho_do_ato_anterior(autos: Autos) -> Iterator[Achado]:
    """A text that came from an earlier act keeps no figure, date or document number that the portal could not rewrite,
    and that act has not been amended."""
    if not (redacao := autos.roteiro and autos.roteiro.redacao) or not (origem := redacao.origem):
        return
    for onde, quais in _onde_estao(autos, redacao.herdados):
        mensagem = f"{onde.mensagem} repete do ato anterior {quais}, que o portal não soube atualizar."
        yield replace(onde, mensagem=f"{mensagem} Corrija o texto ou justifique.")
    if origem.alterado_por:
        yield Achado(
            f"O texto vem da redação original de um ato alterado depois por: {'; '.join(origem.alterado_por)}."
        )


@regra("aviso")
def trecho_vencido(autos: Autos) -> Iterator[Achado]:
    """What staff wrote keeps no figure or date that the draft had before it was recalculated or postponed."""
    redacao = autos.roteiro and autos.roteiro.redacao
    for onde, quais in _onde_estao(autos, redacao.vencidos if redacao else ()):
        yield replace(onde, mensagem=f"{onde.mensagem} ainda traz {quais}, de antes de o rascunho mudar.")


@regra("erro")
def lacuna_no_texto(autos: Autos) -> Iterator[Achado]:
    """No placeholder of the agency's wording is left without a value."""
    for texto, onde in textos_e_considerandos(autos):
        for lacuna in trechos(texto, "lacuna") if "[" in texto else ():
            yield replace(onde, mensagem=f"{onde.mensagem} tem um dado por preencher: {lacuna[0]}.")
