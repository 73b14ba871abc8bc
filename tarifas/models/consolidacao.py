"""A published act as its amendments leave it."""

from datetime import date

from tarifas.calculo.consolidacao.alteracoes import EMENDAS
from tarifas.calculo.consolidacao.ato import consolidar, emendar
from tarifas.calculo.consolidacao.modelo import Consolidacao, Consolidado
from tarifas.models.acervo import Acervo, acervo, edicao_do_marco
from tarifas.models.publicacao import edicao_de


def emendado(indice: Acervo, slug: str) -> bool:
    """Whether any published act amends this one or revokes part of it, with effect or without."""
    marcos = (m for c in indice.concessoes(slug) for m in indice.da_concessao(c)) if indice.atingido(slug) else ()
    return any(efeito.alvo == slug and efeito.tipo in EMENDAS for marco in marcos for efeito in marco.efeitos)


def consolidacao_de(indice: Acervo, slug: str, em: date, conhecido_em: date | None = None) -> Consolidacao:
    marcos = {concessao: indice.da_concessao(concessao) for concessao in indice.concessoes(slug)}
    edicoes = {marco.versao: edicao_de(marco.sha256) for marco in indice.do_ato(slug)}
    return consolidar(slug, marcos, edicoes, edicao_do_marco, em, conhecido_em or date.max)


def dispositivos_de(
    slug: str, em: date = date.max, exceto: str = "", indice: Acervo | None = None
) -> list[Consolidado]:
    """What a new amendment is checked against: the last version, as amended by every act but `exceto`."""
    indice = indice or acervo()
    atuantes = (atuante for atuante in indice.incidentes(slug, em) if atuante.marco.ato != exceto)
    return emendar(edicao_de(indice.do_ato(slug)[-1].sha256), atuantes, edicao_do_marco)[0].dispositivos
