"""One request's work on one calculation method."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from concessoes.models import Concessao
from portal.admin.preenchimento import do_formulario
from portal.arquivos import sha256
from portal.calculo.descricao import descrever
from portal.calculo.erros import Problema, Recusa, em
from portal.calculo.metodo import Metodo
from portal.campos import CampoData
from portal.planilhas.leitura import conteudo_de
from portal.planilhas.preenchimento import Preenchimento
from portal.views.respostas import ator_de, baixar
from tarifas.acoes.propor import propor, recalcular
from tarifas.acoes.reajuste.iniciar import iniciar_reajuste
from tarifas.calculo.apresentacao.dobras import dobrar
from tarifas.calculo.ato import NATUREZAS
from tarifas.calculo.cenarios.efeito import efeito_de
from tarifas.calculo.comparacao import comparar_com_vigentes
from tarifas.calculo.proposta import Proposta
from tarifas.calculo.revisao.margem import REVISAO
from tarifas.calculo.roteiro.digitado import DO_CONTEXTO, digitado_em
from tarifas.models import Versao
from tarifas.models.acervo import edicao_do_marco
from tarifas.models.cenarios import consumidores_de
from tarifas.models.roteiro.anual import CAMPO_DO_PERCENTUAL, METODO_DO_SETOR
from tarifas.models.roteiro.percurso import Percurso
from tarifas.models.roteiro.registro import roteiro_de
from tarifas.models.versao import ABERTOS, versoes


class Data(forms.Form):
    vigencia = CampoData(label="Início da vigência", help_text="Define as tabelas e os parâmetros de partida.")


def _dia(texto: Any, padrao: date) -> date:
    formulario = Data({"vigencia": texto})
    return formulario.cleaned_data["vigencia"] if formulario.is_valid() else padrao


@dataclass
class Bancada:
    """It starts from the act in force on a date or, given `?rascunho=`, from that draft's own calculation."""

    request: HttpRequest
    concessao: Concessao
    metodo: Metodo

    def __post_init__(self) -> None:
        get, post = self.request.GET, self.request.POST
        self.abertas = versoes().filter(deliberacao__concessao=self.concessao, estado__in=ABERTOS)
        pk = get.get("rascunho", "")
        self.rascunho = get_object_or_404(self.abertas, pk=pk) if pk.isdecimal() and len(pk) < 18 else None
        pedida = self.rascunho.vigencia_inicio if self.rascunho else _dia(get.get("vigencia"), self.concessao.hoje())
        self.preenchida_para = _dia(post.get("preenchida_para"), pedida)
        self.data = Data({"vigencia": post.get("vigencia", get.get("vigencia") or pedida)})
        self.vigencia = pedida if self.rascunho else _dia(self.data.data["vigencia"], self.preenchida_para)
        self.campos = [campo for campo in descrever(self.metodo.entrada) if campo.nome not in DO_CONTEXTO]
        self.partida, self.digitado = self._do_rascunho(self.rascunho) if self.rascunho else self._do_dia(self.vigencia)
        self.preenchimento = (
            do_formulario(self.campos, post)
            if post
            else Preenchimento.de_dados(self.campos, self.partida | self.digitado)
        )
        self.para_reajuste = "reajuste" in get and METODO_DO_SETOR[self.concessao.setor] == self.metodo.nome
        self.contexto: dict[str, Any] = {}

    def _partir(self, percurso: Percurso) -> None:
        self.ciclo = percurso.base
        self.tabelas = [vigente.tabela for vigente in self.ciclo.vigentes]

    def _do_dia(self, dia: date) -> tuple[dict[str, Any], dict[str, Any]]:
        self._partir(percurso := Percurso(self.concessao, dia))
        return percurso.partida(self.metodo), {}

    def _do_rascunho(self, versao: Versao) -> tuple[dict[str, Any], dict[str, Any]]:
        """What the portal gives this method at its place among the draft's steps, and what staff typed over it."""
        self._partir(percurso := Percurso.de(versao))
        etapas = roteiro.etapas if (roteiro := roteiro_de(versao)) else ()
        propria = next((etapa for etapa in etapas if etapa.metodo == self.metodo.nome), None)
        partida: dict[str, Any] = {}
        with suppress(Recusa):
            for etapa in etapas[: etapas.index(propria)] if propria else etapas:
                percurso.dar(etapa)
            partida = percurso.dados(propria.com(digitado={}))[0] if propria else {}
        return partida or percurso.partida(self.metodo), (propria and propria.digitado) or {}

    @property
    def infiel(self) -> bool:
        """Whether the form was filled from a calculation that the tables in force have left behind."""
        do_estado = self.ciclo.estado.keys() & self.partida.keys() - {"tabelas"}
        calculo = self.ciclo.origem and edicao_do_marco(self.ciclo.origem).calculo
        fiel = self.ciclo.fiel and not (calculo and "tabelas" in calculo.estado)  # as after a linear change
        return bool(self.metodo.continua and do_estado and not fiel and "tabelas" not in self.partida)

    def _ler(self, partida: dict[str, Any]) -> Any:
        valores = self.preenchimento.valores
        apagados = [c for c in self.preenchimento.simples if c.padrao not in (None, "") and c.nome in self.request.POST]
        if apagados := [campo for campo in apagados if not str(valores[campo.nome]).strip()]:
            raise Recusa(Problema(campo.nome, "Campo obrigatório.") for campo in apagados)
        dados = self.preenchimento.em_dados() | {n: partida[n] for n in ("tabelas", *DO_CONTEXTO) if n in partida}
        if escolhida := next((t for t in self.tabelas if t.chave == self.request.POST.get("tabela")), None):
            dados["tabela"] = escolhida
        return self.metodo.entrada.ler(dados)

    def _entrada(self) -> Any:
        """Under a new date, the fields that were left as offered take that date's values."""
        if not self.data.is_valid():
            raise Recusa(f"Início da vigência: {self.data.errors['vigencia'][0]}")
        if self.rascunho or self.vigencia == self.preenchida_para:
            return self._ler(self.partida | self.digitado)
        antiga = Percurso(self.concessao, self.preenchida_para).partida(self.metodo)
        contexto = {nome: self.partida[nome] for nome in ("tabelas", *DO_CONTEXTO) if nome in self.partida}
        dados = self.partida | digitado_em(self._ler(antiga | contexto), antiga | contexto)
        self.preenchimento, self.preenchida_para = Preenchimento.de_dados(self.campos, dados), self.vigencia
        return self.metodo.entrada.ler(dados)

    def _destino(self, entrada: Any, confirmado: bool) -> forms.Form:
        reajusta = getattr(entrada, CAMPO_DO_PERCENTUAL.get(self.metodo.nome, ""), None) is not None
        natureza = "fixacao" if not self.tabelas else "reajuste" if reajusta else "atualizacao"
        naturezas = {"revisao": NATUREZAS["revisao"]} if self.metodo is REVISAO else NATUREZAS
        natureza = natureza if natureza in naturezas else "revisao"
        formulario = forms.Form(self.request.POST if confirmado else None, initial={"natureza": natureza})
        if not self.rascunho:
            formulario.fields["destino"] = forms.ModelChoiceField(
                self.abertas, label="Destino", required=False, empty_label="Um novo rascunho"
            )
            formulario.fields["natureza"] = forms.ChoiceField(label="Natureza do novo ato", choices=naturezas)
        return formulario

    def _comparado(self, proposta: Proposta) -> dict[str, Any]:
        comparadas = comparar_com_vigentes(proposta.tabelas, self.tabelas)
        return {
            "comparadas": comparadas,
            "dobras": dobrar(proposta.tabelas, comparadas, self.tabelas),
            "efeito": efeito_de(proposta, consumidores_de(self.concessao, self.ciclo, self.vigencia)),
        }

    def agir(self, acao: str) -> HttpResponse | None:
        if acao == "modelo":
            return baixar(self.preenchimento.em_planilha(), f"{self.metodo.nome}-{self.concessao.slug}.xlsx")
        if acao == "recomecar" and self.data.is_valid():
            return redirect(f"{self.request.path}?vigencia={self.vigencia}{'&reajuste=1' * self.para_reajuste}")
        if arquivo := self.request.FILES.get("planilha"):
            with em("Planilha"):
                self.preenchimento.ler_planilha(conteudo_de(arquivo))
        entrada = self._entrada()
        resultado = self.metodo.funcao(entrada)
        visto = sha256(f"{self.vigencia}{entrada.model_dump_json()}".encode())
        self.contexto = {"resultado": resultado, "visto": visto}
        if acao == "entregar" and self.para_reajuste:
            return redirect(iniciar_reajuste(ator_de(self.request), self.concessao, self.vigencia, insumos=entrada))
        if not isinstance(resultado, Proposta) or not resultado.tabelas:
            return None
        # A draft is made only from figures whose result was on the screen.
        confirmado = acao == "criar" and self.request.POST.get("visto") == visto
        destino = self._destino(entrada, confirmado)
        self.contexto |= {"destino": destino, **self._comparado(resultado)}
        if acao == "criar" and not confirmado:
            messages.warning(self.request, "Os dados mudaram. Confira o novo resultado antes de criar o rascunho.")
        return self._rascunho(entrada, resultado, destino.cleaned_data) if destino.is_valid() else None

    def _rascunho(self, entrada: Any, proposta: Proposta, escolhas: dict[str, Any]) -> HttpResponse:
        ator, calculo = ator_de(self.request), (self.metodo.nome, entrada, proposta)
        if destino := self.rascunho or escolhas["destino"]:
            recalcular(ator, destino, *calculo, em=self.vigencia, partida=self.partida if self.rascunho else None)
            messages.success(self.request, "Cálculo aplicado ao rascunho, com o que ele já tinha. Veja o que mudou.")
            return redirect(f"{destino.get_absolute_url()}?movimento=1")
        versao = propor(ator, self.concessao, *calculo, vigencia_inicio=self.vigencia, natureza=escolhas["natureza"])
        messages.success(self.request, "Rascunho criado, com as tabelas e a memória de cálculo.")
        return redirect(versao)
