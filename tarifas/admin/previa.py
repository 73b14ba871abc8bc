"""One table of an import's preview: where it goes, what it keeps of the table it replaces, and what staff typed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django import forms
from django.http import QueryDict

from concessoes.models import Concessao
from portal.calculo.erros import Recusa, em
from portal.calculo.texto import em_chave, enumerar
from portal.campos import CampoNumero
from tarifas.admin.grade import (
    DE_QUALQUER_SETOR,
    Digitadas,
    cabecalho_da_grade,
    campos_da_conta,
    campos_de_faixas,
    casas,
    recusar,
)
from tarifas.calculo.apresentacao import ROTULOS_DA_FICHA, ficha
from tarifas.calculo.conjunto.marcas import marcada
from tarifas.calculo.grade import Falha, ler_grade
from tarifas.calculo.setores import SETORES
from tarifas.calculo.tabela import Linha, Tabela, casas_escritas
from tarifas.calculo.tipos import REGRAS
from tarifas.leitura.chaves import chaves_herdadas
from tarifas.leitura.heranca import HERDAVEIS, herdados
from tarifas.leitura.lido import Lido
from tarifas.models import Versao
from tarifas.models.acervo import tabelas_em_vigor

DO_GAS = ("grupo", "custo_gas", "acrescimo")


class Destino(forms.Form):
    incluir = forms.BooleanField(label="Importar esta tabela", required=False)
    chave = forms.CharField(label="Chave", max_length=80, widget=forms.TextInput({"list": "chaves"}))
    titulo = forms.CharField(label="Título", max_length=300, required=False)
    anexo = forms.IntegerField(label="Anexo", min_value=1, max_value=99)
    regra = forms.ChoiceField(label="Regra de faturamento", choices=REGRAS)
    grupo = forms.CharField(label=ROTULOS_DA_FICHA["grupo"], max_length=300, required=False)
    custo_gas = CampoNumero(label=f"{ROTULOS_DA_FICHA['custo_gas']}, por m³", minimo=0, required=False)
    acrescimo = CampoNumero(label=f"{ROTULOS_DA_FICHA['acrescimo']}, por m³", minimo=0, required=False)


class Existentes:
    """The tables that an import may replace: the draft's, or else those in force when it starts.

    An unsaved `versao` stands for a draft that is still to be made.
    """

    def __init__(self, versao: Versao) -> None:
        self.versao = versao
        self.campos = (*DE_QUALQUER_SETOR, *SETORES[versao.deliberacao.concessao.setor].campos_da_tabela)
        """The optional fields that the sector's tables of bands have."""
        self.do_rascunho = {tabela.chave: tabela for tabela in versao.ato().tabelas} if versao.pk else {}
        vigentes = tabelas_em_vigor(versao.deliberacao.concessao, versao.vigencia_inicio)
        self.todas = {vigente.tabela.chave: vigente.tabela for vigente in vigentes} | self.do_rascunho
        self._chaves: tuple[Lido, dict[str, str]] | None = None

    def chaves_para(self, lido: Lido) -> dict[str, str]:
        """The key that each table of `lido` takes, where it is not its own."""
        if not self._chaves or self._chaves[0] is not lido:
            todas = list(Concessao.objects.values_list("slug", "nome"))  # a table that says whose it is keeps its key
            soltas = [t for t in lido.tabelas if not any(marcada(t, *concessao) for concessao in todas)]
            self._chaves = lido, chaves_herdadas(soltas, list(self.todas.values())) if lido.folhas else {}
        return self._chaves[1]


