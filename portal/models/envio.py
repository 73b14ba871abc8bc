from django.db import models
from django.utils import timezone


class Envio(models.Model):
    """A private folder in the file store: an uploaded file and whatever is made from it. It expires as a whole."""

    pasta = models.CharField(max_length=60, unique=True)
    nome = models.CharField(max_length=200)
    expira_em = models.DateTimeField(db_index=True)
    apagado = models.BooleanField(default=False)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.nome

    def caminho(self, nome: str = "entrada") -> str:
        return f"{self.pasta}/{nome}"

    @property
    def vencido(self) -> bool:
        return self.apagado or self.expira_em <= timezone.now()
