"""Tables folded under one line each, which says how the table differs from the one that it replaces."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from portal.calculo.numeros import com_sinal, formatar
from portal.calculo.texto import enumerar
from tarifas.calculo.apresentacao import Apresentacao
from tarifas.calculo.errata.tabelas import TabelaAlterada, comparar_tabela
from tarifas.calculo.tabela import Tabela

LINHAS_A_VISTA = 40
"""Tables with no more rows than this, all together, are not worth folding."""
CAMPOS_CITADOS = 3


@dataclass(frozen=True)
class Dobra:
    tabela: Apresentacao
    frase: str
    """Empty where there is nothing to compare it with."""
    mudou: bool
    aberta: bool


def _contar(quantos: int, singular: str, plural: str) -> str:
    return f"{formatar(quantos)} {singular if quantos == 1 else plural}"


def _diferencas(alterada: TabelaAlterada) -> Iterator[str]:
    if alterada.celulas:
        frase = _contar(len(alterada.celulas), "valor muda", "valores mudam")
        if variacoes := [c.variacao_pct for c in alterada.celulas if c.variacao_pct is not None]:
            de, ate = com_sinal(min(variacoes), "%"), com_sinal(max(variacoes), "%")
            frase += f" ({de})" if de == ate else f" (de {de} a {ate})"
        yield frase
    if alterada.linhas_incluidas:
        yield _contar(len(alterada.linhas_incluidas), "linha entra", "linhas entram")
    if alterada.linhas_excluidas:
        yield _contar(len(alterada.linhas_excluidas), "linha sai", "linhas saem")
    if campos := [f"“{campo.campo}”" for campo in alterada.campos]:
        resto = [f"mais {len(campos) - CAMPOS_CITADOS}"] * (len(campos) > CAMPOS_CITADOS)
        yield f"muda{'m' * (len(campos) > 1)} {enumerar(campos[:CAMPOS_CITADOS] + resto)}"


def o_que_muda(alterada: TabelaAlterada) -> str:
    return "; ".join(_diferencas(alterada))


def _comparada(nova: Tabela, antiga: Tabela | None) -> str:
    return "tabela nova" if antiga is None else "" if antiga == nova else o_que_muda(comparar_tabela(antiga, nova))


def dobrar(novas: Sequence[Tabela], vistas: Sequence[Apresentacao], antigas: Sequence[Tabela]) -> list[Dobra]:
    """`vistas` are `novas` as shown. All stay open if they are short; else those that changed, if these are."""
    por_chave = {tabela.chave: tabela for tabela in antigas}
    frases = [_comparada(nova, por_chave.get(nova.chave)) for nova in novas]
    curtas = sum(len(nova.linhas) for nova in novas) <= LINHAS_A_VISTA
    poucas = sum(len(nova.linhas) for nova, frase in zip(novas, frases, strict=True) if frase) <= LINHAS_A_VISTA
    return [
        Dobra(vista, (frase or "sem mudança") if antigas else "", bool(frase), curtas or (poucas and bool(frase)))
        for vista, frase in zip(vistas, frases, strict=True)
    ]
