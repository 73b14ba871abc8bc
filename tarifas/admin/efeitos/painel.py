"""What an act's page in the admin shows and offers about effects."""

from typing import Any

from tarifas.calculo.edicao import Edicao
from tarifas.calculo.efeitos.efeito import Tipo
from tarifas.models import Estado, Versao
from tarifas.models.acervo import acervo
from tarifas.models.consultas import Situacao, situacao
from tarifas.models.efeito import linhas_da_previsao, previsao_de

VERBOS: dict[Tipo, str] = {
    "altera": "Alterar",
    "revoga_parte": "Revogar em parte",
    "prorroga": "Prorrogar",
    "suspende": "Suspender",
    "restabelece": "Levantar a suspensão",
    "anula": "Anular",
}


def _cabiveis(estado: Situacao) -> dict[Tipo, str]:
    """An annulment is undone from the page of the act that made it."""
    suspenso = any(fato.tipo == "suspende" for fato in estado.ocorrencias)
    fora = set(VERBOS) if estado.codigo == "anulada" else set() if suspenso else {"restabelece"}
    return {tipo: verbo for tipo, verbo in VERBOS.items() if tipo not in fora}


def vida_de(versao: Versao, edicao: Edicao) -> dict[str, Any]:
    if versao.principal_id or versao.estado == Estado.DESCARTADA:
        return {}
    indice = acervo()
    if versao.estado == Estado.PUBLICADA:
        estado = situacao(indice, edicao.slug, versao.deliberacao.concessao.hoje())
        return {"situacao": estado, "cabiveis": _cabiveis(estado)}
    previsao = previsao_de(indice, edicao)
    return {
        "efeitos": edicao.efeitos_ditos(),
        "previsto": bool(previsao),
        "previsao": list(linhas_da_previsao(previsao, edicao)),
    }
