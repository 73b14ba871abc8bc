"""The tarifa base of tables that move by a percentage."""

from fractions import Fraction

from portal.calculo.memoria import Caderno
from portal.calculo.texto import palavras
from tarifas.calculo.tabela import Tabela


def mover_tarifa_base(caderno: Caderno, tabela: Tabela, fator: Fraction) -> Tabela:
    """The next reclassificação starts from it. The costs listed beside it no longer give it, and so leave the list."""
    linhas = tabela.linhas if tabela.tipo == "valores" else ()
    i = next((i for i, linha in enumerate(linhas) if "tb" in palavras(linha["item"] or "")), None)
    if i is None or (antes := tabela.numero(i, "valor")) is None:
        return tabela
    nova = caderno.arredondar("Nova tarifa base (TB)", Fraction(antes) * fator, 2, "")
    return tabela.com(linhas=[{**linhas[i], "valor": f"{nova:f}"}], casas={})
