"""What the yearly waste reajuste needs beside the index: a new ID, and the declarations for the CAR."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any

from concessoes.calculo.indice import citar_meses
from portal.calculo.arredondamento import guardar, taxa
from portal.calculo.datas import formatar_data, formatar_mes
from portal.calculo.memoria import conta
from tarifas.calculo.setores.reajuste import Coleta

COMPARTILHAMENTO_PCT = Decimal(100)


def _declaracoes(coleta: Coleta) -> dict[date, Any]:
    """A blank is missing. So is a billing with no volume, which is how release 1.0 stored a blank."""

    def faltam(o_que: str, meses: Iterable[date]) -> None:
        if lista := list(meses):
            coleta.falta(f"{o_que} das declarações de {citar_meses(lista)}.")

    todas = coleta.declaracoes(("receitas_acessorias", "volume_faturado"))
    lidas = {mes: declaracao for mes, declaracao in todas.items() if declaracao}
    faltam("Faltam as receitas acessórias e o volume faturado", (mes for mes in todas if mes not in lidas))
    faltam("Falta o volume faturado", (mes for mes, d in lidas.items() if d.faturamento and not d.volume_faturado))
    if any(d.receitas_acessorias for d in lidas.values()):
        em_branco = (mes for mes, d in lidas.items() if "receitas_acessorias" in d.em_branco)
        faltam("Faltam as receitas acessórias (declare zero, se não houve)", em_branco)
    return lidas


def _car(coleta: Coleta) -> dict[str, Any]:
    linhas = [
        (f"{formatar_mes(mes)} (versão {d.numero})", d.receitas_acessorias, d.volume_faturado)
        for mes, d in _declaracoes(coleta).items()
    ]
    coleta.caderno.quadro("Declarações usadas no CAR", ("Mês", "Receitas acessórias", "Volume faturado (m³)"), linhas)
    receitas, parte = sum(linha[1] for linha in linhas), coleta.valor("compartilhamento_pct", COMPARTILHAMENTO_PCT)
    compartilhadas = coleta.caderno.passo(
        "Receitas compartilhadas",
        "receitas acessórias × parte compartilhada",
        conta("{} × {}%", receitas, parte),
        Fraction(receitas) * taxa(parte),
        coleta.moeda,
        "Estrutura tarifária, item 3",
    )
    return {"receitas_compartilhadas": guardar(compartilhadas), "volume_faturado": sum(x[2] for x in linhas) or None}


def id_e_car(coleta: Coleta) -> dict[str, Any]:
    if "id_pct" not in coleta.digitado and (coleta.vale_desde("id_pct") or date.min) <= coleta.ultimo_ato:
        periodo = f"depois de {formatar_data(coleta.ultimo_ato)} e até {formatar_data(coleta.vigencia)}"
        coleta.falta(f"Falta o indicador de desempenho (ID): um parâmetro do contrato datado {periodo}.")
    return {} if "receitas_compartilhadas" in coleta.digitado else _car(coleta)
