from typing import Any

from django import forms
from django.contrib import admin, messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern

from portal.acoes.personalizar import personalizar
from portal.admin.base import AdminDeLeitura
from portal.admin.paginas import pagina_de_formulario, rota
from portal.calculo.erros import em
from portal.models.historico import mudancas_de
from portal.models.identidade import Identidade, identidade
from portal.planilhas.leitura import conteudo_de
from portal.views.respostas import ator_de, dados_de


class Aparencia(forms.Form):
    nome = forms.CharField(label="Nome da agência", max_length=120, required=False)
    cor = forms.CharField(label="Cor", widget=forms.ColorInput, help_text="Do topo, dos links e dos botões.")
    logotipo = forms.FileField(
        label="Logotipo", required=False, help_text="PNG, JPEG ou WebP. Em branco, fica o atual."
    )
    retirar = forms.BooleanField(label="Retirar o logotipo atual", required=False)
    motivo = forms.CharField(label="Motivo da alteração", max_length=500, help_text="Fica no histórico.")


def _editar(request: HttpRequest) -> HttpResponse:
    def executar(dados: dict[str, Any]) -> HttpResponse:
        with em("logotipo"):
            logotipo = conteudo_de(dados["logotipo"]) if dados["logotipo"] else b"" if dados["retirar"] else None
        personalizar(ator_de(request), dados["nome"], dados["cor"], logotipo, dados["motivo"])
        messages.success(request, "Identidade visual gravada.")
        return redirect(request.path)

    atual = identidade()
    formulario = Aparencia(**dados_de(request), initial={"nome": atual.nome, "cor": atual.cor})
    mudancas = mudancas_de(Identidade.historico.all())[::-1]
    return pagina_de_formulario(
        request, formulario, executar, str(atual), "admin/identidade.html", botao="Gravar", mudancas=mudancas
    )


@admin.register(Identidade)
class IdentidadeAdmin(AdminDeLeitura):
    def get_urls(self) -> list[URLPattern]:
        return [rota("", _editar, "portal_identidade_changelist", "portal.change_identidade")]
