"""All that an official document prints of a table. Unlike the pages and the spreadsheets, it shows no key."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from portal.calculo.texto import dobrar
from tarifas.calculo.apresentacao import ROTULOS_DA_FICHA, ficha
from tarifas.calculo.apresentacao.paineis import Painel, paineis
from tarifas.calculo.tabela import Tabela
from tarifas.calculo.tipos import EXPLICACAO_DAS_REGRAS, REGRAS

_DO_FATURAMENTO = re.compile(r"notas? d[eo] faturamento\s*[:.–-]?\s*", re.IGNORECASE)


@dataclass(frozen=True)
class Impressa:
    titulo: str
    paineis: list[Painel]
    faturamento: str
    """What follows "Nota do faturamento:"."""
    notas: list[str]
    ficha: list[tuple[str, str]]


def ficha_impressa(tabela: Tabela, vizinhas: Sequence[Tabela] = ()) -> dict[str, str]:
    """By field name. Another table is cited by its title, if it is among the `vizinhas`."""
    titulos = {vizinha.chave: vizinha.nome for vizinha in vizinhas}
    ditos = ficha(tabela) | {"esgoto_de": titulos.get(tabela.esgoto_de or "", tabela.esgoto_de or "")}
    return {nome: texto for nome, texto in ditos.items() if nome != "chave"}


def _faturamento(tabela: Tabela) -> tuple[str, list[str]]:
    """One billing note. The table's own wording stands for the portal's only if it names the rule that is billed."""
    proprias = [nota[rotulo.end() :] for nota in tabela.notas if (rotulo := _DO_FATURAMENTO.match(nota))]
    outras = [nota for nota in tabela.notas if not _DO_FATURAMENTO.match(nota)]
    dito = dobrar(" ".join(proprias))
    ditas = [regra for regra in REGRAS if regra.replace("_", " ") in dito]
    basta = ditas == [tabela.regra] and not re.search(r"\bnao (\w+ ){0,3}(cascata|independente)", dito)
    padrao = [] if basta else [EXPLICACAO_DAS_REGRAS.get(tabela.regra or "", "")]
    frases = dict.fromkeys(frase[0].upper() + frase[1:] for frase in (*padrao, *proprias) if frase)
    return " ".join(frases), outras


def imprimir(tabela: Tabela, vizinhas: Sequence[Tabela] = ()) -> Impressa:
    ditos = ficha_impressa(tabela, vizinhas).items()
    return Impressa(
        tabela.nome,
        paineis(tabela),
        *_faturamento(tabela),
        [(ROTULOS_DA_FICHA[nome], texto) for nome, texto in ditos if texto and nome not in ("anexo", "regra")],
    )
