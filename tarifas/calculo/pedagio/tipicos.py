"""The typical users of the first plaza in the tables."""

from collections.abc import Sequence

from tarifas.calculo.pedagio.tarifas import codigo_de
from tarifas.calculo.setores.setor import Tipico
from tarifas.calculo.tabela import Tabela

_USOS = (
    ("manual", 1, "uma ida e volta na cabine"),
    ("avi", 22, "22 idas e voltas no mês, com AVI"),
    ("manual", 22, "22 idas e voltas no mês, na cabine"),
)


def tipicos(tabelas: Sequence[Tabela]) -> list[Tipico]:
    linhas = (linha for tabela in tabelas if tabela.tipo == "pedagio" for linha in tabela.linhas)
    if not (carro := next((x for x in linhas if x["praca"] and codigo_de(x["categoria"] or "") == "1"), None)):
        return []
    comuns = {"praca": carro["praca"], "categoria": carro["categoria"]}
    return [
        Tipico(f"Automóvel em {carro['praca']}, {uso}", {**comuns, "pagamento": pagamento, "ida": n, "volta": n})
        for pagamento, n, uso in _USOS
        if carro[pagamento]
    ]
