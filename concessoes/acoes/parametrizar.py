from django.contrib.auth.models import User
from django.db import transaction

from concessoes.calculo.parametros import DE_REPASSE
from concessoes.models import Parametro
from portal.acoes.agendar import retomar
from portal.models.papeis import exigir


@transaction.atomic
def gravar_parametro(ator: User, parametro: Parametro, motivo: str) -> None:
    """A changed repasse flags the concession for a revisão."""
    exigir(ator, "concessoes.change_parametro", "alterar parâmetros do contrato")
    anterior, concessao = Parametro.objects.filter(pk=parametro.pk).first(), parametro.concessao
    parametro.gravar(ator, motivo)
    if parametro.nome in DE_REPASSE:
        desde = min(p.vigente_desde for p in (parametro, anterior) if p)
        mudou = (
            (anterior.valor, anterior.vigente_desde) != (parametro.valor, parametro.vigente_desde)
            if anterior
            else desde > concessao.inicio
        )
        if mudou and not concessao.revisao_pendente_desde:
            concessao.revisao_pendente_desde = desde
            concessao.gravar(ator, f"Mudou o repasse: {parametro}")
    retomar(concessao.slug)
