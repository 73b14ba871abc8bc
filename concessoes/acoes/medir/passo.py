"""What every step shares: the right party, the lock, and a measurement that is still as it was seen."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib.auth.models import User
from django.db import transaction

from concessoes.acoes.medir.acertar import por_em_dia, travada
from concessoes.acoes.medir.partes import PASSOS, cabe, concluir, exigir_parte
from concessoes.models import Medicao
from portal.calculo.erros import Conflito, Recusa

SOBRE_O_VALOR = ("aprovar", "retificar", "faturar")
"""The steps that commit a party to an amount, which must be the one that it saw."""
MUDOU = "A medição mudou depois que você a abriu. Confira-a de novo."


def exigir_motivo(motivo: str) -> str:
    if not motivo.strip():
        raise Recusa("Informe o motivo.", "motivo")
    return motivo.strip()


def _conferir(vista: Medicao, nome: str) -> Medicao:
    medicao = travada(vista.pk, vista.municipio_id)
    outro_valor = nome in SOBRE_O_VALOR and medicao.revisao != vista.revisao
    if not cabe(nome, medicao) or medicao.envio != vista.envio or outro_valor:
        raise Conflito(MUDOU)
    return medicao


@contextmanager
def passo(ator: User, vista: Medicao, nome: str, acao: str, motivo: str = "") -> Iterator[Medicao]:
    """A new price is saved even though it stops the step, so that the party then sees it."""
    parte = PASSOS[nome][0]
    exigir_parte(ator, vista, parte)
    with transaction.atomic():
        medicao = _conferir(vista, nome)
        if not (causa := nome in SOBRE_O_VALOR and por_em_dia(medicao)):
            em_dia = vista.revisao == medicao.revisao
            yield medicao
            concluir(ator, medicao, acao, motivo, parte)
            if em_dia:
                vista.revisao = medicao.revisao
    if causa:
        raise Conflito(f"{causa} A medição foi recalculada; confira o novo valor antes de continuar.")
