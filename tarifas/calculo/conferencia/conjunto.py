"""Rules on touching an act that sets the tables of several concessions."""

from collections.abc import Iterator

from tarifas.calculo.conferencia.base import Achado, Autos, regra


@regra("aviso")
def revogacao_poupa_concessoes(autos: Autos) -> Iterator[Achado]:
    """An act with tables that revokes an act of several concessions has them all. It revokes only for its own."""
    for titulo, nomes in autos.poupadas.items():
        yield Achado(
            f"{titulo}, também fixa as tabelas de {nomes}, que continuam em vigor: a revogação vale só para as "
            "concessões deste ato. Diga isso no artigo que revoga."
        )


@regra("aviso")
def efeito_alcanca_concessoes(autos: Autos) -> Iterator[Achado]:
    """An act that suspends, annuls or extends an act of several concessions, or revokes it and sets no table, has them
    all. It reaches every one."""
    for titulo, nomes in autos.alcancadas.items():
        yield Achado(f"{titulo}, também fixa as tabelas de {nomes}, que este ato atinge da mesma forma.")
