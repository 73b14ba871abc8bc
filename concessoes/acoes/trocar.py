"""Record, correct and undo a change of concessionaire, and make `Concessao.concessionaria` follow on its day."""

from django.contrib.auth.models import User
from django.db import transaction

from concessoes.models import Concessao, Concessionaria, TrocaDeConcessionaria
from concessoes.models.acesso import com_trocas, empresa_em
from portal.calculo.datas import formatar_data
from portal.models.base import travar
from portal.models.evento import registrar
from portal.models.papeis import exigir


def _travada(pk: int) -> Concessao:
    travar(f"repasses:{pk}")
    return Concessao.objects.select_for_update().get(pk=pk)


def _primeira(concessao: Concessao) -> Concessionaria:
    troca = concessao.trocas.first()
    return troca.anterior if troca else concessao.concessionaria


def _passar(ator: User | None, concessao: Concessao, empresa: Concessionaria) -> None:
    if empresa != concessao.concessionaria:
        detalhe = f"De {concessao.concessionaria} para {empresa}"
        concessao.concessionaria = empresa
        concessao.gravar(ator, "Troca de concessionária")
        registrar(ator, "Concessionária trocada", concessao, detalhe)


def _encadear(ator: User, concessao: Concessao, primeira: Concessionaria) -> None:
    anterior = primeira
    for troca in concessao.trocas.all():
        if troca.anterior != anterior:
            troca.anterior = anterior
            troca.gravar(ator, "Acompanha a ordem das trocas")
        anterior = troca.sucessora
    _passar(ator, concessao, empresa_em(concessao, concessao.hoje()) if concessao.trocas.exists() else primeira)


def _descrever(troca: TrocaDeConcessionaria) -> str:
    return f"{troca.sucessora} a partir de {formatar_data(troca.desde)}: {troca.fundamento}"


@transaction.atomic
def gravar_troca(ator: User, troca: TrocaDeConcessionaria, motivo: str = "") -> None:
    """A new change or a corrected one, which `full_clean` has accepted. `motivo` says why it is corrected."""
    exigir(ator, "concessoes.add_trocadeconcessionaria", "trocar a concessionária")
    concessao = _travada(troca.concessao_id)
    primeira, antiga = _primeira(concessao), concessao.trocas.filter(pk=troca.pk).first()
    antes = concessao.trocas.exclude(pk=troca.pk).filter(desde__lt=troca.desde).last()
    troca.anterior = antes.sucessora if antes else primeira
    troca.gravar(ator, motivo or troca.fundamento)
    if antiga:
        detalhe = f"{_descrever(troca)}. Era {_descrever(antiga)}. {motivo}"
        registrar(ator, "Troca de concessionária corrigida", concessao, detalhe)
    else:
        registrar(ator, "Troca de concessionária registrada", concessao, _descrever(troca))
    _encadear(ator, concessao, primeira)


@transaction.atomic
def desfazer_troca(ator: User, troca: TrocaDeConcessionaria) -> None:
    """Its months go back to the company that came before."""
    exigir(ator, "concessoes.delete_trocadeconcessionaria", "desfazer uma troca de concessionária")
    concessao = _travada(troca.concessao_id)
    primeira = _primeira(concessao)
    registrar(ator, "Troca de concessionária desfeita", concessao, _descrever(troca))
    troca.assinar(ator, "Troca desfeita")
    troca.delete()
    _encadear(ator, concessao, primeira)


def efetivar_trocas() -> None:
    trocadas = Concessao.objects.exclude(trocas=None).select_related("agencia").prefetch_related(*com_trocas())
    for vista in trocadas:
        if empresa_em(vista, vista.hoje()) != vista.concessionaria:
            with transaction.atomic():
                concessao = _travada(vista.pk)
                _passar(None, concessao, empresa_em(concessao, concessao.hoje()))
