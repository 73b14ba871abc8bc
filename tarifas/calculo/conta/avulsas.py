"""Tables that a caller sends with the request, as the tables in force."""

from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal

from portal.calculo.arredondamento import Modo
from portal.calculo.erros import Recusa
from portal.calculo.texto import citar
from tarifas.calculo.conta.composicao import e_principal
from tarifas.calculo.conta.vigencias import Tarifa, Vigencias
from tarifas.calculo.tabela import Tabela

Datadas = list[tuple[date, Tabela]]
"""Each table with its first day, earliest first."""
_SEM_CHAVE = Tabela.model_fields["chave"].default


def com_chaves_proprias(datadas: Datadas) -> Datadas:
    """Tables of one date that were sent with no key are numbered. Any other repeated key is refused."""
    unicas: dict[tuple[date, str], Tabela] = {}
    for desde, tabela in datadas:
        chave, n = tabela.chave, 1
        while (desde, chave) in unicas:
            if tabela.chave != _SEM_CHAVE:
                raise Recusa(f"A tabela {citar(chave)} aparece mais de uma vez para a mesma data.", "tabelas")
            chave = f"{_SEM_CHAVE}-{(n := n + 1)}"
        unicas[desde, chave] = tabela if n == 1 else tabela.com(chave=chave)
    return [(desde, tabela) for (desde, _), tabela in unicas.items()]


def de_um_consumidor(datadas: Datadas) -> Datadas:
    """With no key to choose by: one table to a date is a succession, and of two side by side the second is sewage."""
    principais = [(desde, tabela) for desde, tabela in datadas if e_principal(tabela)]
    chaves = list(dict.fromkeys(tabela.chave for _, tabela in principais))
    if len(chaves) > 1 and len({desde for desde, _ in principais}) == len(principais):
        return [
            (desde, t.com(**{n: chaves[-1] for n in ("chave", "esgoto_de") if getattr(t, n) in chaves}))
            for desde, t in datadas
        ]
    if len(chaves) == 2 and all(tabela.tipo == "faixas" for _, tabela in principais):
        return [(desde, t.com(esgoto_de=chaves[0]) if t.chave == chaves[1] else t) for desde, t in datadas]
    return datadas


def em_vigor(
    datadas: Sequence[tuple[date, Tabela]], em: date, modo: Modo, parametros: Mapping[str, Decimal]
) -> Vigencias:
    """Each table holds until a later one has its key."""

    def no_dia(dia: date) -> list[Tarifa]:
        return list({tabela.chave: Tarifa(tabela, modo) for desde, tabela in datadas if desde <= dia}.values())

    return Vigencias(em, no_dia, sorted({desde for desde, _ in datadas}), lambda _: parametros)
