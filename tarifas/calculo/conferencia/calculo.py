"""Rules on the calculation behind a draft."""

from collections.abc import Iterator

from portal.calculo.texto import enumerar
from tarifas.calculo.conferencia.base import Achado, Autos, regra
from tarifas.calculo.roteiro.artigos import cifras


@regra("erro")
def base_desatualizada(autos: Autos) -> Iterator[Achado]:
    """Nothing that the draft's calculation read has changed, and nothing new would now be read. It is an aviso for a
    republication that keeps the published calculation, and for a copy that would undo no later act."""
    for causa in (autos.alteracoes or ["Seu ato de partida mudou."]) if autos.desatualizado else ():
        conselho = " Refaça o cálculo." if autos.impede and autos.ato and autos.ato.calculo else ""
        yield Achado(f"O rascunho está desatualizado. {causa}{conselho}", gravidade=None if autos.impede else "aviso")


@regra("aviso")
def indice_incomum(autos: Autos) -> Iterator[Achado]:
    """No index month that the calculation read, nor an official figure given in their place, is out of the ordinary."""
    yield from map(Achado, autos.duvidas)


@regra("aviso")
def artigo_difere_do_calculo(autos: Autos) -> Iterator[Achado]:
    """The articles state the figures that the calculation wrote into them."""
    ditas = {cifra for dispositivo in autos.dispositivos for cifra in cifras(dispositivo.proprio)}
    calculadas = cifras(" ".join(autos.roteiro.artigos)) if autos.roteiro else []
    if faltam := [cifra for cifra in dict.fromkeys(calculadas) if "," in cifra and cifra not in ditas]:
        yield Achado(f"O cálculo dá {enumerar(faltam)}, que os artigos não dizem.")


@regra("aviso")
def natureza_difere_do_calculo(autos: Autos) -> Iterator[Achado]:
    """An act that applies a percentage is not recorded as an atualização, which would leave its reajuste still due."""
    if autos.ato and autos.ato.natureza == "atualizacao" and autos.roteiro and autos.roteiro.percentual is not None:
        yield Achado("O cálculo aplica um reajuste, mas a natureza é “Atualização”: o portal o aplicaria de novo.")
