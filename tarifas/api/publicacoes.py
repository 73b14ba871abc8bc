"""The chain of publications: what changed since a moment, and what outsiders need to check every link."""

import re
from collections.abc import Callable
from datetime import date

from django.conf import settings
from drf_spectacular.utils import extend_schema
from pydantic import Field
from rest_framework.request import Request
from rest_framework.response import Response

from portal.api.base import Paginado, VisaoPublica, consulta, pagina_de, paginada
from portal.api.esquema import parametros
from portal.calculo.datas import ler_instante
from portal.calculo.erros import em
from portal.calculo.modelo import Modelo, Texto
from tarifas.api.deliberacoes import Arquivos
from tarifas.calculo.cadeia import ORIGEM, em_utc
from tarifas.models import Publicacao
from tarifas.models.acervo import acervo
from tarifas.models.publicacao import publicacoes


class Desde(Paginado):
    desde: Texto = Field("", title="Só o que foi registrado depois deste instante, como 2025-09-15T08:00:00-03:00")
    depois_de: int = Field(0, ge=0, le=2**31 - 1, title="Só o que vem depois desta sequência")
    concessao: Texto = Field("", title="Identificador da concessão")


class Cabeca(Modelo):
    sequencia: int
    elo: str


class Elo(Cabeca):
    anterior: str
    registrada_em: str = Field(description="Em UTC, como entra no cálculo do elo.")
    resumos: dict[str, str] = Field(description="O SHA-256 de cada arquivo.")
    concessao: str = Field(description="Em um ato de várias concessões, a pedida no filtro, ou então a primeira.")
    concessoes: tuple[str, ...] = ()
    deliberacao: str
    versao: int
    titulo: str
    publicada_em: date
    vale_desde: date = Field(
        description="O primeiro dia a que esta versão se aplica: o início da vigência ou, se a republicação só vale "
        "depois, o de seus efeitos. Pode ser anterior ou posterior a `publicada_em`."
    )
    revoga: tuple[str, ...]
    ilustrativo: bool
    codigo: str
    arquivos: Arquivos


def elo_de(p: Publicacao, concessao: str, absoluto: Callable[[str], str]) -> Elo:
    """Also the `data` of a webhook, which has no request. `absoluto` turns a path into a URL."""
    return Elo(
        **{nome: getattr(p, nome) for nome in ("sequencia", "elo", "anterior", "resumos", "publicada_em", "codigo")},
        **{nome: p.marco[nome] for nome in ("titulo", "revoga", "ilustrativo")},
        concessao=concessao if concessao in p.concessoes else p.concessoes[0],
        concessoes=p.concessoes,
        registrada_em=em_utc(p.registrada_em),
        deliberacao=p.marco["ato"],
        versao=p.numero,
        vale_desde=p.vale_desde,
        arquivos=Arquivos.ler({formato: absoluto(caminho) for formato, caminho in p.enderecos().items()}),
    )


class Publicacoes(VisaoPublica):
    @extend_schema(
        summary="O que mudou desde um instante",
        description=(
            "Publicações e republicações na ordem da cadeia. Para acompanhar, guarde a última `sequencia` lida."
        ),
        parameters=parametros(Desde),
        responses=pagina_de(Elo),
    )
    def get(self, request: Request) -> Response:
        pedido = consulta(request, Desde)
        todas = publicacoes().filter(sequencia__gt=pedido.depois_de)
        if pedido.concessao:
            todas = todas.filter(pk__in=[marco.sequencia for marco in acervo().da_concessao(pedido.concessao)])
        if pedido.desde:
            # The plus of an offset arrives as a space when the client does not escape it.
            texto = re.sub(r"(:\d\d(?:\.\d+)?) (\d\d:?\d\d)$", r"\1+\2", pedido.desde)
            with em("desde"):
                todas = todas.filter(registrada_em__gt=ler_instante(texto, settings.TIME_ZONE))
        return paginada(self, request, todas, lambda p: elo_de(p, pedido.concessao, request.build_absolute_uri))


class Cadeia(VisaoPublica):
    @extend_schema(summary="O último elo da cadeia", description="Guarde-o fora do portal.", responses=Cabeca)
    def get(self, request: Request) -> Response:
        return Response(Publicacao.objects.values("sequencia", "elo").last() or {"sequencia": 0, "elo": ORIGEM})
