"""The one error shape of the API."""

from collections.abc import Iterator
from typing import Any

from django.http import Http404
from rest_framework.exceptions import APIException, NotFound, ValidationError
from rest_framework.response import Response
from rest_framework.views import exception_handler

from portal.arquivos import ArmazemForaDoAr, FalhaDeArmazenamento
from portal.calculo.erros import Conflito, NaoEncontrado, Problema, Recusa, SemPermissao
from portal.calculo.modelo import Modelo

_STATUS = {SemPermissao: 403, NaoEncontrado: 404, Conflito: 409, FalhaDeArmazenamento: 503, ArmazemForaDoAr: 503}
_CODIGOS = {
    400: "entrada_invalida",
    401: "nao_autenticado",
    403: "sem_permissao",
    404: "nao_encontrado",
    405: "metodo_nao_permitido",
    409: "conflito",
    413: "grande_demais",
    415: "formato_nao_aceito",
    429: "limite_excedido",
    503: "indisponivel",
}


class ErroDeCampo(Modelo):
    campo: str
    mensagem: str


class Erro(Modelo):
    codigo: str
    mensagem: str
    campos: tuple[ErroDeCampo, ...]


def corpo_de_erro(status: int, problemas: list[Problema]) -> dict[str, Any]:
    campos = tuple(ErroDeCampo(campo=p.local, mensagem=p.mensagem) for p in problemas if p.local)
    return Erro(codigo=_CODIGOS.get(status, "erro"), mensagem=" ".join(map(str, problemas)), campos=campos).em_json()


def _achatar(detalhe: Any, local: str = "") -> Iterator[Problema]:
    if isinstance(detalhe, dict):
        for nome, filho in detalhe.items():
            yield from _achatar(filho, f"{local}.{nome}".lstrip("."))
    elif isinstance(detalhe, list):
        for filho in detalhe:
            yield from _achatar(filho, local)
    else:
        yield Problema(local, str(detalhe))


def tratar(erro: Exception, contexto: dict[str, Any]) -> Response | None:
    if isinstance(erro, Recusa):
        status = _STATUS.get(type(erro), 400)
        return Response(corpo_de_erro(status, erro.problemas), status)
    if isinstance(erro, Http404):
        erro = NotFound()
    resposta = exception_handler(erro, contexto)
    if resposta is not None:
        detalhe = erro.detail if isinstance(erro, ValidationError | APIException) else resposta.data["detail"]
        resposta.data = corpo_de_erro(resposta.status_code, list(_achatar(detalhe)))
    return resposta
