"""Each price, old beside new, and what else changed in its table."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import pairwise

from portal.calculo.numeros import casas_de, em_texto, formatar
from portal.calculo.texto import enumerar, inicial_minuscula
from tarifas.calculo.apresentacao import ROTULOS_DA_FICHA, faixa, ficha
from tarifas.calculo.errata.tabelas import variacao_pct
from tarifas.calculo.mudanca.series import parear_linhas, parear_tabelas
from tarifas.calculo.tabela import Linha, Tabela
from tarifas.calculo.tipos import INCLUSOES, VALORES, Coluna

DA_COBRANCA = ("regra", "periodo", "volume_minimo", "esgoto_pct", "encargo", "tarifa_social")
"""The fields of a table that change a bill with no price moving."""


@dataclass(frozen=True, slots=True)
class Preco:
    linha: str
    coluna: str
    antes: Decimal
    depois: Decimal
    """Both with the places that they were published with."""
    variacao_pct: Decimal | None
    """None for a price that was zero."""

    @property
    def sentido(self) -> int:
        return (self.depois > self.antes) - (self.depois < self.antes)

    def segue(self, pct: Decimal) -> bool:
        """Whether it moved by this percentage, but for the rounding of both figures."""
        fator, (de, para) = 1 + pct / 100, (Decimal(1).scaleb(-casas_de(v)) for v in (self.antes, self.depois))
        return abs(self.depois - self.antes * fator) * 2 <= de * fator + para


@dataclass(frozen=True)
class TabelaComparada:
    antiga: Tabela
    nova: Tabela
    precos: list[Preco]
    """Those that both have, moved or not."""
    inclusoes: list[str]
    """What its prices start or cease to include, as clauses."""
    outras: list[str]
    """What else changed in how it bills."""

    @cached_property
    def movidos(self) -> list[Preco]:
        return [preco for preco in self.precos if preco.sentido]

    @property
    def de_precos(self) -> bool:
        """A list of values holds unlike things, such as rates and volumes."""
        return self.nova.especie is not VALORES

    @property
    def mudou(self) -> bool:
        return bool(self.inclusoes or self.outras or self.movidos)


def limite_de(tabela: Tabela) -> Coluna | None:
    """The column that tells its rows apart, where they are numbered bands: a reader knows limits, not numbers."""
    numeradas = all((linha.get("classe") or "").isdigit() for linha in tabela.linhas)
    return next((coluna for coluna in tabela.colunas if coluna.papel == "limite" and numeradas), None)


def _descrita(tabela: Tabela, linha: Linha) -> str:
    """With its description, so that a category is never a bare number."""
    descricao = ", ".join(texto for c in tabela.especie.colunas if c.descritiva and (texto := linha.get(c.nome)))
    return tabela.nome_da_linha(linha) + (f" ({descricao})" if descricao else "")


def _nomes(tabela: Tabela) -> list[str]:
    if not (limite := limite_de(tabela)):
        return [_descrita(tabela, linha) for linha in tabela.linhas]
    limites = pairwise([None, *(linha[limite.nome] for linha in tabela.linhas)])
    return [re.sub(r",0+\b", "", faixa(de, ate)) if de or ate else "Qualquer" for de, ate in limites]


def _cobrado(tabela: Tabela, i: int, coluna: Coluna) -> Decimal | None:
    """A table of margins bills its cost on top, so that is part of the price."""
    if (valor := tabela.numero(i, coluna.nome)) is None:
        return None
    valor += (tabela.acrescimo or 0) if coluna.nome == "variavel" else 0
    return Decimal(em_texto(valor, tabela.casas_de(i, coluna)))


def _precos(antiga: Tabela, nova: Tabela, linhas: list[tuple[int, int]]) -> Iterator[Preco]:
    nomes = _nomes(nova)
    for coluna in nova.colunas:
        if coluna.papel != "valor" and not (nova.especie is VALORES and coluna.papel == "medida"):
            continue
        somado = coluna.nome == "variavel" and (antiga.acrescimo or nova.acrescimo)
        rotulo = coluna.cabecalho(nova.moeda) + (", com o custo do gás" if somado else "")
        for i, j in linhas:
            antes, depois = _cobrado(antiga, j, coluna), _cobrado(nova, i, coluna)
            if antes is not None and depois is not None and (antes or depois):
                yield Preco(nomes[i], rotulo, antes, depois, variacao_pct(antes, depois))


def _colunas_alteradas(antiga: Tabela, nova: Tabela, linhas: list[tuple[int, int]]) -> Iterator[str]:
    for coluna in nova.especie.colunas:
        if coluna.papel == "chave":
            continue
        pares = [(antiga.numero(j, coluna.nome), nova.numero(i, coluna.nome)) for i, j in linhas]
        if coluna.papel == "valor" or nova.especie is VALORES:
            if any((antes is None) != (depois is None) and (antes or depois) for antes, depois in pares):
                yield f"Há linhas que ganham ou perdem valor em “{coluna.rotulo}”."
        elif any(antes != depois for antes, depois in pares):
            yield "Mudam os limites das faixas." if coluna.papel == "limite" else f"Muda a coluna “{coluna.rotulo}”."


def _inclusoes(antiga: Tabela, nova: Tabela) -> Iterator[str]:
    for verbo, uma, outra in (("passa a", nova, antiga), ("deixa de", antiga, nova)):
        if nomes := [INCLUSOES[item].replace("Tarifa", "tarifa") for item in uma.inclui if item not in outra.inclui]:
            yield f"O preço {verbo} incluir {enumerar(nomes)}"


def _outras(antiga: Tabela, nova: Tabela, linhas: list[tuple[int, int]]) -> Iterator[str]:
    era, fica = ficha(antiga), ficha(nova)
    for nome in DA_COBRANCA:
        if era[nome] != fica[nome]:
            de, para = (inicial_minuscula(lado[nome] or "não há") for lado in (era, fica))
            yield f"{ROTULOS_DA_FICHA[nome]}: de “{de}” para “{para}”."
    if antiga.esgoto_de != nova.esgoto_de:
        yield "Muda a tabela de água com que este esgoto é cobrado."
    for tabela, uma, varias in ((nova, "Entra", "Entram"), (antiga, "Sai", "Saem")):
        if n := len(tabela.linhas) - len(linhas):
            yield f"{uma} uma linha." if n == 1 else f"{varias} {formatar(n)} linhas."
    yield from _colunas_alteradas(antiga, nova, linhas)


def _comparar(nova: Tabela, antiga: Tabela) -> TabelaComparada:
    if antiga.moeda != nova.moeda:
        return TabelaComparada(antiga, nova, [], [], [f"A moeda passa de {antiga.moeda} para {nova.moeda}."])
    linhas = parear_linhas(nova, antiga)
    precos, outras = list(_precos(antiga, nova, linhas)), list(_outras(antiga, nova, linhas))
    return TabelaComparada(antiga, nova, precos, list(_inclusoes(antiga, nova)), outras)


def comparar(antigas: Sequence[Tabela], novas: Sequence[Tabela]) -> list[TabelaComparada]:
    """Each new table that has an old one to be held against."""
    return [_comparar(nova, antiga) for nova, antiga in parear_tabelas(novas, antigas)]
