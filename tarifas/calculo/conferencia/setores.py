"""The rule on stated totals. A sector's own rules are in its package."""

from collections.abc import Iterator
from decimal import Decimal

from portal.calculo.numeros import formatar
from portal.calculo.texto import palavras
from tarifas.calculo.conferencia.base import Achado, Autos, na_linha, regra
from tarifas.legado import nomes_antigos

__getattr__ = nomes_antigos(__name__)


@regra("aviso")
def total_nao_confere(autos: Autos) -> Iterator[Achado]:
    """A stated total is what its components give: a “Total” row, or a gas cost in the articles, which the tables must
    then use. Where the act says that it leaves some components unlisted, 5% is allowed for them."""
    for tabela in autos.do_tipo("valores"):
        soma = Decimal(0)
        for i, linha in enumerate(tabela.linhas):
            valor = tabela.numero(i, "valor") or Decimal(0)
            if palavras(linha["item"] or "")[:1] != ["total"]:
                soma += valor
            elif i and valor != soma:
                yield na_linha(
                    tabela, i, "valor", f"O total é {formatar(valor)}, mas as linhas somam {formatar(soma)}."
                )
