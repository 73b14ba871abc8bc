"""Form fields that read numbers and dates with the portal's own parsers."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from decimal import Decimal
from typing import Any

from django import forms

from portal.calculo.datas import formatar_data, formatar_mes, ler_data, ler_mes
from portal.calculo.erros import Recusa
from portal.calculo.numeros import casas_de, em_texto, formatar, ler_numero
from portal.calculo.texto import paragrafos


@contextmanager
def como_erro_de_campo() -> Iterator[None]:
    try:
        yield
    except Recusa as recusa:
        raise forms.ValidationError([str(problema) for problema in recusa.problemas]) from None


def para_digitar(valor: Decimal | str, casas: int | None = None) -> str:
    """A number for an input box. A lone thousands point is left out, since it would read back as ambiguous."""
    texto = formatar(valor, casas)
    return texto if "," in texto or texto.count(".") > 1 else texto.replace(".", "")


class CampoNumero(forms.Field):
    """With `casas` up to 2, or `milhar`, `50.000` can only be fifty thousand; otherwise it is refused as ambiguous."""

    def __init__(
        self, *, casas: int | None = None, milhar: bool = False, minimo: int | None = None, **opcoes: Any
    ) -> None:
        self.casas, self.minimo = casas, minimo
        self.milhar = milhar or (casas is not None and casas <= 2)
        opcoes["widget"] = forms.TextInput({"inputmode": "decimal", "class": "numero", "autocomplete": "off"})
        super().__init__(**opcoes)

    def to_python(self, value: Any) -> Decimal | None:
        if isinstance(value, Decimal):
            return value
        if not str(value or "").strip():
            return None
        with como_erro_de_campo():
            numero = ler_numero(str(value), "virgula" if self.milhar else None)
        if self.casas is not None and casas_de(Decimal(em_texto(numero, 0))) > self.casas:
            raise forms.ValidationError(f"Use no máximo {self.casas} casas decimais.")
        if self.minimo is not None and numero < self.minimo:
            raise forms.ValidationError(f"Deve ser maior ou igual a {formatar(self.minimo)}.")
        return numero

    def prepare_value(self, value: Any) -> Any:
        return para_digitar(value, self.casas) if isinstance(value, Decimal) else value


class CampoData(forms.Field):
    dica = "dd/mm/aaaa"
    ler = staticmethod(ler_data)
    escrever = staticmethod(formatar_data)

    def __init__(self, **opcoes: Any) -> None:
        opcoes["widget"] = forms.TextInput({"placeholder": self.dica, "class": "data", "autocomplete": "off"})
        super().__init__(**opcoes)

    def to_python(self, value: Any) -> date | None:
        if isinstance(value, date):
            return value
        if not str(value or "").strip():
            return None
        with como_erro_de_campo():
            return self.ler(str(value))

    def prepare_value(self, value: Any) -> Any:
        return self.escrever(value) if isinstance(value, date) else value


class CampoMes(CampoData):
    dica = "mm/aaaa"
    ler = staticmethod(ler_mes)
    escrever = staticmethod(formatar_mes)  # type: ignore[assignment]


class CampoLinhas(forms.Field):
    """A list of texts, one to a line."""

    def __init__(self, *, linhas: int = 4, **opcoes: Any) -> None:
        super().__init__(widget=forms.Textarea({"rows": linhas}), **{"required": False, **opcoes})

    def to_python(self, value: Any) -> list[str]:
        return list(value) if isinstance(value, list | tuple) else paragrafos(value or "")

    def prepare_value(self, value: Any) -> Any:
        return "\n".join(value) if isinstance(value, list | tuple) else value


def campo_de_texto(rotulo: str, linhas: int = 3, **opcoes: Any) -> forms.CharField:
    return forms.CharField(label=rotulo, widget=forms.Textarea({"rows": linhas}), **opcoes)


def anotar(formulario: forms.BaseForm, recusa: Recusa) -> None:
    """Show a refusal on a form: beside its field when it names one, on top otherwise."""
    for problema in recusa.problemas:
        campo = formulario.fields.get(problema.local)
        if campo and not campo.widget.is_hidden:
            formulario.add_error(problema.local, problema.mensagem)
        else:
            formulario.add_error(None, str(problema))
