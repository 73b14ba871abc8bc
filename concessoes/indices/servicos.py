"""The Banco Central's SGS and IBGE's SIDRA."""

import time
from datetime import date

import requests
from django.conf import settings

from concessoes.calculo.indice import MesDoIndice
from concessoes.indices.leitura import SerieVazia, ler_serie
from portal.calculo.datas import formatar_data
from portal.calculo.erros import Recusa, em

PRAZO = (5, 30)
"""Seconds to connect, and to wait for data."""
ESPERAS = (2.0, 10.0)
"""Seconds before each new try."""


class _Instavel(Recusa):
    """Worth another try."""


def _baixar(url: str) -> bytes:
    try:
        resposta = requests.get(url, timeout=PRAZO, headers={"Accept": "application/json"})
        corpo = resposta.content
    except requests.RequestException:
        raise _Instavel("O serviço não respondeu a tempo.") from None
    if resposta.status_code == 429 or resposta.status_code >= 500:
        raise _Instavel(f"O serviço respondeu com o erro {resposta.status_code}.")
    if corpo.lstrip().startswith(b"<"):
        raise _Instavel("O serviço respondeu com uma página HTML; confira o código da série.")
    if not resposta.ok and not corpo.lstrip().startswith(b"{"):
        raise Recusa(f"O serviço recusou a consulta (erro {resposta.status_code}).")
    return corpo


def _consultar(nome: str, url: str) -> list[MesDoIndice]:
    for espera in (*ESPERAS, None):
        try:
            return ler_serie(nome, _baixar(url))
        except SerieVazia:
            break
        except _Instavel:
            if espera is None:
                raise
            time.sleep(espera)
    return []


def do_sgs(nome: str, codigo: int, de: date, ate: date) -> list[MesDoIndice]:
    periodo = f"dataInicial={formatar_data(de)}&dataFinal={formatar_data(ate)}"
    with em("SGS"):
        return _consultar(
            nome, f"{settings.PORTAL_URL_SGS}/dados/serie/bcdata.sgs.{codigo}/dados?formato=json&{periodo}"
        )


def do_sidra(nome: str, consulta: str) -> list[MesDoIndice]:
    with em("SIDRA"):
        return _consultar(nome, f"{settings.PORTAL_URL_SIDRA}/values/{consulta}/p/all")
