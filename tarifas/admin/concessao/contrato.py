"""A concession's terms in use today."""

from dataclasses import fields

from concessoes.models import Concessao
from tarifas.calculo.setores import SETORES
from tarifas.calculo.setores.termos import Cadastrado, Termo, termos_em_uso
from tarifas.models.ciclo import ultimo_ciclo


def termos_de(concessao: Concessao) -> dict[str, list[Termo]]:
    """Those `em_uso` or about to be, and those `sem_valor`."""
    hoje = concessao.hoje()
    cadastrados = [Cadastrado(*p) for p in concessao.parametros.values_list(*(c.name for c in fields(Cadastrado)))]
    termos = list(termos_em_uso(SETORES[concessao.setor], cadastrados, ultimo_ciclo(concessao, hoje).estado, hoje))
    sem_valor = [termo for termo in termos if termo.origem == "nenhuma" and not termo.futuros]
    return {"em_uso": [termo for termo in termos if termo not in sem_valor], "sem_valor": sem_valor}
