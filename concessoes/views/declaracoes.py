from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from concessoes.acoes.declarar import declarar, pode_declarar
from concessoes.calculo.declaracao import Declarado
from concessoes.models import Concessao
from concessoes.views.area import concessao_de
from portal.calculo.descricao import descrever
from portal.campos import CampoMes, CampoNumero
from portal.planilhas.leitura import conteudo_de
from portal.planilhas.registros import ler_modelos
from portal.views.respostas import ator_de, dados_de, processar


class Mes(forms.Form):
    mes = CampoMes()


class Planilha(forms.Form):
    arquivo = forms.FileField(label="Planilha", help_text="CSV, XLSX, XLS ou ODS, com um mês por linha.")


def _pagina(
    request: HttpRequest, concessao: Concessao, formulario: forms.Form, ler: Any, **contexto: Any
) -> HttpResponse:
    if not pode_declarar(ator_de(request), concessao):
        raise PermissionDenied

    def executar(dados: dict[str, Any]) -> HttpResponse:
        feitas = declarar(ator_de(request), concessao, ler(dados))
        messages.success(request, "Declaração recebida. Os repasses aparecem aqui assim que forem calculados.")
        return redirect(f"{reverse('area-concessao', args=[concessao.slug])}?ano={feitas[-1].competencia.year}")

    contexto |= {
        "form": formulario,
        "botao": "Declarar",
        "explicacao": (
            "Uma correção não apaga nada: a diferença vira um ajuste. Um valor em branco fica como não informado; "
            "se for zero, escreva 0."
        ),
    }
    return processar(formulario, executar) or render(request, "area/formulario.html", contexto)


@login_required
def por_formulario(request: HttpRequest, slug: str) -> HttpResponse:
    concessao, pedido = concessao_de(request, slug), Mes(request.GET)
    anterior = (
        concessao.declaracoes.filter(competencia=pedido.cleaned_data["mes"]).first() if pedido.is_valid() else None
    )
    inicial: dict[str, Any] = {"competencia": anterior.competencia, **anterior.informados} if anterior else {}
    formulario = forms.Form(**dados_de(request), initial=inicial)
    for campo in descrever(Declarado):
        opcoes: dict[str, Any] = {"label": campo.rotulo, "required": campo.obrigatorio}
        tipo = {"mes": CampoMes, "texto": forms.CharField}.get(campo.tipo)
        formulario.fields[campo.nome] = tipo(**opcoes) if tipo else CampoNumero(casas=2, **opcoes)

    def ler(dados: dict[str, Any]) -> list[tuple[str, Declarado]]:
        return [("", Declarado.ler({nome: valor for nome, valor in dados.items() if valor is not None}))]

    return _pagina(request, concessao, formulario, ler, titulo=f"Declarar um mês: {concessao}")


@login_required
def por_planilha(request: HttpRequest, slug: str) -> HttpResponse:
    def ler(dados: dict[str, Any]) -> list[tuple[str, Declarado]]:
        return ler_modelos(conteudo_de(dados["arquivo"]), Declarado)

    concessao, formulario = concessao_de(request, slug), Planilha(**dados_de(request))
    return _pagina(
        request, concessao, formulario, ler, titulo=f"Declarar por planilha: {concessao}", modelo="declaracoes"
    )
