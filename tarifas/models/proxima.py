"""The next change of a concession's tables."""

from dataclasses import dataclass
from datetime import date

from tarifas.calculo.tabela import Tabela
from tarifas.calculo.vigencia import Marco, viradas
from tarifas.models.acervo import Acervo, Vigente, com_tabelas


@dataclass(frozen=True)
class Virada:
    data: date
    entram: tuple[Vigente, ...]
    """The tables that are new or different on that day."""
    saem: tuple[Vigente, ...]
    """Those that they replace, and those that end with no successor."""
    restam: bool
    """Whether any table at all is in force on that day."""

    @property
    def extintas(self) -> list[Vigente]:
        novas = {vigente.tabela.chave for vigente in self.entram}
        return [vigente for vigente in self.saem if vigente.tabela.chave not in novas]


def _iguais(uma: Tabela, outra: Tabela | None) -> bool:
    """The annex is the act's layout, and no part of the tariff."""
    return outra is not None and uma.model_copy(update={"anexo": outra.anexo}) == outra


def diferentes(estes: dict[str, Marco], outros: dict[str, Marco]) -> tuple[Vigente, ...]:
    """The tables of `estes` that `outros` lacks, or has otherwise. Only versions that differ are opened."""
    trocadas = {chave: marco for chave, marco in estes.items() if outros.get(chave) != marco}
    pares = {v.tabela.chave: v.tabela for v in com_tabelas({c: outros[c] for c in trocadas if c in outros})}
    return tuple(v for v in com_tabelas(trocadas) if not _iguais(v.tabela, pares.get(v.tabela.chave)))


def proxima_mudanca(indice: Acervo, concessao: str, em: date, conhecido_em: date = date.max) -> Virada | None:
    """The first day after `em` whose tables differ from those of `em`, whatever the cause.

    An act or a republication that repeats every table changes nothing, and is passed over.
    """

    def apurar() -> Virada | None:
        antes = indice.donos(concessao, em, conhecido_em)
        conhecidos = (marco for marco in indice.da_concessao(concessao) if marco.publicada_em <= conhecido_em)
        for dia in (dia for dia in viradas(conhecidos) if dia > em):
            depois = indice.donos(concessao, dia, conhecido_em)
            entram, saem = diferentes(depois, antes), diferentes(antes, depois)
            if entram or saem:
                return Virada(dia, entram, saem, bool(depois))
        return None

    return indice.lembrar(("proxima", em, conhecido_em), apurar, concessao)
