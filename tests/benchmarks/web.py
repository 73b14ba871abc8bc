"""The site's speed on PostgreSQL: `python -m tests.benchmarks.web`. It needs wrk and nginx. See docs/performance.md."""

import argparse
import re
import subprocess
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path
from statistics import median, quantiles

import requests

from tests.apoio.instalacao import Instalacao
from tests.apoio.nginx import Nginx
from tests.benchmarks.medidas import maquina
from tests.benchmarks.servicos import Postgres, Web

POVOAR = """
    from django.test import Client
    from tests.apoio import rotas
    from tests.benchmarks.acervo import povoar
    rotas.povoar()
    urls = [url for _, url, quem in rotas.enderecos() if "administrador" in quem]
    ids = povoar({atos})
    (cliente := Client()).force_login(User.objects.get(username="administrador"))
    print(json.dumps([urls, ids, cliente.cookies["sessionid"].value]))
"""
DO_ACERVO = """
    /concessoes/gas-0/ /concessoes/gas-0/?em=01/01/2010 /concessoes/gas-0/historico/ /concessoes/gas-0/feed.atom
    /concessoes/gas-0/simulador/?tabela=t1&volume=15 /deliberacoes/agt-502/ /deliberacoes/?q=502
    /deliberacoes/?q=tarifas /deliberacoes/?q=inexistente /deliberacoes/?concessao=gas-0 /deliberacoes/?ano=2010
    /api/v1/concessoes/gas-0/tabelas/ /api/v1/concessoes/gas-0/fatura/?tabela=t1&volume=15
    /api/v1/deliberacoes/?q=tarifas /api/v1/deliberacoes/agt-502/ /api/v1/publicacoes/?concessao=gas-0
    /admin/tarifas/versao/?q=tarifas /admin/tarifas/versao/?estado__exact=publicada
    /admin/tarifas/versao/{0}/change/ /admin/tarifas/versao/{1}/change/ /admin/tarifas/versao/{0}/texto/
    /admin/tarifas/versao/comparar/?para={1} /admin/tarifas/versao/primeiros-passos/gas-0/
"""
TABELAS = "/api/v1/concessoes/necta/tabelas/"
DEPOIS_DE_PUBLICAR = f"""
    {TABELAS} /api/v1/concessoes/gas-1/tabelas/ /api/v1/concessoes/gas-0/tabelas/ /concessoes/gas-0/ /
"""


class Portal:
    def __init__(self, instalacao, atos):
        instalacao.manage("carregar_exemplos")
        urls, ids, sessao = instalacao.python(POVOAR.format(atos=atos))
        self.instalacao = instalacao
        self.urls = [*dict.fromkeys(urls), *DO_ACERVO.format(*ids).split()]
        self.web, self.cliente = Web(instalacao, 2, "tests.benchmarks.vazio"), requests.Session()
        self.cliente.cookies["sessionid"] = sessao

    def cronometrar(self, pagina):
        inicio = time.perf_counter()
        resposta = self.cliente.get(self.web.url + self.urls[pagina], allow_redirects=False)
        assert resposta.status_code in (200, 302, 405), (self.urls[pagina], resposta.status_code)
        return 1000 * (time.perf_counter() - inicio)


def _por_segundo(url):
    """With few connections, one of the two processes often gets them all."""
    saida = subprocess.check_output(["wrk", "-t1", "-c32", "-d2s", url], text=True)
    assert "Non-2xx" not in saida
    return float(re.search(r"Requests/sec:\s*(\S+)", saida)[1])


def _vazao(titulo, piso, url):
    rodadas = [[_por_segundo(endereco) for endereco in (piso, url)] for _ in range(23)][2:]
    do_piso, medida = map(median, zip(*rodadas, strict=True))
    baixa, razao, alta = quantiles(medida / do_piso for do_piso, medida in rodadas)
    print(f"{titulo}: {medida:.0f}/s against {do_piso:.0f}/s")
    print(f"  median ratio {razao:.2f} (target: at least 0.5); quartiles {baixa:.2f} and {alta:.2f}", flush=True)


def vazao(portais):
    _vazao("Tables in force, against an empty view", *(portais[1].web.url + c for c in ("/vazio/", TABELAS)))


def nginx(portais):
    """Over TLS, as shipped. The run outlasts `max-age`, so the cache is refilled on the way."""
    proxy = Nginx(portais[1].instalacao, portais[1].web.url)
    (proxy.pasta / "fixo/t.json").write_bytes(requests.get(portais[1].web.url + TABELAS, timeout=60).content)
    _vazao("Tables in force through nginx, against a file", *(proxy.url + c for c in ("/fixo/t.json", TABELAS)))


def publicacao(portais):
    """One process answers, and another publishes in `gas-0`. Both sides are timed just after that other one ends."""
    instalacao, cliente = portais[1].instalacao, requests.Session()
    web = Web(instalacao, 1)

    def depois_de(codigo, caminho):
        for _ in range(8):
            cliente.get(web.url + caminho)
        instalacao.python(f"from tests.benchmarks.acervo import publicar_outro\n{codigo}")
        inicio = time.perf_counter()
        cliente.get(web.url + caminho).raise_for_status()
        return 1000 * (time.perf_counter() - inicio)

    print("The first request after a publication, against a warm one (target: at most 2)")
    for caminho in DEPOIS_DE_PUBLICAR.split():
        rodadas = [[depois_de(codigo, caminho) for codigo in ("", "publicar_outro('gas-0')")] for _ in range(7)]
        quente, primeira = map(median, zip(*rodadas, strict=True))
        print(f"  {primeira / quente:.2f}x {quente:6.1f} ms {primeira:6.1f} ms {caminho}", flush=True)


def _comparar(portais, pagina, vezes):
    rodadas = [[portal.cronometrar(pagina) for portal in portais] for _ in range(vezes + 2)][2:]
    antes, depois = map(median, zip(*rodadas, strict=True))
    return depois / antes, antes, depois, portais[0].urls[pagina]


def crescimento(portais):
    """Of 200 pages a few look slow by chance, so the slowest are measured again, for longer."""
    primeiras = {pagina: _comparar(portais, pagina, 7) for pagina in range(len(portais[0].urls))}
    piores = sorted(primeiras, key=primeiras.get)[-25:]
    medidas = sorted((primeiras | {pagina: _comparar(portais, pagina, 41) for pagina in piores}).values(), reverse=True)
    print(f"{len(medidas)} addresses, with ten times the acts: median {median(m[0] for m in medidas):.2f}x; the worst")
    for razao, antes, depois, url in medidas[:12]:
        print(f"  {razao:.2f}x {antes:6.1f} ms {depois:6.1f} ms {url}")


def main():
    partes = {parte.__name__: parte for parte in (vazao, nginx, crescimento, publicacao)}
    leitor = argparse.ArgumentParser(description=__doc__)
    leitor.add_argument("--atos", type=int, default=10_000)
    leitor.add_argument("--so", nargs="*", choices=partes, default=list(partes))
    atos = (opcoes := leitor.parse_args()).atos
    print(f"{maquina()}; {atos // 10:,} and {atos:,} acts")
    with tempfile.TemporaryDirectory() as pasta, Postgres() as banco, ExitStack() as pilha:
        portais = [
            Portal(pilha.enter_context(Instalacao(Path(pasta, str(n)), servidor=banco.url)), n)
            for n in (atos // 10, atos)
        ]
        for nome in opcoes.so:
            partes[nome](portais)


if __name__ == "__main__":
    main()
