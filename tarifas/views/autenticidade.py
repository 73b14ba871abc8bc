"""Whether a code or a file is that of a published version, and whether that version still stands."""

import hashlib
from typing import Any

from django import forms
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_safe

from portal.calculo.erros import Recusa
from portal.views.respostas import dados_de, processar
from tarifas.acoes.verificar import danos_de
from tarifas.calculo.cadeia import codigo_de, ler_codigo
from tarifas.models import DocumentoAnexo, Publicacao
from tarifas.models.acervo import acervo
from tarifas.models.consultas import ato_publico
from tarifas.models.publicacao import FORMATOS, publicacoes
from tarifas.views.mudancas import arquivos_de


class Consulta(forms.Form):
    codigo = forms.CharField(label="Código de verificação", required=False, help_text="Fica no rodapé do PDF.")
    arquivo = forms.FileField(
        label="Ou o próprio arquivo",
        required=False,
        help_text="Do ato ou de um anexo. O portal não o guarda.",
    )


def _resultado(request: HttpRequest, criterio: Q, **contexto: Any) -> HttpResponse:
    """Two versions may share a CSV, when a republication changed only the text. The later one answers."""
    if publicacao := Publicacao.objects.filter(criterio).last():
        ato, versoes, estado = ato_publico(publicacao.deliberacao.slug)
        contexto |= {"ato": ato, "ultima": versoes[-1], "situacao": estado, "danos": danos_de(publicacao)}
        if not contexto["danos"]:
            contexto["arquivos"] = arquivos_de(acervo(), publicacao, ato.concessao.hoje())
    contexto["publicacao"] = publicacao
    return render(request, "publico/autentico.html", contexto, status=200 if publicacao else 404)


@require_safe
@never_cache
def por_codigo(request: HttpRequest, codigo: str) -> HttpResponse:
    try:
        return _resultado(request, Q(sha256__startswith=ler_codigo(codigo)))
    except Recusa:
        return _resultado(request, Q(pk=None))


@csrf_exempt  # it changes nothing, and must work with no cookie
@require_http_methods(["GET", "HEAD", "POST"])
def conferir(request: HttpRequest) -> HttpResponse:
    def executar(dados: dict[str, Any]) -> HttpResponse:
        if dados["arquivo"]:
            resumo = hashlib.file_digest(dados["arquivo"].file, "sha256").hexdigest()
            iguais = Q(*((f"arquivos__{formato}__sha256", resumo) for formato in FORMATOS), _connector=Q.OR)
            iguais |= Q(versao__in=DocumentoAnexo.objects.filter(sha256=resumo).values("versao"))
            return _resultado(request, iguais, de_arquivo=True)
        inicio = ler_codigo(dados["codigo"])
        return redirect("autenticidade-codigo", inicio if len(inicio) == 64 else codigo_de(inicio))

    formulario = Consulta(request.GET) if "codigo" in request.GET else Consulta(**dados_de(request))
    return processar(formulario, executar) or render(
        request, "publico/autenticidade.html", {"form": formulario, "cabeca": publicacoes().last()}
    )
