"""The buttons that change a preview without writing to the draft."""

from django.contrib import messages
from django.http import HttpRequest

from portal.calculo.erros import Recusa
from portal.views.respostas import anotar, ator_de
from tarifas.acoes.importar_tabelas import esquecer_marcacao
from tarifas.admin.importacao.marcas import com_a_marca, no_formulario
from tarifas.admin.importacao.tela import Tela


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


def apertar(request: HttpRequest, tela: Tela) -> bool:
    """False if none of them was pressed."""
    if not (botao := next((nome for nome in _BOTOES if nome in request.POST), None)):
        return False
    valor = str(request.POST[botao])[:9]
    try:
        _BOTOES[botao](request, tela, int(valor) if valor.isdecimal() else 0)
    except Recusa as recusa:  # with a mark less, the guess may refuse the file
        messages.error(request, str(recusa))
    return True
