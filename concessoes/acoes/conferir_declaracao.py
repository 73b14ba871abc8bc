"""A declaration with alerts is confirmed by who sends it, or else checked by staff."""

import hashlib
from collections.abc import Sequence
from datetime import date

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import prefetch_related_objects

from concessoes.calculo.declaracao import Declarado
from concessoes.calculo.deslizes.alertas import alertas_de
from concessoes.calculo.deslizes.historico import MesDeclarado
from concessoes.models import Concessao, Declaracao
from concessoes.models.acesso import com_trocas, empresa_em
from concessoes.models.declaracao import ConferenciaDeDeclaracao, a_conferir, em_vigor
from portal.acoes.avisar import avisar
from portal.acoes.contas import emails_do_papel
from portal.calculo.datas import formatar_mes
from portal.calculo.erros import Conflito, Problema, Recusa
from portal.calculo.modelo import json_canonico
from portal.calculo.texto import limpar
from portal.models.base import travar
from portal.models.evento import registrar
from portal.models.papeis import exigir


class FaltaConfirmar(Recusa):
    """The alerts, and the `chave` that confirms these very figures."""

    chave = ""


def examinar(concessao: Concessao, novos: Sequence[Declarado]) -> dict[date, list[str]]:
    """Against the company's own months: an alert quotes figures, and a predecessor's are not its to see."""
    prefetch_related_objects([concessao := Concessao.objects.get(pk=concessao.pk)], *com_trocas())
    empresas = {empresa_em(concessao, novo.competencia) for novo in novos}
    anteriores = [
        MesDeclarado(d.competencia, d.informados, bool(d.alertas), d.confirmada or d.conferida)
        for d in em_vigor().filter(concessao=concessao).select_related("conferencia")
        if len(empresas) == 1 and empresa_em(concessao, d.competencia) in empresas
    ]
    return alertas_de(novos, anteriores, concessao.moeda)


def exigir_confirmacao(alertadas: Sequence[tuple[str, Declaracao]], confirmacao: str) -> None:
    vistos = [
        [d.concessao_id, str(d.competencia), {nome: f"{v:.2f}" for nome, v in d.informados.items()}, d.alertas]
        for _, d in alertadas
    ]
    if confirmacao != (chave := hashlib.sha256(json_canonico(vistos).encode()).hexdigest()):
        falta = FaltaConfirmar(
            Problema(f"{formatar_mes(d.competencia)} ({local})" if local else "", alerta)
            for local, d in alertadas
            for alerta in d.alertas
        )
        falta.chave = chave
        raise falta


def avisar_analistas(alertadas: Sequence[Declaracao]) -> None:
    primeira = alertadas[0]
    linhas = [f"{formatar_mes(d.competencia)}. {alerta}" for d in alertadas for alerta in d.alertas]
    abertura = f"{primeira.concessao} declarou valores que destoam do esperado. Eles já valem para os repasses."
    avisar(
        f"declaracao:{primeira.pk}",
        emails_do_papel("analista"),
        f"Declaração a conferir: {primeira.concessao}",
        "\n\n".join([abertura, *linhas]),
        primeira.endereco_na_mesa,
    )


@transaction.atomic
def conferir_declaracao(ator: User, declaracao: Declaracao, nota: str) -> ConferenciaDeDeclaracao:
    exigir(ator, "concessoes.add_conferenciadedeclaracao", "conferir declarações")
    if not (nota := limpar(nota)):
        raise Recusa("Diga como conferiu os valores.", "nota")
    travar(f"repasses:{declaracao.concessao_id}")
    if not a_conferir().filter(pk=declaracao.pk).exists():
        raise Conflito("Esta declaração não espera conferência: já foi conferida, confirmada ou corrigida.")
    conferencia = ConferenciaDeDeclaracao.objects.create(declaracao=declaracao, conferida_por=ator, nota=nota)
    registrar(ator, "Declaração conferida", declaracao, f"{declaracao.concessao}. {nota}")
    return conferencia
