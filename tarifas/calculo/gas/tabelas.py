"""Moving the values of gas tables, keeping an unrounded copy for the next cycle."""

from collections.abc import Callable, Sequence
from fractions import Fraction

from portal.calculo.arredondamento import Exato, arredondar, guardar
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno
from portal.calculo.texto import citar
from tarifas.calculo.gas.contidos import ROTULO
from tarifas.calculo.proposta import exigir_distintos
from tarifas.calculo.tabela import Tabela

Mudanca = Callable[[str, Fraction], Fraction]
"""The new value of a cell, from its column's name and its present value."""


def conferir_tabelas(tabelas: Sequence[Tabela]) -> None:
    exigir_distintos((tabela.chave for tabela in tabelas), "tabelas")
    for i, tabela in enumerate(tabelas):
        de_teto = tabela.mercado == "cativo" or tabela.chave.startswith("teto-")
        if tabela.tipo == "faixas" and de_teto and tabela.custo_gas is None and tabela.acrescimo is None:
            raise Recusa(
                f"A tarifa-teto {citar(tabela.nome)} não diz que custo do gás contém. Em Cálculos, informe-o na "
                f"lista “{ROTULO}” (custos_contidos), com a chave {tabela.chave}.",
                f"tabelas[{i}].custo_gas",
            )


def mover(caderno: Caderno, tabela: Tabela, mudanca: Mudanca, explicacao: str) -> tuple[Tabela, Tabela]:
    """The table to publish, and the same table unrounded."""
    if tabela.tipo != "faixas":
        return tabela, tabela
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
            redondo = arredondar(novo, coluna.casas, caderno.modo)
            publicadas[i][coluna.nome], exatas[i][coluna.nome] = f"{redondo:f}", f"{guardar(novo):f}"
            if novo != antes:
                quadro.append([f"{coluna.rotulo}, {tabela.nome_da_linha(linha)}", Fraction(antes), novo, redondo])
    if quadro:
        criterio = f"Termos fixos arredondados {caderno.criterio(2)}; variáveis, a 6 casas."
        caderno.quadro(tabela.nome, ("Valor", "Anterior", "Calculado", "Publicado"), quadro, f"{explicacao} {criterio}")
    return tabela.com(linhas=publicadas), tabela.com(linhas=exatas)
