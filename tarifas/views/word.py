"""A published version as a Word document. It is made from the frozen content on request, so every version has one."""

from functools import lru_cache

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from portal.arquivos import sha256
from portal.views.respostas import baixar
from tarifas.documentos.word import gerar_docx
from tarifas.models.consultas import versao_publica
from tarifas.models.publicacao import edicao_de


@lru_cache(maxsize=32)
def _docx(conteudo: str, anterior: str | None, inteiro: bool) -> bytes:
    """Keyed by the hashes of the version and of the one that it corrects."""
    return gerar_docx(edicao_de(conteudo), edicao_de(anterior) if anterior else None, inteiro_teor=inteiro)


def _responder(slug: str, numero: int, *, inteiro: bool) -> HttpResponse:
    """Not cached for good, since a later release may lay it out better."""
    publicacao = versao_publica(slug, numero)
    anterior = versao_publica(slug, numero - 1).sha256 if numero > 1 else None
    conteudo = _docx(publicacao.sha256, anterior, inteiro)
    resposta = baixar(conteudo, f"{slug}-v{numero}{'-inteiro-teor' * inteiro}.docx")
    resposta["ETag"] = f'"{sha256(conteudo)}"'
    return resposta


@require_safe
def ato(request: HttpRequest, slug: str, numero: int) -> HttpResponse:
    return _responder(slug, numero, inteiro=False)


@require_safe
def inteiro_teor(request: HttpRequest, slug: str, numero: int) -> HttpResponse:
    """With the whole corrected text even of a retificação, from which to start another correction."""
    return _responder(slug, numero, inteiro=True)
