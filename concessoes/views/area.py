"""Each party's own pages. What belongs to another is a 404, as if it did not exist."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from django.contrib.auth.decorators import login_required
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.db.models import Count, prefetch_related_objects
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.text import slugify
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from concessoes.acoes.declarar import pode_declarar
from concessoes.calculo.declaracao import Declarado
from concessoes.calculo.pesagens import Pesagem
from concessoes.calculo.saldos import Saldo, em_faixas, saldos_de
from concessoes.extrato import gerar_extrato, gerar_extrato_da_parte
from concessoes.models import Concessao, Municipio, Vinculo
from concessoes.models.acesso import (
    com_trocas,
    concessoes_concedidas,
    concessoes_proprias,
    concessoes_visiveis,
    da_agencia,
    empresa_em,
    empresas_proprias,
    municipios_proprios,
)
from concessoes.models.livro import com_livro, meses_sem_declaracao
from concessoes.models.medicao import medicoes_visiveis
from concessoes.models.partes import (
    itens_com_movimentos,
    itens_de_repasses,
    itens_pendentes,
    parte_visivel,
    partes_da_concessao,
    partes_de,
    repasses_com_movimentos,
    repasses_pendentes,
)
from concessoes.models.repasse import vencidos
from concessoes.models.visiveis import declaracoes_visiveis, execucoes_visiveis, repasses_visiveis
from portal.calculo.descricao import descrever
from portal.campos import CampoMes
from portal.models import Andamento
from portal.planilhas.escrita import Aba, escrever_xlsx
from portal.views.respostas import ator_de, baixar

MODELOS = {"declaracoes": Declarado, "pesagens": Pesagem}
FORMATOS = ("pdf", "xlsx")


def concessao_de(request: HttpRequest, slug: str) -> Concessao:
    """Nor is there a page for a `mes` of another company: the form would open with its figures."""
    ator = ator_de(request)
    concessao = get_object_or_404(concessoes_visiveis(ator), slug=slug)
    with suppress(ValidationError):
        mes = CampoMes().clean(request.GET.get("mes"))
        if not da_agencia(ator) and not pode_declarar(ator, concessao, mes):
            raise Http404
    return concessao


def _ano(request: HttpRequest) -> int | None:
    ano = request.GET.get("ano", "")
    return int(ano) if len(ano) == 4 and ano.isdecimal() and int(ano) else None


def _faltas(ator: User, concessoes: Sequence[Concessao]) -> list[tuple[Concessao, dict[str, Any]]]:
    """Each concession with its undeclared months, among those that the account sees."""
    empresas, concedidas, faltas = list(empresas_proprias(ator)), set(concessoes_concedidas(ator)), []
    com_repasses = set(com_livro())
    for uma in concessoes:
        todos = meses_sem_declaracao(uma) if uma in com_repasses else []
        meus = [mes for mes in todos if empresa_em(uma, mes) in empresas]
        meses = todos if da_agencia(ator) or uma in concedidas else meus
        declara = ator.has_perm("concessoes.add_declaracao") or meses == meus
        faltas.append((uma, {"meses": len(meses), "faixas": em_faixas(meses), "declara": declara}))
    return faltas


@login_required
@never_cache
def inicio(request: HttpRequest) -> HttpResponse:
    ator = ator_de(request)
    concessoes, itens = list(concessoes_visiveis(ator).prefetch_related(*com_trocas())), itens_pendentes(ator)
    atrasos = dict(vencidos(repasses_visiveis(ator).order_by()).values_list("concessao").annotate(Count("id")))
    for uma in concessoes:
        uma.vencidos = atrasos.get(uma.pk)  # type: ignore[attr-defined]
    medicoes = medicoes_visiveis(ator).defer("pesagens", "memoria")
    contexto = {
        "titulo": "Minha área",
        "posicoes": [(parte, saldos_de(parte.chave, itens)) for parte in partes_de(ator)],
        "concessoes": _faltas(ator, concessoes),
        "vinculos": list(Vinculo.objects.filter(conta=ator).values_list("recebe_avisos", flat=True)),
        "municipios": municipios_proprios(ator).exists(),
        "envia": Municipio.objects.filter(concessao__in=concessoes_proprias(ator)).exists(),
        "pagina": Paginator(medicoes, 30).get_page(request.GET.get("pagina")),
    }
    return render(request, "area/inicio.html", contexto)


def _posicao(ator: User, concessao: Concessao) -> dict[str, Any]:
    itens = itens_de_repasses(repasses_pendentes(ator).filter(concessao=concessao))
    return {
        "saldo": Saldo("Repasses em aberto", concessao.moeda, itens),
        "faltas": _faltas(ator, [concessao])[0][1],
        "trocas": [troca for troca in concessao.trocas.all() if troca.desde <= concessao.hoje()],
        "partes": partes_da_concessao(concessao) if da_agencia(ator) else (),
    }


@login_required
@never_cache
def concessao(request: HttpRequest, slug: str) -> HttpResponse:
    ator, concessao = ator_de(request), concessao_de(request, slug)
    prefetch_related_objects([concessao], *com_trocas())
    repasses, declaracoes = (ver(ator).filter(concessao=concessao) for ver in (repasses_visiveis, declaracoes_visiveis))
    anos = sorted({dia.year for todos in (repasses, declaracoes) for dia in todos.dates("competencia", "year")})
    declarados = [dia.year for dia in declaracoes.dates("competencia", "year")]
    ano = _ano(request) or max(declarados or anos, default=concessao.hoje().year)
    execucoes = execucoes_visiveis(ator).filter(escopo=slug, tarefa__startswith="concessoes.")
    contexto = {
        "titulo": concessao.nome,
        "concessao": concessao,
        "ano": ano,
        "anos": anos,
        "declara": pode_declarar(ator, concessao),
        "pendentes": execucoes.exclude(estado=Andamento.CONCLUIDA)[:5],
        "repasses": repasses.filter(competencia__year=ano),
        "declaracoes": declaracoes.filter(competencia__year=ano),
    }
    return render(request, "area/concessao.html", contexto | _posicao(ator, concessao))


@login_required
@never_cache
def repasse(request: HttpRequest, pk: int) -> HttpResponse:
    repasse = get_object_or_404(repasses_visiveis(ator_de(request)), pk=pk)
    return render(request, "area/repasse.html", {"titulo": str(repasse), "repasse": repasse})


@login_required
@never_cache
def extrato(request: HttpRequest, slug: str, formato: str) -> HttpResponse:
    concessao, ano = concessao_de(request, slug), _ano(request)
    if formato not in FORMATOS:
        raise Http404
    todos = repasses_com_movimentos(ator_de(request)).filter(concessao=concessao)
    conteudo = gerar_extrato(concessao, list(todos.filter(competencia__year=ano) if ano else todos), formato)
    return baixar(conteudo, f"extrato-{slug}-{ano or 'completo'}.{formato}")


@login_required
@never_cache
def extrato_da_parte(request: HttpRequest, parte: str, formato: str) -> HttpResponse:
    ator = ator_de(request)
    if formato not in FORMATOS or not (dona := parte_visivel(ator, parte)):
        raise Http404
    conteudo = gerar_extrato_da_parte(dona, saldos_de(parte, itens_com_movimentos(ator)), formato)
    return baixar(conteudo, f"extrato-{slugify(dona.nome)}.{formato}")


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
