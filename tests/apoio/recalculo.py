"""A finished PCAT run over an illustrative process, small enough to work out by hand."""

from portal.models import Execucao
from tarifas.acoes.pcat.recalculo import TAREFA
from tarifas.calculo.energia.processo import calcular_processo
from tarifas.leitura.aneel_pcat import Pcat

COMUM = {"modalidade": "Convencional", "unidade": "MWh", "tusd_vigente": 200, "te_vigente": 300}
COMUM |= {"referencia": {"Distribuição": 1, "Energia": 1}}
ENTRADA = {
    "componentes": {
        "Distribuição": {"tarifa": "TUSD", "custo": 200_000, "financeiro": 10_000},
        "Energia": {"tarifa": "TE", "custo": 340_000},
    },
    "linhas": [
        {**COMUM, "subgrupo": "B1", "mercado_tusd": 600, "mercado_te": 600},
        {**COMUM, "subgrupo": "B3", "mercado_tusd": 400, "mercado_te": 400},
    ],
}
"""TUSD 210 and TE 340 in both lines, an effect of 10%."""


def recalculo_pronto(autor, arquivo="cedrap.xlsx", numero=1, divergencias=()):
    distribuidora = f"Distribuidora nº {numero} na ANEEL"
    pcat = Pcat.ler({"distribuidora": distribuidora, "entrada": ENTRADA, "publicado": []})
    return Execucao.objects.create(
        chave=f"pcat:{arquivo}",
        tarefa=TAREFA,
        titulo="PCAT ilustrativa",
        escopo="energia",
        estado="concluida",
        criada_por=autor,
        entrada={"arquivo": arquivo},
        resultado={
            "pcat": pcat.model_dump_json(),
            "processo": calcular_processo(pcat.entrada).model_dump_json(),
            "distribuidora": distribuidora,
            "sha256": "0" * 64,
            "divergencias": list(divergencias),
        },
    )
