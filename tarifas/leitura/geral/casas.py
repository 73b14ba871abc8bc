"""The places that each price was printed with."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from portal.calculo.colunas import Celula
from tarifas.calculo.tabela import Linha, casas_escritas
from tarifas.calculo.tipos import TipoDeTabela
from tarifas.leitura.geral.filas import Formatado


def casas_impressas(
    tipo: TipoDeTabela, celulas: Sequence[Mapping[str, Celula]], lidas: Sequence[Linha]
) -> dict[str, list[int]]:
    """A text's as written, and a number's as its format shows. The rest take the greatest of their column."""
    casas = {}
    for nome, escritas in casas_escritas(tipo, lidas).items():
        ditas: dict[int, int] = {}
        precos = [i for i, linha in enumerate(lidas) if Decimal(linha.get(nome) or 0)]
        for i in precos:
            if isinstance(celula := celulas[i][nome], Formatado):
                ditas[i] = min(12, max(2, celula.casas))
            elif isinstance(celula, str):
                ditas[i] = escritas[i]
        if precos:
            maior = max(ditas.get(i, escritas[i]) for i in precos)
            casas[nome] = [ditas.get(i, maior) for i in range(len(lidas))]
    return casas
