"""Asking for a bulk audit, and fetching what it made. The work itself is in `tarifas.lote`."""

import csv
import io
import uuid
from itertools import islice

from django.contrib.auth.models import User
from django.core.files import File
from django.core.files.storage import default_storage
from django.utils.timezone import localtime

from concessoes.models import Concessao
from portal.acoes.agendar import agendar
from portal.acoes.envios import envio_valido, receber
from portal.arquivos import armazenando
from portal.calculo.erros import NaoEncontrado, SemPermissao
from portal.models import Andamento, Envio, Execucao
from portal.models.evento import registrar
from portal.models.papeis import exigir
from tarifas.lote.pedido import Pedido

TAREFA, REJEITADAS = "tarifas.auditar", "resultado.rejeitadas.csv"
INICIO_DAS_REJEITADAS = 100_000
"""Bytes; below the longest cell that `csv` reads."""


def iniciar_auditoria(ator: User, concessao: Concessao, pedido: Pedido, arquivo: File) -> Execucao:
    exigir(ator, "portal.executar", "iniciar auditorias")
    return agendar_auditoria(ator, concessao, pedido, receber(arquivo))


def agendar_auditoria(ator: User, concessao: Concessao, pedido: Pedido, envio: Envio, **marcas: str) -> Execucao:
    """For actions that have checked the permission. `marcas` join the run's `entrada`."""
    nome = f"Impacto nas {pedido.tipo}" if len(pedido.cenarios) > 1 else f"Auditoria de {pedido.tipo}"
    rotulos = ("Antes", "Depois") if len(pedido.cenarios) > 1 else ("Tabelas",)
    dados = [
        ("Arquivo", envio.nome),
        *zip(rotulos, (cenario.rotulo for cenario in pedido.cenarios), strict=True),
        ("Arquivos apagados em", f"{localtime(envio.expira_em):%d/%m/%Y %H:%M}"),
    ]
    entrada = {
        "envio": envio.pk,
        "pedido": pedido.model_dump_json(exclude_defaults=True),
        "dados": dados,
        "ilustrativa": concessao.ilustrativa,
        **marcas,
    }
    return agendar(ator, TAREFA, f"auditoria:{uuid.uuid4()}", f"{nome}: {concessao}", entrada, concessao.slug)


def pode_baixar(ator: User, execucao: Execucao) -> bool:
    """The rows are personal data: only who sent the file, or an administrator, gets them."""
    return execucao.criada_por_id == ator.pk or ator.is_superuser


def _abrir(ator: User, execucao: Execucao, nome: str) -> File:
    if not pode_baixar(ator, execucao):
        raise SemPermissao("Só quem enviou o arquivo, ou um administrador, baixa o resultado.")
    if execucao.estado != Andamento.CONCLUIDA or nome not in execucao.resultado.get("arquivos", {}):
        raise NaoEncontrado("Esta execução não tem esse arquivo.")
    envio_valido(execucao.entrada["envio"])
    with armazenando():
        return default_storage.open(execucao.resultado["arquivos"][nome])


def abrir_resultado(ator: User, execucao: Execucao, nome: str) -> File:
    """Each download is logged."""
    arquivo = _abrir(ator, execucao, nome)
    registrar(ator, "Resultado de auditoria baixado", execucao, nome)
    return arquivo


def primeiras_rejeitadas(ator: User, execucao: Execucao, quantas: int) -> list[tuple[str, str]]:
    """Line and cause. A cause may quote a cell, so they are read from the file, under its rules, and stored nowhere."""
    with armazenando(), _abrir(ator, execucao, REJEITADAS) as arquivo:
        inicio = arquivo.read(INICIO_DAS_REJEITADAS).decode("utf-8-sig", "ignore")
    linhas = islice(
        csv.reader(io.StringIO(inicio[: inicio.rfind("\n") + 1], newline=""), delimiter=";"), 1, quantas + 1
    )
    return [(linha[0], linha[1]) for linha in linhas if len(linha) > 1]
