"""Races and failures, with real processes: `python -m tests.benchmarks.falhas`. See docs/reliability.md."""

import argparse
import random
import tempfile
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from pathlib import Path

import redis

from tests.apoio.instalacao import Instalacao, esperar, matar
from tests.benchmarks import desastres
from tests.benchmarks.clientes import MESES, PREPARAR, Api, Concessionaria, EmParalelo, Equipe, Leitor, preco_da
from tests.benchmarks.medidas import maquina
from tests.benchmarks.servicos import Postgres, Web

SIMULTANEAS = 20
DO_ATO = "deliberacao_id = (SELECT id FROM tarifas_deliberacao WHERE slug = 'agt-1')"
POR_FAZER = "SELECT COUNT(*) FROM portal_execucao WHERE estado IN ('pendente', 'executando', 'dividida')"
DIFERENCAS = """
    from concessoes.models.livro import com_livro
    from concessoes.models.livro.diferencas import posicoes
    todas = [p for concessao in com_livro() for p in posicoes(concessao)]
    print(json.dumps([str(p.repasse) for p in todas if p.diferenca or p.repasse.valor != p.lancado]))
"""
ALIQUOTAS = {"parcela_social": Decimal("0.006"), "fiscalizacao": Decimal("0.02")}  # 2026 is contract year 2


