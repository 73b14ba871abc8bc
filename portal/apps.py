from django.apps import AppConfig
from django.contrib.admin.apps import AdminConfig
from django.db.models.signals import post_migrate, pre_migrate


class PortalConfig(AppConfig):
    name = "portal"
    verbose_name = "Operação"

    def ready(self) -> None:
        from portal.models import gatilhos, papeis

        pre_migrate.connect(gatilhos.antes_de_migrar, sender=self)
        post_migrate.connect(gatilhos.depois_de_migrar, sender=self)
        post_migrate.connect(papeis.sincronizar, sender=self)


class AdminDoPortalConfig(AdminConfig):
    default_site = "portal.sitio.Sitio"
