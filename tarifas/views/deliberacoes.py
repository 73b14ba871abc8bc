"""An act's public pages and downloads, all from its frozen content."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from portal import arquivos
from portal.views.respostas import baixar_definitivo
from tarifas.calculo.apresentacao import apresentar
from tarifas.calculo.errata.exposicao import expor
from tarifas.models.acervo import acervo
from tarifas.models.conjunto import revogado_para
from tarifas.models.consolidacao import emendado
from tarifas.models.consultas import ato_publico, versao_publica
from tarifas.views.consolidacao import texto_consolidado


def _contexto(slug: str, numero: int | None) -> dict[str, Any]:
    ato, versoes, situacao = ato_publico(slug)
    if numero is not None and not 1 <= numero <= len(versoes):
        raise Http404
    publicacao = versoes[numero - 1 if numero else -1] if versoes else None
    return {
        "ato": ato,
        "versoes": versoes,
        "situacao": situacao,
        "revogado_para": [] if situacao.codigo == "revogada" else revogado_para(slug, ato.concessao.hoje()),
        "publicacao": publicacao,
        "ultima": versoes[-1] if versoes else None,
        "edicao": publicacao.edicao if publicacao else None,
    }


@require_safe
def deliberacao(request: HttpRequest, slug: str, numero: int | None = None) -> HttpResponse:
    """The act's address shows it as amended. A version's address shows it as published."""
    contexto, indice = _contexto(slug, numero), acervo()
    contexto["emendado"] = emendado(indice, slug)
    if contexto["emendado"] and numero is None:
        contexto |= texto_consolidado(request, indice, slug, contexto["versoes"], contexto["ato"].concessao.hoje())
        return render(request, "publico/deliberacao.html", contexto, status=400 if contexto["form"].errors else 200)
    if edicao := contexto["edicao"]:
        contexto["anexos"] = [(titulo, list(map(apresentar, tabelas))) for titulo, tabelas in edicao.por_anexo()]
    return render(request, "publico/deliberacao.html", contexto)


@require_safe
def errata(request: HttpRequest, slug: str, numero: int) -> HttpResponse:
    contexto = _contexto(slug, numero)
    if not (edicao := contexto["edicao"]).errata:
        raise Http404
    exposicao = expor(edicao.errata, contexto["versoes"][numero - 2].edicao, edicao)
    return render(request, "publico/errata.html", {**contexto, "exposicao": exposicao})


@require_safe
def arquivo(request: HttpRequest, slug: str, numero: int, formato: str) -> HttpResponse:
    """The bytes written at publication, and only if they still have their hash."""
    if not (guardado := versao_publica(slug, numero).arquivos.get(formato)):
        raise Http404
    return baixar_definitivo(arquivos.ler(guardado["nome"], guardado["sha256"]), f"{slug}-v{numero}.{formato}")


@require_safe
def memoria(request: HttpRequest, slug: str, numero: int) -> HttpResponse:
    contexto = _contexto(slug, numero)
    if not contexto["edicao"].memorias:
        raise Http404
    return render(request, "publico/memoria.html", contexto)
