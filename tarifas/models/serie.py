"""A table through time, by today's knowledge: a republication replaces the values that it corrects."""

import json
from dataclasses import dataclass
from datetime import date

from tarifas.calculo.tabela import Tabela
from tarifas.calculo.vigencia import Marco
from tarifas.models.acervo import Acervo
from tarifas.models.publicacao import Publicacao

MUDANCAS_MOSTRADAS = 24


@dataclass(frozen=True)
class Periodo:
    desde: date
    marco: Marco
    tabela: Tabela


def _inicios(indice: Acervo, concessao: str, chave: str, ate: date) -> list[tuple[date, Marco]]:
    """Oldest first. A version comes twice if its table applies again after another's."""
    inicios: list[tuple[date, Marco]] = []
    for dia in reversed([dia for dia in indice.viradas(concessao) if dia <= ate]):
        marco = indice.donos(concessao, dia).get(chave)
        if inicios and marco == inicios[-1][1]:
            inicios.pop()
        elif (inicios and not marco) or len(inicios) == MUDANCAS_MOSTRADAS:
            break
        if marco:
            inicios.append((dia, marco))
    return inicios[::-1]


def _tabela(conteudo: str, marco: Marco, chave: str) -> Tabela:
    ato = json.loads(conteudo)
    parte = next(p for p in (ato, *ato.get("partes", ())) if p["concessao"]["slug"] == marco.concessao)
    return Tabela.ler(parte["tabelas"][marco.chaves.index(chave)])


def _periodos(indice: Acervo, concessao: str, chave: str, ate: date) -> list[Periodo]:
    inicios = _inicios(indice, concessao, chave, ate)
    conteudos = dict(Publicacao.objects.filter(pk__in=[m.sequencia for _, m in inicios]).values_list("pk", "conteudo"))
    return [Periodo(dia, m, _tabela(conteudos[m.sequencia], m, chave)) for dia, m in inicios]


def periodos_da_tabela(indice: Acervo, concessao: str, chave: str, ate: date) -> list[Periodo]:
    """The last changes up to a date, oldest first, back to the first day on which the table was not in force."""
    return indice.lembrar(("periodos", chave, ate), lambda: _periodos(indice, concessao, chave, ate), concessao)
