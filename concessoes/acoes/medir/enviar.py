"""The month's weighings, and what a second file of them would replace."""

from collections.abc import Sequence
from copy import copy
from datetime import date

from django.contrib.auth.models import User
from django.db import transaction

from concessoes.acoes.medir.partes import concluir, fala_por
from concessoes.acoes.medir.prazos import abrir_analise
from concessoes.acoes.medir.valor import valorar
from concessoes.calculo.pesagens import Pesagem, Troca, comparar_pesagens, conferir_pesagens
from concessoes.models import Medicao, Municipio
from concessoes.models.medicao import Fase
from portal.calculo.erros import Conflito, Recusa, SemPermissao
from portal.models.base import travar

Lidas = Sequence[tuple[str, Pesagem]]


def _existente(ator: User, municipio: Municipio, competencia: date, pesagens: Lidas) -> Medicao | None:
    if not fala_por(ator, municipio, "concessionaria", competencia):
        raise SemPermissao("Só a concessionária daquele mês envia as pesagens.")
    if competencia >= municipio.concessao.hoje().replace(day=1):
        raise Recusa("Só se mede um mês já encerrado.", "competencia")
    conferir_pesagens(pesagens, competencia)
    medicao = municipio.medicoes.filter(competencia=competencia).first()
    if medicao and medicao.fase != Fase.ENVIADA:
        raise Conflito("O município já analisou a medição deste mês. Só a agência pode reabri-la.")
    return medicao


def _trocar(medicao: Medicao, pesagens: Lidas) -> Troca:
    """A rejected weighing stays rejected if it comes again unchanged."""
    novas = [pesagem for _, pesagem in pesagens]
    troca = comparar_pesagens(medicao.lidas(), novas)
    if troca:
        refeitas = {pesagem.chave for pesagem in (*troca.retiradas, *(antes for antes, _ in troca.alteradas))}
        medicao.rejeitadas = {chave: motivo for chave, motivo in medicao.rejeitadas.items() if chave not in refeitas}
        medicao.pesagens = [pesagem.em_json() for pesagem in novas]
    if troca or not medicao.pk:
        valorar(medicao)
    return troca


def prever_reenvio(
    ator: User, municipio: Municipio, competencia: date, pesagens: Lidas
) -> tuple[Medicao, Medicao, Troca] | None:
    """The measurement as it is, as it would be, and the rows that differ. None for a month's first file."""
    if not (atual := _existente(ator, municipio, competencia, pesagens)):
        return None
    nova = copy(atual)
    return atual, nova, _trocar(nova, pesagens)


@transaction.atomic
def enviar_pesagens(
    ator: User, municipio: Municipio, competencia: date, pesagens: Lidas, substitui: int | None = None
) -> Medicao:
    """They may be sent again until the municipality decides. `substitui` is the sending that was seen, 0 for none."""
    travar(f"medicoes:{municipio.pk}")
    medicao = _existente(ator, municipio, competencia, pesagens) or Medicao(
        municipio=municipio, competencia=competencia, pesagens=[]
    )
    troca = _trocar(medicao, pesagens)
    if medicao.pk and not troca:
        return medicao
    if substitui not in (None, medicao.envio):
        raise Conflito("Outras pesagens deste mês foram enviadas nesse meio-tempo. Envie o arquivo de novo.")
    acao, resumo = ("Pesagens substituídas", str(troca)) if medicao.pk else (Fase.ENVIADA.label, "")
    medicao.primeiro_envio_em = medicao.primeiro_envio_em or medicao.enviada_em
    medicao.envio, medicao.enviada_em = medicao.envio + 1, municipio.concessao.hoje()
    abrir_analise(medicao)
    concluir(ator, medicao, acao, resumo, "concessionaria")
    return medicao
