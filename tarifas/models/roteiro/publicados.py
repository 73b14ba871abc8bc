"""Published acts that rest on a value since corrected."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from django.db.models import Exists, Max, OuterRef, QuerySet
from django.utils import timezone

from concessoes.models import Concessao, Declaracao, Parametro, RegraDeReajuste, ValorDeIndice
from concessoes.models.partes_da_formula import ParcelaDaFormula, TermoDaFormula, ValorDoCiclo
from portal.models import Evento
from tarifas.models.acervo import acervo
from tarifas.models.roteiro.confronto import confrontar
from tarifas.models.versao import Estado, Versao, versoes

MANTIDO = "Ato mantido apesar de dados corrigidos"


@dataclass(frozen=True)
class Divergente:
    versao: int
    deliberacao: int
    nome: str
    fatos: str
    efeito: str


def _calculadas() -> QuerySet[Versao]:
    """Each act's last published version. An act of the archive is on record as it went out."""
    publicadas = versoes().filter(estado=Estado.PUBLICADA)
    seguintes = publicadas.filter(deliberacao=OuterRef("deliberacao"), numero__gt=OuterRef("numero"))
    return publicadas.filter(~Exists(seguintes), calculo__isnull=False, acervo_data=None)


@lru_cache(maxsize=512)
def _da_concessao(concessao: int, _marca: Any) -> list[Divergente]:
    """Recalculating every act is slow, so the answer is kept until `_marca` says that something was written."""
    calculadas = _calculadas().filter(deliberacao__concessao=concessao).order_by("vigencia_inicio")
    em_vigor = {
        marco.ato for versao in calculadas[:1] for marco in acervo().aplicaveis(versao.deliberacao.concessao.slug)
    }
    return [
        Divergente(versao.pk, versao.deliberacao_id, str(versao), confronto.fatos, confronto.efeito)
        for versao in calculadas
        if versao.deliberacao.slug_do_ato in em_vigor and (confronto := confrontar(versao)).desatualizado
    ]


def _ultimas(linhas: QuerySet[Any], concessao: str, campo: str = "history_date") -> dict[int, Any]:
    return dict(linhas.order_by().values_list(concessao).annotate(Max(campo)))


def divergentes() -> list[Divergente]:
    """Less those that staff decided to keep, knowing of these very changes."""
    concessoes = dict(
        _calculadas().order_by().values_list("deliberacao__concessao", "deliberacao__concessao__slug").distinct()
    )
    if not concessoes:
        return []
    proprias = [
        _ultimas(Concessao.historico.all(), "id"),
        _ultimas(Parametro.historico.all(), "concessao_id"),
        _ultimas(RegraDeReajuste.historico.all(), "concessao_id"),
        *(_ultimas(m.historico.all(), "concessao_id") for m in (ParcelaDaFormula, TermoDaFormula, ValorDoCiclo)),
        _ultimas(Declaracao.objects.all(), "concessao_id", "declarada_em"),
    ]
    indices, indice = ValorDeIndice.historico.aggregate(ultima=Max("history_date"))["ultima"], acervo()
    todos = [
        divergente
        for pk, slug in concessoes.items()
        for divergente in _da_concessao(
            pk,
            (timezone.localdate(), indices, indice.elo_de(slug), *(ultimas.get(pk) for ultimas in proprias)),
        )
    ]
    mantidos = list(Evento.objects.filter(acao=MANTIDO).values_list("alvo", "detalhe"))
    return [
        d
        for d in todos
        if not any(
            alvo == f"tarifas.deliberacao:{d.deliberacao}" and detalhe.endswith(d.fatos) for alvo, detalhe in mantidos
        )
    ]
