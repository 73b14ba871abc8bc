"""A concessionaire's or municipality's own pages. What belongs to another is a 404, as if it did not exist."""

from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.db.models import Count
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from concessoes.acoes.declarar import pode_declarar
from concessoes.calculo.declaracao import Declarado
from concessoes.calculo.pesagens import Pesagem
from concessoes.extrato import gerar_extrato
from concessoes.models import Concessao, Municipio, Repasse, Vinculo
from concessoes.models.acesso import concessoes_proprias, concessoes_visiveis, municipios_proprios
from concessoes.models.medicao import medicoes_visiveis
from concessoes.models.repasse import repasses, vencidos
from portal.calculo.descricao import descrever
from portal.models import Andamento, Execucao
from portal.planilhas.escrita import Aba, escrever_xlsx
from portal.views.respostas import ator_de, baixar

MODELOS = {"declaracoes": Declarado, "pesagens": Pesagem}


def concessao_de(request: HttpRequest, slug: str) -> Concessao:
    return get_object_or_404(concessoes_visiveis(ator_de(request)), slug=slug)


def _ano(request: HttpRequest) -> int | None:
    ano = request.GET.get("ano", "")
    return int(ano) if len(ano) == 4 and ano.isdecimal() and int(ano) else None


@login_required
@never_cache
def inicio(request: HttpRequest) -> HttpResponse:
    ator = ator_de(request)
    concessoes = list(concessoes_visiveis(ator))
    atrasos = dict(vencidos(Repasse.objects.order_by()).values_list("concessao").annotate(Count("id")))
    for uma in concessoes:
        uma.vencidos = atrasos.get(uma.pk)  # type: ignore[attr-defined]
    contexto = {
        "titulo": "Minha área",
        "concessoes": concessoes,
        "vinculos": list(Vinculo.objects.filter(conta=ator).values_list("recebe_avisos", flat=True)),
        "municipios": municipios_proprios(ator).exists(),
        "envia": Municipio.objects.filter(concessao__in=concessoes_proprias(ator)).exists(),
        "pagina": Paginator(medicoes_visiveis(ator).defer("pesagens", "memoria"), 30).get_page(
            request.GET.get("pagina")
        ),
    }
    return render(request, "area/inicio.html", contexto)


@login_required
@never_cache
def concessao(request: HttpRequest, slug: str) -> HttpResponse:
    concessao = concessao_de(request, slug)
    anos = [dia.year for dia in concessao.declaracoes.dates("competencia", "year")]
    ano = _ano(request) or max(anos, default=concessao.hoje().year)
    pendentes = Execucao.objects.filter(escopo=slug, tarefa__startswith="concessoes.").exclude(
        estado=Andamento.CONCLUIDA
    )
    contexto = {
        "titulo": concessao.nome,
        "concessao": concessao,
        "ano": ano,
        "anos": anos,
        "declara": pode_declarar(ator_de(request), concessao),
        "pendentes": pendentes[:5],
        "repasses": repasses().filter(concessao=concessao, competencia__year=ano),
        "declaracoes": concessao.declaracoes.filter(competencia__year=ano),
    }
    return render(request, "area/concessao.html", contexto)


@login_required
@never_cache
def repasse(request: HttpRequest, pk: int) -> HttpResponse:
    repasse = get_object_or_404(repasses(), pk=pk, concessao__in=concessoes_visiveis(ator_de(request)))
    return render(request, "area/repasse.html", {"titulo": str(repasse), "repasse": repasse})


@login_required
@never_cache
def extrato(request: HttpRequest, slug: str, formato: str) -> HttpResponse:
    concessao, ano = concessao_de(request, slug), _ano(request)
    if formato not in ("pdf", "xlsx"):
        raise Http404
    todos = (
        repasses()
        .filter(concessao=concessao)
        .order_by("competencia", "id")
        .prefetch_related("lancamentos", "pagamentos")
    )
    conteudo = gerar_extrato(concessao, list(todos.filter(competencia__year=ano) if ano else todos), formato)
    return baixar(conteudo, f"extrato-{slug}-{ano or 'completo'}.{formato}")


@login_required
def modelo(request: HttpRequest, nome: str) -> HttpResponse:
    if nome not in MODELOS:
        raise Http404
    return baixar(escrever_xlsx([Aba(nome, [[campo.rotulo for campo in descrever(MODELOS[nome])]])]), f"{nome}.xlsx")


@login_required
@require_POST
def avisos(request: HttpRequest) -> HttpResponse:
    for vinculo in Vinculo.objects.filter(conta=ator_de(request)):
        vinculo.recebe_avisos = "receber" in request.POST
        vinculo.gravar(ator_de(request), "Escolha da própria conta")
    return redirect("area")
