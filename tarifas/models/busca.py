"""The search over published acts. Its index of words is derived from them, and is no part of the record."""

from datetime import date

from django.db import models
from django.db.models import Exists, OuterRef, Prefetch, Q, QuerySet

from tarifas.calculo.ato import Ato
from tarifas.calculo.busca import numero_buscado, radicais, radicais_do_ato
from tarifas.models.deliberacao import Deliberacao, atos_de
from tarifas.models.publicacao import Publicacao, publicacoes

PALAVRAS_POR_BUSCA = 8


class Palavra(models.Model):
    radical = models.CharField(max_length=20)
    deliberacao = models.ForeignKey(Deliberacao, models.CASCADE, related_name="+", db_index=False)

    class Meta:
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["radical", "deliberacao"], name="palavra_unica")]

    def __str__(self) -> str:
        return self.radical


def indexar(deliberacao: Deliberacao, ato: Ato) -> None:
    novas = [Palavra(radical=radical, deliberacao=deliberacao) for radical in radicais_do_ato(ato)]
    Palavra.objects.bulk_create(novas, batch_size=400, ignore_conflicts=True)


def com_as_palavras(texto: str, ato: str = "pk") -> Q:
    """True where the field `ato` names a published act that has every word of `texto` in one of its versions."""
    buscados = sorted(radicais(texto))[:PALAVRAS_POR_BUSCA]
    return Q(*((f"{ato}__in", Palavra.objects.filter(radical=radical).values("deliberacao")) for radical in buscados))


def buscar(texto: str = "", ano: int | None = None, concessao: str = "") -> QuerySet[Deliberacao]:
    """Newest first, each with its `publicacoes`. A number alone is an act's number, if any act has it."""
    atos = atos_de(concessao) if concessao else Deliberacao.objects.all()
    atos = atos.filter(Exists(Publicacao.objects.filter(deliberacao=OuterRef("pk"))))
    if ano:
        atos = atos.filter(data__range=(date(ano, 1, 1), date(ano, 12, 31)))
    numero = numero_buscado(texto)
    por_numero = numero is not None and atos.filter(numero=numero).exists()
    atos = atos.filter(Q(numero=numero) if por_numero else com_as_palavras(texto))
    return atos.order_by("-data", "-numero", "-id").prefetch_related(
        Prefetch("publicacoes", publicacoes()), "concessao__agencia"
    )
