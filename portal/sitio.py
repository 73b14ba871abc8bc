"""The admin site. It lives outside `portal.admin` because Django builds it before any admin module loads."""

from typing import Any

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse


class Sitio(admin.AdminSite):
    site_title = site_header = "Portal Tarifário"
    index_title = "Mesa de trabalho"
    enable_nav_sidebar = False

    def __init__(self, name: str = "admin") -> None:
        super().__init__(name)
        self.disable_action("delete_selected")

    def login(self, request: HttpRequest, extra_context: dict[str, Any] | None = None) -> HttpResponse:
        """One sign-in page serves staff and concessionaires, at either address."""
        from portal.views.contas import Entrar

        if request.method == "GET" and request.user.is_authenticated and not self.has_permission(request):
            raise PermissionDenied("A administração é reservada à equipe da agência.")
        return Entrar.as_view()(request)  # type: ignore[return-value]
