from collections.abc import Sequence
from datetime import date

from django.contrib.auth.models import User
from django.db import transaction

from concessoes.acoes.apurar import agendar_apuracao
from concessoes.acoes.conferir_declaracao import avisar_analistas, examinar, exigir_confirmacao
from concessoes.calculo.declaracao import Declarado
from concessoes.models import Concessao, Declaracao
from concessoes.models.acesso import concessoes_proprias, empresa_em, empresas_proprias
from portal.acoes.agendar import retomar
from portal.calculo.datas import formatar_mes
from portal.calculo.erros import Recusa, SemPermissao, em
from portal.calculo.texto import repetidos
from portal.models.base import travar
from portal.models.evento import registrar


def pode_declarar(ator: User, concessao: Concessao, mes: date | None = None) -> bool:
    """The company that the month belongs to, or an analyst on its behalf. With no month, whether any is theirs."""
    if ator.has_perm("concessoes.add_declaracao"):
        return True
    if mes:
        return empresa_em(concessao, mes) in empresas_proprias(ator)
    return concessoes_proprias(ator).filter(pk=concessao.pk).exists()


def _repete(anterior: Declaracao, dados: Declarado) -> bool:
    """Filling in a blank is a correction, even with zero. Leaving out a stated zero is one only with a new reason."""
    antes, agora = set(anterior.em_branco), set(dados.em_branco)
    if antes - agora or (agora - antes and dados.motivo not in ("", anterior.motivo)):
        return False
    return all(getattr(anterior, nome) == valor for nome, valor in dados.valores.items())


def _declarar(
    ator: User, concessao: Concessao, dados: Declarado, alertas: list[str], confirma: bool
) -> tuple[Declaracao, bool]:
    """The month's declaration, and whether it is new."""
    if not concessao.inicio.replace(day=1) <= dados.competencia < concessao.hoje().replace(day=1):
        raise Recusa(
            f"Só se declara um mês já encerrado, de {formatar_mes(concessao.inicio)} em diante.", "competencia"
        )
    if not pode_declarar(ator, concessao, dados.competencia):
        raise SemPermissao(f"O mês {formatar_mes(dados.competencia)} é de outra concessionária.", "competencia")
    anterior = concessao.declaracoes.filter(competencia=dados.competencia).first()
    if anterior and _repete(anterior, dados):
        return anterior, False
    if anterior and not dados.motivo:
        raise Recusa(
            f"{formatar_mes(dados.competencia)} já foi declarado com outros valores. Diga por que os corrige.", "motivo"
        )
    numero = anterior.numero + 1 if anterior else 1
    declaracao = concessao.declaracoes.create(
        numero=numero,
        declarada_por=ator,
        em_branco=dados.em_branco,
        alertas=alertas,
        confirmada=confirma and bool(alertas),
        **dict(dados),
    )
    registrar(
        ator,
        "Declaração corrigida" if anterior else "Declaração enviada",
        declaracao,
        f"{concessao}. {dados.motivo}".strip(),
    )
    agendar_apuracao(concessao, dados.competencia)
    if declaracao.confirmada:
        registrar(ator, "Alertas da declaração confirmados", declaracao, " ".join(alertas))
    return declaracao, True


@transaction.atomic
def declarar(
    ator: User, concessao: Concessao, meses: Sequence[tuple[str, Declarado]], *, confirmacao: str | None = None
) -> list[Declaracao]:
    """Every month, each with its place in the file, or none. Sending the same figures again changes nothing.

    With no `confirmacao`, figures with alerts are stored and flagged for staff. With one, even empty, they are
    refused by `FaltaConfirmar` until it is that refusal's `chave`.
    """
    if not pode_declarar(ator, concessao):
        raise SemPermissao("Sua conta não pode declarar por esta concessão.")
    if duplos := repetidos(formatar_mes(dados.competencia) for _, dados in meses):
        raise Recusa(f"O mês {duplos[0]} aparece mais de uma vez.")
    travar(f"repasses:{concessao.pk}")
    alertas = examinar(concessao, [dados for _, dados in meses])
    declaracoes, alertadas = [], []
    for local, dados in meses:
        with em(local):
            declaracao, nova = _declarar(ator, concessao, dados, alertas[dados.competencia], confirmacao is not None)
        declaracoes.append(declaracao)
        if nova and declaracao.alertas:
            alertadas.append((local, declaracao))
    if alertadas and confirmacao is not None:
        exigir_confirmacao(alertadas, confirmacao)
    elif alertadas:
        avisar_analistas([declaracao for _, declaracao in alertadas])
    retomar(concessao.slug)
    return declaracoes
