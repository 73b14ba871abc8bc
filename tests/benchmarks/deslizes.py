"""Slips that the conferência names: `python -m tests.benchmarks.deslizes`. See docs/reliability.md."""

import argparse
import random
import statistics
import time
from collections import Counter

from tests.benchmarks.maquina import _instalar


def _tempo() -> None:
    """The conferência of 5,000 rows, against the same without the rules on the change."""
    from tarifas.calculo.conferencia import Autos, regras
    from tarifas.calculo.tabela import Tabela
    from tests.apoio.ano_seguinte import DA_MUDANCA, DE_QUALQUER_SETOR, Ano

    linhas = [
        {"classe": n, "ate": 10 * n, "fixo": f"{10 + n / 1000:.2f}", "variavel": f"{9 - n**0.5 / 11:.6f}"}
        for n in range(1, 5001)
    ]
    vigentes = [Tabela.ler({"regra": "cascata", "linhas": linhas})]
    for nome in DE_QUALQUER_SETOR:
        tabelas = Ano(random.Random(0), nome, vigentes).tabelas

        def medir(sem: tuple[str, ...], tabelas: list[Tabela] = tabelas) -> float:
            autos, inicio = Autos(tabelas, vigentes=vigentes), time.process_time()
            [list(regra.exame(autos)) for regra in regras() if regra.exame and regra.codigo not in sem]
            return time.process_time() - inicio

        print(f"{nome}: {statistics.median(medir(()) / medir(DA_MUDANCA) for _ in range(7)):.2f}x")


def main() -> None:
    opcoes = argparse.ArgumentParser(description=__doc__)
    opcoes.add_argument("--sementes", type=int, default=40)
    opcoes.add_argument("--primeira", type=int, default=1000)
    opcoes.add_argument("--falhas", action="store_true", help="print each miss")
    pedido = opcoes.parse_args()
    _instalar()
    from concessoes.models import Concessao  # these need Django set up
    from tarifas.models.acervo import tabelas_em_vigor
    from tests.apoio.ano_seguinte import medir

    total: Counter[str] = Counter()
    for concessao in Concessao.objects.order_by("slug"):
        vigentes, contas = [vigente.tabela for vigente in tabelas_em_vigor(concessao)], Counter()
        for semente in range(pedido.primeira, pedido.primeira + pedido.sementes):
            contas.update(medir(concessao.setor, vigentes, semente, print if pedido.falhas else lambda *_: None))
        print(concessao.setor, dict(contas), flush=True)
        total.update(contas)
    print(dict(total), f"{total['apontados'] / total['deslizes']:.1%}")
    _tempo()


if __name__ == "__main__":
    main()
