"""The guided form for a new concession."""

from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import Model
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from concessoes.acoes.implantar import implantar
from concessoes.calculo.parametros import PARAMETROS, parametros_do_setor
from concessoes.calculo.setores import SETORES
from concessoes.models import Agencia, Concessao, Concessionaria, Indice, RegraDeReajuste
from portal.admin.paginas import pagina, pagina_de_formulario
from portal.campos import CampoNumero
from portal.views.respostas import ator_de, dados_de
from tarifas.admin.concessao.pagina import situacao_da_concessao
from tarifas.calculo import setores

PRIMEIRO_CALCULO = {nome: setor.primeiro_calculo for nome, setor in setores.SETORES.items() if setor.primeiro_calculo}
_CAMPOS: dict[str, tuple[type[Model], tuple[str, ...]]] = {
    "concessao": (Concessao, ("nome", "slug", "contrato", "inicio", "data_base", "moeda", "arredondamento")),
    "agencia": (Agencia, ("sigla", "nome", "ente", "uf", "fuso")),
    "concessionaria": (Concessionaria, ("nome", "nome_curto", "cnpj")),
    "regra": (RegraDeReajuste, ("defasagem", "antecedencia", "automatico")),
}
_PARTES = {"agencia": "Agência", "concessionaria": "Concessionária"}


class NovaConcessao(forms.Form):
    """Fields are named `<record>-<field>`, as `implantar` names the place of a refusal."""

    def __init__(self, setor: str, **opcoes: Any) -> None:
        super().__init__(**opcoes)
        self.setor = setor
        self.parametros = [n for n, tipo in parametros_do_setor(setor).items() if not tipo.qualificador]
        for parte, rotulo in _PARTES.items():
            if (existentes := _CAMPOS[parte][0]._default_manager.all()).exists():
                self.fields[f"{parte}-id"] = forms.ModelChoiceField(
                    existentes, label=f"{rotulo} já cadastrada", required=False, empty_label="Nova, com os dados abaixo"
                )
        if setores.SETORES[setor].reajuste.usa_indice:
            nomes = dict.fromkeys(["IPCA", "IGP-M", *Indice.objects.values_list("nome", flat=True)])
            self.fields["regra-indice"] = forms.ChoiceField(label="Índice", choices={nome: nome for nome in nomes})
        for registro, (modelo, nomes_dos_campos) in _CAMPOS.items():
            for nome, campo in forms.fields_for_model(modelo, nomes_dos_campos).items():
                campo.required = campo.required and not self.data.get(f"{registro}-id")
                self.fields[f"{registro}-{nome}"] = campo
        for nome in self.parametros:
            self.fields[f"{nome}-valor"] = CampoNumero(label=PARAMETROS[nome].rotulo, required=False)

    def secoes(self) -> list[tuple[str, list[forms.BoundField]]]:
        titulos = {**_PARTES, "concessao": "Contrato", "regra": "Reajuste anual"}
        return [(t, [campo for campo in self if campo.name.startswith(f"{r}-")]) for r, t in titulos.items()]

    def do_contrato(self) -> list[forms.BoundField]:
        return [self[f"{nome}-valor"] for nome in self.parametros]

    def registro(self, nome: str, **extras: Any) -> Any:
        modelo, campos = _CAMPOS[nome]
        dados = self.cleaned_data
        return dados.get(f"{nome}-id") or modelo(**{campo: dados[f"{nome}-{campo}"] for campo in campos}, **extras)


def guia(request: HttpRequest) -> HttpResponse:
    if (setor := request.GET.get("setor", "")) not in SETORES:
        return pagina(request, "admin/guia/setor.html", "Nova concessão", setores=SETORES)
    formulario = NovaConcessao(setor, **dados_de(request))

    def executar(dados: dict[str, Any]) -> HttpResponse:
        concessao = formulario.registro("concessao", setor=setor, **{p: formulario.registro(p) for p in _PARTES})
        valores = {nome: valor for nome in formulario.parametros if (valor := dados[f"{nome}-valor"]) is not None}
        implantar(ator_de(request), concessao, formulario.registro("regra"), dados.get("regra-indice", ""), valores)
        messages.success(request, "Concessão cadastrada.")
        return redirect("admin:concessao_situacao", concessao.slug)

    titulo = f"Nova concessão: {SETORES[setor].lower()}"
    return pagina_de_formulario(request, formulario, executar, titulo, "admin/guia/dados.html", botao="Cadastrar")


def primeiros_passos(request: HttpRequest, slug: str) -> HttpResponse:
    """They are part of the concession's page."""
    return situacao_da_concessao(request, slug)