@dataclass
class Previa:
    modelo: Tabela
    leitura: dict[str, Any]
    """`omitidos`, the `aviso` of a presumed rule, and the values that the page last `propostos`."""
    prefixo: str
    digitadas: Digitadas
    falhas: list[Falha]
    existentes: Existentes
    post: QueryDict | None = None

    def __post_init__(self) -> None:
        self.chave = em_chave(str(self.post.get(f"{self.prefixo}-chave", ""))) if self.post else self.modelo.chave
        self.antiga = self.existentes.todas.get(self.chave)
        self.substitui = self.chave in self.existentes.do_rascunho
        self.herdados = herdados(self.modelo, self.leitura["omitidos"], self.antiga)
        if self.herdados.get("anexo", 1) > len(self.existentes.versao.anexos):  # it would open empty annexes
            self.herdados.pop("anexo", None)
        self.form = self._formulario()
        periodo = None if "periodo" in self.form.fields else "mes"
        self.cabecalho = cabecalho_da_grade(self.modelo.especie, self.existentes.versao, periodo)
        self.linhas = casas(self.modelo.especie, self.digitadas, self.falhas, prefixo=f"{self.prefixo}-celula")

    def _formulario(self) -> Destino:
        """A field left as proposed follows the key, so that changing the key changes what is kept."""
        inicial = dict(self.modelo) | self.herdados | {"incluir": True}
        proposta = self._destino(None, inicial)
        valores = {campo.name: campo.value() for campo in proposta if campo.name in HERDAVEIS}
        self.propostos = {nome: "" if valor is None else str(valor) for nome, valor in valores.items()}
        self.digitados, post = set(), None if self.post is None else self.post.copy()
        for nome, antes in self.leitura.get("propostos", {}).items():
            if nome not in self.propostos:
                continue
            if post is not None and post.get(campo := proposta.add_prefix(nome), antes) == antes:
                post[campo] = self.propostos[nome]
            else:
                self.digitados.add(nome)
        for nome in self.propostos.keys() - self.leitura.get("propostos", {}).keys() if post is not None else ():
            post.setdefault(proposta.add_prefix(nome), self.propostos[nome])  # type: ignore[union-attr]
        return self._destino(post, inicial)

    def _destino(self, post: QueryDict | None, inicial: dict[str, Any]) -> Destino:
        formulario, oferecidos = Destino(post, prefix=self.prefixo, initial=inicial), self.existentes.campos
        de_faixas = self.modelo.tipo == "faixas"
        for nome in ("regra", *DO_GAS) if not de_faixas else () if "custo_gas" in oferecidos else DO_GAS:
            del formulario.fields[nome]
        for nome, campo in ({"mercado": campos_de_faixas()["mercado"]} | campos_da_conta()).items():
            if de_faixas and (nome in oferecidos or inicial[nome]):
                formulario.fields[nome] = campo
                if isinstance(campo, forms.BooleanField):  # a box left empty would read as a field left as proposed
                    campo.widget = forms.Select(choices=[("False", "Não"), ("True", "Sim")])
        return formulario

    @property
    def nome(self) -> str:
        return str(self.herdados.get("titulo", self.modelo.nome))

    @property
    def notas(self) -> tuple[str, ...]:
        return tuple(self.herdados.get("notas", self.modelo.notas))

    @property
    def aviso(self) -> str:
        return "" if "regra" in self.herdados else str(self.leitura["aviso"])

    @property
    def de_onde(self) -> str:
        if not self.substitui:
            return "em vigor"
        return "do rascunho" if self.existentes.versao.aberta else "da versão publicada"

    @cached_property
    def mantido(self) -> str:
        """In words, what is kept of the replaced table."""
        nomes = [nome for nome in self.herdados if nome not in self.digitados]
        if not self.antiga or not nomes:
            return ""
        ditos = {nome: texto.replace("$ ", "$\u00a0") for nome, texto in ficha(self.antiga).items()}
        itens = [HERDAVEIS[nome] + (f" ({ditos[nome]})" if ditos.get(nome) else "") for nome in nomes]
        return f"Mantém-se da tabela {self.chave} {self.de_onde}: {enumerar(itens)}."

    def _enviado(self) -> Destino:
        """A form that was not sent yet counts as sent with what it shows."""
        if self.form.is_bound:
            return self.form
        post = QueryDict(mutable=True)
        post.update({campo.html_name: str(campo.value()) for campo in self.form if campo.value() is not None})
        return self._destino(post, dict(self.form.initial))

    def tabela(self) -> Tabela:
        with em(self.nome):
            if not (formulario := self._enviado()).is_valid():
                raise Recusa(f"Confira: {enumerar(str(formulario[nome].label) for nome in formulario.errors)}.")
            if self.falhas:
                raise recusar(self.modelo.especie, self.falhas)
            escolhas = {nome: valor for nome, valor in formulario.cleaned_data.items() if nome != "incluir"}
            if escolhas.get("custo_gas") and escolhas.get("acrescimo"):
                raise Recusa("O custo do gás está incluído ou é a acrescer; deixe um dos dois em branco.")
            linhas = ler_grade(self.modelo.especie, self.digitadas, "virgula").linhas
            proprios = {"chave": self.chave, "linhas": linhas, "casas": self._casas(linhas)}
            return self.modelo.com(**self.herdados | escolhas | proprios)

    def _casas(self, linhas: list[Linha]) -> Mapping[str, Sequence[int]]:
        """The grid shows each price with its printed places, so those typed are the ones to keep."""
        lidas, escritas = self.modelo.casas, casas_escritas(self.modelo.especie, linhas)
        if not lidas and "casas" not in self.existentes.campos:
            return {}
        # `casas_escritas` gives two places at least, and a file may have stated fewer.
        return escritas | {nome: ns for nome, ns in lidas.items() if [max(2, n) for n in ns] == escritas[nome]}
