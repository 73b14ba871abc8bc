from django.apps import AppConfig


class TarifasConfig(AppConfig):
    name = "tarifas"
    verbose_name = "Tarifas"

    def ready(self) -> None:
        from portal.copia.formato import restaurada
        from tarifas.models.webhook import reter_restauradas

        restaurada.connect(reter_restauradas)
