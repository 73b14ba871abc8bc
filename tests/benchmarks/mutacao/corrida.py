"""Try each mutant in a process forked from a pytest that has already collected its tests.

A function's code is swapped in place. A line that runs on import needs a new interpreter, which gets it as `MUTANTE`.
"""

import gc
import json
import os
import shutil
import signal
import subprocess
import sys
import time
from collections import Counter, defaultdict
from dataclasses import asdict
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import CodeType, FunctionType

from _pytest.runner import runtestprotocol

from tests.apoio.compartilhado import RAIZ

PASTA, PRAZO = Path(os.environ["MUTACAO"]), float(os.environ["MUTACAO_PRAZO"])
MODELO, RASTRO = PASTA / "modelo", PASTA / f"rastro-{os.environ.get('MUTACAO_PAI', os.getpid())}"
PASSOU, FALHOU, SEM_TEMPO = 0, 1, 7

if _mutante := json.loads(os.environ.get("MUTANTE", "null")):
    _original = SourceFileLoader.get_code
    SourceFileLoader.get_code = lambda eu, nome: (
        compile(_mutante["fonte"], eu.path, "exec") if eu.path == _mutante["arquivo"] else _original(eu, nome)
    )


def _em_outro_processo(funcao):
    if not (pid := os.fork()):
        codigo = FALHOU
        try:
            codigo = funcao() or PASSOU
        finally:
            os._exit(codigo)
    return os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])


def _fazer_modelo(sessao):
    from django.core.management import call_command
    from pytest_django.plugin import blocking_manager_key

    with sessao.config.stash[blocking_manager_key].unblock():
        call_command("migrate", verbosity=0)
        call_command("carregar_exemplos", verbosity=0)
    __import__("django.db").db.connections.close_all()
    shutil.copytree(os.environ["PORTAL_DADOS"], MODELO)


def _testar(itens):
    """On a copy of the examples, until a test fails or the time is up. A test that never ends has failed."""
    import django.test.utils

    from tarifas import exemplos

    shutil.rmtree(os.environ["PORTAL_DADOS"])
    shutil.copytree(MODELO, os.environ["PORTAL_DADOS"])
    django.test.utils.setup_databases = django.test.utils.teardown_databases = lambda *_, **__: []
    carregar, exemplos.carregar = exemplos.carregar, lambda: setattr(exemplos, "carregar", carregar)
    inicio = time.process_time()
    for item, seguinte in zip(itens, [*itens[1:], None], strict=True):
        if time.process_time() - inicio > PRAZO:
            return SEM_TEMPO
        RASTRO.write_text(item.nodeid)
        signal.setitimer(signal.ITIMER_PROF, 10 + 5 * getattr(item, "custo", 10))
        if any(relato.failed for relato in runtestprotocol(item, log=False, nextitem=seguinte)):
            return FALHOU
    return PASSOU


def _codigos(codigo):
    yield codigo
    for constante in codigo.co_consts:
        if isinstance(constante, CodeType):
            yield from _codigos(constante)


def _trocar(caminho, fonte):
    __import__(str(caminho.relative_to(RAIZ).with_suffix("")).replace("/", ".").removesuffix(".__init__"))
    antes, depois = (_codigos(compile(texto, str(caminho), "exec")) for texto in (caminho.read_text(), fonte))
    novos = dict(zip(antes, depois, strict=False))
    gc.unfreeze()
    for objeto in gc.get_objects():
        if type(objeto) is FunctionType and objeto.__code__.co_filename == str(caminho):
            novo = novos.get(objeto.__code__)
            if novo and novo.co_freevars == objeto.__code__.co_freevars:
                objeto.__code__ = novo
    gc.freeze()


def _aquecer():
    """What every child would otherwise do first. Nothing here may start a thread."""
    from django.urls import get_resolver

    from portal.calculo.modelo import Modelo

    get_resolver().reverse_dict  # noqa: B018
    for classe in (fila := [Modelo]):
        fila += classe.__subclasses__()
        classe.model_rebuild(raise_errors=False)


