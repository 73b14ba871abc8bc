"""An act's public pages and downloads, all from its frozen content."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from portal import arquivos
from portal.views.respostas import baixar_definitivo
from tarifas.calculo.errata.exposicao import expor
from tarifas.calculo.impacto.motivo import motivo_de
from tarifas.models.acervo import Acervo, acervo
from tarifas.models.conjunto import revogado_para
from tarifas.models.consolidacao import emendado
from tarifas.models.consultas import ato_publico, versao_publica
from tarifas.models.impacto import impacto_da_errata, impacto_do_ato
from tarifas.models.situacao import situacao
from tarifas.views import mudancas
from tarifas.views.consolidacao import texto_consolidado

MEMORIA_CURTA = 25
"""Inputs, steps and rows. A longer memória comes folded."""


def _contexto(slug: str, numero: int | None) -> tuple[dict[str, Any], Acervo]:
    ato, versoes, estado = ato_publico(slug)
    if numero is not None and not 1 <= numero <= len(versoes):
        raise Http404
    publicacao = versoes[numero - 1 if numero else -1] if versoes else None
    indice, hoje = acervo(), ato.concessao.hoje()
    return {
        "ato": ato,
        "hoje": hoje,
        "versoes": versoes,
        "situacao": estado,
        "etiqueta": situacao(indice, slug, hoje, versao=numero) if numero else estado,
        "revogado_para": [] if estado.codigo == "revogada" else revogado_para(slug, hoje),
        "publicacao": publicacao,
        "ultima": versoes[-1] if versoes else None,
        "edicao": publicacao.edicao if publicacao else None,
    }, indice


def _o_que_muda(contexto: dict[str, Any], indice: Acervo) -> dict[str, Any]:
    publicacao, hoje, slug = contexto["publicacao"], contexto["hoje"], contexto["ato"].slug
    paineis = mudancas.paineis(indice, publicacao, impacto_do_ato)
    desde = paineis[0].impacto.desde if paineis else publicacao.edicao.vale_desde
    return {
        "paineis": paineis,
        "abertura": mudancas.abertura(indice, contexto["etiqueta"], slug, desde, hoje),
        "arquivos": mudancas.arquivos_de(indice, publicacao, hoje),
        "por_vir": mudancas.por_vir(indice, slug, contexto["situacao"], hoje) if paineis else [],
    }


@require_safe
def deliberacao(request: HttpRequest, slug: str, numero: int | None = None) -> HttpResponse:
    """The act's address shows it as amended. A version's address shows it as published."""
    contexto, indice = _contexto(slug, numero)
    contexto["emendado"] = emendado(indice, slug)
    if contexto["edicao"]:
        contexto |= _o_que_muda(contexto, indice)
    if contexto["emendado"] and numero is None:
        contexto |= texto_consolidado(request, indice, slug, contexto["versoes"], contexto["hoje"])
        return render(request, "publico/deliberacao.html", contexto, status=400 if contexto["form"].errors else 200)
    return render(request, "publico/deliberacao.html", contexto)


@require_safe
def errata(request: HttpRequest, slug: str, numero: int) -> HttpResponse:
    contexto, indice = _contexto(slug, numero)
    if not (edicao := contexto["edicao"]).errata:
        raise Http404
    anterior = contexto["versoes"][numero - 2].edicao
    contexto["exposicao"] = expor(edicao.errata, anterior, edicao)
    contexto["inteiras"] = [
        ("Tabelas incluídas", edicao.errata.tabelas.incluidas, edicao.tabelas_impressas),
        ("Tabelas excluídas", edicao.errata.tabelas.excluidas, anterior.tabelas_impressas),
    ]
    contexto["paineis"] = mudancas.paineis(indice, contexto["publicacao"], impacto_da_errata)
    contexto["alem_dos_precos"] = mudancas.alem_dos_precos(contexto["publicacao"])
    return render(request, "publico/errata.html", contexto)


@require_safe
def arquivo(request: HttpRequest, slug: str, numero: int, formato: str) -> HttpResponse:
    """The bytes written at publication, and only if they still have their hash."""
    if not (guardado := versao_publica(slug, numero).arquivos.get(formato)):
        raise Http404
    return baixar_definitivo(arquivos.ler(guardado["nome"], guardado["sha256"]), f"{slug}-v{numero}.{formato}")


@require_safe
def memoria(request: HttpRequest, slug: str, numero: int) -> HttpResponse:
    contexto, _ = _contexto(slug, numero)
    if not (memorias := contexto["edicao"].memorias):
        raise Http404
    motivos = [motivo_de(parte) for parte in contexto["edicao"].por_concessao() if parte.calculo]
    tamanhos = [len(m.entradas) + len(m.passos) + sum(len(quadro.linhas) for quadro in m.quadros) for m in memorias]
    contexto["memorias"] = list(zip(memorias, motivos, (n <= MEMORIA_CURTA for n in tamanhos), strict=True))
    return render(request, "publico/memoria.html", contexto)
