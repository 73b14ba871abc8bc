"""The four-eyes rule: who has had a hand in a version, and so cannot approve it."""

from collections.abc import Iterable

from django.contrib.auth.models import User

from portal.acoes.agendar import solicitantes
from tarifas.models import Versao
from tarifas.models.roteiro.confronto import Confronto
from tarifas.models.roteiro.registro import execucao_de


def impedimento_nas_partes(conta: User, partes: Iterable[tuple[Versao, Confronto]]) -> str:
    """A hand in any concession's part is a hand in the act."""
    causas = ((parte.deliberacao.concessao, impedimento_de(conta, parte, confronto)) for parte, confronto in partes)
    return next((f"{concessao}: {causa}" for concessao, causa in causas if causa), "")


def impedimento_de(conta: User, versao: Versao, confronto: Confronto) -> str:
    """Why this account may not approve, if it may not.

    Editors are stored when a draft is written or calculated. Today's inputs are looked at too: a draft of release 1.0
    stored none of their authors, and a value may have been changed and changed back since.
    """
    recusa = "Quem editou uma versão não pode aprová-la."
    if insumo := next((i for i in confronto.insumos if conta.pk in i.contas and not confronto.herdado), None):
        return f"{recusa} Você informou ou alterou um dado do cálculo: {insumo.rotulo}."
    if versao.calculo and not versao.roteiro and (execucao := execucao_de(versao)) and conta in solicitantes(execucao):
        return f"{recusa} Você pediu a execução que a calculou."
    return recusa if versao.editores.filter(pk=conta.pk).exists() else ""
