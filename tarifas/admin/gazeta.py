"""The gazette's reference, given after the publication, and the desk's reminder of those still missing."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse

from portal.admin.paginas import pagina_de_formulario
from portal.calculo.datas import formatar_data
from portal.campos import CampoData, campo_de_texto
from portal.mesa import ITENS_POR_PAINEL, Item, Painel, painel
from portal.views.respostas import ator_de, dados_de
from tarifas.acoes.gazeta import informar_diario, pode_informar_diario
from tarifas.models import Estado
from tarifas.models.acervo import acervo
from tarifas.models.publicacao import publicacoes
from tarifas.models.versao import versoes


class Referencia(forms.Form):
    diario = forms.CharField(label="Referência do diário oficial", max_length=300, help_text="Nome, número e página.")
    data = CampoData(label="Data em que saiu")  # type: ignore[assignment]
    motivo = campo_de_texto("Motivo da correção", 2)


def informar(request: HttpRequest, pk: int) -> HttpResponse:
    if not pode_informar_diario(ator := ator_de(request)):
        raise PermissionDenied
    versao = get_object_or_404(versoes(), pk=pk, estado=Estado.PUBLICADA)
    atual = versao.publicacao.gazeta
    formulario = Referencia(**dados_de(request), initial=dict(atual) if atual.diario else {})
    formulario.fields["motivo"].required = False
    if not atual.diario:
        del formulario.fields["motivo"]

    def executar(dados: dict[str, Any]) -> HttpResponse:
        informar_diario(ator, versao, **dados)
        messages.success(request, "Referência do diário registrada.")
        return redirect(versao)

    explicacao = "A referência aparece na página do ato. Os arquivos publicados e a vigência não mudam."
    titulo = f"Diário oficial: {versao}"
    return pagina_de_formulario(
        request, formulario, executar, titulo, botao="Registrar", explicacao=explicacao, voltar=versao
    )


@painel(5, "tarifas.view_versao")
def sem_diario(conta: User) -> Painel | None:
    em_branco = publicacoes().filter(marco__has_key="sem_diario").values_list("pk", flat=True)
    faltam = publicacoes().filter(pk__in=acervo().lembrar("sem diário", lambda: list(em_branco)), circulacoes=None)
    if not pode_informar_diario(conta) or not (todas := list(faltam)):
        return None
    itens = [
        Item(str(p), reverse("admin:ato_diario", args=[p.versao_id]), f"Publicado em {formatar_data(p.publicada_em)}.")
        for p in todas[:ITENS_POR_PAINEL]
    ]
    lista = f"{reverse('admin:tarifas_versao_changelist')}?estado__exact={Estado.PUBLICADA}"
    return Painel("Sem a referência do diário", itens, "", lista, len(todas))
