"""Roles: Django groups whose permissions the code owns and restores after each `migrate`."""

from fnmatch import fnmatch
from typing import Any

from django.apps import apps
from django.conf import settings
from django.contrib.auth.management import create_permissions
from django.contrib.auth.models import Group, Permission, User
from django.core.exceptions import ImproperlyConfigured

from portal.calculo.erros import SemPermissao
from portal.calculo.texto import enumerar

_LEITURA = ["tarifas.view_*", "concessoes.view_*", "portal.view_execucao"]
PAPEIS: dict[str, list[str]] = {
    "analista": [
        *_LEITURA,
        "tarifas.redigir",
        "tarifas.republicar",
        "portal.executar",
        "concessoes.add_*",
        "concessoes.change_*",
    ],
    "revisor": [*_LEITURA, "tarifas.aprovar"],
    "diretor": [*_LEITURA, "tarifas.aprovar", "tarifas.publicar", "tarifas.republicar"],
    "auditor": [*_LEITURA, "portal.view_evento", "portal.view_token"],
    "arquivista": [*_LEITURA, "tarifas.redigir", "tarifas.republicar", "tarifas.registrar_acervo", "portal.executar"],
}


def sincronizar(using: str = "default", **extras: Any) -> None:
    registro = extras.get("apps", apps)
    if not {"auth", "contenttypes"} <= {app.label for app in registro.get_app_configs()}:
        return
    for app in apps.get_app_configs():
        create_permissions(app, verbosity=0, using=using, apps=registro)
    todas = Permission.objects.using(using).exclude(codename__contains="historical").select_related("content_type")
    nomes = {f"{permissao.content_type.app_label}.{permissao.codename}": permissao for permissao in todas}
    for papel, padroes in PAPEIS.items():
        grupo, _ = Group.objects.using(using).get_or_create(name=papel)
        grupo.permissions.set(p for nome, p in nomes.items() if any(fnmatch(nome, padrao) for padrao in padroes))


def conferir_os_do_diretorio() -> None:
    for _, papel in settings.PORTAL_OIDC.papeis if settings.PORTAL_OIDC else ():
        if papel not in PAPEIS:
            raise ImproperlyConfigured(
                f"PORTAL_OIDC_PAPEIS: “{papel}” não é um papel. Os papéis são {enumerar(PAPEIS)}."
            )


def exigir(ator: User, permissao: str, para: str) -> None:
    """Refuse unless `ator` is an active account that holds `permissao`. No actor is no permission."""
    if not (isinstance(ator, User) and ator.has_perm(permissao)):
        raise SemPermissao(f"Sua conta não tem permissão para {para}.")
