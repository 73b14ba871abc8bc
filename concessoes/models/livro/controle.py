from django.db import models
from django.db.models import Exists, OuterRef, Q, QuerySet

from concessoes.calculo.parametros import DE_REPASSE
from concessoes.calculo.setores import REGISTRADOS
from concessoes.models.cadastro import Concessao
from concessoes.models.parametro import Parametro
from concessoes.models.repasse import Repasse


class Livro(models.Model):
    concessao = models.OneToOneField(Concessao, models.CASCADE, related_name="livro")
    retido_desde = models.DateTimeField(null=True)
    """When it was upgraded from release 1.0. Differences older than that wait for staff to confirm them."""
    pendencias = models.JSONField(default=list)
    """Why some amounts cannot be worked out yet."""
    lembrados = models.JSONField(default=list)
    """The months whose missing declaration has had its reminder."""

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"Repasses de {self.concessao}"


def com_livro() -> QuerySet[Concessao]:
    """The concessions that owe, or once owed, some repasse."""
    parametros = Parametro.objects.filter(concessao=OuterRef("pk"), nome__in=(*DE_REPASSE, "taxa_fixada"))
    devem = (
        Q(setor__in=[nome for nome, setor in REGISTRADOS.items() if setor.repasses])
        | Exists(parametros)
        | Exists(Repasse.objects.filter(concessao=OuterRef("pk")))
    )
    return Concessao.objects.filter(devem).select_related("agencia", "concessionaria")
