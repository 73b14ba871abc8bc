"""A table through time, by today's knowledge: a republication replaces the values that it corrects."""

import json
from dataclasses import dataclass
from datetime import date

from tarifas.calculo.tabela import Tabela
from tarifas.calculo.vigencia import Marco, viradas
from tarifas.models.acervo import Acervo
from tarifas.models.publicacao import Publicacao

MUDANCAS_MOSTRADAS = 24


@dataclass(frozen=True)
class Periodo:
    desde: date
    marco: Marco
    tabela: Tabela


def _periodos(indice: Acervo, concessao: str, chave: str, ate: date) -> list[Periodo]:
    inicios: dict[Marco, date] = {}
    for dia in reversed([dia for dia in viradas(indice.da_concessao(concessao)) if dia <= ate]):
        marco = indice.donos(concessao, dia).get(chave)
        if (inicios and not marco) or (len(inicios) == MUDANCAS_MOSTRADAS and marco not in inicios):
            break
        if marco:
            inicios[marco] = dia
    conteudos = dict(Publicacao.objects.filter(pk__in=[m.sequencia for m in inicios]).values_list("pk", "conteudo"))
    return [
        Periodo(dia, m, Tabela.ler(json.loads(conteudos[m.sequencia])["tabelas"][m.chaves.index(chave)]))
        for m, dia in sorted(inicios.items(), key=lambda par: par[1])
    ]


def periodos_da_tabela(indice: Acervo, concessao: str, chave: str, ate: date) -> list[Periodo]:
    """The last changes up to a date, oldest first, back to the first day on which the table was not in force."""
    return indice.lembrar(("periodos", concessao, chave, ate), lambda: _periodos(indice, concessao, chave, ate))
