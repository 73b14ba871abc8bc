"""A concessionaire's audits. Another company's, or the staff's, is a 404."""

from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.cache import never_cache

from concessoes.models import Concessao
from concessoes.models.acesso import concessoes_proprias, concessoes_visiveis, da_agencia
from portal.models import Andamento, Envio, Execucao
from portal.models.evento import nome_de
from portal.views.respostas import ator_de
from tarifas.acoes.auditar import REJEITADAS, pode_baixar, primeiras_rejeitadas
from tarifas.acoes.autoauditar import auditorias_visiveis, empresa_que_audita
from tarifas.views.area.arquivos import baixar_resultado

POR_PAGINA, REJEITADAS_NA_PAGINA = 30, 5


def _auditoria(request: HttpRequest, pk: int) -> Execucao:
    return get_object_or_404(auditorias_visiveis(ator_de(request)), pk=pk)


@login_required
@never_cache
def lista(request: HttpRequest, slug: str) -> HttpResponse:
    ator = ator_de(request)
    concessao = get_object_or_404((concessoes_visiveis if da_agencia(ator) else concessoes_proprias)(ator), slug=slug)
    pagina = Paginator(auditorias_visiveis(ator).filter(escopo=slug), POR_PAGINA).get_page(request.GET.get("pagina"))
    contexto = {"titulo": "Auditorias", "concessao": concessao, "pagina": pagina}
    return render(request, "area/auditoria/lista.html", contexto)


@login_required
@never_cache
def auditoria(request: HttpRequest, pk: int) -> HttpResponse:
    ator, execucao = ator_de(request), _auditoria(request, pk)
    concessao, envio = Concessao.objects.get(slug=execucao.escopo), Envio.objects.get(pk=execucao.entrada["envio"])
    baixa = execucao.estado == Andamento.CONCLUIDA and pode_baixar(ator, execucao) and not envio.vencido
    arquivos = execucao.resultado["arquivos"] if baixa else {}
    contexto = {
        "titulo": execucao.titulo.partition(": ")[0],
        "execucao": execucao,
        "concessao": concessao,
        "envio": envio,
        "quem": nome_de(execucao.criada_por),
        "arquivos": [(nome, nome == REJEITADAS) for nome in sorted(arquivos, key=lambda nome: nome == REJEITADAS)],
        "rejeitadas": primeiras_rejeitadas(ator, execucao, REJEITADAS_NA_PAGINA) if REJEITADAS in arquivos else (),
        "de_novo": empresa_que_audita(ator, concessao)
        and ("area-impacto" if "Antes" in dict(execucao.entrada["dados"]) else "area-auditar"),
    }
    return render(request, "area/auditoria/resultado.html", contexto)


@login_required
@never_cache
def andamento(request: HttpRequest, pk: int) -> JsonResponse:
    return JsonResponse(_auditoria(request, pk).andamento)


@login_required
@never_cache
def arquivo(request: HttpRequest, pk: int, nome: str) -> HttpResponseBase:
    return baixar_resultado(request, _auditoria(request, pk), nome)
