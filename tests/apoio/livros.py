"""A waste concession of 2020 and 2021, seen from a fixed day, and its books."""

from datetime import date
from decimal import Decimal as D

from concessoes.acoes.declarar import declarar
from concessoes.calculo.declaracao import Declarado

HOJE = date(2021, 4, 20)


def declare(f, concessao, mes, arrecadado=1_000_000, **campos):
    valores = {"faturamento": 1_100_000, "tributos": 100_000, "arrecadado_rdo": arrecadado, "motivo": "Correção"}
    return declarar(f.analista, concessao, [("", Declarado.ler({"competencia": mes, **valores, **campos}))])


def livros(concessao, tipo=None):
    """The sum of each repasse's entries, where it is not zero."""
    somas = {
        (r.tipo, f"{r.competencia:%Y-%m}"): sum((x.valor for x in r.lancamentos.all()), D(0))
        for r in concessao.repasses.prefetch_related("lancamentos")
    }
    return {chave[1] if tipo else chave: soma for chave, soma in somas.items() if soma and tipo in (None, chave[0])}
