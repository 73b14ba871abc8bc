"""The people of the reliability run, acting through the API. Each keeps what the portal told it."""

import itertools
import random
import threading
import time
from collections import Counter
from decimal import Decimal

import requests

TABELAS = 17
MESES = [f"2026-{mes:02}" for mes in range(1, 11)]
PREPARAR = """
    from portal.acoes.tokens import criar_token
    from tests.apoio.fabrica import Fabrica
    from tests.benchmarks.clientes import tabelas_da
    from tarifas.calculo.tabela import Tabela
    f = Fabrica()
    f.publicada(f.rascunho([Tabela.ler(t) for t in tabelas_da(1)]))
    f.concessionaria.email = "concessionaria@example.org"
    f.concessionaria.save()
    Vinculo(conta=f.concessionaria, concessionaria=f.concessao.concessionaria).save()
    contas = (f.analista, f.revisor, f.diretor, f.concessionaria)
    print(json.dumps({conta.username: criar_token(conta, "Ensaio")  for conta in contas}))
"""


def preco_da(versao):
    """Every price tells its version, so a reader can see a mixture."""
    return str(2 + Decimal(versao) / 10**6).ljust(8, "0")


def tabelas_da(versao):
    linhas = [{"classe": str(n), "ate": ate, "variavel": preco_da(versao)} for n, ate in enumerate(("10", None), 1)]
    return [{"chave": f"t{n}", "titulo": f"Segmento {n}", "regra": "cascata", "linhas": linhas} for n in range(TABELAS)]


class Indisponivel(Exception):
    """No answer, or an honest 503. The caller tries again."""


class Api:
    def __init__(self, webs, tokens):
        self.webs, self.tokens, self.respostas = webs, tokens, Counter()

    def pedir(self, conta, caminho, corpo=None, web=None):
        url = f"{(web or random.choice(self.webs)).url}/api/v1/{caminho}"
        cabecalhos = {"Authorization": f"Bearer {self.tokens[conta]}"} if conta else {}
        try:
            resposta = requests.request("POST" if corpo else "GET", url, json=corpo, headers=cabecalhos, timeout=120)
        except requests.RequestException as erro:
            self.respostas["refused" if "refused" in str(erro) else "cut"] += 1
            raise Indisponivel from erro
        self.respostas[resposta.status_code] += 1
        if resposta.status_code == 503:
            raise Indisponivel
        assert resposta.ok or resposta.status_code == 409, f"{url}: {resposta.status_code} {resposta.text[:300]}"
        return resposta


class Equipe:
    """Republishes one act over and over. It asks where the act stands before each step, as a person would."""

    def __init__(self, api):
        self.api, self.confirmadas = api, {}

    @property
    def ultima(self):
        return max(self.confirmadas.copy(), default=1)

    def atual(self):
        pk = self.api.pedir("analista", "minutas/?concessao=teste&page_size=1").json()["results"][0]["id"]
        return self.api.pedir("analista", f"minutas/{pk}/").json()

    def proximo_passo(self, minuta):
        base, visto = f"minutas/{minuta['id']}", {"visto": minuta["resumo"]}
        if minuta["estado"] == "publicada":
            return "analista", f"{base}/republicar/", {"motivo_republicacao": "Preços incorretos"}
        if minuta["conteudo"]["tabelas"][0]["linhas"][0]["variavel"] != preco_da(minuta["versao"]):
            return "analista", f"{base}/tabelas/", {"motivo": "Correção", "tabelas": tabelas_da(minuta["versao"])}
        if avisos := {achado["id"]: "Conferido." for achado in minuta["achados"] if not achado["justificativa"]}:
            return "analista", f"{base}/justificativas/", {"justificativas": avisos}
        return {
            "rascunho": ("analista", f"{base}/submeter/", visto),
            "em_revisao": ("revisor", f"{base}/aprovar/", visto),
            "aprovada": ("diretor", f"{base}/publicar/", {**visto, "diario": "DOE"}),
        }[minuta["estado"]]

    def avancar(self):
        minuta = self.atual()
        resposta = self.api.pedir(*self.proximo_passo(minuta))
        if resposta.ok and resposta.json()["estado"] == "publicada":
            self.confirmadas[minuta["versao"]] = minuta["id"]

    def levar_a(self, estado):
        while (minuta := self.atual())["estado"] != estado:
            self.avancar()
        return minuta


class Concessionaria:
    """Declares ten months and keeps correcting them, each time with a larger collection."""

    def __init__(self, api):
        self.api, self.contagem, self.confirmadas = api, itertools.count(1), set()

    def declarar(self):
        corpo = {"concessao": "residuos", "competencia": random.choice(MESES), "faturamento": "9", "tributos": "1"}
        corpo |= {"arrecadado_rdo": str(10_000 * next(self.contagem)), "motivo": "Correção"}
        self.confirmadas.add(self.api.pedir("concessionaria", "declaracoes/", corpo).json()["id"])
        time.sleep(0.3)


class Leitor:
    def __init__(self, api, equipe):
        self.api, self.equipe, self.versoes = api, equipe, Counter()

    def ler(self):
        ja_publicada = self.equipe.ultima
        tabelas = self.api.pedir(None, "concessoes/teste/tabelas/").json()["tabelas"]
        versao = tabelas[0]["versao"]
        vistos = {(tabela["versao"], linha["variavel"]) for tabela in tabelas for linha in tabela["linhas"]}
        assert len(tabelas) == TABELAS and vistos == {(versao, preco_da(versao))}, f"a mixture: {vistos}"
        assert versao >= ja_publicada, f"version {versao} was served after {ja_publicada} had been published"
        self.versoes[versao] += 1


class EmParalelo:
    """Repeats each action in a thread of its own while the block lasts, and raises what any of them raised."""

    def __init__(self, *acoes):
        self.fim, self.erros = threading.Event(), []
        self.fios = [threading.Thread(target=self._repetir, args=[acao]) for acao in acoes]

    def _repetir(self, acao):
        while not self.fim.is_set() and not self.erros:
            try:
                acao()
            except Indisponivel:
                time.sleep(0.1)
            except Exception as erro:
                self.erros.append(erro)

    def __enter__(self):
        for fio in self.fios:
            fio.start()
        return self

    def __exit__(self, *_):
        self.fim.set()
        for fio in self.fios:
            fio.join()
        if self.erros:
            raise self.erros[0]
