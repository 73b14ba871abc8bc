"""An account's ties to the directory, on the account's own page."""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib import admin
from django.contrib.auth.models import User
from django.http import HttpRequest

from portal.calculo.erros import Recusa
from portal.models import ContaNoProvedor


def _emissor() -> str:
    return settings.PORTAL_OIDC.emissor if settings.PORTAL_OIDC else ""


class Vinculos(forms.BaseInlineFormSet):
    def clean(self) -> None:
        from portal.acoes.diretorio import conferir_vinculo

        try:
            for sujeito in self.novos():
                conferir_vinculo(self.instance, _emissor(), sujeito)
        except Recusa as recusa:
            raise forms.ValidationError(str(recusa)) from None

    def novos(self) -> list[str]:
        pedidos = (formulario for formulario in self.extra_forms if formulario not in self.deleted_forms)
        return [sujeito for formulario in pedidos if (sujeito := formulario.cleaned_data.get("sujeito"))]

    def gravar(self, ator: User) -> None:
        from portal.acoes.diretorio import desvincular, vincular

        self.new_objects, self.changed_objects, self.deleted_objects = [], [], []
        for formulario in self.deleted_forms:
            if formulario.instance.pk:
                desvincular(ator, formulario.instance)
        for sujeito in self.novos():
            vincular(ator, self.instance, _emissor(), sujeito)


class ContasNoProvedor(admin.TabularInline):
    model, formset = ContaNoProvedor, Vinculos
    fields = ("sujeito", "emissor", "dados", "usada_em")
    readonly_fields = fields[1:]

    @admin.display(description="papéis dados pelo provedor")
    def dados(self, vinculo: ContaNoProvedor) -> str:
        return ", ".join(vinculo.papeis) or "Nenhum"

    def get_max_num(self, request: HttpRequest, obj: Any = None, **_: Any) -> int:
        """Room for one with today's provider, beside those with earlier ones."""
        emissor = _emissor()
        return (obj.no_provedor.exclude(emissor=emissor).count() if obj else 0) + bool(emissor)

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return request.user.is_superuser and bool(settings.PORTAL_OIDC or (obj and obj.no_provedor.exists()))

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return request.user.is_superuser and bool(settings.PORTAL_OIDC)

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    has_delete_permission = has_view_permission
