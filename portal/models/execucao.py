from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone


class Andamento(models.TextChoices):
    PENDENTE = "pendente", "Na fila"
    EXECUTANDO = "executando", "Em execução"
    DIVIDIDA = "dividida", "Em execução, em partes"
    AGUARDANDO = "aguardando", "Aguardando dados"
    CONCLUIDA = "concluida", "Concluída"
    FALHOU = "falhou", "Falhou"


ATIVAS = (Andamento.PENDENTE, Andamento.EXECUTANDO, Andamento.DIVIDIDA)


class Execucao(models.Model):
    """A piece of background work. Its key is unique, so asking twice gives one run."""

    chave = models.CharField("chave", max_length=200, unique=True)
    tarefa = models.CharField("tarefa", max_length=60, db_index=True)
    titulo = models.CharField("execução", max_length=400)
    escopo = models.CharField("concessão", max_length=50, blank=True, db_index=True)
    mae = models.ForeignKey("self", models.CASCADE, null=True, related_name="partes")
    estado = models.CharField("situação", max_length=12, choices=Andamento, default=Andamento.PENDENTE, db_index=True)
    progresso = models.PositiveSmallIntegerField("progresso (%)", default=0)
    mensagem = models.TextField("mensagem", blank=True)
    entrada = models.JSONField("entrada", default=dict)
    """What the task needs. Under `dados`, pairs of label and text for people."""
    resultado = models.JSONField("resultado", default=dict)
    """Under `dados` and `links`, pairs for people; also `memoria`, `tabelas` and `quadros` where there are any."""
    tentativa = models.PositiveIntegerField("tentativa", default=0)
    """Rises whenever the run changes hands. A worker holding an older number can no longer write."""
    quedas = models.PositiveSmallIntegerField("interrupções seguidas", default=0)
    dispensada = models.BooleanField("retirada da mesa de trabalho", default=False)
    sinal = models.DateTimeField("última atividade", default=timezone.now)
    criada_em = models.DateTimeField("criada em", default=timezone.now)
    criada_por = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")

    class Meta:
        verbose_name = "execução"
        verbose_name_plural = "execuções"
        ordering = ["-id"]
        default_permissions = ("view",)
        permissions = (("executar", "Iniciar e repetir execuções"),)

    def __str__(self) -> str:
        return self.titulo

    def get_absolute_url(self) -> str:
        return reverse("admin:portal_execucao_change", args=[self.pk])

    @property
    def ativa(self) -> bool:
        return self.estado in ATIVAS

    @property
    def andamento(self) -> dict[str, bool | int | str]:
        """What a page that follows the run polls."""
        texto = self.mensagem or self.get_estado_display()
        return {"ativa": self.ativa, "progresso": self.progresso, "mensagem": texto}


class Pulso(models.Model):
    """When each sweep last ran."""

    nome = models.CharField(max_length=60, primary_key=True)
    instante = models.DateTimeField()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.nome

    @classmethod
    def marcar(cls, nome: str) -> None:
        cls.objects.update_or_create(nome=nome, defaults={"instante": timezone.now()})
