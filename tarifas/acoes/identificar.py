"""An act's number and address, and acts known only by reference."""

from datetime import date

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Max, QuerySet

from concessoes.models import Concessao
from portal.calculo.erros import Recusa
from portal.calculo.texto import em_chave
from portal.models.base import travar
from portal.models.evento import registrar
from portal.models.papeis import exigir
from tarifas.calculo.ato import ESPECIES, JUDICIAL
from tarifas.models import Deliberacao

NUMERO_MAXIMO = 99_999_999


def _anual(concessao: Concessao, especie: str) -> bool:
    return concessao.agencia.numeracao_anual or especie == "despacho"


def serie(concessao: Concessao, especie: str, data: date) -> QuerySet[Deliberacao]:
    """The acts that share one run of numbers."""
    atos = Deliberacao.objects.filter(concessao__agencia=concessao.agencia, especie=especie, descartada=False)
    atos = atos.filter(conjunto=None)
    return atos.filter(data__year=data.year) if _anual(concessao, especie) else atos


def proximo_numero(concessao: Concessao, especie: str, data: date) -> int:
    return (serie(concessao, especie, data).aggregate(maior=Max("numero"))["maior"] or 0) + 1


def identificar(
    ato: Deliberacao,
    especie: str,
    numero: int | None,
    data: date,
    *,
    coletivo: bool = False,
    periodo: date | None = None,
) -> None:
    """Give `ato` its identity, unsaved.

    One `coletivo` act of the archive may serve several concessions. One that also sets tables for a second
    `periodo`, as some of ANEEL's do, is entered again under that date.
    """
    if ato.conjunto:
        raise Recusa(f"Espécie, número e data são os do ato inteiro. Mude-os na página de {ato.conjunto}.", "data")
    concessao = ato.concessao
    travar(f"numeracao:{concessao.agencia_id}")
    if especie not in ESPECIES:
        raise Recusa("Espécie de ato desconhecida.", "especie")
    if especie == JUDICIAL and not (ato.juizo and ato.autos):
        raise Recusa("Uma decisão judicial pede o juízo e o número do processo.", "autos" if ato.juizo else "juizo")
    if especie != JUDICIAL and (ato.juizo or ato.autos):
        raise Recusa("Só uma decisão judicial tem juízo e número de processo judicial.", "especie")
    numero = proximo_numero(concessao, especie, data) if numero is None else numero
    if not 1 <= numero <= NUMERO_MAXIMO:
        raise Recusa("O número deve estar entre 1 e 99.999.999.", "numero")
    iguais = serie(concessao, especie, data).filter(numero=numero).exclude(pk=ato.pk)
    if (igual := (iguais.filter(concessao=concessao) if coletivo else iguais).first()) and not periodo:
        raise Recusa(f"Já existe: {igual.titulo}.", "numero")
    partes = [concessao.agencia.sigla, "" if especie == "deliberacao" else especie, str(numero)]
    slug = em_chave(" ".join([*partes, str(data.year) if _anual(concessao, especie) else ""]))
    if Deliberacao.objects.filter(slug=slug).exclude(pk=ato.pk).exists():
        slug = f"{slug}-{concessao.slug}" + (f"-{periodo}" if igual else "")
    ato.especie, ato.numero, ato.data, ato.slug = especie, numero, data, slug


@transaction.atomic
def registrar_referencia(ator: User, concessao: Concessao, especie: str, numero: int, data: date) -> Deliberacao:
    """An act that the portal does not hold, entered so that another can revoke it."""
    exigir(ator, "tarifas.redigir", "cadastrar atos")
    ato = Deliberacao(concessao=concessao)
    identificar(ato, especie, numero, data)
    ato.gravar(ator, "Ato conhecido apenas por referência")
    registrar(ator, "Referência cadastrada", ato)
    return ato
