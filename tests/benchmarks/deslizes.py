"""Slips that the conferência names: `python -m tests.benchmarks.deslizes`. See docs/reliability.md."""

import argparse
from collections import Counter

from tests.benchmarks.maquina import _instalar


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


if __name__ == "__main__":
    main()
