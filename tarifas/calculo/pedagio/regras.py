"""The checks of the DUF."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise

from portal.calculo.numeros import formatar
from tarifas.calculo.conferencia.base import Achado, Autos, na_linha, regra
from tarifas.calculo.pedagio.praca import VIAGENS
from tarifas.calculo.tabela import Tabela


def _curva(tabela: Tabela, viagens: list[tuple[int, Decimal]]) -> Iterator[Achado]:
    queda = Decimal(0)
    for (_, antes), (i, depois) in pairwise(viagens):
        if depois > antes:
            yield na_linha(
                tabela, i, "tarifa", f"A tarifa sobe de {formatar(antes)} para {formatar(depois)}; no DUF ela só cai."
            )
        elif depois == antes and queda > Decimal("0.02"):
            yield na_linha(tabela, i, "tarifa", f"A tarifa para de cair: repete {formatar(antes)}.", "aviso")
        queda = antes - depois
    if len(viagens) > 1 and len({tarifa for _, tarifa in viagens}) == 1:
        yield na_linha(tabela, viagens[-1][0], "tarifa", "A tarifa é a mesma em todas as viagens.", "aviso")


@regra("erro")
def duf_nao_cai(autos: Autos) -> Iterator[Achado]:
    """Each plaza's DUF fares fall from trip to trip. A fare that only stands still is an aviso."""
    for tabela in autos.do_tipo("duf"):
        for indices in _por_praca(tabela).values():
            yield from _curva(
                tabela, [(i, valor) for i in indices if (valor := tabela.numero(i, "tarifa")) is not None]
            )


def _por_praca(tabela: Tabela) -> dict[str | None, list[int]]:
    pracas: dict[str | None, list[int]] = {}
    for i, linha in enumerate(tabela.linhas):
        pracas.setdefault(linha["praca"], []).append(i)
    return pracas


@regra("erro")
def duf_incompleto(autos: Autos) -> Iterator[Achado]:
    """Each plaza has trips 1 to 30, in order."""
    for tabela in autos.do_tipo("duf"):
        for praca, indices in _por_praca(tabela).items():
            if [(tabela.linhas[i]["viagem"] or "").rstrip("ªa") for i in indices] != [
                str(n) for n in range(1, VIAGENS + 1)
            ]:
                yield na_linha(
                    tabela, indices[0], "viagem", f"A praça {praca} não tem as viagens de 1 a {VIAGENS}, em ordem."
                )