class Ensaio:
    def __init__(self, portal, banco):
        self.portal, self.banco = portal, banco
        portal.usar_redis()
        portal.ambiente["PORTAL_PRAZO"] = "8"
        portal.manage("carregar_exemplos")
        tokens = portal.python(PREPARAR)
        self.webs = [Web(portal), Web(portal)]
        self.api = Api(self.webs, tokens)
        self.equipe, self.empresa = Equipe(self.api), Concessionaria(self.api)
        self.leitor = Leitor(self.api, self.equipe)
        self.workers = [self._worker(n) for n in range(2)]
        portal.celery("beat")

    def _worker(self, numero):
        worker = self.portal.worker(f"--hostname=w{numero}")
        esperar(lambda: "ready" in worker.registro.read_text())
        return worker

    def _contar(self, consulta):
        return self.portal.sql(consulta)[0][0]

    def _ao_mesmo_tempo(self, pedido):
        largada = threading.Barrier(SIMULTANEAS)

        def tentar(n):
            largada.wait()
            return self.api.pedir(*pedido, web=self.webs[n % 2]).status_code

        with ThreadPoolExecutor(SIMULTANEAS) as fios:
            return dict(Counter(fios.map(tentar, range(SIMULTANEAS))))

    def corrida(self):
        for estado, tabela in (("publicada", "tarifas_versao"), ("aprovada", "tarifas_publicacao")):
            pedido = self.equipe.proximo_passo(self.equipe.levar_a(estado))
            antes = self._contar(consulta := f"SELECT COUNT(*) FROM {tabela} WHERE {DO_ATO}")
            respostas = self._ao_mesmo_tempo(pedido)
            novas = self._contar(consulta) - antes
            print(f"{SIMULTANEAS} at once, {pedido[1].split('/')[-2]}: {novas} new version; answers {respostas}")
            assert novas == 1

    def leitura(self, republicacoes):
        self.api.respostas.clear()
        ate = self.equipe.atual()["versao"] + republicacoes
        with EmParalelo(self.equipe.avancar, *[self.leitor.ler] * 8) as carga:
            esperar(lambda: self.equipe.ultima >= ate or carga.erros, 600)
        vistas = self.leitor.versoes
        print(f"8 readers, {republicacoes} republications: {vistas.total()} reads of {len(vistas)} versions, all whole")
        assert set(self.api.respostas) == {200}, self.api.respostas

    def _matar_web(self):
        time.sleep(random.uniform(0.3, 2))
        (web := random.choice(self.webs)).derrubar()
        web.subir()

    def _matar_workers(self):
        """Runs are short, so this waits for one to start. Both workers die, since either may be the one that has it."""
        comecadas = (
            "SELECT COUNT(*) FROM portal_execucao WHERE estado = 'executando' AND sinal > now() - '0.1 s'::interval"
        )
        limite = time.monotonic() + 5
        while not self._contar(comecadas) and time.monotonic() < limite:
            time.sleep(0.01)
        time.sleep(random.uniform(0, 0.03))
        for worker in self.workers:
            matar(worker)
        self.interrompidas |= set(
            self.portal.sql("SELECT id, tentativa FROM portal_execucao WHERE estado = 'executando'")
        )
        with ThreadPoolExecutor(2) as fios:
            self.workers = list(fios.map(self._worker, range(2)))

    def _perder_a_fila(self):
        for worker in self.workers:
            matar(worker)
        fila = redis.Redis.from_url(self.portal.ambiente["CELERY_BROKER_URL"])
        esperar(lambda: fila.llen("celery") >= 8)
        self.perdidas += fila.llen("celery")
        fila.flushall()
        self.workers = [self._worker(n) for n in range(2)]

    def _reiniciar_o_banco(self):
        self.banco.derrubar()
        time.sleep(2)
        self.banco.subir()

    def _quebrar_o_armazenamento(self):
        """A file takes the folder's place until a publication has been refused."""
        pasta = self.portal.pasta / "arquivos/publicacoes"
        guardada, antes = pasta.rename(pasta.with_name("fora")), self.api.respostas[503]
        pasta.touch()
        esperar(lambda: self.api.respostas[503] > antes + 1)
        pasta.unlink()
        guardada.rename(pasta)

    def falhas(self, mortes, panes):
        self.api.respostas.clear()
        self.interrompidas, self.perdidas = set(), 0
        plano = [self._matar_web, self._matar_workers] * (mortes // 2)
        plano += [self._perder_a_fila, self._reiniciar_o_banco, self._quebrar_o_armazenamento] * panes
        random.shuffle(plano)
        with EmParalelo(self.equipe.avancar, self.equipe.avancar, self.empresa.declarar, self._ler_devagar) as carga:
            for falha in plano:
                if not carga.erros:
                    falha()
        print(f"{mortes} kills; {panes} each of lost queue, database crash and failing store")
        print(f"  runs killed midway: {len(self.interrompidas)}; messages lost: {self.perdidas}")
        print(f"  answers: {dict(self.api.respostas)}")

    def _ler_devagar(self):
        self.leitor.ler()
        time.sleep(0.1)

    def conferir_atos(self):
        self.portal.manage("verificar")
        publicadas = self.portal.sql(f"SELECT numero, versao_id, conteudo FROM tarifas_publicacao WHERE {DO_ATO}")
        assert sorted(numero for numero, _, _ in publicadas) == list(range(1, len(publicadas) + 1))
        assert self.equipe.confirmadas.items() <= {(numero, pk) for numero, pk, _ in publicadas}
        assert all(preco_da(numero) in conteudo for numero, _, conteudo in publicadas)
        avisos = self._contar("SELECT COUNT(*) FROM portal_execucao WHERE chave LIKE '%publicacao:%'")
        assert avisos == len(publicadas) - 1, "each republication has one run for its e-mail"
        print(f"Versions published: {len(publicadas)}, with no gap; every confirmed one is there; `verificar` passes")

    def conferir_execucoes(self):
        inicio = time.monotonic()
        esperar(lambda: not self._contar(POR_FAZER), 300)
        estados = dict(self.portal.sql("SELECT estado, COUNT(*) FROM portal_execucao GROUP BY 1"))
        print(f"Runs, {time.monotonic() - inicio:.0f} s after the last failure: {estados}")
        assert not self.portal.sql("SELECT titulo, mensagem FROM portal_execucao WHERE estado = 'falhou'")
        assert not self.portal.sql(
            "SELECT 1 FROM tarifas_versao v JOIN tarifas_deliberacao d ON d.id = v.deliberacao_id "
            "WHERE v.natureza = 'reajuste' GROUP BY d.concessao_id, v.vigencia_inicio HAVING COUNT(*) > 1"
        )

    def conferir_repasses(self):
        declaracoes = self.portal.sql(
            "SELECT id, competencia, arrecadado_rdo FROM concessoes_declaracao "
            f"WHERE competencia >= '{MESES[0]}-01' ORDER BY numero"
        )
        assert self.empresa.confirmadas <= {pk for pk, _, _ in declaracoes}
        lancamentos = self.portal.sql(
            "SELECT r.competencia, r.tipo, l.valor, l.origem FROM concessoes_lancamento l "
            f"JOIN concessoes_repasse r ON r.id = l.repasse_id WHERE r.competencia >= '{MESES[0]}-01'"
        )
        assert len({(mes, tipo, origem) for mes, tipo, _, origem in lancamentos}) == len(lancamentos)
        for mes, arrecadado in {mes: Decimal(valor) for _, mes, valor in declaracoes}.items():
            valores = {
                t: [Decimal(v) for m, tipo, v, _ in lancamentos if (m, tipo) == (mes, t)]
                for t in [*ALIQUOTAS, "estrutura"]
            }
            assert len(valores["estrutura"]) == 1
            for tipo, aliquota in ALIQUOTAS.items():
                assert sum(valores[tipo]) == arrecadado * aliquota, (mes, tipo)
        assert self.portal.python(DIFERENCAS) == [], "the books equal a fresh calculation"
        print(f"Declarations: {len(declaracoes)}; entries: {len(lancamentos)}, none doubled, each month's sum exact")


def main():
    leitor = argparse.ArgumentParser(description=__doc__)
    leitor.add_argument("--mortes", type=int, default=100)
    leitor.add_argument("--panes", type=int, default=3)
    leitor.add_argument("--republicacoes", type=int, default=20)
    opcoes, inicio = leitor.parse_args(), time.monotonic()
    random.seed(1712)
    print(maquina())
    with (
        tempfile.TemporaryDirectory() as pasta,
        Postgres() as banco,
        Instalacao(Path(pasta), servidor=banco.url) as portal,
    ):
        ensaio = Ensaio(portal, banco)
        ensaio.corrida()
        ensaio.leitura(opcoes.republicacoes)
        ensaio.falhas(opcoes.mortes, opcoes.panes)
        ensaio.conferir_execucoes()
        ensaio.conferir_atos()
        ensaio.conferir_repasses()
    desastres.ensaiar("postgresql")
    desastres.ensaiar("sqlite")
    print(f"Passed in {time.monotonic() - inicio:.0f} s")


if __name__ == "__main__":
    main()
