from django.apps import AppConfig


class ConcessoesConfig(AppConfig):
    name = "concessoes"
    verbose_name = "Concessões"
