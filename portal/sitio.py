"""The admin site. It lives outside `portal.admin` because Django builds it before any admin module loads."""

from typing import Any

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect


class Sitio(admin.AdminSite):
    site_title = site_header = "Portal Tarifário"
    index_title = "Mesa de trabalho"
    enable_nav_sidebar = False

    def __init__(self, name: str = "admin") -> None:
        super().__init__(name)
        self.disable_action("delete_selected")

    def index(self, request: Any, extra_context: dict[str, Any] | None = None) -> Any:
        from portal.acoes.segundo_fator import falta_segundo_fator
        from portal.mesa import paineis_de

        conta = request.user
        decide = conta.has_perm("tarifas.aprovar") or conta.has_perm("tarifas.registrar_acervo")
        return super().index(
            request, {"paineis": paineis_de(conta), "sem_fator": decide and falta_segundo_fator(conta)}
        )

    def app_index(self, request: HttpRequest, app_label: str, extra_context: dict[str, Any] | None = None) -> Any:
        return redirect("/admin/#cadastros")

    def password_change(self, request: HttpRequest, extra_context: dict[str, Any] | None = None) -> Any:
        return redirect("trocar-senha")

    def login(self, request: HttpRequest, extra_context: dict[str, Any] | None = None) -> HttpResponse:
        """One sign-in page serves staff and concessionaires, at either address."""
        from portal.views.entrada import Entrar

        if request.method == "GET" and request.user.is_authenticated and not self.has_permission(request):
            raise PermissionDenied("A administração é reservada à equipe da agência.")
        return Entrar.as_view()(request)  # type: ignore[return-value]
