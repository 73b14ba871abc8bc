from typing import Any

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils import timezone
from django.views.decorators.http import require_POST

from concessoes.models import Concessao
from portal.admin.paginas import pagina, pagina_de_formulario
from portal.mesa import Item
from portal.models import Evento
from portal.models.evento import alvo_de
from portal.views.respostas import ator_de, dados_de
from tarifas.acoes.webhooks.cadastrar import alcance, ativar, excluir_webhook, gravar_webhook, trocar_segredo
from tarifas.admin.webhooks.entregas import avisando_conflitos
from tarifas.admin.webhooks.mesa import falhas_por_webhook
from tarifas.models.webhook import Webhook


class FormularioDeWebhook(forms.Form):
    nome = forms.CharField(label="Nome", max_length=100, help_text="Quem recebe, como “Faturamento da concessionária”.")
    url = forms.CharField(
        label="Endereço",
        max_length=2000,
        widget=forms.URLInput,
        help_text="Para onde vai o POST, como https://sistema.example/avisos.",
    )
    concessoes = forms.ModelMultipleChoiceField(
        Concessao.objects.all(),
        label="Concessões",
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text="Sem nenhuma marcada, o webhook recebe as publicações de todas, inclusive das futuras.",
    )
    acervo = forms.BooleanField(
        label="Avisar também de cada ato antigo registrado do acervo",
        required=False,
        help_text="Podem ser centenas de uma vez. Os que mudam tarifas de hoje ou futuras são sempre avisados.",
    )


def _item(webhook: Webhook, falha: str) -> Item:
    etiqueta = ("Desativado", "") if not webhook.ativo else ("Com falha", "falhou") if falha else ("Ativo", "vigente")
    return Item(webhook.nome, webhook.get_absolute_url(), f"{alcance(webhook)}. {falha}", *etiqueta)


def listar(request: HttpRequest) -> HttpResponse:
    falhas = falhas_por_webhook()
    itens = [_item(w, falhas.get(w.pk, "")) for w in Webhook.objects.prefetch_related("concessoes")]
    return pagina(request, "admin/webhooks/lista.html", "Webhooks", itens=itens)


def mostrar(request: HttpRequest, pk: int) -> HttpResponse:
    webhook = get_object_or_404(Webhook, pk=pk)
    entregas = webhook.entregas.defer("corpo").annotate(feitas=Count("tentativas")).order_by("-id")
    contexto = {
        "webhook": webhook,
        "alcance": alcance(webhook),
        "falha": falhas_por_webhook().get(pk),
        "entregas": Paginator(entregas, 25).get_page(request.GET.get("pagina")),
        "eventos": Evento.objects.filter(alvo=alvo_de(webhook))[:30],
    }
    return pagina(request, "admin/webhooks/webhook.html", str(webhook), **contexto)


def editar(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    webhook = None if pk is None else get_object_or_404(Webhook, pk=pk)

    def gravar(dados: dict[str, Any]) -> HttpResponse:
        gravado = gravar_webhook(ator_de(request), webhook, **{**dados, "concessoes": dados["concessoes"] or None})
        if webhook:
            messages.success(request, "Webhook alterado.")
            return redirect(gravado)
        messages.success(request, "Webhook cadastrado. Configure o segredo no destino e envie um teste.")
        return redirect("admin:webhook_segredo", gravado.pk)

    formulario = FormularioDeWebhook(initial=forms.model_to_dict(webhook) if webhook else None, **dados_de(request))
    titulo, botao = ("Alterar o webhook", "Gravar") if webhook else ("Novo webhook", "Cadastrar")
    modelo = "admin/webhooks/formulario.html"
    return pagina_de_formulario(request, formulario, gravar, titulo, modelo, botao=botao, voltar=webhook)


def segredo(request: HttpRequest, pk: int) -> HttpResponse:
    webhook = get_object_or_404(Webhook, pk=pk)
    if request.method == "POST":
        with avisando_conflitos(request):
            trocar_segredo(ator_de(request), webhook, request.POST.get("visto", ""), "de_imediato" in request.POST)
            messages.success(request, "Segredo trocado. Configure o novo no destino.")
        return redirect("admin:webhook_segredo", pk)
    em_troca = len(webhook.segredos(timezone.now())) > 1
    return pagina(request, "admin/webhooks/segredo.html", "Segredo do webhook", voltar=webhook, em_troca=em_troca)


@require_POST
def ligar(request: HttpRequest, pk: int) -> HttpResponse:
    webhook = get_object_or_404(Webhook, pk=pk)
    with avisando_conflitos(request):
        ativar(ator_de(request), webhook, "desativar" not in request.POST)
    return redirect(webhook)


def excluir(request: HttpRequest, pk: int) -> HttpResponse:
    webhook = get_object_or_404(Webhook, pk=pk)

    def confirmar(_: dict[str, Any]) -> HttpResponse:
        excluir_webhook(ator_de(request), webhook)
        messages.success(request, f"{webhook} excluído.")
        return redirect("admin:tarifas_webhook_changelist")

    contexto = {
        "explicacao": "O segredo e o registro das entregas serão apagados. Para só parar os avisos, desative-o.",
        "botao": "Excluir",
        "voltar": webhook,
    }
    formulario, titulo = forms.Form(**dados_de(request)), f"Excluir o webhook “{webhook.nome}”"
    return pagina_de_formulario(request, formulario, confirmar, titulo, "admin/webhooks/formulario.html", **contexto)
