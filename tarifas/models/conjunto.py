"""What the public sees of an act of several concessions, which may stand for one and be revoked for another."""

from datetime import date

from portal.calculo.texto import enumerar
from tarifas.calculo.vigencia import Marco
from tarifas.models.acervo import acervo
from tarifas.models.deliberacao import Deliberacao
from tarifas.models.publicacao import edicao_de


def nomes(ato: Deliberacao) -> str:
    """Those of a published act's concessions."""
    ultima = list(ato.publicacoes.all())[-1]
    return enumerar(c.nome for c in ultima.edicao.concessoes) if ultima.concessoes[1:] else ato.concessao.nome


def revogado_para(slug: str, hoje: date) -> list[tuple[str, Marco, date]]:
    """Each concession for which it is revoked, by whom and from when, unless that is so for all at once."""
    indice = acervo()
    cada = indice.revogacoes(slug, hoje) if len(indice.concessoes(slug)) > 1 else {}
    if not cada or (indice.revogacao(slug, hoje) and len({(marco.ato, dia) for marco, dia in cada.values()}) == 1):
        return []
    return [(c.nome, *cada[c.slug]) for c in edicao_de(indice.do_ato(slug)[-1].sha256).concessoes if c.slug in cada]
