"""Asking for background work. The row is the request; the message to the broker follows the commit."""

from datetime import timedelta
from functools import partial
from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from portal import fila
from portal.calculo.erros import Conflito
from portal.models import Andamento, Evento, Execucao
from portal.models.base import travar
from portal.models.evento import alvo_de, registrar
from portal.models.execucao import ATIVAS
from portal.models.papeis import exigir

REPETIDA, INICIADO = "Execução repetida", "Reajuste iniciado"
QUEDAS_TOLERADAS = 10
PRAZOS_ENTRE_RETOMADAS = 10


def _enviar(tarefa: str, pk: int) -> None:
    """Only if it still waits: the transaction that asked for it may also have done it."""
    if Execucao.objects.filter(pk=pk, estado=Andamento.PENDENTE).exists():
        fila.enviar(tarefa, pk)


def _enfileirar(execucoes: QuerySet[Execucao], **campos: Any) -> None:
    for pk, tarefa in list(execucoes.values_list("pk", "tarefa")):
        mudanca = {"estado": Andamento.PENDENTE, "tentativa": F("tentativa") + 1, "sinal": timezone.now(), **campos}
        if execucoes.filter(pk=pk).update(**mudanca):
            transaction.on_commit(partial(_enviar, tarefa, pk))


def agendar(
    ator: User | None,
    tarefa: str,
    chave: str,
    titulo: str,
    entrada: dict[str, Any],
    escopo: str = "",
    *,
    de_novo: bool = False,
) -> Execucao:
    """The run with this key, made if there is none. `de_novo` starts an existing one over, with these inputs."""
    novos = {"tarefa": tarefa, "titulo": titulo[:400], "entrada": entrada, "escopo": escopo, "criada_por": ator}
    execucao, criada = Execucao.objects.get_or_create(chave=chave, defaults=novos)
    if criada:
        transaction.on_commit(partial(_enviar, tarefa, execucao.pk))
    elif de_novo:
        _enfileirar(
            Execucao.objects.filter(pk=execucao.pk), entrada=entrada, criada_por=ator, quedas=0, dispensada=False
        )
        execucao.refresh_from_db()
    return execucao


@transaction.atomic
def repetir(ator: User, execucao: Execucao) -> None:
    exigir(ator, "portal.executar", "repetir execuções")
    parada = Execucao.objects.filter(pk=execucao.pk).exclude(estado__in=ATIVAS)
    if not parada.exists():
        raise Conflito("Esta execução já está na fila ou em andamento.")
    _enfileirar(parada, quedas=0, dispensada=False)
    registrar(ator, REPETIDA, execucao)


def solicitantes(execucao: Execucao) -> list[User]:
    """Everyone who asked for the run or repeated it, in order."""
    pedidos = Evento.objects.filter(alvo=alvo_de(execucao), acao__in=(REPETIDA, INICIADO)).select_related("ator")
    contas = [execucao.criada_por, *(evento.ator for evento in pedidos.order_by("id"))]
    return [conta for conta in contas if conta]


@transaction.atomic
def dispensar(ator: User, execucao: Execucao) -> None:
    """Take a stopped run off the work desk. It stays in the list, and comes back if someone starts it again."""
    exigir(ator, "portal.executar", "dispensar execuções")
    if Execucao.objects.filter(pk=execucao.pk).exclude(estado__in=ATIVAS).update(dispensada=True):
        registrar(ator, "Execução retirada da mesa", execucao)


def retomar(escopo: str | None = None) -> None:
    """Data has arrived: the runs that wait try again."""
    esperando = Execucao.objects.filter(estado=Andamento.AGUARDANDO)
    _enfileirar(esperando if escopo is None else esperando.filter(escopo=escopo))


def repartir(mae: Execucao, tarefa: str, entradas: dict[str, dict[str, Any]]) -> None:
    """Make the parts that do not exist, by name, and send again those that failed."""
    for nome, entrada in entradas.items():
        novos = {"tarefa": tarefa, "titulo": f"{mae.titulo[:350]}: {nome}", "entrada": entrada, "mae": mae}
        parte, criada = Execucao.objects.get_or_create(chave=f"{mae.chave}:{nome}", defaults=novos)
        if criada:
            transaction.on_commit(partial(_enviar, tarefa, parte.pk))
    _enfileirar(mae.partes.filter(estado=Andamento.FALHOU), quedas=0)


@transaction.atomic
def acompanhar(mae: int) -> None:
    """A run in parts follows them: it shows their progress, fails with one of them, and resumes after the last."""
    travar(f"execucao:{mae}")
    dividida, partes = Execucao.objects.filter(pk=mae, estado=Andamento.DIVIDIDA), Execucao.objects.filter(mae=mae)
    if falha := partes.filter(estado=Andamento.FALHOU).first():
        dividida.update(estado=Andamento.FALHOU, mensagem=falha.mensagem)
    elif not partes.filter(estado__in=ATIVAS).exists():
        _enfileirar(dividida, quedas=0)
    elif atual := dividida.only("resultado").first():
        feitas, total = partes.filter(estado=Andamento.CONCLUIDA).count(), atual.resultado["total_de_partes"]
        dividida.update(
            progresso=10 + 80 * feitas // total,
            mensagem=f"Partes concluídas: {feitas} de {total}",
            sinal=timezone.now(),
        )


def recuperar() -> None:
    """Send again what a dead worker or a forgetful broker lost, and look again at what waits."""
    agora, prazo = timezone.now(), timedelta(seconds=settings.PORTAL_PRAZO)
    caladas = Execucao.objects.filter(sinal__lt=agora - prazo)
    caladas.filter(estado__in=(Andamento.EXECUTANDO, Andamento.PENDENTE), quedas__gte=QUEDAS_TOLERADAS).update(
        estado=Andamento.FALHOU,
        tentativa=F("tentativa") + 1,
        mensagem="A execução foi interrompida várias vezes seguidas. Confira a memória do servidor, o armazenamento "
        "de arquivos e o servidor de e-mail, e execute de novo.",
    )
    for mae in caladas.filter(estado=Andamento.DIVIDIDA).values_list("pk", flat=True):
        acompanhar(mae)
    _enfileirar(caladas.filter(estado=Andamento.PENDENTE))
    _enfileirar(caladas.filter(estado=Andamento.EXECUTANDO), quedas=F("quedas") + 1)
    _enfileirar(caladas.filter(estado=Andamento.AGUARDANDO, sinal__lt=agora - PRAZOS_ENTRE_RETOMADAS * prazo))
