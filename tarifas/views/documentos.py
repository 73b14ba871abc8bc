"""The files that were frozen with a published version."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_safe

from portal.views.respostas import baixar_definitivo
from tarifas.models import DocumentoAnexo
from tarifas.models.consultas import versao_publica


@require_safe
def documento(request: HttpRequest, slug: str, numero: int, sha256: str) -> HttpResponse:
    publicacao = versao_publica(slug, numero)
    congelados = [documento.sha256 for documento in publicacao.edicao.documentos]
    anexo = get_object_or_404(DocumentoAnexo, versao=publicacao.versao_id, sha256=sha256, sha256__in=congelados)
    return baixar_definitivo(anexo.ler(), anexo.nome)
