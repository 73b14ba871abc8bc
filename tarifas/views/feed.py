"""Publications and republications as Atom, for the whole portal or for one concession."""

from datetime import datetime
from typing import Any

from django.contrib.syndication.views import Feed
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.feedgenerator import Atom1Feed
from django.utils.html import escape

from concessoes.models import Concessao
from portal.models.identidade import identidade
from tarifas.models import Publicacao
from tarifas.models.acervo import acervo
from tarifas.models.consultas import concessao_publica
from tarifas.models.publicacao import publicacoes

ENTRADAS = 50


class Publicacoes(Feed[Publicacao, Concessao | None]):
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

    def items(self, concessao: Concessao | None) -> QuerySet[Publicacao]:
        marcos = acervo().da_concessao(concessao.slug) if concessao else acervo().marcos
        return publicacoes().filter(pk__in=[marco.sequencia for marco in marcos[-ENTRADAS:]]).order_by("-sequencia")

    def item_title(self, item: Publicacao) -> Any:
        return item.manchete

    def item_description(self, item: Publicacao) -> str:
        efeitos = [frase for _, frase in item.edicao.efeitos_ditos()] if "efeitos" in item.marco else []
        return escape(" ".join([item.ementa, *efeitos]))  # Django marks the summary as HTML

    def item_guid(self, item: Publicacao) -> str:
        return f"urn:hash::sha256:{item.sha256}"

    def item_pubdate(self, item: Publicacao) -> datetime:
        return item.registrada_em

    item_updateddate = item_pubdate
