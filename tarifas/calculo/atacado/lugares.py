"""The municipalities in the tables, each with its tariff."""

from collections.abc import Sequence
from decimal import Decimal

from portal.calculo.numeros import dinheiro
from tarifas.calculo.setores.procura import Lugar
from tarifas.calculo.tabela import Tabela


def municipios(tabelas: Sequence[Tabela]) -> list[Lugar]:
    return [
        Lugar(nome, preco=f"O município paga {dinheiro(Decimal(te), tabela.moeda)} por 1.000 m³." if te else "")
        for tabela in tabelas
        if tabela.tipo == "atacado"
        for nome, te in ((linha["municipio"], linha["te"]) for linha in tabela.linhas)
        if nome
    ]
