"""The form of each step of a measurement."""

from collections.abc import Callable
from decimal import Decimal
from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache

from concessoes.acoes import medir
from concessoes.calculo.pesagens import duvida_da_retificacao
from concessoes.models import Medicao
from concessoes.models.medicao import medicoes_visiveis
from portal.calculo.erros import Conflito, Recusa
from portal.calculo.numeros import dinheiro, formatar
from portal.campos import CampoData, CampoNumero, campo_de_texto
from portal.views.respostas import ator_de, dados_de, processar

POR_PAGINA = 50
SOBRE_UMA_PESAGEM = ("rejeitar_pesagem", "aceitar_pesagem")
_TEXTOS = {
    "aprovar": ("Aprovar a medição", "Medição aprovada."),
    "retificar": ("Retificar a medição", "Medição retificada."),
    "rejeitar_pesagem": ("Rejeitar a pesagem", "Pesagem rejeitada."),
    "aceitar_pesagem": ("Desfazer a rejeição", "A pesagem voltou a contar."),
    "faturar": ("Registrar a fatura", "Fatura registrada."),
    "pagar": ("Registrar o pagamento", "Pagamento registrado."),
    "devolver": ("Devolver a fatura", "Fatura devolvida à concessionária."),
    "contestar": ("Contestar a retificação", "Contestação enviada à agência."),
    "confirmar_diferenca": ("Confirmar a diferença", "Diferença lançada."),
    "reabrir": ("Reabrir a medição", "Medição reaberta para nova análise do município."),
    "indeferir": ("Indeferir a contestação", "Contestação indeferida."),
}
ROTULOS = {nome: rotulo for nome, (rotulo, _) in _TEXTOS.items()}


def medicao_de(request: HttpRequest, pk: int) -> Medicao:
    return get_object_or_404(medicoes_visiveis(ator_de(request)), pk=pk)


def _campos(nome: str) -> dict[str, forms.Field]:
    motivo, oculto = campo_de_texto("Motivo"), forms.HiddenInput
    por_passo: dict[str, dict[str, forms.Field]] = {
        "retificar": {
            "toneladas": CampoNumero(label="Toneladas aceitas", casas=3),
            "motivo": motivo,
            "confirmar": forms.CharField(required=False, widget=oculto),
        },
        "faturar": {
            "fatura": forms.CharField(label="Número da fatura", max_length=60),
            "recebida_em": CampoData(label="Recebida pelo município em"),
        },
        "pagar": {"paga_em": CampoData(label="Data do pagamento")},
        "confirmar_diferenca": {"diferenca": forms.DecimalField(widget=oculto)},
        **{um: {"motivo": motivo} for um in ("devolver", "contestar", "reabrir", "indeferir", "rejeitar_pesagem")},
    }
    vistos = {"envio": forms.IntegerField(widget=oculto), "revisao": forms.IntegerField(widget=oculto, required=False)}
    return {**por_passo.get(nome, {}), **vistos}


def _confirmar_reducao(formulario: forms.Form, toneladas: Decimal, confirmadas: str, medicao: Medicao) -> None:
    """The box appears only when needed, and confirms only the figure that it names."""
    if (duvida := duvida_da_retificacao(toneladas, medicao.toneladas)) and confirmadas != str(toneladas):
        formulario.fields["confirmar"].widget = forms.CheckboxInput({"value": str(toneladas)})
        formulario["confirmar"].label = f"Conferi, e são mesmo {formatar(toneladas, 3)} t"
        formulario.data = {nome: valor for nome, valor in formulario.data.items() if nome != "confirmar"}
        raise Recusa(f"{duvida} Confira a vírgula ou, se estiver certo, marque a confirmação.", "toneladas")


