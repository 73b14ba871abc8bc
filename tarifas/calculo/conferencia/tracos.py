"""What makes a finding the same from one act to the next, though a reajuste moved its figures.

A trait is read from the table and from the finding's rule, row and message: all that a published ressalva keeps. Only
the rules listed here have one, since they look at a table alone. The others are about an act's own change, dates
or text.
"""

import re
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from fractions import Fraction

from portal.calculo.numeros import formatar, ler_numero
from tarifas.calculo.conferencia.faixas import salto_em
from tarifas.calculo.tabela import Tabela

PIORA_TOLERADA = Fraction(5, 4)
_FIGURA = re.compile(r"-?\d(?:[\d.,]*\d)?")


@dataclass(frozen=True)
class Traco:
    causa: Hashable
    medidas: tuple[Fraction, ...] = ()
    """How bad it is. A reajuste keeps a jump's share of the bill and a new cost keeps its amount, so one is enough."""

    def pior_que(self, antigo: "Traco") -> bool:
        pares = list(zip(self.medidas, antigo.medidas, strict=True))
        return bool(pares) and all(agora > antes * PIORA_TOLERADA for agora, antes in pares)


def _distancia(causa: Hashable, de: Fraction, para: Fraction) -> Traco:
    return Traco((causa, para > de), (abs(para - de), abs(para - de) / (max(abs(de), abs(para)) or 1)))


def _salto(tabela: Tabela, i: int, mensagem: str) -> Traco | None:
    salto = salto_em(tabela, i)
    return _distancia((salto.limite, tabela.periodo), salto.antes, salto.depois) if salto else None


def _escala(tabela: Tabela, i: int, mensagem: str) -> Traco | None:
    for nome in (coluna.nome for coluna in tabela.colunas if coluna.papel == "valor"):
        vizinhos = [v for j in (i - 1, i + 1) if 0 <= j < len(tabela.linhas) and (v := tabela.numero(j, nome))]
        if (valor := tabela.numero(i, nome)) and vizinhos and mensagem.startswith(f"{formatar(valor)} "):
            razoes = [Fraction(valor) / Fraction(vizinho) for vizinho in vizinhos]
            causa = (tabela.nome_da_linha(tabela.linhas[i]), nome, razoes[0] > 1)
            return Traco(causa, (min(max(razao, 1 / razao) for razao in razoes),))
    return None


def _total(tabela: Tabela, i: int, mensagem: str) -> Traco | None:
    if i < 0 or len(figuras := _FIGURA.findall(mensagem)) != 2:
        return None
    return _distancia(tabela.nome_da_linha(tabela.linhas[i]), *(Fraction(ler_numero(f)) for f in figuras))


def _na_linha(tabela: Tabela, i: int, mensagem: str) -> Traco:
    return Traco((tabela.nome_da_linha(tabela.linhas[i]), _FIGURA.sub("", mensagem)))


def _literal(tabela: Tabela, i: int, mensagem: str) -> Traco:
    return Traco((i, mensagem))


def _nas_notas(tabela: Tabela, i: int, mensagem: str) -> Traco:
    """A title and notes that came with the table, word for word, are not the new act's own text."""
    return Traco((mensagem, *(_FIGURA.sub("", texto) for texto in (tabela.titulo, *tabela.notas))))


_TRACOS: dict[str, Callable[[Tabela, int, str], Traco | None]] = {
    "salto-na-fatura": _salto,
    "fora-de-escala": _escala,
    "total-nao-confere": _total,
    "duf-nao-cai": _na_linha,
    "classe-fora-de-sequencia": _literal,
    "casas-em-excesso": _literal,
    "esgoto-incomum": _literal,
    "outra-concessionaria": _nas_notas,
}


def traco(regra: str, tabela: Tabela, linha: int | None, mensagem: str) -> Traco | None:
    """None for a finding that is never inherited."""
    return _TRACOS[regra](tabela, (linha or 0) - 1, mensagem) if regra in _TRACOS else None
