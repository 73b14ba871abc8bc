"""Moving the prices of a table, keeping an unrounded copy for the next cycle."""

from collections.abc import Callable
from fractions import Fraction

from portal.calculo.arredondamento import Exato, arredondar, guardar
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno
from portal.calculo.texto import citar
from tarifas.calculo.tabela import Tabela

Mudanca = Callable[[str, Fraction], Fraction]
"""The new value of a cell, from its column's name and its present value."""


def mover_precos(caderno: Caderno, tabela: Tabela, mudanca: Mudanca, explicacao: str) -> tuple[Tabela, Tabela]:
    """The table to publish, each price with the places that it had, and the same table unrounded."""
    publicadas, exatas = [dict(linha) for linha in tabela.linhas], [dict(linha) for linha in tabela.linhas]
    quadro: list[list[Exato | str]] = []
    for i, linha in enumerate(tabela.linhas):
        for coluna in tabela.colunas:
            if coluna.papel != "valor" or (antes := tabela.numero(i, coluna.nome)) is None:
                continue
            if (novo := mudanca(coluna.nome, Fraction(antes))) < 0:
                raise Recusa(
                    f"Em {citar(tabela.nome)}, {tabela.nome_da_linha(linha)}, o valor ficaria negativo.", "tabelas"
                )
            redondo = arredondar(novo, tabela.casas_de(i, coluna), caderno.modo)
            publicadas[i][coluna.nome], exatas[i][coluna.nome] = f"{redondo:f}", f"{guardar(novo):f}"
            if novo != antes:
                quadro.append([f"{coluna.rotulo}, {tabela.nome_da_linha(linha)}", Fraction(antes), novo, redondo])
    if quadro:
        caderno.quadro(tabela.nome, ("Valor", "Anterior", "Calculado", "Publicado"), quadro, explicacao)
    return tabela.com(linhas=publicadas), tabela.com(linhas=exatas)
