"""What each percentage and amount of the last act becomes. Where a figure's role is in doubt, there is no answer."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

from tarifas.calculo.dispositivos import Dispositivo
from tarifas.calculo.dizeres.figuras import figuras
from tarifas.calculo.redacao.extenso import valor_em
from tarifas.calculo.redacao.fatos import Fatos
from tarifas.calculo.redacao.trechos import em_volta, trechos
from tarifas.calculo.tabela import Tabela

_DE_OUTRA_COISA = re.compile(
    r"\b(?:descontos?|multas?|juros|alíquotas?|fator|limit\w+|pleite\w+|solicit\w+|propôs|propost\w+|diferid\w+|sendo|"
    r"categorias?|segmentos?|classes?|grupos?|subgrupos?|tensão|social|residenc\w+|comerci\w+|industri\w+|"
    r"receitas?|parcelas?|taxas?|último|concedid\w+|foi|foram)\b"
)
_DO_INDICE = re.compile(r"\b(?:ipca|igp|inpc|inflação|acumulad)")
_QUEDA, _ALTA = re.compile(r"redu[çz]|decréscimo|diminu|queda|negativ"), re.compile(r"aument|acr[ée]sci|eleva|majora")


def de_outra_coisa(trecho: re.Match[str]) -> bool:
    """A fine or a discount is not the reajuste, even where the two figures are equal."""
    return bool(re.search(r"\b(?:multas?|juros|descontos?|alíquotas?|taxas?)\b[^%]*$", em_volta(trecho)[0]))


def com_sentido(trecho: re.Match[str]) -> bool:
    """Whether the words give its sign."""
    antes = em_volta(trecho)[0]
    return bool(_QUEDA.search(antes) or _ALTA.search(antes))


def papel(trecho: re.Match[str]) -> str | None:
    """Of a percentage: the reajuste of the tariffs `aplicado`, that of the `base` tariffs, or the mean `efeito`."""
    antes, depois = em_volta(trecho)
    perto, depois = antes.rpartition("%")[2], depois.partition("%")[0]
    if _DE_OUTRA_COISA.search(perto) or _DE_OUTRA_COISA.search(depois.partition(",")[0]):
        return None
    if not re.search(r"\b(?:de|em|a|variam):? $", perto) or (_DO_INDICE.search(perto) and not perto.endswith(" em ")):
        return None
    if re.search(r"efeito (?:tarifário )?médio", perto + depois):
        return "efeito"
    if "reajust" in antes and re.search(r"tarifas? base|servir\w+ de base", perto + depois.partition(",")[0]):
        return "base"
    if re.search(r"reajust|índice médio|tarifas aplicadas variam", perto):
        return None if "%" in antes and "variam" not in perto else "aplicado"
    mudancas = figuras([Dispositivo(nivel=0, marca="", caminho="", texto=antes + trecho[0] + depois)])
    return "aplicado" if "%" not in antes and any(f.papel == "mudanca" for f in mudancas) else None


def _celulas(tabelas: Sequence[Tabela]) -> Iterator[tuple[tuple[str, str, str], Decimal]]:
    for tabela in tabelas:
        for i, linha in enumerate(tabela.linhas):
            for coluna in (coluna for coluna in tabela.colunas if coluna.papel == "valor"):
                if valor := tabela.numero(i, coluna.nome):
                    yield (tabela.chave, tabela.nome_da_linha(linha), coluna.nome), valor


class Valores:
    def __init__(self, texto: str, tabelas: Sequence[Tabela], fatos: Fatos) -> None:
        """`texto` and `tabelas` are the last act's."""
        self.fatos, self.tabelas = fatos, tabelas
        self.ditos: dict[str | None, set[Decimal]] = defaultdict(set)
        for trecho in trechos(texto, "percentual"):
            self.ditos[papel(trecho)].add(valor_em(trecho[0]))

    def percentual(self, trecho: re.Match[str]) -> Decimal | None:
        """Two different figures in one role cannot both be the calculation's."""
        fatos, seu = self.fatos, papel(trecho)
        base = fatos.percentual if fatos.da_base is None else fatos.da_base
        novo = {"aplicado": fatos.percentual, "base": base, "efeito": fatos.efeito_medio}.get(seu or "")
        if novo is None or len(self.ditos[seu]) > 1:
            return None
        antes, depois = em_volta(trecho)
        if _QUEDA.search(antes + depois[:12]):
            return -novo if novo < 0 < valor_em(trecho[0]) else None
        return None if novo < 0 and _ALTA.search(antes) else novo

    def quantia(self, trecho: re.Match[str]) -> Decimal | None:
        """An amount given as a tariff follows its cell, if all the cells that had it agree."""
        antigo, frase = valor_em(trecho[0]), em_volta(trecho)[0] + trecho[0]
        ditas = figuras([Dispositivo(nivel=0, marca="", caminho="", texto=frase)])
        if not any((dita.papel, dita.valor) == ("preco", antigo) for dita in ditas):
            return None
        novas = dict(_celulas(self.fatos.tabelas))
        valores = {novas.get(onde) for onde, valor in _celulas(self.tabelas) if valor == antigo}
        return valores.pop() if len(valores) == 1 else None
