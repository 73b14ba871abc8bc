"""Runs the web server and its companions as child processes, and stops them all together."""

import os
import signal
import socket
import subprocess
import sys
import time
from http.client import HTTPConnection
from types import TracebackType

from portal import ambiente
from portal.calculo.erros import Recusa

PRAZO_DE_PARADA = 10


def exigir_porta_livre(porta: int) -> None:
    with socket.socket() as teste:
        teste.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            teste.bind(("127.0.0.1", porta))
        except (OSError, OverflowError):
            raise Recusa(f"A porta {porta} está ocupada ou é inválida. Escolha outra com --porta.") from None


class Supervisor:
    def __init__(self, variaveis: dict[str, str]) -> None:
        caminho = os.pathsep.join(filter(None, [str(ambiente.PACOTE.parent), os.environ.get("PYTHONPATH")]))
        self.variaveis = {**os.environ, **variaveis, "PYTHONPATH": caminho}
        self.filhos: dict[str, subprocess.Popen[bytes]] = {}
        self.parando = False

    def __enter__(self) -> "Supervisor":
        for sinal in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            signal.signal(sinal, lambda *_: setattr(self, "parando", True))
        return self

    def iniciar(self, nome: str, *argumentos: str) -> None:
        self.filhos[nome] = subprocess.Popen([sys.executable, "-m", *argumentos], env=self.variaveis, stdout=sys.stderr)

    def _pausa(self) -> None:
        time.sleep(0.2)
        for nome, filho in self.filhos.items():
            if filho.poll() is not None and not self.parando:
                raise Recusa(f"O processo “{nome}” terminou com o código {filho.returncode}; veja as mensagens acima.")

    def esperar_resposta(self, porta: int) -> None:
        while not self.parando:
            conexao = HTTPConnection("127.0.0.1", porta, timeout=5)
            try:
                conexao.request("GET", "/saude/")
                conexao.getresponse().read()
            except OSError:
                self._pausa()
            else:
                return
            finally:
                conexao.close()

    def vigiar(self) -> None:
        while not self.parando:
            self._pausa()

    def __exit__(self, tipo: type[BaseException] | None, erro: BaseException | None, _: TracebackType | None) -> None:
        for filho in self.filhos.values():
            filho.terminate()
        limite = time.monotonic() + PRAZO_DE_PARADA
        for filho in self.filhos.values():
            try:
                filho.wait(max(0.1, limite - time.monotonic()))
            except subprocess.TimeoutExpired:
                filho.kill()
                filho.wait()
