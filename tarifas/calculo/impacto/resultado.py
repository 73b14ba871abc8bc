"""Two sets of tables compared, and the sentence that sums it up."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from statistics import median_low

from portal.calculo.arredondamento import arredondar
from portal.calculo.numeros import com_sinal, formatar
from tarifas.calculo.impacto.precos import Preco, TabelaComparada, comparar
from tarifas.calculo.mudanca.explicar import explicar
from tarifas.calculo.mudanca.palavras import em_palavras
from tarifas.calculo.tabela import Tabela

QUASE_IGUAIS = Decimal("0.2")
"""Percentage points. Rounding to the centavo spreads one reajuste over about this much."""


def _variacoes(precos: Sequence[Preco]) -> list[Decimal]:
    return sorted(preco.variacao_pct for preco in precos if preco.variacao_pct is not None)


def _tamanho(variacoes: Sequence[Decimal]) -> str:
    menor, maior = min(modulos := list(map(abs, variacoes))), max(modulos)
    if not maior:
        return "menos de 0,01%"
    if maior - menor <= min(QUASE_IGUAIS, maior / 10):
        meio = median_low(modulos)
        return f"{formatar(meio)}%" if menor == maior else f"cerca de {formatar(arredondar(meio, 1 + (meio < 1)))}%"
    return f"de {formatar(menor)}% a {formatar(maior)}%" if menor else f"até {formatar(maior)}%"


def movimento(precos: Sequence[Preco], oficial: Decimal | None = None) -> str:
    """Of those that moved: “sobem 4,87%”, “caem de 1,00% a 2,00%”, “variam de -1,00% a +2,00%”.

    The calculation's own percentage is said only if every price bears it out.
    """
    sentidos, variacoes, um = {preco.sentido for preco in precos}, _variacoes(precos), len(precos) == 1
    if oficial and all(preco.segue(oficial) for preco in precos):
        variacoes = [arredondar(oficial)]
    if len(sentidos) > 1:
        if variacoes and variacoes[0] < 0 < variacoes[-1]:
            return f"variam de {com_sinal(variacoes[0], '%')} a {com_sinal(variacoes[-1], '%')}"
        return "variam"
    verbo = ("sobe" if um else "sobem") if sentidos == {1} else ("cai" if um else "caem")
    return f"{verbo} {_tamanho(variacoes)}" if variacoes else verbo


def _como_cobrada(tabela: Tabela) -> Tabela:
    """A table of margins with its cost inside, as `precos` compares it."""
    if not (custo := tabela.acrescimo):
        return tabela
    linhas = [x | {"variavel": f"{Decimal(v) + custo:f}"} if (v := x.get("variavel")) else x for x in tabela.linhas]
    return tabela.model_copy(update={"linhas": tuple(linhas), "acrescimo": None, "custo_gas": custo})


def _tabelas(quantas: int) -> str:
    return "uma tabela" if quantas == 1 else f"{formatar(quantas)} tabelas"


@dataclass(frozen=True)
class Comparacao:
    """Of the tables that changed hands. Those that stay as they were, under the same act, are no part of it."""

    pares: list[TabelaComparada]
    incluidas: list[Tabela]
    excluidas: list[Tabela]

    @classmethod
    def de(cls, antigas: Sequence[Tabela], novas: Sequence[Tabela]) -> "Comparacao":
        pares = comparar(antigas, novas)
        vindas, idas = {par.nova.chave for par in pares}, {par.antiga.chave for par in pares}
        return cls(pares, [t for t in novas if t.chave not in vindas], [t for t in antigas if t.chave not in idas])

    @cached_property
    def alteradas(self) -> list[TabelaComparada]:
        return [par for par in self.pares if par.mudou]

    @property
    def mudou(self) -> bool:
        return bool(self.alteradas or self.incluidas or self.excluidas)

    @cached_property
    def _medidas(self) -> list[TabelaComparada]:
        """A list of values counts only where no table of prices moved."""
        movidas = [par for par in self.alteradas if par.movidos]
        return [par for par in movidas if par.de_precos] or movidas

    @cached_property
    def movidos(self) -> list[Preco]:
        return [preco for par in self._medidas for preco in par.movidos]

    @property
    def minimo_pct(self) -> Decimal | None:
        return min(_variacoes(self.movidos), default=None)

    @property
    def maximo_pct(self) -> Decimal | None:
        return max(_variacoes(self.movidos), default=None)

    def dos_precos(self, parcial: bool = False, oficial: Decimal | None = None) -> str:
        """`parcial` says that other tables are in force, which this change leaves alone."""
        if not self.movidos:
            return ""
        medidas, um = self._medidas, len(self.movidos) == 1
        nome = "preço" if medidas[0].de_precos else "valor"
        onde = ""
        if parcial or len(medidas) < sum(par.de_precos for par in self.pares):
            onde = f" de “{medidas[0].nova.nome}”" if len(medidas) == 1 else f" de {_tabelas(len(medidas))}"
        todos, plural = sum(len(par.precos) for par in medidas), "preços" if nome == "preço" else "valores"
        if len(self.movidos) == todos:
            sujeito = f"O {nome}" if um else f"Os {plural}"
        else:
            sujeito = f"Um dos {plural}" if um else f"{formatar(len(self.movidos))} dos {formatar(todos)} {plural}"
        altas = sum(preco.sentido > 0 for preco in self.movidos)
        quedas = len(self.movidos) - altas
        placar = f": {formatar(altas)} para cima e {formatar(quedas)} para baixo" if altas and quedas else ""
        return f"{sujeito}{onde} {movimento(self.movidos, oficial)}{placar}."

    def do_resto(self) -> list[str]:
        """What a percentage does not tell."""
        novas, idas = len(self.incluidas), len(self.excluidas)
        outras = sum(bool(par.outras) for par in self.alteradas)
        inclusoes = Counter(dito for par in self.alteradas for dito in par.inclusoes)
        frases = (
            novas and f"{'Entra' if novas == 1 else 'Entram'} {_tabelas(novas)}.",
            idas and f"{'Deixa' if idas == 1 else 'Deixam'} de valer {_tabelas(idas)}.",
            *(f"{dito} em {_tabelas(quantas)}." for dito, quantas in inclusoes.items()),
            outras and f"Muda a forma de cobrar (faixas, linhas ou regras) em {_tabelas(outras)}.",
        )
        return [frase for frase in frases if frase]

    @cached_property
    def regra(self) -> str:
        """The conferência's rule in words, where it says more than one percentage does."""
        pares = [par for par in self.pares if par.precos and par.de_precos]
        if not self.movidos or any(par.outras or par.inclusoes for par in pares):
            return ""
        mudanca = explicar([_como_cobrada(par.nova) for par in pares], [_como_cobrada(par.antiga) for par in pares])
        exata = mudanca.tem_regra and not mudanca.inexplicados and any(lei.soma for lei in mudanca.leis.values())
        return em_palavras(mudanca, pelo_titulo=True) if exata else ""
