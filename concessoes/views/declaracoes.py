from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core import signing
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from concessoes.acoes.conferir_declaracao import FaltaConfirmar
from concessoes.acoes.declarar import declarar, pode_declarar
from concessoes.calculo.declaracao import Declarado
from concessoes.models import Concessao
from concessoes.views.area import concessao_de
from portal.calculo.descricao import descrever
from portal.calculo.erros import Recusa
from portal.campos import CampoMes, CampoNumero
from portal.planilhas.leitura import conteudo_de
from portal.planilhas.registros import ler_modelos
from portal.views.respostas import ator_de, dados_de, processar


class Mes(forms.Form):
    mes = CampoMes()


class Planilha(forms.Form):
    arquivo = forms.FileField(label="Planilha", help_text="CSV, XLSX, XLS ou ODS, com um mês por linha.")
    lidos = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(self, concessao: Concessao, **dados: Any) -> None:
        super().__init__(**dados)
        self.assinador = signing.Signer(salt=f"declaracoes:{concessao.pk}")
        self.fields["arquivo"].required = not self.data.get("lidos")

    def meses(self, dados: dict[str, Any]) -> list[tuple[str, Declarado]]:
        """A new file takes the place of the one that was read."""
        if dados["arquivo"]:
            self.data = {}
            self.fields["arquivo"].required = True
            return ler_modelos(conteudo_de(dados["arquivo"]), Declarado)
        try:
            return [(local, Declarado.ler(mes)) for local, mes in self.assinador.unsign_object(dados["lidos"])]
        except signing.BadSignature:
            raise Recusa("Envie a planilha de novo.", "arquivo") from None

    def guardar(self, meses: list[tuple[str, Declarado]]) -> None:
        """The rows ride in the page, so that confirming them does not take the file again."""
        linhas = [(local, mes.model_dump(mode="json", exclude_unset=True)) for local, mes in meses]
        self.data = {"lidos": self.assinador.sign_object(linhas, compress=True)}
        arquivo = self["arquivo"]
        arquivo.field.required, arquivo.label = False, "Planilha corrigida"
        arquivo.help_text = "Só se quiser trocar a que enviou. Para confirmar os valores, não é preciso reenviá-la."


def _pagina(
    request: HttpRequest, concessao: Concessao, formulario: forms.Form, ler: Any, **contexto: Any
) -> HttpResponse:
    if not pode_declarar(ator_de(request), concessao):
        raise PermissionDenied

    def executar(dados: dict[str, Any]) -> HttpResponse:
        meses = ler(dados)
        try:
            feitas = declarar(ator_de(request), concessao, meses, confirmacao=request.POST.get("confirmo", ""))
        except FaltaConfirmar as falta:
            if isinstance(formulario, Planilha):
                formulario.guardar(meses)
            return render(request, "area/formulario.html", contexto | {"falta": falta})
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
    inicial.setdefault("competencia", pedido.cleaned_data.get("mes"))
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
    concessao = concessao_de(request, slug)
    formulario = Planilha(concessao, **dados_de(request))
    return _pagina(
        request,
        concessao,
        formulario,
        formulario.meses,
        titulo=f"Declarar por planilha: {concessao}",
        modelo="declaracoes",
    )
