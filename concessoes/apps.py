from django.apps import AppConfig


class ConcessoesConfig(AppConfig):
    name = "concessoes"
    verbose_name = "Concessões"

    def ready(self) -> None:
        from concessoes.acoes.vigiar import ligar_sinais

        ligar_sinais()
