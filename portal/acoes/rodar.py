"""Doing background work so that running twice has the effect of once.

A worker claims a run by raising its `tentativa`. Its writes share a transaction with the change to “concluída”,
which succeeds only while that number stands.
"""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.db import DatabaseError, InterfaceError, OperationalError, connection, transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from portal.acoes.agendar import acompanhar, repartir, solicitantes
from portal.acoes.contas import conta_do_sistema
from portal.arquivos import FalhaDeArmazenamento
from portal.calculo.erros import FaltamDados, Recusa
from portal.models import Andamento, Execucao

logger = logging.getLogger(__name__)


class Passageira(Recusa):
    """A failure that may be gone in a minute. The sweep tries the run again."""


class _Substituida(Exception):
    """The run is no longer this worker's."""


class Corrida:
    """One attempt at a run."""

    def __init__(self, execucao: Execucao) -> None:
        self.execucao = execucao
        self.entrada: dict[str, Any] = execucao.entrada

    @property
    def ator(self) -> User:
        """Who asked last. If that account has since been deactivated, the run goes on as the system's."""
        ultimo = next(reversed(solicitantes(self.execucao)), None)
        return ultimo if ultimo and ultimo.is_active else conta_do_sistema()

    @property
    def _minha(self) -> QuerySet[Execucao]:
        return Execucao.objects.filter(
            pk=self.execucao.pk, tentativa=self.execucao.tentativa, estado=Andamento.EXECUTANDO
        )

    def anotar(self, **campos: Any) -> int:
        if estado := campos.get("estado"):
            dados = {"execucao": self.execucao.pk, "tarefa": self.execucao.tarefa, "estado": estado}
            nivel = logging.WARNING if estado == Andamento.FALHOU else logging.INFO
            logger.log(nivel, "Execução %(execucao)s: %(estado)s.", dados, extra={"dados": dados})
        return self._minha.update(sinal=timezone.now(), **campos)

    def progredir(self, percentual: float, mensagem: str) -> None:
        if not self.anotar(progresso=min(99, int(percentual)), mensagem=mensagem):
            raise _Substituida

    def partes(
        self, tarefa: str, entradas: dict[str, dict[str, Any]], estado: dict[str, Any], total: int
    ) -> list[dict[str, Any]]:
        """The results of the named parts, which any workers may run.

        Until all are done this does not return: the run gives up its worker, and is later started again from the
        top, with `estado` as its `resultado`. `total` counts the parts of all its stages.
        """
        feitas = dict(self.execucao.partes.filter(estado=Andamento.CONCLUIDA).values_list("chave", "resultado"))
        chaves = [f"{self.execucao.chave}:{nome}" for nome in entradas]
        if all(chave in feitas for chave in chaves):
            return [feitas[chave] for chave in chaves]
        with transaction.atomic():
            if self.anotar(estado=Andamento.DIVIDIDA, resultado={**estado, "total_de_partes": total}):
                repartir(self.execucao, tarefa, entradas)
        raise _Substituida

    @contextmanager
    def conclusao(self) -> Iterator[dict[str, Any]]:
        """The transaction for the run's effects. What is put in the yielded dict becomes its result."""
        with transaction.atomic():
            resultado: dict[str, Any] = {}
            yield resultado
            if not self.anotar(estado=Andamento.CONCLUIDA, progresso=100, mensagem="", resultado=resultado, quedas=0):
                raise _Substituida


@contextmanager
def _pulsando(corrida: Corrida) -> Iterator[None]:
    fim = threading.Event()

    def pulsar() -> None:
        while not fim.wait(settings.PORTAL_PRAZO / 4):
            with suppress(DatabaseError, InterfaceError):
                corrida.anotar()
            connection.close()

    threading.Thread(target=pulsar, daemon=True).start()
    try:
        yield
    finally:
        fim.set()


def _assumir(pk: int) -> Corrida | None:
    with transaction.atomic():
        livre = Execucao.objects.filter(pk=pk, estado=Andamento.PENDENTE)
        if not livre.update(
            estado=Andamento.EXECUTANDO, tentativa=F("tentativa") + 1, progresso=0, mensagem="", sinal=timezone.now()
        ):
            return None
        return Corrida(Execucao.objects.get(pk=pk))


def rodar(pk: int, trabalho: Callable[[Corrida], None]) -> None:
    if corrida := _assumir(pk):
        dados = {"execucao": pk, "tarefa": corrida.execucao.tarefa, "tentativa": corrida.execucao.tentativa}
        logger.info("Execução %s iniciada.", pk, extra={"dados": dados})
        _tentar(corrida, trabalho)
        if corrida.execucao.mae_id:
            acompanhar(corrida.execucao.mae_id)


def _tentar(corrida: Corrida, trabalho: Callable[[Corrida], None]) -> None:
    pk = corrida.execucao.pk
    try:
        with _pulsando(corrida):
            trabalho(corrida)
    except _Substituida:
        logger.info("A execução %s passou a outro processo.", pk)
    except (OperationalError, InterfaceError):
        logger.warning("O banco de dados falhou na execução %s; a varredura a retomará.", pk)
    except (Passageira, FalhaDeArmazenamento) as falha:
        corrida.anotar(estado=Andamento.PENDENTE, mensagem=f"{falha} Haverá nova tentativa.", quedas=F("quedas") + 1)
    except FaltamDados as falta:
        corrida.anotar(estado=Andamento.AGUARDANDO, mensagem=str(falta), quedas=0)
    except Recusa as recusa:
        corrida.anotar(estado=Andamento.FALHOU, mensagem=str(recusa))
    except Exception:
        logger.exception("Erro inesperado na execução %s.", pk)
        corrida.anotar(
            estado=Andamento.FALHOU,
            mensagem="Houve um erro inesperado, que ficou no log do servidor. Nada foi gravado.",
        )
