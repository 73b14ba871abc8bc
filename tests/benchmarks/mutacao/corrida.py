"""Try each mutant in a process forked from a pytest that has already collected its tests.

A function's code is swapped in place. A line that runs on import needs a new interpreter, which gets it as `MUTANTE`.
"""

import gc
import json
import math
import os
import resource
import shutil
import signal
import subprocess
import sys
import time
from collections import Counter, defaultdict
from dataclasses import asdict
from functools import cache
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import CodeType, FunctionType

from _pytest.runner import runtestprotocol

from tests.apoio.compartilhado import RAIZ
from tests.apoio.ritmo import usa_banco
from tests.benchmarks.mutacao import alcance

PASTA, PRAZO = Path(os.environ["MUTACAO"]), float(os.environ["MUTACAO_PRAZO"])
MODELO, RASTRO = PASTA / "modelo", PASTA / f"rastro-{os.environ.get('MUTACAO_PAI', os.getpid())}"
PASSOU, FALHOU, SEM_TEMPO = 0, 1, 7
GERAIS = ("/test_declaracoes_dos_modelos.py", "/test_nomes.py")
"""They read what modules declare and run none of their lines, so no map leads to them."""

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


def _com_os_exemplos():
    import django.test.utils

    from tarifas import exemplos

    shutil.rmtree(os.environ["PORTAL_DADOS"], ignore_errors=True)
    shutil.copytree(MODELO, os.environ["PORTAL_DADOS"])
    django.test.utils.setup_databases = django.test.utils.teardown_databases = lambda *_, **__: []
    carregar, exemplos.carregar = exemplos.carregar, lambda: setattr(exemplos, "carregar", carregar)


def _testar(itens, prazo):
    """Until a test fails or the time is up. A test that never ends, or never stops growing, has failed."""
    resource.setrlimit(resource.RLIMIT_DATA, (6 << 30, 6 << 30))
    inicio, com_banco = time.process_time(), False
    for item, seguinte in zip(itens, [*itens[1:], None], strict=True):
        if time.process_time() - inicio > prazo:
            return SEM_TEMPO
        if not com_banco and (com_banco := usa_banco(item)):
            _com_os_exemplos()
        RASTRO.write_text(item.nodeid)
        item.repr_failure = item._repr_failure_py = lambda *_, **__: ""  # a traceback costs more than most tests
        signal.setitimer(signal.ITIMER_PROF, 30 + 5 * getattr(item, "custo", 10))
        if any(relato.failed for relato in runtestprotocol(item, log=False, nextitem=seguinte)):
            return FALHOU
    return PASSOU


def _codigos(codigo):
    yield codigo
    for constante in codigo.co_consts:
        if isinstance(constante, CodeType):
            yield from _codigos(constante)


@cache
def _funcoes():
    funcoes = defaultdict(list)
    gc.unfreeze()
    for objeto in gc.get_objects():
        if type(objeto) is FunctionType:
            funcoes[objeto.__code__.co_filename].append(objeto)
    gc.freeze()
    return funcoes


def _trocar(caminho, fonte):
    antes, depois = (_codigos(compile(texto, str(caminho), "exec")) for texto in (caminho.read_text(), fonte))
    novos = dict(zip(antes, depois, strict=False))
    for funcao in _funcoes()[str(caminho)]:
        if (novo := novos.get(funcao.__code__)) and novo.co_freevars == funcao.__code__.co_freevars:
            funcao.__code__ = novo


def _aquecer(arquivos):
    """What every child would otherwise do first. Nothing here may start a thread."""
    from django.urls import get_resolver

    from portal.calculo.modelo import Modelo

    for arquivo in arquivos:
        __import__(arquivo.removesuffix(".py").replace("/", ".").removesuffix(".__init__"))
    get_resolver().reverse_dict  # noqa: B018
    for classe in (fila := [Modelo]):
        fila += classe.__subclasses__()
        classe.model_rebuild(raise_errors=False)
    _funcoes()


