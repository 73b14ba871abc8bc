"""No act may revoke or affect one that revokes or affects it."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from tarifas.calculo.vigencia.marco import Marco, trechos


def _alvos(marco: Marco, com_efeitos: bool) -> tuple[str, ...]:
    return (*marco.revoga, *(e.alvo for e in marco.efeitos)) if com_efeitos and marco.efeitos else marco.revoga


def _autores(marcos: Iterable[Marco], com_efeitos: bool) -> dict[str, list[Marco]]:
    """By act, the versions that name it and govern some day."""
    versoes, autores = defaultdict(list), defaultdict(list)
    for marco in marcos:
        versoes[marco.ato].append(marco)
    for do_ato in versoes.values():
        for marco, _ in trechos(do_ato):
            for slug in _alvos(marco, com_efeitos):
                autores[slug].append(marco)
    return autores


def _volta(marcos: Sequence[Marco], slug: str, alvos: Collection[str], com_efeitos: bool) -> tuple[Marco, bool] | None:
    """The one of `alvos` that leads back to `slug`, and whether directly."""
    if not alvos or not any(slug in _alvos(marco, com_efeitos) for marco in marcos):
        return None
    autores, vistos, fila = _autores(marcos, com_efeitos), {slug}, [slug]
    for atingido in fila:
        for marco in autores.get(atingido, ()):
            if marco.ato in alvos:
                return marco, atingido == slug
            if marco.ato not in vistos:
                vistos.add(marco.ato)
                fila.append(marco.ato)
    return None


def reciprocidade(marcos: Sequence[Marco], slug: str, revoga: Collection[str], atinge: Collection[str] = ()) -> str:
    """Why the act `slug` may not revoke these and affect those, if it may not: one of them revokes or affects it,
    directly or through others."""
    if volta := _volta(marcos, slug, revoga, com_efeitos=False):
        como = "" if volta[1] else ", por uma cadeia de revogações"
        return f"{volta[0].titulo}, já revoga este ato{como}. Dois atos não podem revogar um ao outro."
    if volta := _volta(marcos, slug, {*revoga, *atinge}, com_efeitos=True):
        como = "" if volta[1] else ", por meio de outros"
        return f"{volta[0].titulo}, já atinge este ato{como}. Dois atos não podem ter efeito um sobre o outro."
    return ""
