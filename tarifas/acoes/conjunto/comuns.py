"""An act has one number and one set of dates. Each part keeps a copy, which its calculation reads."""

from django.contrib.auth.models import User

from portal.calculo.datas import formatar_data
from portal.calculo.erros import Conflito, Recusa
from portal.models.base import ComHistorico
from tarifas.models import Versao

DA_VERSAO = (
    "vigencia_inicio", "vigencia_fim", "efeitos_desde", "motivo_republicacao", "retificacao", "acervo_data",
    "acervo_diario",
)  # fmt: skip
DO_ATO = ("especie", "numero", "data")
DO_ATO_INTEIRO = (*DO_ATO, *DA_VERSAO, "ementa", "processo", "preambulo", "signatario")
"""What a part's form leaves out. It keeps its own wording, unprinted, in case it leaves the act."""


def _copiar(ator: User, de: ComHistorico, para: ComHistorico, campos: tuple[str, ...], motivo: str) -> None:
    if outros := [nome for nome in campos if getattr(de, nome) != getattr(para, nome)]:
        for nome in outros:
            setattr(para, nome, getattr(de, nome))
        para.gravar(ator, motivo)


def repartir(ator: User, principal: Versao, motivo: str) -> None:
    ato = principal.deliberacao
    for parte in principal.demais_partes():
        if posterior := next((r for r in parte.revogadas() if r.data > ato.data), None):
            causa = f"{parte.deliberacao.concessao} revoga {posterior.titulo}, posterior a {formatar_data(ato.data)}."
            raise Recusa(f"A parte de {causa} Dê ao ato uma data mais recente.", "data")
        _copiar(ator, ato, parte.deliberacao, DO_ATO, motivo)
        _copiar(ator, principal, parte, DA_VERSAO, motivo)


def recusar_o_que_e_do_ato(parte: Versao) -> None:
    principal = parte.titular
    if nome := next((nome for nome in DA_VERSAO if getattr(parte, nome) != getattr(principal, nome)), None):
        raise Recusa(f"Vale para todas as concessões do ato. Mude-o na página de {principal}.", nome)
    if parte.efeitos or parte.documentos.exists():
        raise Recusa(f"Documentos e efeitos sobre outros atos são do ato inteiro. Inclua-os na página de {principal}.")


def exigir_o_ato_inteiro(versao: Versao) -> None:
    if versao.principal:
        raise Conflito(f"Esta é só a parte de uma concessão. Dê este passo na página de {versao.principal}.")
