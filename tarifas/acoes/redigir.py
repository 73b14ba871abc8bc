"""Staff's choices of wording: the agency's standard texts, and where a draft's text starts from."""

from collections.abc import Mapping

from django.contrib.auth.models import User
from django.db import transaction

from concessoes.models import Agencia
from portal.calculo.erros import Recusa
from portal.models.base import travar
from portal.models.evento import registrar
from portal.models.papeis import exigir
from tarifas.acoes.compor import adotar
from tarifas.acoes.editar import FormularioVencido, editando
from tarifas.calculo.redacao.padrao import ler_padrao
from tarifas.calculo.roteiro import Roteiro
from tarifas.models import RedacaoPadrao, Versao
from tarifas.models.roteiro.texto import candidatos, composta, redacao_de


@transaction.atomic
def gravar_padrao(
    ator: User, agencia: Agencia, textos: Mapping[str, str], motivo: str, vistas: int | None = None
) -> None:
    """No texts is the way back to the portal's. `vistas` is the length of the history when the form was opened."""
    exigir(ator, "concessoes.change_agencia", "alterar a redação padrão")
    travar(f"redacao:{agencia.pk}")
    padrao, textos = (
        RedacaoPadrao.objects.filter(agencia=agencia).first() or RedacaoPadrao(agencia=agencia),
        ler_padrao(textos),
    )
    if textos == padrao.textos:
        return
    if vistas not in (None, RedacaoPadrao.historico.filter(agencia=agencia).count()):
        raise FormularioVencido(
            "Outra pessoa, ou outra aba, gravou depois que você abriu esta página. Nada foi gravado."
        )
    padrao.textos = textos
    padrao.gravar(ator, motivo)
    registrar(ator, "Redação padrão alterada", agencia, motivo)


def redigir_de_novo(ator: User, versao: Versao, origem: str = "") -> Versao:
    """Replace the whole text with that of the act whose slug is `origem`, or with the agency's standard one."""
    with editando(ator, versao, motivo := "Texto redigido de novo") as atual:
        if not atual.roteiro or atual.numero > 1:
            raise Recusa("O portal só redige um rascunho que tenha cálculo e que não seja uma republicação.")
        marco = next((marco for marco in candidatos(atual) if marco.ato == origem), None)
        if origem and not marco:
            raise Recusa("Este ato não pode servir de modelo a este rascunho.", "origem")
        roteiro, redacao = Roteiro.ler(atual.roteiro), redacao_de(atual, marco)
        if (antiga := roteiro.redacao) and tuple(atual.anexos) == antiga.minuta.anexos:
            redacao = redacao.com(anexos=antiga.anexos)
        adotar(ator, atual, roteiro, composta(atual, roteiro, redacao))
        atual.revisao += 1
        atual.gravar(ator, motivo)
        registrar(ator, motivo, atual, marco.titulo if marco else "Redação padrão da agência")
    return atual
