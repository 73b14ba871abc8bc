"""Any calculation method from the admin: fill it in, see it beside the tables in force, and draft the act."""

from dataclasses import dataclass
from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from concessoes.models import Concessao
from portal.admin.paginas import pagina
from portal.admin.preenchimento import do_formulario, formulario_de, grades_de
from portal.arquivos import sha256
from portal.calculo.descricao import descrever
from portal.calculo.erros import Recusa, SemPermissao, em
from portal.calculo.metodo import Metodo
from portal.campos import CampoData
from portal.planilhas.leitura import conteudo_de
from portal.planilhas.preenchimento import Preenchimento
from portal.views.respostas import ator_de, baixar
from tarifas.acoes.metodos import METODOS
from tarifas.acoes.propor import propor, recalcular
from tarifas.acoes.reajuste.iniciar import iniciar_reajuste
from tarifas.acoes.reajuste.insumos import METODO_DO_SETOR
from tarifas.calculo.ato import NATUREZAS
from tarifas.calculo.comparacao import comparar_com_vigentes
from tarifas.calculo.escala import FATURAVEIS
from tarifas.calculo.proposta import Proposta
from tarifas.models.ciclo import ponto_de_partida, ultimo_ciclo
from tarifas.models.versao import ABERTOS, versoes


def escolher(request: HttpRequest) -> HttpResponse:
    opcoes = [(c, [m for m in METODOS.values() if m.setor in (c.setor, "")]) for c in Concessao.objects.all()]
    return pagina(request, "admin/calculos/escolher.html", "Cálculos", opcoes=opcoes)


class Data(forms.Form):
    vigencia = CampoData(
        label="Início da vigência", required=False, help_text="Define as tabelas e os parâmetros de partida."
    )


def _destino(concessao: Concessao, dados: Any, primeira: bool) -> forms.Form:
    formulario = forms.Form(dados, initial={"natureza": "fixacao" if primeira else "atualizacao"})
    abertas = versoes().filter(deliberacao__concessao=concessao, estado__in=ABERTOS)
    formulario.fields["destino"] = forms.ModelChoiceField(
        abertas, label="Destino", required=False, empty_label="Um novo rascunho"
    )
    formulario.fields["natureza"] = forms.ChoiceField(label="Natureza do novo ato", choices=NATUREZAS)
    return formulario


@dataclass
class Bancada:
    """One request's work on one method."""

    request: HttpRequest
    concessao: Concessao
    metodo: Metodo

    def __post_init__(self) -> None:
        self.data = Data(self.request.GET)
        self.vigencia = (self.data.is_valid() and self.data.cleaned_data["vigencia"]) or self.concessao.hoje()
        self.ciclo = ultimo_ciclo(self.concessao, self.vigencia)
        self.tabelas = [vigente.tabela for vigente in self.ciclo.vigentes]
        self.partida = ponto_de_partida(self.concessao, self.metodo, self.vigencia, self.ciclo)
        campos = descrever(self.metodo.entrada)
        self.preenchimento = (
            do_formulario(campos, self.request.POST)
            if self.request.POST
            else Preenchimento.de_dados(campos, self.partida)
        )
        self.para_reajuste = (
            "reajuste" in self.request.GET and METODO_DO_SETOR[self.concessao.setor] == self.metodo.nome
        )
        self.contexto: dict[str, Any] = {}

    def _entrada(self) -> Any:
        dados = self.preenchimento.em_dados()
        if "tabelas" in self.partida:
            dados["tabelas"] = self.partida["tabelas"]
        if escolhida := next((t for t in self.tabelas if t.chave == self.request.POST.get("tabela")), None):
            dados["tabela"] = escolhida
        return self.metodo.entrada.ler(dados)

    def agir(self, acao: str) -> HttpResponse | None:
        if acao == "modelo":
            return baixar(self.preenchimento.em_planilha(), f"{self.metodo.nome}-{self.concessao.slug}.xlsx")
        if arquivo := self.request.FILES.get("planilha"):
            with em("Planilha"):
                self.preenchimento.ler_planilha(conteudo_de(arquivo))
        entrada = self._entrada()
        resultado = self.metodo.funcao(entrada)
        visto = sha256(entrada.model_dump_json().encode())
        self.contexto = {"resultado": resultado, "visto": visto}
        if acao == "entregar" and self.para_reajuste:
            return redirect(iniciar_reajuste(ator_de(self.request), self.concessao, self.vigencia, insumos=entrada))
        if not isinstance(resultado, Proposta):
            return None
        # A draft is made only from figures whose result was on the screen.
        confirmado = acao == "criar" and self.request.POST.get("visto") == visto
        destino = _destino(self.concessao, self.request.POST if confirmado else None, not self.tabelas)
        self.contexto |= {"destino": destino, "comparadas": comparar_com_vigentes(resultado.tabelas, self.tabelas)}
        if acao == "criar" and not confirmado:
            messages.warning(self.request, "Os dados mudaram. Confira o novo resultado antes de criar o rascunho.")
        return self._rascunho(entrada, resultado, destino.cleaned_data) if destino.is_valid() else None

    def _rascunho(self, entrada: Any, proposta: Proposta, escolhas: dict[str, Any]) -> HttpResponse:
        ator, calculo = ator_de(self.request), (self.metodo.nome, entrada, proposta)
        if escolhas["destino"]:
            messages.success(self.request, "Tabelas e memória substituídas. Confira os valores citados nos artigos.")
            return redirect(recalcular(ator, escolhas["destino"], *calculo))
        versao = propor(ator, self.concessao, *calculo, vigencia_inicio=self.vigencia, natureza=escolhas["natureza"])
        messages.success(self.request, "Rascunho criado, com as tabelas e a memória de cálculo.")
        return redirect(versao)


def calcular(request: HttpRequest, slug: str, nome: str) -> HttpResponse:
    concessao = get_object_or_404(Concessao, slug=slug)
    if nome not in METODOS or METODOS[nome].setor not in (concessao.setor, ""):
        raise Http404
    bancada, recusa = Bancada(request, concessao, METODOS[nome]), None
    try:
        if request.method == "POST" and (resposta := bancada.agir(request.POST.get("acao", ""))):
            return resposta
    except SemPermissao as erro:
        raise PermissionDenied(str(erro)) from None
    except Recusa as erro:
        recusa = erro
    pede_tabela = "tabela" in bancada.metodo.entrada.model_fields
    return pagina(
        request,
        "admin/calculos/calcular.html",
        f"{bancada.metodo.titulo}: {concessao}",
        data=bancada.data,
        vigencia=bancada.vigencia,
        concessao=concessao,
        para_reajuste=bancada.para_reajuste,
        form=formulario_de(bancada.preenchimento, recusa),
        grades=grades_de(bancada.preenchimento, recusa),
        faturaveis=[tabela for tabela in bancada.tabelas if tabela.tipo in FATURAVEIS] if pede_tabela else None,
        **bancada.contexto,
    )
