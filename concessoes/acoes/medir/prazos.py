"""Each party's term, which runs from when it could act."""

from datetime import date, timedelta

from concessoes.calculo.calendario import dia_util, somar_dias_uteis
from concessoes.calculo.pesagens import PRAZOS
from concessoes.models import Medicao
from concessoes.models.parametro import Contrato
from portal.calculo.datas import somar_meses


def _prazo(medicao: Medicao, nome: str) -> int:
    return int(Contrato(medicao.municipio.concessao, medicao.competencia).valores().get(nome, PRAZOS[nome]))


def abrir_analise(medicao: Medicao) -> None:
    """From today, the municipality has at least the business days that the contract leaves between the two terms."""
    agencia, mes = medicao.municipio.concessao.agencia, somar_meses(medicao.competencia, 1)
    calendario = agencia.uf, set(agencia.feriados.values_list("dia", flat=True))
    envio, analise = _prazo(medicao, "dia_util_do_envio"), _prazo(medicao, "dia_util_da_analise")
    if not medicao.pk:
        medicao.prazo_de_envio = dia_util(mes, envio, *calendario)
        medicao.prazo_de_analise = dia_util(mes, analise, *calendario)
    minimo = somar_dias_uteis(agencia.hoje(), max(analise - envio, 1), *calendario)
    medicao.analise_ate, medicao.analisada_em = max(medicao.prazo_de_analise, minimo), None


def vencimento_desde(medicao: Medicao, dia: date) -> date:
    return dia + timedelta(_prazo(medicao, "dias_para_pagar"))
