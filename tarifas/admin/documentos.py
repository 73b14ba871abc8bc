"""The files that go with a draft."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from portal.admin.paginas import pagina_de_formulario
from portal.views.respostas import ator_de, baixar, dados_de
from tarifas.acoes.documentos import anexar_documento, retirar_documento
from tarifas.admin.ato import para_editar
from tarifas.models import DocumentoAnexo


class Anexo(forms.Form):
    arquivo = forms.FileField(label="Arquivo", help_text="PDF, documento, planilha, imagem ou ZIP, de até 20 MB.")
    titulo = forms.CharField(
        label="Título",
        max_length=200,
        required=False,
        help_text="Como “Nota Técnica nº 12/2025”. Repita o título de um documento já anexado para substituí-lo.",
    )


def anexar(request: HttpRequest, pk: int) -> HttpResponse:
    versao = para_editar(request, pk)

    def executar(dados: dict[str, Any]) -> HttpResponse:
        arquivo = dados["arquivo"]
        anexo = anexar_documento(ator_de(request), versao, dados["titulo"], arquivo.name, arquivo.read())
        messages.success(request, f"O documento “{anexo}” acompanha o ato.")
        return redirect(f"{versao.get_absolute_url()}#documentos")

    return pagina_de_formulario(
        request,
        Anexo(**dados_de(request), initial={"titulo": request.GET.get("titulo")}),
        executar,
        f"Anexar documento: {versao}",
        botao="Anexar",
        explicacao="O documento fica público com o ato e, depois da publicação, não pode ser trocado nem retirado.",
        voltar=versao,
    )


def retirar(request: HttpRequest, pk: int, sha256: str) -> HttpResponse:
    versao = para_editar(request, pk)
    anexo = get_object_or_404(DocumentoAnexo, versao=versao, sha256=sha256)

    def executar(_: dict[str, Any]) -> HttpResponse:
        retirar_documento(ator_de(request), versao, sha256)
        messages.success(request, f"O documento “{anexo}” foi retirado.")
        return redirect(f"{versao.get_absolute_url()}#documentos")

    formulario, explicacao = forms.Form(**dados_de(request)), f"“{anexo}” deixa de acompanhar esta versão."
    titulo = f"Retirar documento: {versao}"
    return pagina_de_formulario(
        request, formulario, executar, titulo, botao="Retirar", explicacao=explicacao, voltar=versao
    )


def arquivo(request: HttpRequest, pk: int, sha256: str) -> HttpResponse:
    anexo = get_object_or_404(DocumentoAnexo, versao=pk, sha256=sha256)
    return baixar(anexo.ler(), anexo.nome)
