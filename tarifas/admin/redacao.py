"""The agency's standard texts, and the choice of where a draft's text starts from."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from concessoes.models import Agencia
from portal.admin.paginas import pagina, pagina_de_formulario
from portal.calculo.texto import enumerar
from portal.campos import campo_de_texto
from portal.models.evento import nome_de
from portal.views.respostas import ator_de, dados_de
from tarifas.acoes.redigir import gravar_padrao, redigir_de_novo
from tarifas.admin.ato import para_editar
from tarifas.calculo.ato import NATUREZAS
from tarifas.calculo.dispositivos import ler_dispositivos
from tarifas.calculo.redacao import Redacao
from tarifas.calculo.redacao.compor import compor
from tarifas.calculo.redacao.fatos import TIPOS, Fatos, de_exemplo
from tarifas.calculo.redacao.padrao import DO_PORTAL, MARCADORES, ler_padrao, valores
from tarifas.models import RedacaoPadrao
from tarifas.models.redacao import padrao_de
from tarifas.models.roteiro.texto import candidatos

_ARTIGOS = "Um dispositivo por linha, desde o “Art. 1º”. O portal acrescenta o cálculo, a revogação e o artigo final."
_CAMPOS = {
    "preambulo": ("Preâmbulo", 2, ""),
    "considerandos": ("Considerandos", 4, "Um por linha."),
    **{
        f"{parte}_{tipo}": (f"{rotulo} de {nome}", linhas, ajuda)
        for tipo, nome in TIPOS.items()
        for parte, rotulo, linhas, ajuda in (("ementa", "Ementa", 2, ""), ("artigos", "Artigos", 5, _ARTIGOS))
    },
    "fecho": ("Artigo final", 2, "Sem o número."),
    "signatario": ("Signatário", 1, ""),
}


class Textos(forms.Form):
    def __init__(self, textos: Mapping[str, str], vistas: int, **opcoes: Any) -> None:
        super().__init__(initial={**DO_PORTAL, **textos, "vistas": vistas}, **opcoes)
        for nome, (rotulo, linhas, ajuda) in _CAMPOS.items():
            limite = 200 if nome == "signatario" else 50_000
            self.fields[nome] = campo_de_texto(rotulo, linhas, required=False, help_text=ajuda, max_length=limite)
        self.fields["motivo"] = forms.CharField(label="Motivo da alteração", required=False, max_length=100)
        self.fields["vistas"] = forms.IntegerField(widget=forms.HiddenInput, required=False)


def _previas(textos: Mapping[str, str], fatos: Fatos) -> Iterator[tuple[str, dict[str, Any]]]:
    for tipo in TIPOS:
        seus = replace(fatos, tipo=tipo, percentual=None, janela=None) if tipo in ("atualizacao", "fixacao") else fatos
        minuta = compor(Redacao(padrao=dict(textos)), replace(seus, tipo=tipo)).minuta
        yield NATUREZAS[tipo], {**minuta.em_json(), "dispositivos": ler_dispositivos(minuta.artigos)}


def _historico(agencia: Agencia) -> list[dict[str, Any]]:
    """Latest first, each with the texts that it changed."""
    linhas, antes = [], dict[str, str]()
    for registro in (
        RedacaoPadrao.historico.filter(agencia=agencia).select_related("history_user").order_by("history_id")
    ):
        mudados = [rotulo.lower() for n, (rotulo, *_) in _CAMPOS.items() if antes.get(n) != registro.textos.get(n)]
        linhas.append({"registro": registro, "quem": nome_de(registro.history_user), "mudados": enumerar(mudados)})
        antes = registro.textos
    return linhas[::-1]


def agencias(request: HttpRequest) -> HttpResponse:
    return pagina(request, "admin/redacao/agencias.html", "Redação padrão", agencias=Agencia.objects.all())


def padrao(request: HttpRequest, pk: int) -> HttpResponse:
    """`?de=` fills the form with an earlier wording, or with the portal's. Nothing changes until it is saved."""
    agencia, de = get_object_or_404(Agencia, pk=pk), request.GET.get("de")
    historico, fatos = _historico(agencia), de_exemplo(agencia.nome, agencia.sigla, agencia.hoje())
    antigas: dict[str, dict[str, str]] = {"portal": {}}
    antigas |= {str(linha["registro"].history_id): linha["registro"].textos for linha in historico}
    textos = antigas.get(de or "", padrao_de(agencia))
    formulario, exemplos = Textos(textos, len(historico), **dados_de(request)), valores(fatos)
    contexto = {
        "modelo": "admin/redacao/padrao.html",
        "botao": "Gravar",
        "historico": historico,
        "carregada": de in antigas,
        "marcadores": [(f"{{{nome}}}", descricao, exemplos[nome]) for nome, descricao in MARCADORES.items()],
    }
    previas = [] if formulario.is_bound else list(_previas(textos, fatos))

    def executar(dados: dict[str, Any]) -> Any:
        digitados = {nome: dados[nome] for nome in _CAMPOS}
        if "previa" in request.POST:
            return previas.extend(_previas(ler_padrao(digitados), fatos))
        gravar_padrao(ator_de(request), agencia, digitados, dados["motivo"] or "Redação alterada", dados["vistas"])
        messages.success(request, "Redação gravada. Os rascunhos já abertos não mudam.")
        return redirect("admin:redacao_padrao", agencia.pk)

    titulo = f"Redação padrão: {agencia.sigla}"
    return pagina_de_formulario(request, formulario, executar, titulo, previas=previas, **contexto)  # type: ignore[arg-type]


def de_novo(request: HttpRequest, pk: int) -> HttpResponse:
    versao, formulario = para_editar(request, pk), forms.Form(**dados_de(request))
    atos = [(marco.ato, f"{marco.titulo} ({TIPOS[marco.natureza]})") for marco in candidatos(versao)]
    formulario.fields["origem"] = forms.ChoiceField(
        label="Partir de", choices=[("", "Redação padrão da agência"), *atos], required=False
    )

    def executar(dados: dict[str, Any]) -> HttpResponse:
        redigir_de_novo(ator_de(request), versao, dados["origem"])
        messages.success(request, "Texto redigido de novo.")
        return redirect(versao)

    explicacao = "Todo o texto do rascunho será substituído, inclusive o que foi escrito à mão. As tabelas não mudam."
    return pagina_de_formulario(
        request,
        formulario,
        executar,
        "Redigir de novo",
        botao="Substituir o texto",
        explicacao=explicacao,
        voltar=versao,
    )
