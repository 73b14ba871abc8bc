"""What every editable record shares: history with who, when and why, and exact decimals."""

from decimal import Decimal
from typing import Any

from django.contrib.auth.models import User
from django.db import connection, models
from simple_history.models import HistoricalRecords

from portal import campos
from portal.calculo.numeros import em_texto


class ComHistorico(models.Model):
    historico = HistoricalRecords(inherit=True)

    class Meta:
        abstract = True

    def assinar(self, ator: User | None, motivo: str) -> None:
        """Say who makes the next save or deletion, and why. It needs no request, so tasks and commands can too."""
        self._history_user = ator
        self._change_reason = motivo

    def gravar(self, ator: User | None, motivo: str) -> None:
        self.assinar(ator, motivo)
        self.save()


class DecimalExato(models.Field[Any, Any]):
    """A decimal kept as text: SQLite would keep only 15 digits of a numeric column."""

    empty_strings_allowed = False

    def __init__(self, *args: Any, casas: int | None = None, **kwargs: Any) -> None:
        self.casas = casas
        super().__init__(*args, **kwargs)

    def get_internal_type(self) -> str:
        return "TextField"

    def to_python(self, value: Any) -> Decimal | None:
        return None if value is None else Decimal(value)

    def from_db_value(self, value: str | None, *_: Any) -> Decimal | None:
        return self.to_python(value)

    def get_prep_value(self, value: Any) -> str | None:
        return None if value is None else em_texto(Decimal(value))

    def formfield(self, *args: Any, **kwargs: Any) -> Any:
        return super().formfield(**{**kwargs, "form_class": campos.CampoNumero, "casas": self.casas})


class DataBrasileira(models.DateField[Any, Any]):
    def formfield(self, *args: Any, **kwargs: Any) -> Any:
        kwargs["form_class"] = campos.CampoData
        return super().formfield(**kwargs)


class MesDeReferencia(models.DateField[Any, Any]):
    def formfield(self, *args: Any, **kwargs: Any) -> Any:
        kwargs["form_class"] = campos.CampoMes
        return super().formfield(**kwargs)


def travar(nome: str) -> None:
    """Hold a named lock until the transaction ends. On SQLite the transaction already holds the only write lock."""
    assert connection.in_atomic_block
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(hashtextextended(%s, 0))", [nome])
