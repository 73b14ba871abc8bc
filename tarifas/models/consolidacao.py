"""A published act as its amendments leave it."""

from datetime import date
from itertools import takewhile

from tarifas.calculo.consolidacao.alteracoes import EMENDAS
from tarifas.calculo.consolidacao.ato import consolidar, emendar
from tarifas.calculo.consolidacao.modelo import Consolidacao, Consolidado
from tarifas.models.acervo import Acervo, edicao_do_marco
from tarifas.models.publicacao import edicao_de


def emendado(indice: Acervo, slug: str) -> bool:
    """Whether any published act amends this one or revokes part of it, with effect or without."""
    marcos = (m for c in indice.concessoes(slug) for m in indice.da_concessao(c)) if indice.atingido(slug) else ()
    return any(efeito.alvo == slug and efeito.tipo in EMENDAS for marco in marcos for efeito in marco.efeitos)


def consolidacao_de(indice: Acervo, slug: str, em: date, conhecido_em: date | None = None) -> Consolidacao:
    marcos = {concessao: indice.da_concessao(concessao) for concessao in indice.concessoes(slug)}
    edicoes = {marco.versao: edicao_de(marco.sha256) for marco in indice.do_ato(slug)}
    return consolidar(slug, marcos, edicoes, edicao_do_marco, em, conhecido_em or date.max)


def dispositivos_de(indice: Acervo, slug: str, antes_de: str = "") -> list[Consolidado]:
    """What an amendment is checked against: the last version, as amended by the acts that came before its own."""
    atuantes = takewhile(lambda atuante: atuante.marco.ato != antes_de, indice.incidentes(slug, date.max))
    return emendar(edicao_de(indice.do_ato(slug)[-1].sha256), atuantes, edicao_do_marco)[0].dispositivos
