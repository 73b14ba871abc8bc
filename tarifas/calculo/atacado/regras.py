"""The check of wholesale water's revenue."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

from portal.calculo.arredondamento import arredondar
from portal.calculo.numeros import dinheiro
from portal.calculo.texto import palavras
from tarifas.calculo.conferencia.base import Achado, Autos, regra


@regra("erro")
def receita_difere_do_cta(autos: Autos) -> Iterator[Achado]:
    """Σ TE × VAE is the stated CTA, give or take the rounding of each TE."""
    ctas = [
        Decimal(x["valor"])
        for t in autos.do_tipo("valores")
        for x in t.linhas
        if x["valor"] and "cta" in palavras(x["item"] or "")
    ]
    for tabela in autos.do_tipo("atacado") if ctas else ():
        pares = [(Fraction(x["te"] or 0), Fraction(x["vae"] or 0)) for x in tabela.linhas]
        receita, folga = (
            sum(te * vae for te, vae in pares) / Fraction(1000),
            sum(vae / 100 + te for te, vae in pares) / Fraction(1000),
        )
        if abs(receita - Fraction(ctas[0])) > folga + Fraction(1, 100):
            mensagem = (
                f"As tarifas arrecadam {dinheiro(arredondar(receita), tabela.moeda)}, e o CTA é "
                f"{dinheiro(ctas[0], tabela.moeda)}."
            )
            yield Achado(mensagem, tabela.chave)
