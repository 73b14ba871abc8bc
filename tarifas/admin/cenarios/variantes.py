"""One variant's form: its name, its start, and any single input of the base calculation."""

from datetime import date
from decimal import Decimal
from typing import Any

from django import forms
from django.http import QueryDict

from portal.admin.preenchimento import formulario_de
from portal.calculo.descricao import ler_colunas
from portal.calculo.erros import Recusa
from portal.calculo.numeros import em_texto
from portal.campos import CampoData, CampoNumero
from portal.planilhas.preenchimento import Preenchimento
from tarifas.calculo.cenarios.variante import Variante, colunas_escalaveis
from tarifas.models.cenarios import Base

A_VISTA = 5
"""How many of a method's numbers are shown without opening "Outros dados"."""


class FormularioDeVariante(forms.Form):
    rotulo = forms.CharField(label="Nome", max_length=40, required=False)
    comeco = CampoData(label="Início da vigência", required=False)

    def __init__(self, base: Base, numero: int, post: QueryDict | None) -> None:
        super().__init__(post, prefix=f"v{numero}")
        self.base, self.numero, self.simples = base, numero, [campo for campo in base.campos if campo.simples]
        do_metodo = formulario_de(Preenchimento(self.simples)).fields
        for campo in do_metodo.values():
            campo.required = False
            if isinstance(campo.widget, forms.Select):
                campo.widget.choices = [("", "–"), *(opcao for opcao in campo.widget.choices if opcao[0])]
        numeros = [campo.nome for campo in self.simples if campo.tipo == "numero"][:A_VISTA]
        a_vista = [base.percentual] if base.anual and base.percentual else numeros
        self.fields |= {nome: do_metodo.pop(nome) for nome in a_vista}
        if base.anual and base.percentual:
            self.fields["outro_x"] = CampoNumero(label="Fator X (%)", required=False)
        else:
            self._oferecer_escala()
        self.a_vista = list(self.fields)
        self.fields |= do_metodo

    def _oferecer_escala(self) -> None:
        if colunas := colunas_escalaveis(self.base.campos):
            opcoes = [("", "–"), *colunas.items()]
            self.fields["coluna"] = forms.ChoiceField(label="Variar uma coluna inteira", choices=opcoes, required=False)
            self.fields["coluna_pct"] = CampoNumero(label="Variação da coluna (%)", required=False, minimo=-100)

    @property
    def principais(self) -> list[forms.BoundField]:
        return [self[nome] for nome in self.a_vista]

    @property
    def outros(self) -> list[forms.BoundField]:
        return [campo for campo in self if campo.name not in self.a_vista]

    @property
    def usa_outros(self) -> bool:
        return any(campo.value() for campo in self.outros)

    @property
    def entra(self) -> bool:
        return self.numero == 1 or self._muda or bool(self["rotulo"].value())

    @property
    def _muda(self) -> bool:
        return any(str(campo.value() or "").strip() for campo in self if campo.name != "rotulo")

    @property
    def nome(self) -> str:
        sem_mudar = "Pelo contrato" if self.base.anual else "Cálculo de base"
        padrao = sem_mudar if self.numero == 1 and not self._muda else f"Variante {self.numero}"
        return str(self["rotulo"].value() or "").strip() or padrao

    def clean(self) -> dict[str, Any]:
        dados = self.cleaned_data
        lidos = ler_colunas(self.simples, [{c.nome: dados.get(c.nome) or "" for c in self.simples}], digitado=True)[0]
        for nome, valor in lidos.items():
            if isinstance(valor, Recusa):
                self.add_error(nome, str(valor))
        if bool(dados.get("coluna")) != (dados.get("coluna_pct") is not None) and not self.has_error("coluna_pct"):
            self.add_error("coluna_pct" if dados.get("coluna") else "coluna", "A coluna e a variação vão juntas.")
        self.valores = {nome: _em_json(valor) for nome, valor in lidos.items()}
        return dados

    @property
    def causas(self) -> list[str]:
        return [f"{campo.label}: {erro}" for campo in self for erro in campo.errors]

    def variante(self) -> Variante:
        dados = self.cleaned_data
        escala = (dados["coluna"], dados["coluna_pct"]) if dados.get("coluna") else None
        return Variante(self.nome, dados["comeco"] or self.base.dia, self.valores, dados.get("outro_x"), escala)


def _em_json(valor: Any) -> Any:
    return em_texto(valor) if isinstance(valor, Decimal) else valor.isoformat() if isinstance(valor, date) else valor
