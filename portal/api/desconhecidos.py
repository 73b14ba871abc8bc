"""Query parameters that a route does not take. Ignored in silence, `icms=12` would give a price without tax."""

from collections.abc import Collection
from difflib import get_close_matches
from typing import Any

from django.http import QueryDict
from rest_framework.generics import GenericAPIView

from portal.calculo.erros import Problema
from portal.calculo.texto import citar, dobrar, enumerar

MAXIMO = 20
_SINONIMOS = {
    "em": ("data", "date", "dia", "vigencia"),
    "page": ("pagina",),
    "page_size": ("limit", "limite", "per_page"),
    "q": ("busca", "search", "query"),
    "tabela": ("chave", "segmento"),
    "volume": ("consumo", "m3"),
}
_ACEITOS: dict[tuple[Any, ...], frozenset[str]] = {}


def _declarados(visao: Any, metodo: str) -> set[str]:
    nomes: set[str] = set()
    if classe := getattr(getattr(visao, metodo.lower()), "kwargs", {}).get("schema"):
        esquema = classe()
        esquema.view, esquema.method = visao, metodo
        nomes |= {p.name for p in esquema.get_override_parameters() if p.location == p.QUERY}
    if isinstance(visao, GenericAPIView) and metodo == "GET":
        filtros: Any
        for filtros in visao.filter_backends:
            nomes |= set(getattr(filtros().get_filterset_class(visao, visao.queryset), "base_filters", ()))
        nomes |= {"page", "page_size"} if getattr(visao, "action", "") == "list" else set()
    return nomes


def aceitos_por(visao: Any, metodo: str) -> frozenset[str]:
    """Those that the view declares to the schema, so that the two cannot disagree."""
    chave = (type(visao), getattr(visao, "action", None), metodo)
    if chave not in _ACEITOS:
        _ACEITOS[chave] = frozenset(_declarados(visao, metodo))
    return _ACEITOS[chave]


def _sugestao(nome: str, aceitos: Collection[str]) -> str:
    if not aceitos:
        return "Esta rota não tem parâmetros."
    nome, todos = dobrar(nome[:80]), sorted(aceitos)
    proximos = (
        [aceito for aceito in todos if nome in _SINONIMOS.get(aceito, ())]
        or [aceito for aceito in todos if nome == aceito or aceito.startswith(f"{nome}_")]
        or get_close_matches(nome, todos, 1, 0.7)
    )
    return f"Você quis dizer {citar(proximos[0])}?" if proximos else f"Esta rota aceita {enumerar(todos)}."


def estranhos(consulta: QueryDict, aceitos: Collection[str], *, ignorados: bool = False) -> list[Problema]:
    """Each unknown or repeated parameter, worded as a refusal, or as a warning if the answer went ahead."""
    desconhecido = "Parâmetro desconhecido, que foi ignorado." if ignorados else "Parâmetro desconhecido."
    repetido = "Parâmetro repetido; valeu o último." if ignorados else "Informe uma só vez."
    nomes = [nome for nome, valores in consulta.lists() if nome not in aceitos or len(valores) > 1]
    return [
        Problema(citar(nome)[1:-1], repetido if nome in aceitos else f"{desconhecido} {_sugestao(nome, aceitos)}")
        for nome in nomes[:MAXIMO]
    ]
