from django.apps import AppConfig


class TarifasConfig(AppConfig):
    name = "tarifas"
    verbose_name = "Tarifas"
