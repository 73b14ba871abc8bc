"""Base classes for the admin's lists and forms."""

from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db import models
from django.http import Http404, HttpRequest, HttpResponse
from django.utils.html import format_html

from portal.admin.paginas import pagina
from portal.calculo.datas import formatar_mes
from portal.calculo.numeros import formatar
from portal.models.historico import Mudanca, mudancas_de
from portal.views.respostas import ator_de


class FormularioComMotivo(forms.ModelForm):
    """Asks why, and refuses a form opened before someone else's save."""

    motivo = forms.CharField(label="Motivo da alteração", max_length=500, help_text="Fica no histórico.")
    visto = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        ultima = self.instance.historico.first() if self.instance.pk else None
        self.atual = self.initial["visto"] = str(ultima.history_id) if ultima else ""
        self.fields["motivo"].required = bool(self.instance.pk)

    def clean(self) -> dict[str, Any] | None:
        if self.cleaned_data.get("visto", "") != self.atual:
            raise forms.ValidationError(
                "Outra pessoa alterou este registro depois que você abriu a página. Nada foi gravado. "
                "Seus valores continuam abaixo; abra o registro em outra aba e refaça a alteração lá."
            )
        return super().clean()


class AdminComHistorico(admin.ModelAdmin):
    """No revert button: going back is an edit like any other, with its own reason."""

    form = FormularioComMotivo
    show_facets = admin.ShowFacets.NEVER

    def get_fields(self, request: HttpRequest, obj: Any = None) -> list[Any]:
        campos = [campo for campo in super().get_fields(request, obj) if campo not in ("motivo", "visto")]
        return [*campos, "motivo", "visto"] if obj and self.has_change_permission(request, obj) else campos

    def get_object(self, request: HttpRequest, object_id: str, from_field: str | None = None) -> Any:
        registro = super().get_object(request, object_id, from_field)
        if registro and request.method == "POST":
            return self.model.objects.select_for_update().get(pk=registro.pk)
        return registro

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        obj.gravar(ator_de(request), form.cleaned_data.get("motivo") or "Cadastro")

    def delete_model(self, request: HttpRequest, obj: Any) -> None:
        obj.assinar(ator_de(request), "Exclusão pela administração")
        obj.delete()

    def history_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        if not self.has_view_permission(request):
            raise PermissionDenied
        if not (registro := super().get_object(request, object_id)):
            raise Http404
        return pagina(request, "admin/historico.html", f"Histórico: {registro}", mudancas=self.mudancas(registro)[::-1])

    def mudancas(self, registro: Any) -> list[Mudanca]:
        return mudancas_de(registro.historico.all())


class AdminDeLeitura(admin.ModelAdmin):
    """A list of records that only actions may write."""

    show_facets = admin.ShowFacets.NEVER

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: models.Model | None = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: models.Model | None = None) -> bool:
        return False

    def pagina_do_registro(self, request: HttpRequest, registro: Any) -> HttpResponse | None:
        """A page of its own for one record, in place of the stock read-only form."""
        return None

    def change_view(self, request: HttpRequest, object_id: str, form_url: str = "", extra_context: Any = None) -> Any:
        if request.method == "POST" or not self.has_view_permission(request):
            raise PermissionDenied
        if not (registro := self.get_object(request, object_id)):
            raise Http404
        return self.pagina_do_registro(request, registro) or super().change_view(
            request, object_id, form_url, extra_context
        )


def etiqueta(classe: str, texto: str) -> str:
    return format_html('<span class="etiqueta {}">{}</span>', classe, texto)


def coluna_de_numero(campo: str, rotulo: str, casas: int | None = None) -> Any:
    """A list column in Brazilian notation. Decimals are stored as text, so it offers no sorting."""

    @admin.display(description=rotulo)
    def numero(registro: Any) -> str:
        valor = getattr(registro, campo)
        return format_html('<span class="valor">{}</span>', "–" if valor is None else formatar(valor, casas))

    return numero


def coluna_de_mes(campo: str) -> Any:
    @admin.display(description="mês", ordering=campo)
    def mes(registro: Any) -> str:
        return formatar_mes(getattr(registro, campo))

    return mes
