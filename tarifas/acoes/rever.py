"""The two answers to a published act whose input was corrected: republish it recalculated, or keep it."""

from datetime import date

from django.contrib.auth.models import User
from django.db import transaction

from portal.calculo.erros import Conflito, Recusa
from portal.calculo.texto import limpar
from portal.models.evento import registrar
from portal.models.papeis import exigir
from tarifas.acoes.refazer import aplicar_etapas
from tarifas.acoes.republicar import republicar
from tarifas.acoes.trava import travada
from tarifas.models import Estado, Versao
from tarifas.models.roteiro.confronto import Confronto, confrontar
from tarifas.models.roteiro.publicados import MANTIDO


def _divergente(versao: Versao) -> Confronto:
    if not (confronto := confrontar(versao)).desatualizado:
        raise Conflito("Os dados de hoje dão as mesmas tabelas que o ato publicou.")
    return confronto


@transaction.atomic
def republicar_recalculada(
    ator: User, versao: Versao, motivo_republicacao: str, efeitos_desde: date | None = None
) -> Versao:
    nova, roteiro = (
        republicar(ator, versao, motivo_republicacao, efeitos_desde=efeitos_desde),
        _divergente(versao).roteiro,
    )
    assert roteiro
    aplicar_etapas(ator, nova, roteiro.etapas, "Cálculo refeito com os dados corrigidos")
    return nova


def manter(ator: User, versao: Versao, motivo: str) -> None:
    """It leaves the desk until another of its inputs changes."""
    exigir(ator, "tarifas.republicar", "decidir sobre republicações")
    if not limpar(motivo):
        raise Recusa("Diga por que o ato fica como está.", "motivo")
    with travada(versao, Estado.PUBLICADA) as atual:
        registrar(ator, MANTIDO, atual.deliberacao, f"{limpar(motivo)}\n{_divergente(atual).fatos}")
