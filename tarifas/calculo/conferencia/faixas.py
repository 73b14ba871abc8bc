"""Rules on the bands of a table."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

from concessoes.calculo.parametros import TOLERANCIA_PCT
from portal.calculo.arredondamento import arredondar
from portal.calculo.numeros import dinheiro, formatar
from tarifas.calculo.apresentacao import ROTULOS_DA_FICHA, ficha
from tarifas.calculo.conferencia.base import Achado, Autos, na_linha, regra
from tarifas.calculo.conta.precos import fator_do_periodo
from tarifas.calculo.tabela import PERIODOS, Tabela


def _com_faixas(autos: Autos) -> list[Tabela]:
    return [tabela for tabela in autos.do_tipo("faixas") if tabela.regra != "por_classe" and tabela.linhas]


@regra("erro")
def regra_ausente(autos: Autos) -> Iterator[Achado]:
    """A table of bands states its billing rule."""
    yield from (
        Achado("A tabela não diz a regra de faturamento.", t.chave) for t in autos.do_tipo("faixas") if not t.regra
    )


@regra("erro")
def faixas_fora_de_ordem(autos: Autos) -> Iterator[Achado]:
    """Upper limits rise from band to band, and only the last band is open."""
    for tabela in _com_faixas(autos):
        limites = [tabela.numero(i, "ate") for i in range(len(tabela.linhas))]
        for i, (antes, depois) in enumerate(pairwise(limites)):
            if antes is None:
                yield na_linha(tabela, i, "ate", "Só a última faixa pode ser aberta.")
            elif depois is not None and depois <= antes:
                yield na_linha(
                    tabela, i + 1, "ate", f"O limite {formatar(depois)} não passa do anterior, {formatar(antes)}."
                )


@regra("erro")
def ultima_faixa_fechada(autos: Autos) -> Iterator[Achado]:
    """The last band is open, so that every volume has a price."""
    for tabela in _com_faixas(autos):
        if (limite := tabela.linhas[-1]["ate"]) is not None:
            yield na_linha(
                tabela,
                len(tabela.linhas) - 1,
                "ate",
                f"A última faixa é fechada: acima de {formatar(limite)} m³ não há preço.",
            )


@regra("aviso")
def classe_fora_de_sequencia(autos: Autos) -> Iterator[Achado]:
    """Numbered classes run 1, 2, 3."""
    for tabela in _com_faixas(autos):
        classes = [linha["classe"] or "" for linha in tabela.linhas]
        numeros = [int(classe) if classe.isdecimal() and len(classe) < 9 else None for classe in classes]
        for i, numero in enumerate(numeros if any(numeros) else ()):
            anterior = numeros[i - 1] if i else -1
            if numero != i + 1 and (anterior is None or numero != anterior + 1):
                yield na_linha(
                    tabela, i, "classe", f"A classe {classes[i]} está fora de sequência: é a {i + 1}ª da tabela."
                )


@regra("aviso")
def conta_alterada(autos: Autos) -> Iterator[Achado]:
    """A table keeps the period of its limits, and stays a charge on every segment or not, as the one in force."""
    for tabela in autos.do_tipo("faixas"):
        if vigente := autos.vigente(tabela):
            antes, depois = ficha(vigente), ficha(tabela)
            for nome in (nome for nome in ("periodo", "encargo") if antes[nome] != depois[nome]):
                de, para = (dita[nome] or ("por mês" if nome == "periodo" else "em branco") for dita in (antes, depois))
                yield Achado(f"“{ROTULOS_DA_FICHA[nome]}” muda de “{de}” para “{para}”.", tabela.chave)


@dataclass(frozen=True)
class Salto:
    indice: int
    """The band that is entered."""
    limite: Decimal
    antes: Fraction
    depois: Fraction

    @property
    def diferenca(self) -> Fraction:
        return self.depois - self.antes

    def passa_de(self, pct: Decimal | int) -> bool:
        return abs(self.diferenca) * 100 > abs(self.antes) * Fraction(pct)


def _conta(tabela: Tabela, i: int, limite: Decimal) -> Fraction | None:
    linha = tabela.linhas[i]
    if linha["variavel"] is None or linha.get("fixo", "0") is None:
        return None
    return Fraction(linha.get("fixo") or 0) + Fraction(limite) * fator_do_periodo(tabela) * (
        Fraction(linha["variavel"]) + Fraction(tabela.acrescimo or 0)
    )


def salto_em(tabela: Tabela, i: int) -> Salto | None:
    """On entering band `i`."""
    if i < 1 or not (limite := tabela.numero(i - 1, "ate")):
        return None
    antes, depois = _conta(tabela, i - 1, limite), _conta(tabela, i, limite)
    return None if antes is None or depois is None else Salto(i, limite, antes, depois)


def saltos(tabela: Tabela) -> Iterator[Salto]:
    """At each limit, the bill under the class that ends there and under the next. Limits per day or week are those of a
    30-day bill, since the fixed terms are monthly."""
    return filter(None, (salto_em(tabela, i) for i in range(1, len(tabela.linhas))))


@regra("aviso")
def salto_na_fatura(autos: Autos) -> Iterator[Achado]:
    """In an independente table, the bill neither jumps nor falls by more than 1% across a limit. The contract
    parameter `tolerancia_salto_pct` changes the 1%."""
    tolerancia = autos.parametros.get("tolerancia_salto_pct", TOLERANCIA_PCT)
    for tabela in _com_faixas(autos):
        for salto in saltos(tabela) if tabela.regra == "independente" else ():
            if salto.passa_de(tolerancia):
                antes, depois, diferenca = (
                    dinheiro(arredondar(v), tabela.moeda) for v in (salto.antes, salto.depois, abs(salto.diferenca))
                )
                unidade = "m³" if tabela.periodo == "mes" else f"m³/{PERIODOS[tabela.periodo]}"
                verbo = "salta" if salto.depois > salto.antes else "cai"
                yield na_linha(
                    tabela,
                    salto.indice,
                    None,
                    f"Ao passar de {formatar(salto.limite, 0)} {unidade}, a fatura {verbo} {diferenca}: de {antes} "
                    f"para {depois}.",
                )
