"""Record where the gazette printed a version that is already published."""

from datetime import date

from django.contrib.auth.models import User

from portal.calculo.datas import datas_no_texto, formatar_data
from portal.calculo.erros import Recusa, SemPermissao
from portal.calculo.texto import limpar
from portal.models.evento import registrar
from tarifas.acoes.trava import travada
from tarifas.models import Circulacao, Estado, Versao

INFORMADA = "Referência do diário informada"


def pode_informar_diario(ator: User) -> bool:
    return ator.has_perm("tarifas.redigir") or ator.has_perm("tarifas.publicar")


def _conferir_data(versao: Versao, data: date, diario: str) -> None:
    ato = versao.deliberacao
    if data > ato.concessao.hoje():
        raise Recusa("Informe a referência depois que o diário sair.", "data")
    if data < ato.data:
        raise Recusa(f"O ato é de {formatar_data(ato.data)} e não pode ter saído antes disso.", "data")
    if (escritas := datas_no_texto(diario)) and data not in escritas:
        raise Recusa(f"A referência diz {formatar_data(escritas[-1])}, e a data é {formatar_data(data)}.", "data")


def informar_diario(ator: User, versao: Versao, diario: str, data: date, motivo: str = "") -> None:
    """It moves no tariff and no “as known on”. Repeating the current reference records nothing."""
    if not (ator.is_active and pode_informar_diario(ator)):
        raise SemPermissao("Sua conta não tem permissão para informar a referência do diário.")
    with travada(versao, Estado.PUBLICADA) as atual:
        if not (diario := limpar(diario)):
            raise Recusa("Campo obrigatório.", "diario")
        _conferir_data(atual, data, diario)
        nova = Circulacao(publicacao=atual.publicacao, data=data, diario=diario, motivo=limpar(motivo))
        if nova.gazeta == (antiga := atual.publicacao.gazeta):
            return
        if antiga.diario and not nova.motivo:
            raise Recusa(f"Já consta “{antiga.citacao()}”. Diga por que a referência muda.", "motivo")
        nova.save()
        registrar(ator, INFORMADA, atual, str(nova))
