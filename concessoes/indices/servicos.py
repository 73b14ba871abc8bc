"""The Banco Central's SGS and IBGE's SIDRA."""

import json
import time
from datetime import date

import requests
from django.conf import settings

from concessoes.calculo.indice import MesDoIndice
from concessoes.indices.leitura import SerieVazia, ler_serie
from portal.calculo.datas import formatar_data
from portal.calculo.erros import Recusa, em
from portal.calculo.texto import citar
from portal.rede.falhas import causa_de

PRAZO = (5, 30)
"""Seconds to connect, and to wait for data."""
ESPERAS = (2.0, 10.0)
"""Seconds before each new try."""
JANELA_CURTA = 366
"""Days. A window up to this long may truly be empty. The SGS says the same of a longer one when it is only unwell."""


class _Instavel(Recusa):
    """Worth another try."""


def _conferir_status(status: int) -> None:
    if status in (408, 425, 429) or status >= 500:
        raise _Instavel(f"O serviço respondeu com o erro {status}.")
    if status in (401, 403, 407, 451):
        raise Recusa(
            f"O acesso ao serviço foi negado (erro {status}). Um firewall ou proxy, dele ou da agência, está "
            "bloqueando as consultas deste servidor."
        )


def _conferir_corpo(status: int, corpo: bytes) -> None:
    """What is not whole JSON is no answer of either service, but for the sentence with which SIDRA refuses a query."""
    try:
        dados = json.loads(corpo.decode("utf-8-sig", "replace"))
    except (ValueError, RecursionError):
        dados = None
    pagina = corpo.lstrip().startswith(b"<")
    if isinstance(dados, dict) and "erro" in dados:
        if isinstance(dados["erro"], dict) and isinstance(interno := dados["erro"].get("statusCode"), int):
            _conferir_status(interno)
    elif status == 404:
        raise _Instavel("O serviço respondeu com o erro 404.")
    elif status >= 400:
        dito = "" if pagina or not corpo.strip() else f": {citar(corpo.decode(errors='replace'))}"
        raise Recusa(f"O serviço recusou a consulta (erro {status}){dito}.")
    elif pagina:
        raise _Instavel("O serviço respondeu com uma página HTML: está em manutenção, ou não conhece a série.")
    elif dados is None:
        raise _Instavel("A resposta do serviço veio vazia ou incompleta.")


def _baixar(url: str) -> bytes:
    try:
        resposta = requests.get(url, timeout=PRAZO, headers={"Accept": "application/json"})
    except requests.RequestException as erro:
        raise _Instavel(f"O serviço {causa_de(erro)}.") from None
    _conferir_status(resposta.status_code)
    _conferir_corpo(resposta.status_code, resposta.content)
    return resposta.content


def _tentar(nome: str, url: str, admite_vazia: bool) -> list[MesDoIndice]:
    try:
        serie = ler_serie(nome, _baixar(url))
    except SerieVazia:
        serie = []
    if not serie and not admite_vazia:
        raise _Instavel(
            "O serviço respondeu sem nenhum valor, como faz quando está instável. Se isso se repetir por dias, "
            "confira se a série foi descontinuada."
        )
    return serie


def _consultar(nome: str, url: str, *, admite_vazia: bool = False) -> list[MesDoIndice]:
    for espera in ESPERAS:
        try:
            return _tentar(nome, url, admite_vazia)
        except _Instavel:
            time.sleep(espera)
    return _tentar(nome, url, admite_vazia)


def do_sgs(nome: str, codigo: int, de: date, ate: date) -> list[MesDoIndice]:
    periodo = f"dataInicial={formatar_data(de)}&dataFinal={formatar_data(ate)}"
    url = f"{settings.PORTAL_URL_SGS}/dados/serie/bcdata.sgs.{codigo}/dados?formato=json&{periodo}"
    with em("SGS"):
        return _consultar(nome, url, admite_vazia=(ate - de).days <= JANELA_CURTA)


def do_sidra(nome: str, consulta: str) -> list[MesDoIndice]:
    with em("SIDRA"):
        return _consultar(nome, f"{settings.PORTAL_URL_SIDRA}/values/{consulta}/p/all")
