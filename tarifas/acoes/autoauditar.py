"""A concessionaire's audit of its own file: the staff's run, on published tables only and under lower limits."""

from dataclasses import dataclass
from itertools import groupby

from django.contrib.auth.models import User
from django.core.files import File
from django.db import transaction
from django.db.models import QuerySet

from concessoes.models import Concessao, Concessionaria
from concessoes.models.acesso import empresas_proprias
from concessoes.models.visiveis import PEDIDA_POR, execucoes_visiveis
from portal.acoes.envios import receber
from portal.calculo.datas import formatar_data
from portal.calculo.erros import Conflito, Recusa, SemPermissao, em
from portal.models import Execucao
from portal.models.base import travar
from portal.models.evento import registrar
from portal.models.execucao import ATIVAS
from portal.planilhas import limites
from tarifas.acoes.auditar import TAREFA, agendar_auditoria
from tarifas.calculo.setores import SETORES
from tarifas.calculo.vigencia import Marco
from tarifas.lote.pedido import Pedido, de_impacto, pelas_vigentes
from tarifas.models.acervo import Acervo, acervo, versao_do_marco

SIMULTANEAS = 3


@dataclass(frozen=True)
class Comparacao:
    """A published version against an earlier one of its act."""

    marco: Marco
    desde: int

    @property
    def chave(self) -> str:
        return f"{self.marco.ato}:{self.desde}:{self.marco.versao}"

    def __str__(self) -> str:
        versoes = f"da versão {self.desde} para a {self.marco.versao}"
        return f"{self.marco.titulo}: {versoes}, publicada em {formatar_data(self.marco.publicada_em)}"


def comparacoes(indice: Acervo, concessao: Concessao) -> list[Comparacao]:
    """Newest first: each errata against the version before it, and an act's last against every earlier one."""
    todas, proprios = [], sorted((m for m in indice.da_concessao(concessao.slug) if m.sha256), key=lambda m: m.ato)
    for _, grupo in groupby(proprios, lambda marco: marco.ato):
        marcos = list(grupo)
        if any(marco.chaves for marco in marcos):
            todas += [Comparacao(marco, marco.versao - 1) for marco in marcos if marco.versao > 1]
            todas += [Comparacao(marcos[-1], desde) for desde in range(1, marcos[-1].versao - 1)]
    return sorted(todas, key=lambda uma: (uma.marco.sequencia, uma.desde), reverse=True)


def empresa_que_audita(ator: User, concessao: Concessao) -> Concessionaria | None:
    """The account's company that holds the concession, or else the last one that held it."""
    if not (SETORES[concessao.setor].lote and ator.is_active):
        return None
    minhas = {empresa.pk: empresa for empresa in empresas_proprias(ator)}
    ordem = [concessao.concessionaria_id, *(troca.anterior_id for troca in reversed(list(concessao.trocas.all())))]
    return next((minhas[pk] for pk in ordem if pk in minhas), None)


def auditorias_visiveis(conta: User) -> QuerySet[Execucao]:
    """Those that concessionaires asked for."""
    return execucoes_visiveis(conta).filter(tarefa=TAREFA, entrada__has_key=PEDIDA_POR)


def _pedido(concessao: Concessao, comparacao: str) -> Pedido:
    if not comparacao:
        return pelas_vigentes(concessao, SETORES[concessao.setor].lote)
    if not (escolhida := next((uma for uma in comparacoes(acervo(), concessao) if uma.chave == comparacao), None)):
        raise Recusa("Esta concessão não tem essa errata publicada.", "errata")
    return de_impacto(versao_do_marco(escolhida.marco), escolhida.desde)


def _limitar(arquivo: File) -> None:
    with em("arquivo"):
        limites.limitar(arquivo.size, limites.TAMANHO, "MB")
        if (conteudo := arquivo.read()).startswith(b"PK\x03\x04"):
            limites.abrir_zip(conteudo)
    arquivo.seek(0)


def _exigir_vaga(empresa: Concessionaria) -> None:
    """So that one company cannot fill the workers' queue."""
    ativas = Execucao.objects.filter(tarefa=TAREFA, estado__in=ATIVAS).values_list("entrada", flat=True)
    if sum(entrada.get(PEDIDA_POR) == str(empresa.pk) for entrada in ativas) >= SIMULTANEAS:
        raise Conflito(f"Sua empresa já tem {SIMULTANEAS} auditorias em andamento. Espere uma delas terminar.")


def autoauditar(
    ator: User, concessao: Concessao, arquivo: File, comparacao: str = "", formato: str = "csv"
) -> Execucao:
    """With the key of a `Comparacao`, an errata's impact. It takes no `Pedido`, which could hold a draft's tables."""
    if not (empresa := empresa_que_audita(ator, concessao)):
        raise SemPermissao("Sua conta não pode auditar arquivos desta concessão.")
    pedido = _pedido(concessao, comparacao).com(formato=formato, de_fora=True)
    _limitar(arquivo)
    _exigir_vaga(empresa)
    envio = receber(arquivo)
    with transaction.atomic():
        travar(f"auditorias:{empresa.pk}")
        _exigir_vaga(empresa)
        execucao = agendar_auditoria(ator, concessao, pedido, envio, **{PEDIDA_POR: str(empresa.pk)})
        # A company's bad file is no work for the staff's desk.
        Execucao.objects.filter(pk=execucao.pk).update(dispensada=True)
        registrar(ator, "Auditoria pedida pela concessionária", execucao, str(empresa))
    return execucao