class Banca:
    def __init__(self, itens):
        self.itens, self.linhas = {item.nodeid: item for item in itens}, defaultdict(lambda: defaultdict(set))
        self.matadores, self.sadios = defaultdict(Counter), set()
        for parte in PASTA.glob("mapa-*.json"):
            custos, linhas = json.loads(parte.read_text())
            nomes = ["", *custos]
            for nome in custos.keys() & self.itens.keys():
                self.itens[nome].custo = custos[nome]
            for arquivo, testes in linhas.items():
                for linha, numeros in testes.items():
                    self.linhas[arquivo][int(linha)] |= {nomes[n] for n in numeros}

    def _escolher(self, mutante):
        """The tests that reach it, likeliest first, and whether it runs on import."""
        mapa, (instrucao, dentro) = self.linhas[mutante.arquivo], mutante.instrucao()
        nomes = mapa[mutante.linha] or set().union(*(mapa[linha] for linha in instrucao))
        if na_importacao := not dentro or "" in nomes:
            pacote = mutante.arquivo.rpartition("/")[0]
            vizinhos = [m for arquivo, m in self.linhas.items() if arquivo.rpartition("/")[0] == pacote]
            nomes = set().union(*mapa.values()) - {""} or set().union(*(t for m in vizinhos for t in m.values()))
        vezes, notas, assunto = Counter(), {}, Path(mutante.arquivo).stem
        for nome in sorted(nomes & self.itens.keys()):
            vezes[nome.partition("[")[0]] += 1
            nota = (self.itens[nome].custo + 0.02) * vezes[nome.partition("[")[0]] ** 0.5 / (1 + 9 * (assunto in nome))
            notas[nome] = nota / (1 + 20 * self.matadores[mutante.arquivo][nome])
        return [self.itens[nome] for nome in sorted(notas, key=notas.get)], na_importacao

    def _tentar(self, mutante, itens, na_importacao):
        caminho, fonte = RAIZ / mutante.arquivo, mutante.fonte()
        if not na_importacao:
            return _em_outro_processo(lambda: _trocar(caminho, fonte) or _testar(itens))
        nomes = [item.nodeid for item in itens[:300]]
        (ordem := PASTA / f"ordem-{os.getpid()}").write_text(json.dumps(nomes))
        pedido = {"arquivo": str(caminho), "fonte": fonte, "ordem": str(ordem)}
        ambiente = os.environ | {"MUTANTE": json.dumps(pedido), "MUTACAO_PAI": str(os.getpid())}
        comando = [sys.executable, "-m", "pytest", "-p", __name__, *{nome.partition("::")[0] for nome in nomes}]
        return subprocess.run(comando, env=ambiente, capture_output=True).returncode

    def julgar(self, mutante):
        """A failure counts only if the same test passes without the mutant."""
        while True:
            itens, na_importacao = self._escolher(mutante)
            if not itens:
                return "descoberto", ""
            RASTRO.write_text("")
            if (codigo := self._tentar(mutante, itens, na_importacao)) in (PASSOU, SEM_TEMPO):
                return "vivo" if codigo == PASSOU else "sem tempo", ""
            teste = RASTRO.read_text()
            if not teste and not na_importacao:
                return "erro", ""
            if not teste or teste in self.sadios or not _em_outro_processo(lambda t=teste: _testar([self.itens[t]])):
                self.sadios.add(teste)
                self.matadores[mutante.arquivo][teste] += 1
                return "morto", teste
            del self.itens[teste]


def pytest_runtestloop(session):
    if _mutante:
        itens = {item.nodeid: item for item in session.items}
        nomes = json.loads(Path(_mutante["ordem"]).read_text())
        codigo = FALHOU if session.testsfailed else _testar([itens[nome] for nome in nomes if nome in itens])
        shutil.rmtree(os.environ["PORTAL_DADOS"], ignore_errors=True)
        os._exit(codigo)
    from tests.benchmarks.mutacao.mutantes import Mutante

    if not MODELO.exists():
        assert _em_outro_processo(lambda: _fazer_modelo(session)) == PASSOU
    _aquecer()
    banca = Banca(session.items)
    for n, dados in enumerate(json.loads(Path(os.environ["MUTACAO_FILA"]).read_text())):
        try:
            Path(f"{os.environ['MUTACAO_FILA']}.{n}").touch(exist_ok=False)  # or another process has taken it
        except FileExistsError:
            continue
        mutante, inicio = Mutante(**dados), time.monotonic()
        veredito, teste = banca.julgar(mutante)
        linha = {
            "veredito": veredito,
            "teste": teste,
            "troca": mutante.troca(),
            "s": round(time.monotonic() - inicio, 1),
        }
        with (PASTA / "resultados.jsonl").open("a") as saida:
            saida.write(json.dumps(asdict(mutante) | linha, ensure_ascii=False) + "\n")
    return True
