"""Publications and republications as Atom, for the whole portal or for one concession."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.contrib.syndication.views import Feed
from django.http import HttpRequest
from django.utils.feedgenerator import Atom1Feed
from django.utils.html import escape

from concessoes.models import Concessao
from portal.arquivos import FalhaDeArmazenamento
from portal.calculo.datas import formatar_data
from portal.models.identidade import identidade
from tarifas.models import Publicacao
from tarifas.models.acervo import Acervo, acervo
from tarifas.models.consultas import concessao_publica
from tarifas.models.impacto import Impacto, impacto_da_errata, impacto_do_ato, marcos_da_publicacao
from tarifas.models.publicacao import publicacoes
from tarifas.views.mudancas import alem_dos_precos, impactos

ENTRADAS = 50


@dataclass(frozen=True)
class Entrada:
    publicacao: Publicacao
    resumo: str


def _dos_precos(impacto: Impacto, nomear: bool) -> str:
    if impacto.primeiro:
        return ""
    return f"{impacto.concessao.nome}: {impacto.frase}" if nomear and impacto.concessao else impacto.frase


def _quando_e_quanto(indice: Acervo, publicacao: Publicacao, concessao: str) -> list[str]:
    """A republication is held against the version before it. A concession's feed gives only its own figures."""
    apurar = impacto_da_errata if publicacao.numero > 1 else impacto_do_ato
    marcos = marcos_da_publicacao(indice, publicacao.sequencia)
    seus = [apurar(indice, marco) for marco in marcos if marco.concessao == concessao]
    seus = seus or impactos(indice, publicacao, apurar)
    precos = [_dos_precos(impacto, len(marcos) > 1 and not concessao) for impacto in seus]
    desde = formatar_data(min(impacto.desde for impacto in seus))
    if publicacao.numero == 1:
        return [f"Vale a partir de {desde}.", *precos]
    return [f"A correção vale a partir de {desde}.", *precos, *alem_dos_precos(publicacao)]


def _resumo(indice: Acervo, publicacao: Publicacao, concessao: str) -> str:
    def escrever() -> str:
        efeitos = [frase for _, frase in publicacao.edicao.efeitos_ditos()]
        repetida = any(frase.startswith(publicacao.ementa.rstrip(".")) for frase in efeitos)
        ementa = "" if repetida else publicacao.ementa
        return " ".join(filter(None, [*_quando_e_quanto(indice, publicacao, concessao), ementa, *efeitos]))

    with suppress(FalhaDeArmazenamento):  # one damaged act must not silence the feed
        return indice.lembrar(("feed", publicacao.sequencia, concessao), escrever)
    return publicacao.ementa


class Publicacoes(Feed[Entrada, Concessao | None]):
    feed_type = Atom1Feed
    subtitle = "Publicações, republicações e retificações de atos tarifários."

    def get_object(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Concessao | None:
        return concessao_publica(kwargs["slug"]) if kwargs else None

    def title(self, concessao: Concessao | None) -> str:
        return f"Portal Tarifário: {concessao}" if concessao else "Portal Tarifário"

    def link(self, concessao: Concessao | None) -> str:
        return concessao.get_absolute_url() if concessao else "/"

    def author_name(self) -> str:
        return identidade().nome or "Portal Tarifário"

    def items(self, concessao: Concessao | None) -> list[Entrada]:
        indice, slug = acervo(), concessao.slug if concessao else ""
        marcos = indice.da_concessao(slug) if slug else indice.marcos
        ultimas = publicacoes().filter(pk__in=[marco.sequencia for marco in marcos[-ENTRADAS:]]).order_by("-sequencia")
        return [Entrada(publicacao, _resumo(indice, publicacao, slug)) for publicacao in ultimas]

    def item_title(self, item: Entrada) -> Any:
        return item.publicacao.manchete

    def item_link(self, item: Entrada) -> str:
        return item.publicacao.get_absolute_url()

    def item_description(self, item: Entrada) -> str:
        return escape(item.resumo)  # Django marks the summary as HTML

    def item_guid(self, item: Entrada) -> str:
        return f"urn:hash::sha256:{item.publicacao.sha256}"

    def item_pubdate(self, item: Entrada) -> datetime:
        return item.publicacao.registrada_em

    item_updateddate = item_pubdate
