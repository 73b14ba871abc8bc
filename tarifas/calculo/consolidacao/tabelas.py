"""The act's tables, changed, added and revoked. They are those that `vigencia` puts in force while the act stands."""

from collections.abc import Callable, Iterator
from datetime import date

from tarifas.calculo.ato import Ato, Referencia
from tarifas.calculo.consolidacao.modelo import Autoria, TabelaConsolidada, Tipo
from tarifas.calculo.vigencia import Atuante, Marco, Quadro

Leitor = Callable[[Marco], Ato]
"""A published version, as the concession of that `Marco` sees it."""


def autoria_de(marco: Marco, desde: date, tipo: Tipo) -> Autoria:
    return Autoria(tipo=tipo, ato=Referencia(slug=marco.ato, titulo=marco.titulo), desde=desde)


def _revogacao(quadro: Quadro, marco: Marco, chave: str) -> Atuante | None:
    anexo = dict(zip(marco.chaves, marco.anexos, strict=False)).get(chave)
    parciais = (a for a in quadro.incidentes(marco.ato) if a.efeito.tipo == "revoga_parte")
    return next((a for a in parciais if chave in a.efeito.chaves or anexo in a.efeito.anexos), None)


def _de_pe(quadro: Quadro, slug: str) -> list[Marco]:
    """The acts that count, less those revoked while `slug` still stood."""
    atos = quadro.aplicaveis()
    fins = {revogado: marco.vigencia_inicio for marco in reversed(atos) for revogado in marco.revoga}
    return [marco for marco in atos if fins.get(marco.ato, date.max) >= fins.get(slug, date.max)]


def _ultima_emenda(quadro: Quadro, atos: list[Marco], slug: str, chave: str) -> Marco | None:
    """An amendment may itself have been amended."""
    for marco in reversed(atos):
        if chave in marco.chaves and marco.emendado(chave) == slug and not _revogacao(quadro, marco, chave):
            return _ultima_emenda(quadro, [outro for outro in atos if outro is not marco], marco.ato, chave) or marco
    return None


def consolidar_tabelas(quadro: Quadro, slug: str, ler: Leitor) -> Iterator[TabelaConsolidada]:
    """Of one concession: the act's own, then those that amendments added."""
    marco, atos = quadro.versoes[slug], _de_pe(quadro, slug)
    originais = {tabela.chave: tabela for tabela in ler(marco).tabelas}
    incluidas = (chave for outro in atos for chave in outro.chaves if outro.emendado(chave) == slug)
    for chave in dict.fromkeys((*originais, *incluidas)):
        tabela = original = originais.get(chave)
        autoria = None
        if emenda := _ultima_emenda(quadro, atos, slug, chave):
            tabela = ler(emenda).tabelas[emenda.chaves.index(chave)]
            tabela = tabela.model_copy(update={"anexo": original.anexo}) if original else tabela
            autoria = autoria_de(emenda, emenda.vale_desde, "redacao" if original else "inclusao")
        if not tabela:
            continue
        if revogacao := _revogacao(quadro, marco, chave):
            autoria = autoria_de(revogacao.marco, revogacao.desde, "revogacao")
        yield TabelaConsolidada(
            chave=chave,
            titulo=tabela.nome,
            tabela=None if revogacao else tabela,
            autoria=autoria,
            original=original if autoria else None,
        )
