"""The RPU measurement, from the weighings to the payment.

partes    who may take each step, and who is told
prazos    each party's term
valor     what a measurement is worth, and the prices that it read
acertar   following a changed price; adjustments
passo     the lock and the checks that every step shares
enviar    the weighings, and what a second file would replace
analisar  the municipality's decision
cobrar    invoice, payment and settlement
rever     contest, reopening and the staff's confirmation
"""

from concessoes.acoes.medir.acertar import acertar_medicoes, agendar_acerto, agendar_acertos, rodar_acerto
from concessoes.acoes.medir.analisar import aceitar_pesagem, aprovar, rejeitar_pesagem, retificar
from concessoes.acoes.medir.cobrar import devolver, faturar, pagar, quitar
from concessoes.acoes.medir.enviar import enviar_pesagens, prever_reenvio
from concessoes.acoes.medir.partes import PASSOS, fala_por, passos_de
from concessoes.acoes.medir.prazos import PRAZOS
from concessoes.acoes.medir.rever import confirmar_diferenca, contestar, indeferir, reabrir

__all__ = [
    "PASSOS", "PRAZOS", "aceitar_pesagem", "acertar_medicoes", "agendar_acerto", "agendar_acertos", "aprovar",
    "confirmar_diferenca", "contestar", "devolver", "enviar_pesagens", "fala_por", "faturar", "indeferir", "pagar",
    "passos_de", "prever_reenvio", "quitar", "reabrir", "rejeitar_pesagem", "retificar", "rodar_acerto",
]  # fmt: skip