def _explicar(medicao: Medicao, nome: str) -> str:
    moeda = medicao.municipio.concessao.moeda
    frases = [f"{medicao}: {formatar(medicao.toneladas, 3)} t, {dinheiro(medicao.devido, moeda)}."]
    if nome in ("faturar", "pagar", "devolver") and medicao.faturado != medicao.devido:
        frases.append(f"A fatura é de {dinheiro(medicao.faturado, moeda)}; a diferença é tratada como ajuste.")
    elif medicao.faturada and nome in ("reabrir", "aprovar", "retificar"):
        frases.append(f"A fatura de {dinheiro(medicao.faturado, moeda)} fica mantida, e a diferença vira um ajuste.")
    if medicao.diferenca_a_confirmar and nome in ("reabrir", "confirmar_diferenca"):
        diferenca = dinheiro(medicao.diferenca_a_confirmar, moeda)
        frases.append(f"Pelos preços hoje publicados, será lançada uma diferença de {diferenca}.")
    return " ".join(frases)


def _responder(
    request: HttpRequest,
    formulario: forms.Form,
    agir: Callable[[dict[str, Any]], None],
    textos: tuple[str, str],
    explicacao: str,
    voltar: str,
) -> HttpResponse:
    """After a conflict the form is out of date, so the party goes back to see the measurement as it now is."""

    def executar(dados: dict[str, Any]) -> HttpResponse:
        try:
            agir(dict(dados))
            messages.success(request, textos[1])
        except Conflito as conflito:
            messages.error(request, str(conflito))
        return redirect(voltar)

    contexto = {"titulo": textos[0], "form": formulario, "explicacao": explicacao, "voltar": voltar}
    return processar(formulario, executar) or render(request, "area/medicao_passo.html", contexto)


def _numero(request: HttpRequest, medicao: Medicao) -> int:
    numero = request.GET.get("pesagem", "")[:9]
    if not (numero.isdecimal() and 1 <= int(numero) <= len(medicao.pesagens)):
        raise Http404
    return int(numero)


@login_required
@never_cache
def passo(request: HttpRequest, pk: int, nome: str) -> HttpResponse:
    ator, medicao = ator_de(request), medicao_de(request, pk)
    if nome not in ROTULOS:
        raise Http404
    if not medir.fala_por(ator, medicao.municipio, medir.PASSOS[nome][0], medicao.competencia):
        raise PermissionDenied
    vistos = {"envio": medicao.envio, "revisao": medicao.revisao, "diferenca": medicao.diferenca_a_confirmar}
    formulario = forms.Form(**dados_de(request), initial=vistos)
    formulario.fields.update(_campos(nome))
    explicacao, voltar, qual = _explicar(medicao, nome), medicao.get_absolute_url(), {}
    if nome in SOBRE_UMA_PESAGEM:
        numero = qual["numero"] = _numero(request, medicao)
        explicacao = f"{medicao}. Pesagem {formatar(numero)}: {medicao.pesagem(numero)}."
        voltar = f"{reverse('medicao-lista', args=[pk])}?pagina={(numero - 1) // POR_PAGINA + 1}"

    def agir(dados: dict[str, Any]) -> None:
        medicao.envio, revisao = dados.pop("envio"), dados.pop("revisao")  # what was on the screen
        medicao.revisao = medicao.revisao if revisao is None else revisao
        if nome == "retificar":
            _confirmar_reducao(formulario, dados["toneladas"], dados.pop("confirmar"), medicao)
        getattr(medir, nome)(ator, medicao, **qual, **dados)

    return _responder(request, formulario, agir, _TEXTOS[nome], explicacao, voltar)


@login_required
@never_cache
def quitar(request: HttpRequest, pk: int, numero: int) -> HttpResponse:
    ator, medicao = ator_de(request), medicao_de(request, pk)
    ajuste = get_object_or_404(medicao.ajustes, numero=numero)
    if not medir.fala_por(ator, medicao.municipio, ajuste.devedor, medicao.competencia):
        raise PermissionDenied
    formulario = forms.Form(**dados_de(request))
    formulario.fields["dia"] = CampoData(label="Data da quitação")
    formulario.fields["comprovante"] = forms.CharField(label="Comprovante", max_length=200)
    explicacao = f"{medicao}. {ajuste}: {dinheiro(abs(ajuste.valor), medicao.municipio.concessao.moeda)}."
    textos, voltar = ("Registrar a quitação", "Ajuste quitado."), medicao.get_absolute_url()
    return _responder(request, formulario, lambda d: medir.quitar(ator, ajuste, **d), textos, explicacao, voltar)
