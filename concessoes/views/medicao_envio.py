"""Sending a month's weighings. A second file travels, signed, in the page that shows what it would replace."""

from datetime import date
from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core import signing
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from concessoes.acoes import medir
from concessoes.calculo.pesagens import Pesagem, Troca
from concessoes.models import Medicao, Municipio
from concessoes.models.acesso import concessoes_proprias
from portal.calculo.descricao import descrever
from portal.calculo.erros import Recusa
from portal.calculo.numeros import formatar
from portal.campos import CampoMes
from portal.planilhas.leitura import conteudo_de
from portal.planilhas.registros import ler_modelos
from portal.views.respostas import ator_de, dados_de, processar

SAL, LINHAS_NA_PREVIA = "concessoes.pesagens", 100


def _alteracao(antes: Pesagem, depois: Pesagem) -> str:
    def texto(valor: Any) -> str:
        return valor if isinstance(valor, str) else formatar(valor, 0)

    pares = ((campo.rotulo, getattr(antes, campo.nome), getattr(depois, campo.nome)) for campo in descrever(Pesagem))
    return f"{depois}. " + "; ".join(f"{rotulo}: de {texto(a)} para {texto(b)}" for rotulo, a, b in pares if a != b)


def _previa(request: HttpRequest, atual: Medicao, nova: Medicao, troca: Troca) -> HttpResponse:
    grupos = {
        "Pesagens retiradas": [str(pesagem) for pesagem in troca.retiradas],
        "Pesagens incluídas": [str(pesagem) for pesagem in troca.incluidas],
        "Pesagens alteradas": [_alteracao(*par) for par in troca.alteradas],
    }
    pedido = [atual.municipio_id, atual.competencia.isoformat(), atual.envio, nova.pesagens]
    contexto = {
        "titulo": "Substituir as pesagens?",
        "atual": atual,
        "nova": nova,
        "moeda": atual.municipio.concessao.moeda,
        "grupos": [(nome, len(g), g[:LINHAS_NA_PREVIA], len(g[LINHAS_NA_PREVIA:])) for nome, g in grupos.items() if g],
        "previa": signing.dumps(pedido, salt=SAL, compress=True),
    }
    return render(request, "area/medicao_previa.html", contexto)


def _substituir(request: HttpRequest) -> HttpResponse:
    try:
        municipio, mes, envio, linhas = signing.loads(request.POST["previa"], salt=SAL)
        lidas = [(f"pesagem {numero}", Pesagem.ler(linha)) for numero, linha in enumerate(linhas, 1)]
        enviada = medir.enviar_pesagens(
            ator_de(request), Municipio.objects.get(pk=municipio), date.fromisoformat(mes), lidas, envio
        )
    except (signing.BadSignature, Recusa) as erro:
        messages.error(request, str(erro) if isinstance(erro, Recusa) else "A prévia expirou. Envie o arquivo de novo.")
        return redirect("medicao-enviar")
    messages.success(request, "Pesagens substituídas. O município foi avisado.")
    return redirect(enviada)


def _receber(request: HttpRequest, dados: dict[str, Any]) -> HttpResponse:
    lidas = ler_modelos(conteudo_de(dados["arquivo"]), Pesagem)
    envio = ator_de(request), dados["municipio"], dados["competencia"], lidas
    if not (previsto := medir.prever_reenvio(*envio)):
        enviada = medir.enviar_pesagens(*envio, substitui=0)
        messages.success(request, "Pesagens enviadas ao município.")
        return redirect(enviada)
    atual, nova, troca = previsto
    if troca:
        return _previa(request, atual, nova, troca)
    messages.info(request, "Estas pesagens já tinham sido enviadas. Nada mudou.")
    return redirect(atual)


@login_required
def enviar(request: HttpRequest) -> HttpResponse:
    if not (municipios := Municipio.objects.filter(concessao__in=concessoes_proprias(ator_de(request)))):
        raise PermissionDenied("Só a concessionária envia as pesagens.")
    if "previa" in request.POST:
        return _substituir(request)
    formulario = forms.Form(**dados_de(request))
    formulario.fields["municipio"] = forms.ModelChoiceField(municipios, label="Município")
    formulario.fields["competencia"] = CampoMes(label="Mês")
    formulario.fields["arquivo"] = forms.FileField(
        label="Pesagens", help_text="CSV, XLSX, XLS ou ODS, com todas as pesagens do mês e os pesos em quilos."
    )
    contexto = {"titulo": "Enviar pesagens", "form": formulario, "botao": "Enviar", "modelo": "pesagens"}
    resposta = processar(formulario, lambda dados: _receber(request, dados))
    return resposta or render(request, "area/formulario.html", contexto)
