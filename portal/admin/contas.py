"""Accounts are given roles, never single permissions."""

from typing import Any

from axes.utils import reset
from django import forms
from django.contrib import admin, messages
from django.contrib.auth.admin import UserAdmin
from django.contrib.auth.forms import AdminPasswordChangeForm
from django.contrib.auth.models import Group, User
from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html
from django_otp.plugins.otp_static.admin import StaticDevice
from django_otp.plugins.otp_totp.admin import TOTPDevice

from portal.acoes import segundo_fator
from portal.acoes.contas import descrever_acesso
from portal.admin.provedor import ContasNoProvedor
from portal.calculo.erros import Recusa
from portal.models.evento import registrar
from portal.views.respostas import ator_de

admin.site.unregister([Group, User, StaticDevice, TOTPDevice])  # the devices' own pages would show their secrets
_ACESSO: Any = ("Acesso", {"fields": ("is_active", "is_staff", "groups", "is_superuser")})
_PESSOA: Any = ("Identificação", {"fields": ("first_name", "last_name", "email")})


class NovaSenha(AdminPasswordChangeForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if campo := self.fields.get("usable_password"):  # Django leaves half of this help in English
            campo.help_text = (
                "Ao desabilitar, a senha atual é descartada e a conta deixa de entrar com senha. "
                "Trocar ou desabilitar a senha revoga os tokens da conta."
            )


@admin.register(User)
class ContaAdmin(UserAdmin):
    change_password_form = NovaSenha
    fieldsets = ((None, {"fields": ("username", "senha")}), _PESSOA, _ACESSO)
    readonly_fields = ("senha",)
    add_fieldsets: Any = ((None, {"fields": ("username", "password1", "password2")}), _PESSOA, _ACESSO)
    inlines = (ContasNoProvedor,)
    filter_horizontal = ()
    list_display = ("username", "first_name", "email", "papeis", "is_staff", "is_active")
    list_filter = ("groups", "is_active")
    actions = ("desbloquear", "retirar_segundo_fator")
    show_facets = admin.ShowFacets.NEVER

    @admin.action(description="Desbloquear a entrada", permissions=["change"])
    def desbloquear(self, request: HttpRequest, contas: QuerySet[User]) -> None:
        for conta in contas:
            reset(username=conta.username)
            segundo_fator.encerrar_espera(conta)
            registrar(ator_de(request), "Entrada desbloqueada", conta)
        messages.success(request, "Entrada desbloqueada.")

    @admin.action(description="Retirar o segundo fator", permissions=["change"])
    def retirar_segundo_fator(self, request: HttpRequest, contas: QuerySet[User]) -> None:
        for conta in contas:
            try:
                segundo_fator.retirar(ator_de(request), conta)
                messages.success(request, f"{conta}: segundo fator retirado.")
            except Recusa as recusa:
                messages.error(request, f"{conta}: {recusa}")

    def log_change(self, request: HttpRequest, obj: Any, message: Any) -> Any:
        """The admin's own log can be edited, so what it says of an account also goes to the append-only one."""
        entrada = super().log_change(request, obj, message)
        if message:
            registrar(ator_de(request), "Conta alterada", obj, entrada.get_change_message())
        return entrada

    def get_queryset(self, request: HttpRequest) -> QuerySet[User]:
        return super().get_queryset(request).prefetch_related("groups")

    @admin.display(description="senha")
    def senha(self, conta: User) -> str:
        """In place of the stock summary of its hash."""
        situacao = "Definida" if conta.has_usable_password() else "Sem senha"
        endereco = reverse("admin:auth_user_password_change", args=[conta.pk])
        return format_html('{}. <a href="{}">Definir uma nova senha</a>', situacao, endereco)

    @admin.display(description="papéis")
    def papeis(self, conta: User) -> str:
        return ", ".join(grupo.name for grupo in conta.groups.all())

    def formfield_for_manytomany(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        return forms.ModelMultipleChoiceField(
            Group.objects.order_by("name"), label="Papéis", required=False, widget=forms.CheckboxSelectMultiple
        )

    def has_delete_permission(self, request: HttpRequest, obj: User | None = None) -> bool:
        """History names its authors, so an account is deactivated and never deleted."""
        return False

    def save_model(self, request: HttpRequest, obj: User, form: Any, change: bool) -> None:
        form.acesso_anterior = descrever_acesso(User.objects.get(pk=obj.pk)) if change else None
        obj.is_staff = obj.is_staff or obj.is_superuser or bool(form.cleaned_data["groups"])
        super().save_model(request, obj, form, change)

    def save_formset(self, request: HttpRequest, form: Any, formset: Any, change: bool) -> None:
        formset.gravar(ator_de(request))

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        super().save_related(request, form, formsets, change)
        antes, depois = form.acesso_anterior, descrever_acesso(form.instance)
        if antes is None:
            registrar(ator_de(request), "Conta criada", form.instance, depois)
        elif antes != depois:
            registrar(ator_de(request), "Papéis alterados", form.instance, f"De: {antes}. Para: {depois}.")
