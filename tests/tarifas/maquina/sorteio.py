"""Drawing, running and shrinking histories. A history is a list of steps, each with a seed of its own."""

from contextlib import contextmanager
from random import Random
from unittest import mock

import pytest
from django.db import transaction

from portal.celery import app
from tests.tarifas.maquina import calculados, dados, efeitos, fluxo, invariantes, redacao
from tests.tarifas.maquina.mundo import CHAVES, Mundo
from tests.tarifas.maquina.vigencia import DIAS

PESOS = {
    redacao.redigir: 5,
    redacao.republicar: 6,
    redacao.revogar: 3,
    redacao.adiar: 3,
    calculados.reajustar: 7,
    calculados.repetir: 1,
    calculados.atualizar_custo: 3,
    calculados.enviar_custo: 2,
    calculados.refazer: 6,
    dados.corrigir_indice: 4,
    dados.fixar_fator_x: 2,
    dados.mudar_arredondamento: 1,
    dados.mudar_casas: 1,
    dados.amanhecer: 2,
    fluxo.aprovar: 7,
    fluxo.publicar: 6,
    fluxo.descartar: 1,
}
COM_EFEITOS = PESOS | {efeitos.atingir: 24, efeitos.acrescentar: 6}
PASSOS = 20
FALHAS = (Exception, pytest.fail.Exception)


def sortear(semente, pesos=PESOS):
    sorte = Random(semente)
    return [(passo, sorte.randrange(10**6)) for passo in sorte.choices(list(pesos), list(pesos.values()), k=PASSOS)]


@contextmanager
def _mundo():
    """Rolled back at the end. The clock is the history's, and no PDF is typeset."""
    app.loader.import_default_modules()
    with (
        transaction.atomic(),
        mock.patch("celery.fixups.django.DjangoWorkerFixup.close_database"),
        mock.patch("tarifas.acoes.submeter.gerar_pdf"),
        mock.patch("tarifas.documentos.gerar_pdf", return_value=b"%PDF"),
    ):
        mundo = Mundo()
        with mock.patch("concessoes.models.cadastro.hoje_em", lambda _: mundo.hoje):
            yield mundo
        transaction.set_rollback(True)


def viver(historia):
    """It starts from one published act, and gives back how often each kind of event was seen."""
    with _mundo() as mundo:
        redacao.abrir(mundo, redacao.fixar(mundo, "analista", DIAS[0], CHAVES), direto=True)
        mundo.hoje = DIAS[1]
        for passo, semente in historia:
            passo(mundo, Random(semente))
        invariantes.ao_fim(mundo)
    return mundo.vistos


def encurtar(historia):
    """Drop every step without which the history still fails."""
    for i in reversed(range(len(historia))):
        try:
            viver(menor := historia[:i] + historia[i + 1 :])
        except FALHAS:
            historia = menor
    return historia


def conferir(semente, pesos=PESOS):
    try:
        return viver(historia := sortear(semente, pesos))
    except FALHAS as falha:
        curta = ", ".join(f"({passo.__name__}, {n})" for passo, n in encurtar(historia))
        falha.add_note(f"History {semente}, shortened: {curta}")
        raise
