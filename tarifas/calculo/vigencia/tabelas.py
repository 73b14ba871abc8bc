"""Which act sets each table."""

from collections.abc import Iterable
from datetime import date

from tarifas.calculo.vigencia.marco import Marco
from tarifas.calculo.vigencia.quadro import Quadro


def _revogadas(quadro: Quadro, marco: Marco) -> set[str]:
    efeitos = [a.efeito for a in quadro.incidentes(marco.ato) if a.efeito.tipo == "revoga_parte"]
    anexos = {anexo for efeito in efeitos for anexo in efeito.anexos}
    dos_anexos = (chave for chave, anexo in zip(marco.chaves, marco.anexos, strict=False) if anexo in anexos)
    return {chave for efeito in efeitos for chave in efeito.chaves}.union(dos_anexos)


def _com_efeitos(quadro: Quadro, vigentes: list[Marco]) -> dict[str, Marco]:
    """An amended table stands in the place of the one that it amends: just above it, and only while that one does."""
    postos = {marco.ato: posto for posto, marco in enumerate(vigentes)}
    revogadas = {ato: _revogadas(quadro, vigentes[postos[ato]]) for ato in quadro.sobre if ato in postos}

    def lugar(ato: str, chave: str) -> list[int]:
        caminho: list[int] = []
        while ato:
            if ato not in postos or postos[ato] in caminho or chave in revogadas.get(ato, ()):
                return []
            caminho.insert(0, postos[ato])
            ato = vigentes[postos[ato]].emendado(chave)
        return caminho

    melhores: dict[str, list[int]] = {}
    for marco in reversed(vigentes):
        for chave in marco.chaves:
            if (caminho := lugar(marco.ato, chave)) > melhores.get(chave, []):
                melhores[chave] = caminho

    def ordem(chave: str) -> tuple[int, int]:
        chaves = vigentes[melhores[chave][0]].chaves
        return -melhores[chave][0], chaves.index(chave) if chave in chaves else len(chaves)

    return {chave: vigentes[melhores[chave][-1]] for chave in sorted(melhores, key=ordem)}


def tabelas_vigentes(marcos: Iterable[Marco], em: date, conhecido_em: date) -> dict[str, Marco]:
    """For each table key, the latest act in force that has it. The latest act's tables come first."""
    quadro = Quadro(marcos, em, conhecido_em)
    if quadro.sobre:
        return _com_efeitos(quadro, quadro.vigentes())
    donos: dict[str, Marco] = {}
    for marco in reversed(quadro.vigentes()):
        for chave in marco.chaves:
            donos.setdefault(chave, marco)
    return donos
