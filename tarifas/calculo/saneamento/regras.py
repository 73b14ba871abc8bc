"""The checks of what a water table says about the rest of the bill."""

from collections.abc import Iterator

from portal.calculo.numeros import formatar
from portal.calculo.texto import citar
from tarifas.calculo.conferencia.base import Achado, Autos, regra
from tarifas.calculo.tabela import Tabela

ESGOTO_USUAL_PCT = (20, 150)


def _como_ficam(autos: Autos) -> dict[str, Tabela]:
    """The tables that will be in force together."""
    saem = {tabela.chave for tabela in autos.substituidas}
    return {t.chave: t for t in autos.vigentes if t.chave not in saem} | {t.chave: t for t in autos.tabelas}


def _tem_esgoto(agua: Tabela, tabelas: list[Tabela]) -> bool:
    return bool(agua.esgoto_pct) or any(tabela.esgoto_de == agua.chave for tabela in tabelas)


@regra("erro")
def esgoto_sem_agua(autos: Autos) -> Iterator[Achado]:
    """A sewage table goes with a water table of the act, or with one that stays in force."""
    ficam = _como_ficam(autos)
    for tabela in autos.tabelas:
        if tabela.esgoto_de and ((agua := ficam.get(tabela.esgoto_de)) is None or agua.esgoto_de):
            mensagem = f"Não há tabela de água {citar(tabela.esgoto_de)}: este esgoto nunca seria cobrado."
            yield Achado(mensagem, tabela.chave, gravidade=None if autos.ato else "aviso")


@regra("erro")
def esgoto_em_dobro(autos: Autos) -> Iterator[Achado]:
    """Sewage is a percentage of the water bill or a table of its own, not both."""
    ficam, do_ato = _como_ficam(autos), {tabela.chave for tabela in autos.tabelas}
    for esgoto in ficam.values():
        if (agua := ficam.get(esgoto.esgoto_de or "")) and agua.esgoto_pct and do_ato & {agua.chave, esgoto.chave}:
            yield Achado(
                f"O esgoto seria cobrado duas vezes: {formatar(agua.esgoto_pct)}% de {citar(agua.nome)} e a tabela "
                f"{citar(esgoto.nome)}.",
                agua.chave if agua.chave in do_ato else esgoto.chave,
            )


@regra("aviso")
def esgoto_incomum(autos: Autos) -> Iterator[Achado]:
    """Sewage is from 20% to 150% of the water bill."""
    menor, maior = ESGOTO_USUAL_PCT
    for tabela in autos.tabelas:
        if tabela.esgoto_pct and not menor <= tabela.esgoto_pct <= maior:
            mensagem = f"O esgoto é {formatar(tabela.esgoto_pct)}% da água; o usual é de {menor}% a {maior}%."
            yield Achado(mensagem, tabela.chave)


@regra("aviso")
def parte_da_conta_perdida(autos: Autos) -> Iterator[Achado]:
    """A draft's table keeps the sewage, the minimum volume and the tarifa social that it has in force."""
    ficam = list(_como_ficam(autos).values())
    for tabela in autos.tabelas if autos.ato else ():
        if vigente := autos.vigente(tabela):
            partes = {
                "cobrança de esgoto": (_tem_esgoto(vigente, list(autos.vigentes)), _tem_esgoto(tabela, ficam)),
                "volume mínimo": (vigente.volume_minimo, tabela.volume_minimo),
                "tarifa social": (vigente.tarifa_social, tabela.tarifa_social),
            }
            for nome, (antes, depois) in partes.items():
                if antes and not depois:
                    yield Achado(f"A tabela em vigor tem {nome}, e esta não tem.", tabela.chave)
