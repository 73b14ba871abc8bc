from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from portal.admin.paginas import pagina_de_formulario
from portal.calculo.erros import Problema, Recusa
from portal.campos import campo_de_texto
from portal.models import Execucao
from portal.views.respostas import ator_de, dados_de
from tarifas.acoes.cadeia.pendencias import Marca, pendentes
from tarifas.acoes.cadeia.recuperar import recuperar
from tarifas.acoes.verificar import pedir_verificacao
from tarifas.models.publicacao import publicacoes

DESISTIR = "Reponha no armazenamento o que falta e tente de novo, ou dê a publicação por perdida, abaixo."


class Desistencia(forms.Form):
    dispensar = forms.MultipleChoiceField(
        label="Dar por perdidas, se não puderem voltar",
        help_text="É definitivo. O ato que saiu no diário terá de ser registrado de novo, pelo acervo.",
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    motivo = campo_de_texto("Motivo da desistência", 2, required=False)


def _recuperacao(request: HttpRequest, faltam: list[Marca]) -> HttpResponse:
    """Giving up is offered only after an attempt has failed."""
    formulario = Desistencia(**dados_de(request))
    opcoes = [(marca.elo, str(marca)) for marca in faltam]
    formulario.fields["dispensar"].choices = opcoes  # type: ignore[attr-defined]

    def executar(dados: dict[str, Any]) -> HttpResponse:
        feito = recuperar(ator_de(request), **dados)
        for rotulo, nomes in (("Voltaram", feito.recuperadas), ("Dadas por perdidas", feito.dispensadas)):
            if nomes:
                messages.success(request, f"{rotulo}: {'; '.join(nomes)}.")
        for aviso in feito.avisos:
            messages.warning(request, aviso)
        if feito.perdidas:
            opcoes[:] = [(marca.elo, str(marca)) for marca in pendentes()]
            formulario.fields["dispensar"].choices = opcoes  # type: ignore[attr-defined]
            raise Recusa([*(Problema("", str(perdida)) for perdida in feito.perdidas), Problema("", DESISTIR)])
        return redirect(pedir_verificacao(ator_de(request)))

    return pagina_de_formulario(
        request,
        formulario,
        executar,
        "Há publicações a recuperar",
        "admin/recuperacao.html",
        explicacao="O armazenamento guarda publicações que o banco de dados não tem, como acontece depois de "
        "restaurar uma cópia. Elas voltam como foram publicadas, e ninguém é avisado de novo.",
        botao="Recuperar",
        faltam=opcoes,
    )


def integridade(request: HttpRequest) -> HttpResponse:
    faltam = pendentes()
    if faltam and ator_de(request).is_superuser:
        return _recuperacao(request, faltam)
    return pagina_de_formulario(
        request,
        forms.Form(**dados_de(request)),
        lambda _: redirect(pedir_verificacao(ator_de(request))),
        "Integridade das publicações",
        "admin/integridade.html",
        explicacao="Todo dia o portal confere cada versão publicada, cada arquivo e cada elo da cadeia.",
        botao="Verificar agora",
        faltam=faltam,
        cabeca=publicacoes().last(),
        execucoes=Execucao.objects.filter(tarefa="tarifas.verificar").defer("entrada", "resultado")[:10],
    )
