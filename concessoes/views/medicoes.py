from functools import partial
from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache

from concessoes.acoes import medir
from concessoes.calculo.pesagens import Pesagem
from concessoes.models import Medicao, Municipio
from concessoes.models.acesso import concessoes_proprias
from concessoes.models.medicao import medicoes_visiveis
from portal.calculo.descricao import como_celula, descrever
from portal.calculo.numeros import dinheiro, formatar
from portal.campos import CampoData, CampoMes, CampoNumero, campo_de_texto
from portal.models.historico import diferencas_de_campos, mudancas_de
from portal.planilhas.escrita import Aba, escrever_xlsx
from portal.planilhas.leitura import conteudo_de
from portal.planilhas.registros import ler_modelos
from portal.views.respostas import ator_de, baixar, dados_de, processar

ROTULOS = {
    "aprovar": "Aprovar a medição",
    "retificar": "Retificar a medição",
    "faturar": "Registrar a fatura",
    "pagar": "Registrar o pagamento",
    "devolver": "Devolver a fatura",
}


def _campos(nome: str) -> dict[str, forms.Field]:
    motivo = campo_de_texto("Motivo")
    por_passo: dict[str, dict[str, forms.Field]] = {
        "retificar": {"toneladas": CampoNumero(label="Toneladas aceitas", casas=3), "motivo": motivo},
        "faturar": {
            "fatura": forms.CharField(label="Número da fatura", max_length=60),
            "recebida_em": CampoData(label="Recebida pelo município em"),
        },
        "devolver": {"motivo": motivo},
        "pagar": {"paga_em": CampoData(label="Data do pagamento")},
    }
    return {**por_passo.get(nome, {}), "envio": forms.IntegerField(widget=forms.HiddenInput)}


def _medicao(request: HttpRequest, pk: int) -> Medicao:
    return get_object_or_404(medicoes_visiveis(ator_de(request)), pk=pk)


@login_required
def enviar(request: HttpRequest) -> HttpResponse:
    ator, formulario = ator_de(request), forms.Form(**dados_de(request))
    if not (municipios := Municipio.objects.filter(concessao__in=concessoes_proprias(ator))):
        raise PermissionDenied("Só a concessionária envia as pesagens.")
    formulario.fields["municipio"] = forms.ModelChoiceField(municipios, label="Município")
    formulario.fields["competencia"] = CampoMes(label="Mês")
    formulario.fields["arquivo"] = forms.FileField(
        label="Pesagens", help_text="CSV, XLSX, XLS ou ODS, com os pesos em quilos."
    )

    def executar(dados: dict[str, Any]) -> HttpResponse:
        lidas = ler_modelos(conteudo_de(dados["arquivo"]), Pesagem)
        enviada = medir.enviar_pesagens(ator, dados["municipio"], dados["competencia"], lidas)
        messages.success(request, "Pesagens enviadas ao município.")
        return redirect(enviada)

    contexto = {"titulo": "Enviar pesagens", "form": formulario, "botao": "Enviar", "modelo": "pesagens"}
    return processar(formulario, executar) or render(request, "area/formulario.html", contexto)


@login_required
@never_cache
def medicao(request: HttpRequest, pk: int) -> HttpResponse:
    medicao = _medicao(request, pk)
    cabem = medir.passos_de(ator_de(request), medicao)
    contexto = {
        "titulo": str(medicao),
        "medicao": medicao,
        "passos": [(nome, rotulo) for nome, rotulo in ROTULOS.items() if nome in cabem],
        "mudancas": mudancas_de(
            medicao.historico.all(), partial(diferencas_de_campos, ignorar=("pesagens", "memoria"))
        )[::-1],
    }
    return render(request, "area/medicao.html", contexto)


@login_required
@never_cache
def pesagens(request: HttpRequest, pk: int) -> HttpResponse:
    medicao, campos = _medicao(request, pk), descrever(Pesagem)
    linhas = [[como_celula(campo, pesagem[campo.nome]) for campo in campos] for pesagem in medicao.pesagens]
    return baixar(
        escrever_xlsx([Aba("Pesagens", [[c.rotulo for c in campos], *linhas])]),
        f"pesagens-{medicao.competencia:%Y-%m}.xlsx",
    )


@login_required
def passo(request: HttpRequest, pk: int, nome: str) -> HttpResponse:
    ator, medicao = ator_de(request), _medicao(request, pk)
    if nome not in ROTULOS:
        raise Http404
    if not medir.fala_por(ator, medicao.municipio, medir.PASSOS[nome][0]):
        raise PermissionDenied
    formulario = forms.Form(**dados_de(request), initial={"envio": medicao.envio})
    formulario.fields.update(_campos(nome))

    def executar(dados: dict[str, Any]) -> HttpResponse:
        medicao.envio = dados["envio"]  # the sending that was on the screen
        getattr(medir, nome)(ator, medicao, **{campo: valor for campo, valor in dados.items() if campo != "envio"})
        messages.success(request, "Passo registrado.")
        return redirect(medicao)

    explicacao = (
        f"{medicao}: {formatar(medicao.toneladas, 3)} t, {dinheiro(medicao.valor, medicao.municipio.concessao.moeda)}."
    )
    contexto = {"titulo": ROTULOS[nome], "form": formulario, "botao": ROTULOS[nome], "explicacao": explicacao}
    return processar(formulario, executar) or render(request, "area/formulario.html", contexto)
