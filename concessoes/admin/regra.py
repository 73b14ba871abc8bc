"""A concession's reajuste rule and its formula, on one page that can also be tried without saving."""

from dataclasses import replace
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse

from concessoes.admin.formula import LISTAS
from concessoes.models import Concessao, RegraDeReajuste
from concessoes.models.periodos_da_formula import ler_formula
from portal.acoes.agendar import retomar
from portal.admin.base import AdminComHistorico, FormularioComMotivo
from portal.models.historico import Mudanca, mudancas_de
from portal.views.respostas import ator_de

TESTAR = "_testar"


class FormularioDaRegra(FormularioComMotivo):
    so_mostrar = False

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["motivo"].required &= TESTAR not in self.data

    def is_valid(self) -> bool:
        return super().is_valid() and not self.so_mostrar


def _escolhida(request: HttpRequest) -> Concessao:
    """A new rule's concession. The lists are built before the form is read, which is what refuses a bad choice."""
    try:
        return forms.ModelChoiceField(Concessao.objects.all()).clean(request.POST.get("concessao"))
    except forms.ValidationError:
        return Concessao()


@admin.register(RegraDeReajuste)
class RegraAdmin(AdminComHistorico):
    list_display = ("concessao", "indice", "defasagem", "ultimo_disponivel", "antecedencia", "automatico")
    list_select_related = ("concessao", "indice")
    search_fields = ("concessao__nome",)
    form = FormularioDaRegra

    def leitura(self, regra: RegraDeReajuste) -> dict[str, Any]:
        """What the page says of the rule as it is stored."""
        return {"periodos": ler_formula(regra)}

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> tuple[str, ...]:
        return ("concessao",) if obj else ()

    def get_fields(self, request: HttpRequest, obj: Any = None) -> list[Any]:
        return sorted(super().get_fields(request, obj), key=lambda campo: campo != "concessao")

    def get_form(self, request: Any, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        formulario: Any = super().get_form(request, obj, change, **kwargs)
        formulario.so_mostrar = hasattr(request, "testada")
        return formulario

    def get_inline_instances(self, request: HttpRequest, obj: Any = None) -> list[Any]:
        """A form posted without the lists leaves the formula as it is."""
        sem_listas = request.method == "POST" and not any(nome.endswith("-TOTAL_FORMS") for nome in request.POST)
        return [] if sem_listas else [lista(Concessao, self.admin_site) for lista in LISTAS]

    def get_formset_kwargs(self, request: Any, obj: Any, inline: Any, prefix: str) -> dict[str, Any]:
        concessao = obj.concessao if obj.pk else _escolhida(request)
        listas = vars(request).setdefault("listas_da_formula", {})
        return super().get_formset_kwargs(request, obj, inline, prefix) | {"instance": concessao, "listas": listas}

    def save_model(self, request: Any, obj: Any, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        request.regra_gravada = obj

    def save_formset(self, request: HttpRequest, form: Any, formset: Any, change: bool) -> None:
        for linha in formset.forms:
            linha.instance.assinar(ator_de(request), form.cleaned_data.get("motivo") or "Cadastro")
        formset.save()

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        super().save_related(request, form, formsets, change)
        retomar(form.instance.concessao.slug)

    def delete_model(self, request: HttpRequest, obj: Any) -> None:
        """The formula goes with its rule, since no other page shows it."""
        for lista in LISTAS:
            for parte in lista.model.objects.filter(concessao=obj.concessao):
                super().delete_model(request, parte)
        super().delete_model(request, obj)

    def changeform_view(self, request: Any, *args: Any, **kwargs: Any) -> HttpResponse:
        """To try the form, it is saved, read back and undone, and then shown again as it was typed."""
        if TESTAR in request.POST:
            with transaction.atomic():
                resposta = super().changeform_view(request, *args, **kwargs)
                if not hasattr(request, "regra_gravada"):
                    return resposta
                request.testada = self.leitura(request.regra_gravada)
                transaction.set_rollback(True)
            messages.get_messages(request)._queued_messages.clear()  # type: ignore[union-attr]
        return super().changeform_view(request, *args, **kwargs)

    def render_change_form(self, request: Any, context: dict[str, Any], *args: Any, **kwargs: Any) -> HttpResponse:
        if hasattr(request, "testada"):
            context |= request.testada | {"testada": True}
        elif request.method == "GET" and context["original"]:
            context |= self.leitura(context["original"])
        return super().render_change_form(request, context, *args, **kwargs)

    def mudancas(self, registro: Any) -> list[Mudanca]:
        todas = super().mudancas(registro)
        for lista in LISTAS:
            linhas = lista.model.historico.filter(concessao_id=registro.concessao_id)
            for mudanca, linha in zip(mudancas_de(linhas), linhas.order_by("history_id"), strict=True):
                nome = linha.nome or getattr(linha, "indice", "")
                todas.append(replace(mudanca, acao=f"{mudanca.acao} de {lista.verbose_name}: {nome}"))
        return sorted(todas, key=lambda mudanca: mudanca.instante)
