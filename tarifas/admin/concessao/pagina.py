"""The staff's page of one concession."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from concessoes.models import Concessao
from portal.admin.paginas import pagina
from portal.views.respostas import ator_de
from tarifas.admin.concessao import atencao
from tarifas.admin.concessao.atos import Atos
from tarifas.admin.concessao.contrato import termos_de
from tarifas.admin.concessao.passos import passos_de
from tarifas.admin.concessao.reajuste import reajuste_de, series_de
from tarifas.admin.concessao.repasses import divida_de
from tarifas.calculo.setores import SETORES
from tarifas.models.acervo import acervo


def situacao_da_concessao(request: HttpRequest, slug: str) -> HttpResponse:
    todas = Concessao.objects.select_related("agencia", "concessionaria", "indice_de_mora")
    concessao, conta = get_object_or_404(todas, slug=slug), ator_de(request)
    atos, termos, reajuste = Atos(concessao, acervo()), termos_de(concessao), reajuste_de(concessao)
    series = series_de(concessao, any(t.nome == "estrutura_anual" and t.valor for t in termos["em_uso"]))
    divida = divida_de(concessao) if conta.has_perm("concessoes.view_repasse") else None
    pendencias = atencao.por_gravidade(
        atencao.do_reajuste(reajuste["previsto"], conta),
        atencao.dos_atos(concessao, atos, conta),
        atencao.dos_repasses(concessao, divida) if divida else iter(()),
        atencao.das_series(series, conta),
    )
    return pagina(
        request,
        "admin/concessao/pagina.html",
        concessao.nome,
        concessao=concessao,
        setor=SETORES[concessao.setor],
        pendencias=pendencias,
        atos=atos,
        termos=termos,
        series=series,
        divida=divida,
        **reajuste,
        **passos_de(concessao),
    )
