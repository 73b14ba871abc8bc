"""The flag that a concession awaits a revisão follows the revisões that count."""

from datetime import date

from django.contrib.auth.models import User

from concessoes.models import Concessao
from tarifas.calculo.vigencia import Marco, aplicaveis
from tarifas.models.acervo import acervo

ENCERRADA = "Revisão publicada: "


def _revisoes(marcos: list[Marco]) -> dict[str, Marco]:
    return {marco.ato: marco for marco in aplicaveis(marcos, date.max, date.max) if marco.natureza == "revisao"}


def _nome(marco: Marco) -> str:
    return marco.titulo.rpartition(", de ")[0]


def _encerrada_por(concessao: Concessao, marco: Marco) -> date | None:
    """The flag as it stood when this revisão took it down."""
    motivo = f"{ENCERRADA}{_nome(marco)}"
    for linha in concessao.historico.filter(history_change_reason__startswith=motivo).order_by("-history_id"):
        if linha.history_change_reason.removeprefix(motivo)[:1] in ("", " ", ",") and (antes := linha.prev_record):
            return antes.revisao_pendente_desde
    return None


def rever_pendencia(ator: User | None, concessao: Concessao, sequencia: int) -> None:
    """After publication `sequencia`: a revisão annulled, or suspended with no end, is due again until it returns."""
    marcos = acervo().da_concessao(concessao.slug)
    if not any(marco.efeitos for marco in marcos):
        return
    concessao.refresh_from_db(fields=["revisao_pendente_desde"])
    antes, depois = _revisoes([m for m in marcos if m.sequencia != sequencia]), _revisoes(marcos)
    for marco in (marco for slug, marco in antes.items() if slug not in depois):
        desde = _encerrada_por(concessao, marco)
        if desde and all(outra.vigencia_inicio < desde for outra in depois.values()):
            concessao.revisao_pendente_desde = min(desde, concessao.revisao_pendente_desde or desde)
            concessao.gravar(ator, f"Revisão sem efeito: {_nome(marco)}")
    for marco in (marco for slug, marco in depois.items() if slug not in antes):
        if (concessao.revisao_pendente_desde or date.max) <= marco.vigencia_inicio:
            concessao.revisao_pendente_desde = None
            concessao.gravar(ator, f"{ENCERRADA}{_nome(marco)}")
