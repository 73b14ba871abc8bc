"""Today's date, and the midnight at which an answer that rests on it ends."""

from collections.abc import Iterable
from contextvars import ContextVar
from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from django.utils import timezone

Dia = tuple[str, date]
"""A time zone, and its date when it was read."""
dias_lidos: ContextVar[set[Dia] | None] = ContextVar("dias_lidos", default=None)
"""Those that the current request has taken for today."""


def hoje_em(fuso: str) -> date:
    hoje = timezone.now().astimezone(ZoneInfo(fuso)).date()
    if (lidos := dias_lidos.get()) is not None:
        lidos.add((fuso, hoje))
    return hoje


def segundos_ate_virar(dias: Iterable[Dia]) -> int:
    """Whole seconds until the first of these days ends; not positive if one has ended since it was read."""
    fins = (datetime.combine(dia + timedelta(1), time(), ZoneInfo(fuso)) for fuso, dia in dias)
    return int((min(fins) - timezone.now()).total_seconds())
