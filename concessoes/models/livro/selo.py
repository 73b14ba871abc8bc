"""A second copy of each amount that is only ever added to the books, against which `verificar` checks it."""

from typing import Any

from django.db import models
from django.db.models.signals import post_save

from concessoes.models.ajuste_de_medicao import AjusteDeMedicao, Quitacao
from concessoes.models.declaracao import Declaracao
from concessoes.models.repasse import Lancamento, Pagamento
from portal.models.evento import alvo_de
from portal.models.gatilhos import Protecao

SELADOS: dict[type[models.Model], tuple[str, ...]] = {
    Lancamento: ("repasse_id", "numero", "valor"),
    Pagamento: ("repasse_id", "valor", "pago_em", "comprovante"),
    Declaracao: (
        "concessao_id", "competencia", "numero", "faturamento", "tributos", "arrecadado_rdo", "arrecadado_rpu",
        "volume_faturado", "receitas_acessorias",
    ),
    AjusteDeMedicao: ("medicao_id", "valor", "vencimento"),
    Quitacao: ("ajuste_id", "dia", "incorporado"),
}  # fmt: skip


class Selo(models.Model):
    alvo = models.CharField(max_length=100, primary_key=True)
    valores = models.JSONField()
    """Each sealed field, as text."""

    protecao = Protecao()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.alvo


def _selar(sender: type[models.Model], instance: models.Model, created: bool, **_: Any) -> None:
    """From the row as it was stored, which is how it will be read."""
    if created:
        linha = sender._base_manager.values(*SELADOS[sender]).get(pk=instance.pk)
        Selo.objects.create(alvo=alvo_de(instance), valores={campo: str(valor) for campo, valor in linha.items()})


for _modelo in SELADOS:
    post_save.connect(_selar, _modelo)
