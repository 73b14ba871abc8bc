"""A young waste contract: every month declared, one repasse overdue, and last month's weighings to approve."""

from django.contrib.auth.models import User
from django.utils import timezone

from concessoes.acoes import medir
from concessoes.acoes.pagar import registrar_pagamento
from concessoes.models import Concessao, Municipio, Vinculo
from portal.calculo.datas import somar_meses
from tarifas.exemplos import residuos
from tarifas.exemplos.base import Equipe
from tarifas.exemplos.dia.atos import AVISO

MESES = 4


def _pagar(equipe: Equipe, concessao: Concessao) -> None:
    vencidos = concessao.repasses.filter(em_aberto=True, vencimento__lt=concessao.hoje())
    esquecido = vencidos.filter(tipo="fiscalizacao").latest("competencia")
    for repasse in vencidos.exclude(pk=esquecido.pk):
        registrar_pagamento(equipe.analista, repasse, repasse.valor, repasse.vencimento, "Comprovante ilustrativo")


def carregar(equipe: Equipe, slug: str) -> None:
    inicio = somar_meses(timezone.localdate().replace(day=1), -MESES)
    meses = [somar_meses(inicio, n) for n in range(MESES)]
    concessao = equipe.concessao_ilustrativa(slug, "Coleta do Planalto", "residuos", residuos.EMPRESA, inicio)
    equipe.parametro(concessao, "id_pct", "85")
    ementa = "Fixa as tarifas de manejo de resíduos sólidos do Planalto."
    equipe.fixar_tarifas(concessao, "residuos", {"base": "2.3150"}, ementa, AVISO)

    contas = {conta.username: conta for conta in User.objects.all()}
    municipio = equipe.cadastrar(Municipio, {"concessao": concessao, "nome": "Planalto de Exemplo"})
    equipe.cadastrar(Vinculo, {"conta": contas["municipio"], "municipio": municipio})
    equipe.cadastrar(Vinculo, {"conta": contas["concedente"], "poder_concedente": concessao})
    declarados = (residuos.declarado(n).com(competencia=mes) for n, mes in enumerate(meses, 1))
    residuos.declarar_e_apurar(contas["concessionaria"], concessao, *declarados)
    _pagar(equipe, concessao)
    medir.enviar_pesagens(contas["concessionaria"], municipio, meses[-1], residuos.pesagens(meses[-1]))
