"""Who wrote and who approved a published version: its records against each other, and against the store's copy."""

from collections.abc import Iterator
from typing import Any

from portal.calculo.texto import enumerar
from portal.models import Evento
from portal.models.evento import alvo_de
from tarifas.acoes.cadeia.dossie import FILHOS, PUBLICADA, REGISTRADA, SEM_TRILHA, Dados, Retrato, conta_de, ler_dossie
from tarifas.models import Estado, Publicacao, Versao

_APROVACAO = ("aprovada_por", "resumo_aprovado", "ressalvas")
APROVACAO, EDITORES, HISTORICO, LOG = "aprovação", "editores", "histórico", "registro de auditoria"


def _entre_si(versao: Versao) -> Iterator[str]:
    """This much needs no dossiê, which a publication of release 1.0 has only from the upgrade on."""
    passos = dict(Evento.objects.filter(alvo=alvo_de(versao)).order_by("id").values_list("acao", "ator"))
    if SEM_TRILHA in passos:
        return
    linhas = Versao.historico.filter(id=versao.pk).order_by("history_id")
    historia = list(linhas.values("history_type", "history_user", "estado", "aprovada_por"))
    if "Aprovada" not in passos or not passos.keys() & {PUBLICADA, REGISTRADA}:
        yield LOG
    if passos.get("Aprovada", versao.aprovada_por_id) != versao.aprovada_por_id:
        yield APROVACAO
    if not historia or (historia[0]["history_type"], historia[-1]["estado"]) != ("+", Estado.PUBLICADA):
        yield HISTORICO
    elif historia[-1]["aprovada_por"] != versao.aprovada_por_id:
        yield APROVACAO
    elif not versao.editores.filter(pk=historia[0]["history_user"]).exists():
        yield EDITORES


def _contem(atuais: list[Dados], guardadas: list[Dados]) -> bool:
    """A later release may add columns."""
    pares = zip(atuais, guardadas, strict=True)
    return len(atuais) == len(guardadas) and all({**atual, **guardada} == atual for atual, guardada in pares)


def _linhas(versao: Dados, filho: str, o_que: str) -> list[Any]:
    return [linha for um in versao[filho] for linha in (um[o_que] if o_que == "historico" else [um[o_que] or {}])]


def _contra_o_dossie(atual: Dados, guardada: Dados) -> Iterator[str]:
    if any(atual["linha"][campo] != guardada["linha"][campo] for campo in _APROVACAO):
        yield APROVACAO
    if atual["editores"] != guardada["editores"]:
        yield EDITORES
    historias = ([*v["historico"], *(h for f in FILHOS for h in _linhas(v, f, "historico"))] for v in (atual, guardada))
    if not _contem(*historias):
        yield HISTORICO
    if not _contem(atual["eventos"][: len(guardada["eventos"])], guardada["eventos"]):
        yield LOG
    if not _contem(*([j for j in _linhas(v, "justificativas", "linha") if j] for v in (atual, guardada))):
        yield "justificativas"


def da_trilha(publicacao: Publicacao) -> Iterator[str]:
    if not (versao := Versao.objects.filter(pk=publicacao.versao_id).first()):
        return
    alterados = set(_entre_si(versao))
    if dossie := ler_dossie(publicacao.sequencia, publicacao.elo):
        apelidos = {conta.pk: dados["id"] for dados in dossie["contas"] if (conta := conta_de(dados))}
        for atual, guardada in zip(Retrato(apelidos).versoes(publicacao), dossie["versoes"], strict=False):
            alterados.update(_contra_o_dossie(atual, guardada))
    if alterados:
        yield f"O registro de quem fez a versão foi alterado ou apagado em: {enumerar(sorted(alterados))}."
