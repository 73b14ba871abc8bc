from django.contrib.auth.models import User

from portal.calculo.erros import Recusa
from portal.models.papeis import exigir
from tarifas.acoes.trava import mover, travada
from tarifas.models import Estado, Versao


def devolver(ator: User, versao: Versao, comentario: str) -> Versao:
    exigir(ator, "tarifas.aprovar", "devolver atos")
    if not comentario.strip():
        raise Recusa("Diga o que deve ser ajustado.", "comentario")
    with travada(versao, Estado.EM_REVISAO, Estado.APROVADA) as atual:
        return mover(ator, atual, Estado.RASCUNHO, "Devolvida para ajustes", comentario)
