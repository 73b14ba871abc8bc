from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from concessoes.models import Concessao
from portal.admin.paginas import pagina, pagina_de_formulario
from portal.campos import CampoData, CampoNumero
from portal.views.respostas import ator_de, dados_de
from tarifas.acoes.reajuste.iniciar import iniciar_os_que_vencem, iniciar_reajuste, previstos
from tarifas.models.acervo import acervo
from tarifas.models.versao import ABERTOS, versoes


class Pedido(forms.Form):
    vigencia = CampoData(label="Início da vigência", help_text="Para adiar o reajuste, informe uma data posterior.")
    data_base = CampoData(
        label="Data-base",
        required=False,
        help_text="Decide os meses do índice e o ciclo seguinte. Em branco, é a do último ciclo vencido.",
    )
    oficial_pct = CampoNumero(
        label="Acumulado oficial (%)", required=False, help_text="Só para usar outro valor no lugar do que a série dá."
    )
    motivo = forms.CharField(label="Motivo para usar o acumulado oficial", required=False, max_length=500)


def lista(request: HttpRequest) -> HttpResponse:
    return pagina(
        request,
        "admin/reajustes.html",
        "Reajustes",
        previstos=previstos(),
        sem_regra=Concessao.objects.filter(regra_de_reajuste=None),
    )


@require_POST
def varrer(request: HttpRequest) -> HttpResponse:
    iniciar_os_que_vencem()
    messages.success(request, "Os reajustes automáticos que estão na hora foram iniciados.")
    return redirect("admin:reajustes")


def iniciar(request: HttpRequest, slug: str) -> HttpResponse:
    concessao = get_object_or_404(Concessao, slug=slug)
    formulario = Pedido(**dados_de(request), initial={"vigencia": acervo().proximo_reajuste(concessao)})
    abertas = versoes().filter(deliberacao__concessao=concessao, estado__in=ABERTOS, numero=1)
    abertas = abertas.filter(Q(natureza="atualizacao") | Q(principal__isnull=False))
    if abertas.exists():
        formulario.fields["destino"] = forms.ModelChoiceField(
            abertas,
            label="Destino",
            required=False,
            empty_label="Um novo rascunho",
            help_text="Um rascunho de atualização pode fazer também o reajuste, no mesmo ato.",
        )

    def executar(dados: dict[str, Any]) -> HttpResponse:
        return redirect(iniciar_reajuste(ator_de(request), concessao, simular="simular" in request.POST, **dados))

    explicacao = "A execução deixa um rascunho, que passa por revisão e aprovação. A simulação só mostra o resultado."
    return pagina_de_formulario(
        request,
        formulario,
        executar,
        f"Reajuste: {concessao}",
        "admin/reajuste_iniciar.html",
        botao="Executar o reajuste",
        explicacao=explicacao,
    )
