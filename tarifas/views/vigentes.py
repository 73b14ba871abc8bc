"""Every table in force on a day, as one download."""

import threading
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from portal.api.desconhecidos import estranhos
from portal.arquivos import sha256
from portal.calculo.erros import NaoEncontrado, Recusa
from portal.models.identidade import identidade
from portal.views.erros import responder
from portal.views.respostas import baixar
from tarifas.acoes.simular import Quando
from tarifas.documentos.vigentes import GERADORES
from tarifas.models.acervo import acervo, acervo_ate
from tarifas.models.compilacao import compilar
from tarifas.models.consultas import concessao_publica

ARQUIVOS_GUARDADOS = 48
_UM_POR_VEZ = {formato: threading.Lock() for formato in GERADORES}


def _quando(request: HttpRequest) -> Quando:
    """A misspelt date must not give today's prices in silence."""
    if problemas := estranhos(request.GET, Quando.model_fields):
        raise Recusa(problemas)
    return Quando.ler({nome: valor for nome, valor in request.GET.items() if valor})


class Pedido(NamedTuple):
    """All that a file depends on, so that a kept one never goes stale."""

    elo: str | None
    slug: str
    em: date
    conhecido_em: date
    formato: str
    ressalva: str
    identidade: tuple[str, str]


@lru_cache(maxsize=ARQUIVOS_GUARDADOS)
def _gerar(p: Pedido) -> tuple[bytes, str]:
    conteudo = GERADORES[p.formato](compilar(acervo_ate(p.elo), p.slug, p.em, p.conhecido_em, p.ressalva))
    return conteudo, f'"{sha256(conteudo)}"'


@lru_cache(maxsize=ARQUIVOS_GUARDADOS)
def _arquivo(pedido: Pedido) -> tuple[bytes, str]:
    """Its bytes and ETag. A kept file waits for no lock, and those who waited for the same one find it made."""
    with _UM_POR_VEZ[pedido.formato]:
        return _gerar(pedido)


@require_safe
def vigentes(request: HttpRequest, slug: str, formato: str) -> HttpResponse:
    if formato not in GERADORES:
        raise Http404
    concessao = concessao_publica(slug)
    try:
        quando = _quando(request)
    except Recusa as recusa:
        return responder(request, 400, "Pedido inválido", str(recusa))
    em, conhecido_em, visual = quando.em or concessao.hoje(), quando.conhecido_em or concessao.hoje(), identidade()
    ressalva = "" if concessao.acompanha(em) else concessao.aviso_de_acervo
    pedido = Pedido(acervo().elo, slug, em, conhecido_em, formato, ressalva, (visual.logotipo, visual.cor))
    try:
        conteudo, etag = _arquivo(pedido)
    except NaoEncontrado as recusa:
        return responder(request, 404, "Nenhuma tarifa nesta data", str(recusa))
    resposta = baixar(conteudo, f"{slug}-vigentes-{em}.{formato}")
    resposta["ETag"] = etag
    return resposta
