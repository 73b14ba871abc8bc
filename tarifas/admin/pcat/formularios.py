"""The upload, the scenario and the draft."""

from decimal import Decimal
from typing import Any

from django import forms

from portal.calculo.arredondamento import arredondar
from portal.calculo.numeros import dinheiro
from portal.campos import CampoData, CampoNumero
from tarifas.acoes.pcat.recalculo import Recalculo
from tarifas.admin.acervo import ArquivoDaAneel
from tarifas.calculo.ato import NATUREZAS
from tarifas.calculo.energia.cenario import Cenario, subgrupos_de


class Planilha(ArquivoDaAneel):
    sigla = None  # type: ignore[assignment]
    arquivo = forms.FileField(label="PCAT", help_text="A pasta de trabalho inteira, como a ANEEL a publica, até 20 MB.")


class Rascunho(forms.Form):
    vigencia = CampoData(label="Início da vigência")
    natureza = forms.ChoiceField(
        label="Natureza do ato", choices={nome: NATUREZAS[nome] for nome in ("reajuste", "revisao", "fixacao")}
    )


class Mudancas(forms.Form):
    """A blank field is the workbook's value, so no cost is rounded by passing through the form."""

    def __init__(self, recalculo: Recalculo, **opcoes: Any) -> None:
        super().__init__(**opcoes)
        entrada, atual = recalculo.pcat.entrada, recalculo.cenario
        self.componentes = entrada.componentes
        self.custos = {f"custo_{i}": nome for i, nome in enumerate(entrada.componentes)}
        self.mercados = {f"mercado_{i}": nome for i, nome in enumerate(subgrupos_de(entrada))}
        for campo, nome in self.custos.items():
            ajuda = f"Na planilha: {dinheiro(arredondar(self.componentes[nome].custo))}"
            self.fields[campo] = CampoNumero(
                label=nome, casas=2, required=False, initial=atual.custos.get(nome), help_text=ajuda
            )
        for campo, nome in self.mercados.items():
            self.fields[campo] = CampoNumero(
                label=f"Subgrupo {nome} (%)", required=False, initial=atual.mercados_pct.get(nome)
            )

    def clean(self) -> None:
        for campo in self.mercados:
            if (self.cleaned_data.get(campo) or 0) <= -100:
                self.add_error(campo, "Deve ser maior que -100.")

    def grupos(self) -> list[tuple[str, list[forms.BoundField]]]:
        def de(tarifa: str) -> list[forms.BoundField]:
            return [self[campo] for campo, nome in self.custos.items() if self.componentes[nome].tarifa == tarifa]

        return [
            ("Variação do mercado", [self[campo] for campo in self.mercados]),
            *((f"Novo custo econômico, em R$: {tarifa}", de(tarifa)) for tarifa in ("TE", "TUSD")),
        ]

    def _dados(self, campos: dict[str, str]) -> dict[str, Decimal]:
        return {nome: valor for campo, nome in campos.items() if (valor := self.cleaned_data[campo]) is not None}

    def cenario(self) -> Cenario:
        custos = {n: v for n, v in self._dados(self.custos).items() if v != arredondar(self.componentes[n].custo)}
        mercados = {nome: pct for nome, pct in self._dados(self.mercados).items() if pct}
        return Cenario.ler({"custos": custos, "mercados_pct": mercados})
