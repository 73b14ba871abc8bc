"""What the public may see of acts. Nothing here reads a draft."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from django.http import Http404
from django.shortcuts import get_object_or_404

from concessoes.models import Concessao
from tarifas.calculo.vigencia import Marco
from tarifas.models.acervo import Acervo, acervo
from tarifas.models.deliberacao import Deliberacao
from tarifas.models.ocorrencias import Ocorrencia, fim_de, ocorrencias
from tarifas.models.publicacao import Publicacao, publicacoes


@dataclass(frozen=True)
class Situacao:
    codigo: str
    rotulo: str
    revogador: Marco | None = None
    revogada_em: date | None = None
    ocorrencias: Sequence[Ocorrencia] = ()
    fim: date | None = None
    """Its stated end, as extended."""
    vencida: bool = False
    """Whether it is in force past that end."""


def _fixa_tabela(indice: Acervo, slug: str, hoje: date) -> bool:
    """Itself or through an amendment, in any of its concessions."""
    donos = (dono for concessao in indice.concessoes(slug) for dono in indice.donos(concessao, hoje).items())
    return any(slug in indice.sustentos(marco, chave) for chave, marco in donos)


def situacao(indice: Acervo, slug: str, hoje: date) -> Situacao:
    revogador, quando = indice.revogacao(slug, hoje) or (None, None)
    versoes, fatos, fim = indice.do_ato(slug), ocorrencias(indice, slug, hoje), fim_de(indice, slug)
    graves = {fato.tipo for fato in fatos if fato.grave}
    if "anula" in graves:
        codigo, rotulo = "anulada", "Anulada"
    elif quando and quando <= hoje:
        codigo, rotulo = "revogada", "Revogada antes de vigorar" if indice.sem_efeito(slug) else "Revogada"
    elif not versoes:
        codigo, rotulo = "referencia", "Conhecida por referência"
    elif graves:
        codigo, rotulo = "suspensa", "Suspensa"
    elif _fixa_tabela(indice, slug, hoje):
        codigo, rotulo = "vigente", "Em vigor"
    elif versoes[-1].vigencia_inicio > hoje:
        codigo, rotulo = "futura", "Não chegará a vigorar" if indice.sem_efeito(slug) else "Ainda não vigora"
    else:
        codigo, rotulo = ("superada", "Tabelas substituídas") if versoes[-1].chaves else ("vigente", "Em vigor")
    return Situacao(codigo, rotulo, revogador, quando, fatos, fim, codigo == "vigente" and hoje > (fim or hoje))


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
