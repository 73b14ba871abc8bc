from django.contrib.auth.models import User

from portal.calculo.erros import Recusa
from portal.models.papeis import exigir
from tarifas.acoes.trava import mover, travada
from tarifas.models import Estado, Versao
from tarifas.models.versao import ABERTOS


def descartar(ator: User, versao: Versao, comentario: str) -> Versao:
    """The draft stays on record. An act that was never published or cited gives its number back."""
    exigir(ator, "tarifas.redigir", "descartar rascunhos")
    if not comentario.strip():
        raise Recusa("Diga por que o rascunho é descartado.", "comentario")
    with travada(versao, *ABERTOS) as atual:
        ato = atual.deliberacao
        if atual.numero == 1 and not ato.revogacoes.exists():
            ato.descartada, ato.slug = True, f"descartada_{ato.pk}"
            ato.gravar(ator, comentario)
        return mover(ator, atual, Estado.DESCARTADA, "Descartada", comentario)
