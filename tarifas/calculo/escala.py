"""A billable table reduced to its bands. Everything billed by volume goes through this one shape."""

from bisect import bisect_left
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from portal.calculo.erros import Recusa
from portal.calculo.numeros import formatar
from portal.calculo.texto import citar, em_chave, enumerar
from tarifas.calculo.tabela import Tabela
from tarifas.calculo.tipos import FAIXAS, TIPOS

FATURAVEIS = TIPOS.filtrado(lambda tipo: tipo is FAIXAS or tipo.escala)


@dataclass(frozen=True)
class Faixa:
    classe: str
    ate: Decimal | None
    fixo: Decimal
    preco: Decimal


@dataclass(frozen=True)
class Escala:
    faixas: tuple[Faixa, ...]
    cascata: bool = False
    acrescimo: Decimal = Decimal(0)
    unidade: str = "m³"

    @property
    def limites(self) -> list[Decimal]:
        return [faixa.ate for faixa in self.faixas if faixa.ate is not None]

    def atingida(self, volume: Decimal | Fraction) -> int:
        """A band includes its upper limit."""
        indice = bisect_left(self.limites, volume)
        if indice == len(self.faixas):
            raise Recusa(f"A tabela só vai até {formatar(self.limites[-1])} {self.unidade}.", "volume")
        return indice

    def retas(self) -> list[tuple[Fraction, Fraction]]:
        """For each band, `a` and `b` such that the bill is `a + b × volume`."""
        retas = []
        acumulado = inicio = Fraction(0)
        for faixa in self.faixas:
            preco = Fraction(faixa.preco) + Fraction(self.acrescimo)
            retas.append((Fraction(faixa.fixo) + (acumulado - preco * inicio if self.cascata else 0), preco))
            if faixa.ate is not None:
                acumulado, inicio = acumulado + preco * (Fraction(faixa.ate) - inicio), Fraction(faixa.ate)
        return retas


def valor_da_celula(tabela: Tabela, indice: int, coluna: str, padrao: Decimal | None = None) -> Decimal:
    valor = tabela.numero(indice, coluna)
    valor = padrao if valor is None else valor
    if valor is None or valor < 0:
        raise Recusa(
            "Falta o valor." if valor is None else "Não pode ser negativo.", f"tabela.linhas[{indice}].{coluna}"
        )
    return valor


def classes_de(tabela: Tabela) -> list[str]:
    """The names by which a row is chosen; none for a table of bands."""
    if tabela.tipo == "faixas" and tabela.regra != "por_classe":
        return []
    return [linha[tabela.especie.chaves[0].nome] or "" for linha in tabela.linhas]


def _escolher(tabela: Tabela, classe: str | None) -> int:
    nomes = classes_de(tabela)
    if not classe and len(nomes) == 1:
        return 0
    achadas = [i for i, nome in enumerate(nomes) if em_chave(nome) == em_chave(classe or "")]
    if len(achadas) > 1:
        raise Recusa(f"A classe {citar(classe)} aparece mais de uma vez.", "tabela.linhas")
    if not classe or not achadas:
        problema = f"A classe {citar(classe)} não existe nesta tabela" if classe else "Informe a classe"
        raise Recusa(f"{problema}; use {enumerar(nomes, 'ou')}.", "classe")
    return achadas[0]


def _faixa(tabela: Tabela, i: int, ate: Decimal | None) -> Faixa:
    classe = tabela.rotulo(tabela.linhas[i]["classe"]) or str(i + 1)
    return Faixa(classe, ate, valor_da_celula(tabela, i, "fixo", Decimal(0)), valor_da_celula(tabela, i, "variavel"))


def _em_ordem(tabela: Tabela) -> tuple[Faixa, ...]:
    limites = [tabela.numero(i, "ate") for i in range(len(tabela.linhas))]
    for i, limite in enumerate(limites):
        local = f"tabela.linhas[{i}].ate"
        if limite is None and i < len(limites) - 1:
            raise Recusa("Só a última faixa pode ser aberta.", local)
        if limite is not None and (limite < 0 or (i and limite <= (limites[i - 1] or 0))):
            raise Recusa("Os limites devem ser crescentes e não negativos.", local)
    return tuple(_faixa(tabela, i, limite) for i, limite in enumerate(limites))


def escala_de(tabela: Tabela, classe: str | None = None) -> Escala:
    if tabela.tipo not in FATURAVEIS:
        raise Recusa(f"Uma tabela do tipo “{tabela.especie.rotulo}” não se fatura por volume.", "tabela")
    if not tabela.linhas:
        raise Recusa("A tabela não tem linhas.", "tabela.linhas")
    if tabela.tipo == "faixas":
        if not tabela.regra:
            raise Recusa("Informe a regra: independente, cascata ou por_classe.", "tabela.regra")
        if (acrescimo := tabela.acrescimo or Decimal(0)) < 0:
            raise Recusa("Não pode ser negativo.", "tabela.acrescimo")
        if tabela.regra == "por_classe":
            return Escala((_faixa(tabela, _escolher(tabela, classe), None),), acrescimo=acrescimo)
        return Escala(_em_ordem(tabela), tabela.regra == "cascata", acrescimo)
    assert tabela.especie.escala
    i = _escolher(tabela, classe)
    return tabela.especie.escala(tabela, i, tabela.rotulo(classes_de(tabela)[i]))
