"""What the public may see of acts. Nothing here reads a draft."""

from django.http import Http404
from django.shortcuts import get_object_or_404

from concessoes.models import Concessao
from tarifas.models.acervo import acervo
from tarifas.models.deliberacao import Deliberacao
from tarifas.models.publicacao import Publicacao, publicacoes
from tarifas.models.situacao import Situacao, situacao

__all__ = ["Situacao", "ato_publico", "concessao_publica", "situacao", "versao_publica"]


def concessao_publica(slug: str) -> Concessao:
    return get_object_or_404(Concessao.objects.select_related("agencia", "concessionaria"), slug=slug)


def ato_publico(slug: str) -> tuple[Deliberacao, list[Publicacao], Situacao]:
    """An act that is published, or that a published act names as revoked, with its versions from the first."""
    ato = get_object_or_404(Deliberacao.objects.select_related("concessao__agencia"), slug=slug)
    versoes = list(publicacoes().filter(deliberacao=ato))
    indice = acervo()
    if not versoes and not indice.citado(slug):
        raise Http404
    return ato, versoes, situacao(indice, slug, ato.concessao.hoje())


def versao_publica(slug: str, numero: int) -> Publicacao:
    return get_object_or_404(publicacoes(), deliberacao__slug=slug, numero=numero)
