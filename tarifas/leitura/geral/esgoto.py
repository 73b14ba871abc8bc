"""Sewage as a percentage of the water bill, or as a table billed with the water's."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal

from portal.calculo.colunas import Celula, ler_coluna
from portal.calculo.erros import Problema
from portal.calculo.texto import citar, dobrar, palavras
from tarifas.leitura.lido import Lida

_NA_NOTA = re.compile(r"esgot\w+[^.;%]{0,80}?(\d{1,3}(?:,\d+)?) ?%[^.;%]{0,60}\bagua")
_SERVICO = {
    "agua": "agua",
    "esgoto": "esgoto",
    "esgotos": "esgoto",
    "esgotamento": "esgoto",
    "edc": "esgoto",
    "edt": "esgoto",
}


def percentual(celulas: Sequence[Celula]) -> Decimal | None:
    """A column's, if it is the same in every band. A fraction of one is not taken for a percentage."""
    valores = {valor if isinstance(valor, Decimal) else -1 for valor in ler_coluna(celulas) if valor is not None}
    return Decimal(min(valores)) if len(valores) == 1 and min(valores) > 1 else None


def percentual_das_notas(notas: Sequence[str]) -> Decimal | None:
    texto = dobrar(" ".join(nota for nota in notas if "esgot" in dobrar(nota)))
    achado = _NA_NOTA.search(texto) if texto.count("%") == 1 else None
    return Decimal(achado[1].replace(",", ".")) if achado else None


def _servicos(lida: Lida) -> set[str]:
    """By the last part of the title that names any."""
    ditos = [{_SERVICO[p] for p in palavras(parte) if p in _SERVICO} for parte in lida.tabela.titulo.split(" – ")]
    return next(filter(None, reversed(ditos)), set())


def _resto(lida: Lida) -> frozenset[str]:
    return frozenset(palavras(lida.tabela.titulo)).difference(_SERVICO, ("de", "sanitario"))


def ligar(lidas: Sequence[Lida]) -> Iterator[Problema]:
    """Among the tables of one block, one of sewage goes with the one of water that has the same other words.

    Several for the same water are alternatives, as EDC and EDT are: linked, all would be charged.
    """
    aguas = [(_resto(lida), lida) for lida in lidas if _servicos(lida) == {"agua"}]
    esgotos = [(_resto(lida), lida) for lida in lidas if _servicos(lida) == {"esgoto"} and not lida.tabela.da_conta]
    for nome, agua in aguas:
        seus = [e for n, e in esgotos if n == nome] or [e for n, e in esgotos if nome <= n or len(aguas) == 1]
        if len(seus) == 1 and not agua.tabela.esgoto_pct and [n for n, _ in aguas].count(nome) == 1:
            seus[0].tabela = seus[0].tabela.com(esgoto_de=agua.tabela.chave)
        elif seus:
            aviso = f"Há mais de um preço de esgoto para {citar(agua.tabela.nome)}; indique qual é cobrado com ela."
            yield Problema(agua.locais[0], aviso)