class Banca:
    def __init__(self, itens):
        custos, self.linhas = alcance.ler(PASTA)
        self.itens = {item.nodeid: item for item in itens if item.nodeid in custos}
        self.matadores, self.sadios = defaultdict(Counter), set()
        for nome, item in self.itens.items():
            item.custo = custos[nome]

    def _ordenar(self, nomes, arquivo):
        """Likeliest first: cheap, named after the module, seen to kill in it, and not one more of the same kind."""
        vezes, notas, caminho = Counter(), {}, Path(arquivo)
        for nome in sorted(nomes & self.itens.keys()):
            vezes[funcao := nome.partition("[")[0]] += 1
            perto = 1 + 9 * (caminho.stem in funcao) + 4 * (caminho.parent.name in funcao.rpartition("/")[2])
            notas[nome] = (self.itens[nome].custo + 0.02) * vezes[funcao] ** 0.5 / perto
            notas[nome] /= 1 + 20 * self.matadores[arquivo][nome]
        return sorted(notas, key=notas.get)

    def _rodadas(self, mutante):
        """The tests that reach it, and whether they need it from the import on."""
        mapa, (instrucao, dentro) = self.linhas[mutante.arquivo], mutante.instrucao()
        nomes = mapa[instrucao]
        if dentro:
            yield nomes, False
        if not dentro or "" in nomes:
            pacote = mutante.arquivo.rpartition("/")[0]
            vizinhos = [m for arquivo, m in self.linhas.items() if arquivo.rpartition("/")[0] == pacote]
            nomes = set().union(*mapa.values()) - {""} or set().union(*(t for m in vizinhos for t in m.values()))
            yield {nome for nome in self.itens if any(geral in nome for geral in GERAIS)}, True
            yield nomes, True

    def _tentar(self, caminho, fonte, nomes, na_importacao, prazo):
        RASTRO.write_text("")
        if not na_importacao:
            return _em_outro_processo(lambda: _trocar(caminho, fonte) or _testar([self.itens[n] for n in nomes], prazo))
        (ordem := PASTA / f"ordem-{os.getpid()}").write_text(json.dumps(nomes))
        pedido = {"arquivo": str(caminho), "fonte": fonte, "ordem": str(ordem), "prazo": prazo}
        ambiente = os.environ | {"MUTANTE": json.dumps(pedido), "MUTACAO_PAI": str(os.getpid())}
        comando = [sys.executable, "-m", "pytest", "-p", __name__, *{nome.partition("::")[0] for nome in nomes}]
        return subprocess.run(comando, env=ambiente, capture_output=True).returncode

    def _rodada(self, mutante, candidatos, na_importacao):
        """A failure counts only if the same tests, in the same order, pass without the mutant."""
        caminho = RAIZ / mutante.arquivo
        while nomes := self._ordenar(candidatos, mutante.arquivo)[: 400 if na_importacao else None]:
            if (codigo := self._tentar(caminho, mutante.fonte(), nomes, na_importacao, PRAZO)) in (PASSOU, SEM_TEMPO):
                return "vivo" if codigo == PASSOU else "sem tempo", ""
            if not (teste := RASTRO.read_text()) and not na_importacao:
                return "erro", ""
            feitos = nomes[: nomes.index(teste) + 1] if teste else nomes[:1]
            controle = (na_importacao, *feitos)
            if controle in self.sadios or not self._tentar(
                caminho, caminho.read_text(), feitos, na_importacao, math.inf
            ):
                self.sadios.add(controle)
                self.matadores[mutante.arquivo][teste] += 1
                return "morto", teste
            if not (doente := RASTRO.read_text()):
                return "erro", ""
            print(f"Left out, since it fails with no mutant: {doente}", flush=True)
            del self.itens[doente]
        return "descoberto", ""

    def julgar(self, mutante):
        for candidatos, na_importacao in self._rodadas(mutante):
            if (resultado := self._rodada(mutante, candidatos, na_importacao))[0] == "morto":
                break
        return resultado


def pytest_runtestloop(session):
    if _mutante:
        itens = {item.nodeid: item for item in session.items}
        nomes = json.loads(Path(_mutante["ordem"]).read_text())
        codigo = (
            FALHOU
            if session.testsfailed
            else _testar([itens[nome] for nome in nomes if nome in itens], _mutante["prazo"])
        )
        shutil.rmtree(os.environ["PORTAL_DADOS"], ignore_errors=True)
        os._exit(codigo)
    from tests.benchmarks.mutacao.mutantes import Mutante

    if not MODELO.exists():
        assert _em_outro_processo(lambda: _fazer_modelo(session)) == PASSOU
    fila = json.loads(Path(os.environ["MUTACAO_FILA"]).read_text())
    _aquecer({dados["arquivo"] for dados in fila})
    banca = Banca(session.items)
    for n, dados in enumerate(fila):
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
            "s": round(time.monotonic() - inicio, 2),
        }
        with Path(os.environ["MUTACAO_RESULTADOS"]).open("a") as saida:
            saida.write(json.dumps(asdict(mutante) | linha, ensure_ascii=False) + "\n")
    return True
