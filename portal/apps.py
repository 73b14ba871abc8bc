from django.apps import AppConfig
from django.conf import settings
from django.contrib.admin.apps import SimpleAdminConfig
from django.core import checks
from django.db.models.signals import post_migrate, pre_migrate, pre_save


class PortalConfig(AppConfig):
    name = "portal"
    verbose_name = "Operação"

    def ready(self) -> None:
        from portal import producao
        from portal.acoes import tokens
        from portal.models import gatilhos, papeis

        papeis.conferir_os_do_diretorio()
        checks.register(producao.conferir, checks.Tags.security, deploy=True)
        pre_migrate.connect(gatilhos.antes_de_migrar, sender=self)
        post_migrate.connect(gatilhos.depois_de_migrar, sender=self)
        post_migrate.connect(papeis.sincronizar, sender=self)
        pre_save.connect(tokens.ao_gravar_conta, sender=settings.AUTH_USER_MODEL)


class AdminDoPortalConfig(SimpleAdminConfig):
    """The admin's modules load with the URLs, so that a command does not pay for them."""

    default_site = "portal.sitio.Sitio"
