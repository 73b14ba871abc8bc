"""Parts that the workflow's forms share."""

from datetime import date
from typing import Any

from django import forms
from django.contrib.auth.models import User
from django.utils.html import escape

from portal.calculo.arredondamento import MODOS
from portal.calculo.datas import formatar_data
from portal.campos import CampoData
from tarifas.acoes.identificar import NUMERO_MAXIMO
from tarifas.calculo.ato import ESPECIES, JUDICIAL, Regulada

DA_AGENCIA = {especie: nome for especie, nome in ESPECIES.items() if especie != JUDICIAL}


class CampoNumeroDoAto(forms.IntegerField):
    """Takes `1712` or `1.712`."""

    widget = forms.TextInput({"inputmode": "numeric", "class": "data"})

    def __init__(self, **opcoes: Any) -> None:
        super().__init__(label="Número", min_value=1, max_value=NUMERO_MAXIMO, **opcoes)

    def to_python(self, value: Any) -> int | None:
        return super().to_python(value.replace(".", "") if isinstance(value, str) else value)


class Identidade(forms.Form):
    especie = forms.ChoiceField(label="Espécie", choices=DA_AGENCIA)
    numero = CampoNumeroDoAto()
    data = CampoData(label="Data do ato")  # type: ignore[assignment]


def campos_do_juizo() -> dict[str, forms.Field]:
    return {
        "juizo": forms.CharField(label="Juízo ou tribunal", max_length=100),
        "autos": forms.CharField(label="Número do processo judicial", max_length=60, help_text="Como está na decisão."),
    }


def campos_do_acervo(ator: User) -> dict[str, forms.Field]:
    if not ator.has_perm("tarifas.registrar_acervo"):
        return {}
    ajuda = "Preencha só para um ato antigo, que já saiu no diário. O uso desta permissão fica registrado."
    return {
        "acervo_data": CampoData(label="Acervo: data real da publicação", required=False, help_text=ajuda),
        "acervo_diario": forms.CharField(label="Acervo: referência do diário", required=False, max_length=300),
    }


def campo_de_efeitos(herdado: date | None = None) -> forms.Field:
    ajuda = "Em branco, a correção vale desde o início da vigência do ato."
    if herdado:
        ajuda = (
            f"Em branco, a correção vale desde {formatar_data(herdado)}, como a versão publicada. "
            "Para que valha desde o início da vigência do ato, digite essa data."
        )
    return CampoData(label="Efeitos da republicação desde", required=False, help_text=ajuda)


def campo_de_retificacao() -> forms.Field:
    return forms.BooleanField(
        label="Retificação: o diário oficial imprime só o “Onde se lê / Leia-se”",
        required=False,
        help_text="Para um erro pontual. O portal guarda e mostra o texto corrigido inteiro.",
    )


def campos_da_regulada(herdada: Regulada) -> dict[str, forms.Field]:
    """What a republication keeps from the version that it corrects, unless staff say otherwise."""
    return {
        "arredondamento": forms.ChoiceField(
            label="Arredondamento",
            required=False,
            choices={"": f"Como na versão publicada: {MODOS[herdada.arredondamento]}", **MODOS},
            help_text="Outro modo muda as faturas já calculadas por este ato.",
        ),
        "concessionaria": forms.CharField(
            label="Concessionária",
            required=False,
            max_length=200,
            help_text=escape(f"Em branco, fica a da versão publicada: {herdada.concessionaria.rstrip('.')}."),
        ),
    }


class Edicao(forms.Form):
    """Asks why, and carries the revision that was opened. A stale form may be saved again only on purpose."""

    revisao = forms.IntegerField(widget=forms.HiddenInput, required=False)
    motivo = forms.CharField(label="Motivo da alteração", max_length=500, help_text="Fica no histórico do ato.")

    def ao_fim(self, revisao_atual: int | None) -> None:
        self.initial["revisao"] = revisao_atual
        self.fields["motivo"] = self.fields.pop("motivo")
        if self.is_bound and revisao_atual and self.data.get("revisao") != str(revisao_atual):
            self.fields["sobrepor"] = forms.Field(
                label="Conferi a outra alteração e quero gravar os meus valores por cima dela",
                required=False,
                widget=forms.CheckboxInput({"value": revisao_atual}, check_test=lambda _: False),
            )

    def revisao_vista(self) -> int:
        """The box carries the revision that the user was warned of, so a third save is refused again."""
        marcada = str(self.data.get("sobrepor", ""))
        return int(marcada) if marcada.isdecimal() else self.cleaned_data["revisao"] or 0
