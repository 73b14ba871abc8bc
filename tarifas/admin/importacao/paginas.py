"""The upload, the preview and its buttons."""

from typing import Any

from django import forms
from django.contrib import messages
from django.core import signing
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from portal.admin.paginas import pagina, pagina_de_formulario
from portal.calculo.erros import Conflito, Recusa
from portal.campos import campo_de_texto
from portal.planilhas.leitura import conteudo_de
from portal.views.respostas import anotar, ator_de, dados_de
from tarifas.acoes.importar_tabelas import esquecer_marcacao
from tarifas.admin.ato import para_editar
from tarifas.admin.importacao import tabelas
from tarifas.admin.importacao.gravacao import gravar
from tarifas.admin.importacao.leitura import Leitura, guardar
from tarifas.admin.importacao.marcas import com_a_marca, com_as_lembradas, no_formulario
from tarifas.admin.importacao.pendencias import Pendencias
from tarifas.admin.importacao.tela import Tela
from tarifas.admin.previa import Existentes
from tarifas.models import Versao

MODELO, TITULO = "admin/ato/importacao.html", "Prévia da importação"


class Origem(forms.Form):
    arquivo = forms.FileField(
        label="Arquivo", required=False, help_text="CSV, XLSX, XLS, ODS, DOCX, PDF com texto, ou o texto de um ato."
    )
    texto = campo_de_texto("Ou cole do Excel ou do Word, com o cabeçalho", 8, required=False, strip=False)


class Confirmacao(forms.Form):
    lido = forms.CharField(widget=forms.HiddenInput)
    so_estas = forms.BooleanField(
        label="Retirar do rascunho as tabelas que não estão aqui, e usar os anexos do arquivo", required=False
    )
    motivo = forms.CharField(label="Motivo da alteração", max_length=500)


def _exibir(request: HttpRequest, tela: Tela, **inicial: Any) -> HttpResponse:
    formulario = Confirmacao(initial=inicial | {"lido": tela.assinada()})
    return pagina(request, MODELO, TITULO, form=formulario, **tela.contexto())


def _mostrar(request: HttpRequest, versao: Versao, dados: dict[str, Any]) -> HttpResponse:
    if bool(arquivo := dados["arquivo"]) == bool(dados["texto"].strip()):
        raise Recusa("Envie um arquivo ou cole o texto, um dos dois.")
    conteudo = conteudo_de(arquivo) if arquivo else dados["texto"].encode()
    leitura, existentes = com_as_lembradas(Leitura.enviada(conteudo), versao.deliberacao.concessao), Existentes(versao)
    lido = leitura.lido
    if not lido.lidas and not any(any(linha) for folha in lido.folhas for linha in folha.linhas):
        raise Recusa(lido.problemas or "Não há tabela reconhecível no arquivo.")
    origem = arquivo.name if arquivo else "texto colado"
    estado = {"arquivo": guardar(leitura.conteudo), "origem": origem, "visto": versao.ato().resumo()}
    tela = Tela(existentes, estado, leitura, tabelas.novas(lido, existentes), Pendencias(lido))
    return _exibir(request, tela, motivo=f"Importação de {origem}" if arquivo else "Tabelas coladas")


def _retomar(request: HttpRequest, versao: Versao) -> Tela | None:
    """None if the file is gone, or no longer reads as the page showed it."""
    try:
        estado = signing.loads(str(request.POST["lido"]))
    except signing.BadSignature:
        raise BadRequest from None
    if "arquivo" not in estado:
        raise BadRequest
    try:
        leitura, existentes = Leitura.retomada(estado), Existentes(versao)
    except Recusa:
        return None
    if leitura.resumo != estado["resumo"]:
        return None
    previas = tabelas.postadas(request, leitura.lido, existentes, estado["propostos"])
    pendencias = Pendencias(leitura.lido, set(request.POST.getlist("dispensar")))
    return Tela(existentes, estado, leitura, previas, pendencias, request.POST)


def _marcar(request: HttpRequest, tela: Tela, _: int) -> None:
    tela.preencher({}, request.POST)
    try:
        if tela.marcar.is_valid():
            tela.reler(com_a_marca(tela.leitura, tela.marcar))
            tela.preencher({})
    except Recusa as recusa:
        anotar(tela.marcar, recusa)


def _alterar(_: HttpRequest, tela: Tela, numero: int) -> None:
    if aplicada := dict(enumerate(tela.leitura.marcas, 1)).get(numero):
        tela.preencher(no_formulario(aplicada.marca, numero))


def _retirar(tela: Tela, numeros: list[int]) -> None:
    """A mark that is being changed keeps its form, under its new number."""
    restantes = {n: aplicada for n, aplicada in enumerate(tela.leitura.marcas, 1) if n not in numeros}
    tela.reler(tela.leitura.com(list(restantes.values())))
    if aberta := tela.marcar.initial.get("numero"):
        novos = {str(antigo): novo for novo, antigo in enumerate(restantes, 1)}
        tela.preencher({**tela.marcar.initial, "numero": novos[aberta]} if aberta in novos else {})


def _esquecer(request: HttpRequest, tela: Tela, pk: int) -> None:
    _retirar(tela, [n for n, aplicada in enumerate(tela.leitura.marcas, 1) if aplicada.lembrada == pk])
    esquecer_marcacao(ator_de(request), tela.concessao, pk)
    messages.success(request, "A marcação foi esquecida.")


_BOTOES = {
    "marcar": _marcar,
    "alterar": _alterar,
    "remover": lambda _, tela, numero: _retirar(tela, [numero]),
    "esquecer": _esquecer,
    "limpar": lambda _, tela, __: tela.preencher({}),
    "atualizar": lambda *_: None,
}


def _atualizar(request: HttpRequest, tela: Tela, botao: str) -> HttpResponse:
    valor = str(request.POST[botao])[:9]
    try:
        _BOTOES[botao](request, tela, int(valor) if valor.isdecimal() else 0)
    except Recusa as recusa:  # with a mark less, the guess may refuse the file
        messages.error(request, str(recusa))
    return _exibir(request, tela, motivo=request.POST.get("motivo"), so_estas="so_estas" in request.POST)


def _confirmar(request: HttpRequest, tela: Tela) -> HttpResponse:
    post = request.POST.copy()
    # After a warning that the draft has changed, sending the page again is a choice.
    post["lido"] = tela.assinada(visto=(atual := tela.versao.ato().resumo()))

    def executar(dados: dict[str, Any]) -> HttpResponse:
        if tela.estado["visto"] != atual:
            raise Conflito(
                "O rascunho mudou depois da prévia. Nada foi gravado; confira-o e, se for o caso, grave de novo."
            )
        gravar(request, tela, dados)
        return redirect(tela.versao)

    return pagina_de_formulario(request, Confirmacao(post), executar, TITULO, MODELO, **tela.contexto())


def importar(request: HttpRequest, pk: int) -> HttpResponse:
    versao = para_editar(request, pk)
    if "lido" not in request.POST:
        return pagina_de_formulario(
            request,
            Origem(**dados_de(request)),
            lambda dados: _mostrar(request, versao, dados),
            "Importar tabelas",
            botao="Ver a prévia",
            voltar=versao,
        )
    if not (tela := _retomar(request, versao)):
        messages.error(request, "Esta prévia expirou e nada foi gravado. Envie o arquivo de novo.")
        return redirect(request.path)
    botao = next((nome for nome in _BOTOES if nome in request.POST), None)
    return _atualizar(request, tela, botao) if botao else _confirmar(request, tela)
