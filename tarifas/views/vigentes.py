"""Every table in force on a day, as one download."""

import threading
from datetime import date
from functools import lru_cache

from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from portal.arquivos import sha256
from portal.calculo.erros import NaoEncontrado, Problema, Recusa
from portal.calculo.texto import citar
from portal.models.identidade import identidade
from portal.views.erros import responder
from portal.views.respostas import baixar
from tarifas.acoes.simular import Quando
from tarifas.documentos.vigentes import GERADORES
from tarifas.models.acervo import acervo, acervo_ate
from tarifas.models.compilacao import compilar
from tarifas.models.consultas import concessao_publica

ARQUIVOS_GUARDADOS = 48
_UMA_POR_VEZ = {formato: threading.Lock() for formato in GERADORES}
"""Those who ask together wait for one typesetting, and PDFs never take more than one thread's work."""


def _quando(request: HttpRequest) -> Quando:
    """A misspelt date must not give today's prices in silence."""
    problemas = [
        Problema("", f"O parâmetro {citar(nome)} não existe; use “em” e “conhecido_em”.")
        if nome not in Quando.model_fields
        else Problema(nome, "Informe uma data só.")
        for nome, valores in request.GET.lists()
        if nome not in Quando.model_fields or len(set(valores)) > 1
    ]
    if problemas:
        raise Recusa(problemas)
    return Quando.ler({nome: valor for nome, valor in request.GET.items() if valor})


@lru_cache(maxsize=ARQUIVOS_GUARDADOS)
def _arquivo(
    ultima: str | None, slug: str, em: date, conhecido_em: date, formato: str, marca: str
) -> tuple[bytes, str]:
    """Its bytes and ETag. The last publication and the agency's `marca` are in the key, so no entry goes stale."""
    conteudo = GERADORES[formato](compilar(acervo_ate(ultima), slug, em, conhecido_em))
    return conteudo, f'"{sha256(conteudo)}"'


@require_safe
def vigentes(request: HttpRequest, slug: str, formato: str) -> HttpResponse:
    if formato not in GERADORES:
        raise Http404
    hoje = concessao_publica(slug).hoje()
    try:
        quando = _quando(request)
    except Recusa as recusa:
        return responder(request, 400, "Pedido inválido", str(recusa))
    em, conhecido_em, visual = quando.em or hoje, quando.conhecido_em or hoje, identidade()
    chave = (acervo().ultima, slug, em, conhecido_em, formato, f"{visual.logotipo} {visual.cor}")
    try:
        with _UMA_POR_VEZ[formato]:
            conteudo, etag = _arquivo(*chave)
    except NaoEncontrado as recusa:
        return responder(request, 404, "Nenhuma tarifa nesta data", str(recusa))
    resposta = baixar(conteudo, f"{slug}-vigentes-{em}.{formato}")
    resposta["ETag"], resposta["Cache-Control"] = etag, "no-cache"
    return resposta
