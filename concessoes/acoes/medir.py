"""The RPU measurement, from the weighings to the payment."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction
from functools import partial

from django.conf import settings
from django.contrib.auth.models import User
from django.db import transaction
from django.utils.module_loading import import_string

from concessoes.calculo.calendario import dia_util
from concessoes.calculo.pesagens import CLAUSULA, Pesagem, conferir_pesagens, precificar
from concessoes.models import Concessao, Medicao, Municipio
from concessoes.models.acesso import concessoes_proprias, emails_de, municipios_proprios
from concessoes.models.medicao import Fase
from concessoes.models.parametro import Contrato
from portal.acoes.avisar import avisar
from portal.calculo.datas import formatar_data, somar_meses
from portal.calculo.erros import Conflito, Recusa, SemPermissao
from portal.calculo.memoria import Caderno, conta
from portal.models.base import travar
from portal.models.evento import registrar

PRAZOS = {"dia_util_do_envio": 5, "dia_util_da_analise": 10, "dias_para_pagar": 30}
PASSOS = {
    "aprovar": ("municipio", (Fase.ENVIADA,)),
    "retificar": ("municipio", (Fase.ENVIADA,)),
    "faturar": ("concessionaria", (Fase.APROVADA, Fase.RETIFICADA, Fase.DEVOLVIDA)),
    "devolver": ("municipio", (Fase.FATURADA,)),
    "pagar": ("municipio", (Fase.FATURADA,)),
}


def _prazo(concessao: Concessao, competencia: date, nome: str) -> int:
    return int(Contrato(concessao, competencia).valores().get(nome, PRAZOS[nome]))


def _dia_util(concessao: Concessao, competencia: date, nome: str) -> date:
    feriados = set(concessao.agencia.feriados.values_list("dia", flat=True))
    return dia_util(somar_meses(competencia, 1), _prazo(concessao, competencia, nome), concessao.agencia.uf, feriados)


def fala_por(ator: User, municipio: Municipio, parte: str) -> bool:
    if parte == "municipio":
        return municipios_proprios(ator).filter(pk=municipio.pk).exists()
    return concessoes_proprias(ator).filter(pk=municipio.concessao_id).exists()


def passos_de(ator: User, medicao: Medicao) -> list[str]:
    return [
        nome
        for nome, (parte, fases) in PASSOS.items()
        if medicao.fase in fases and fala_por(ator, medicao.municipio, parte)
    ]


def _valorar(medicao: Medicao, pesagens: Sequence[Pesagem], retificadas: Decimal | None = None) -> None:
    concessao = medicao.municipio.concessao
    caderno, medidas = (
        Caderno(str(medicao), concessao.modo),
        sum((pesagem.toneladas for pesagem in pesagens), Decimal(0)),
    )
    valor = precificar(
        caderno, pesagens, partial(import_string(settings.PORTAL_PRECO_DO_RPU), concessao), concessao.moeda
    )
    if retificadas is not None:
        feita, novo = (
            conta("{} × {} ÷ {}", valor, retificadas, medidas),
            valor * Fraction(retificadas) / Fraction(medidas),
        )
        valor = caderno.passo(
            "Valor retificado", "valor × toneladas retificadas ÷ medidas", feita, novo, concessao.moeda, CLAUSULA
        )
    medicao.toneladas = medidas if retificadas is None else retificadas
    medicao.valor, medicao.memoria = (
        caderno.arredondar("Valor a faturar", valor, 2, concessao.moeda),
        caderno.fechar().em_json(),
    )


def _concluir(ator: User, medicao: Medicao, fase: Fase, parte: str, motivo: str = "") -> None:
    medicao.fase = fase
    medicao.gravar(ator, ": ".join(filter(None, (fase.label, motivo))))
    evento, municipio = registrar(ator, f"Medição: {fase.label.lower()}", medicao, motivo), medicao.municipio
    outra = (
        emails_de(concessionaria=municipio.concessao.concessionaria)
        if parte == "municipio"
        else emails_de(municipio=municipio)
    )
    avisar(
        f"medicao:{evento.pk}",
        outra,
        f"{medicao}: {fase.label.lower()}",
        motivo or str(medicao),
        medicao.get_absolute_url(),
    )


@transaction.atomic
def enviar_pesagens(
    ator: User, municipio: Municipio, competencia: date, pesagens: Sequence[tuple[str, Pesagem]]
) -> Medicao:
    """They may be sent again until the municipality decides; the history keeps each sending."""
    if not fala_por(ator, municipio, "concessionaria"):
        raise SemPermissao("Só a concessionária envia as pesagens.")
    concessao = municipio.concessao
    if competencia >= concessao.hoje().replace(day=1):
        raise Recusa("Só se mede um mês já encerrado.", "competencia")
    conferir_pesagens(pesagens, competencia)
    travar(f"medicoes:{municipio.pk}")
    medicao = municipio.medicoes.filter(competencia=competencia).first() or Medicao(
        municipio=municipio, competencia=competencia
    )
    if medicao.fase != Fase.ENVIADA:
        raise Conflito("O município já analisou a medição deste mês.")
    medicao.pesagens, medicao.envio, medicao.enviada_em = (
        [p.em_json() for _, p in pesagens],
        medicao.envio + 1,
        concessao.hoje(),
    )
    medicao.prazo_de_envio = _dia_util(concessao, competencia, "dia_util_do_envio")
    medicao.prazo_de_analise = _dia_util(concessao, competencia, "dia_util_da_analise")
    _valorar(medicao, [pesagem for _, pesagem in pesagens])
    _concluir(ator, medicao, Fase.ENVIADA, "concessionaria")
    return medicao


@contextmanager
def _passo(ator: User, vista: Medicao, nome: str, fase: Fase, motivo: str = "") -> Iterator[Medicao]:
    parte, fases = PASSOS[nome]
    if not fala_por(ator, vista.municipio, parte):
        raise SemPermissao(f"Este passo cabe {'ao município' if parte == 'municipio' else 'à concessionária'}.")
    with transaction.atomic():
        travar(f"medicoes:{vista.municipio_id}")
        medicao = Medicao.objects.get(pk=vista.pk)
        if medicao.fase not in fases or medicao.envio != vista.envio:
            raise Conflito("A medição mudou depois que você a abriu. Confira-a de novo.")
        yield medicao
        _concluir(ator, medicao, fase, parte, motivo)


def _entre(dia: date, desde: date | None, medicao: Medicao, campo: str) -> date:
    if desde and not desde <= dia <= medicao.municipio.concessao.hoje():
        raise Recusa(f"Deve estar entre {formatar_data(desde)} e hoje.", campo)
    return dia


def aprovar(ator: User, medicao: Medicao) -> None:
    with _passo(ator, medicao, "aprovar", Fase.APROVADA) as atual:
        atual.analisada_em = atual.municipio.concessao.hoje()


def retificar(ator: User, medicao: Medicao, toneladas: Decimal, motivo: str) -> None:
    with _passo(ator, medicao, "retificar", Fase.RETIFICADA, motivo) as atual:
        if toneladas < 0 or toneladas == atual.toneladas:
            raise Recusa("Não pode ser negativa nem igual à medida.", "toneladas")
        atual.analisada_em = atual.municipio.concessao.hoje()
        _valorar(atual, [Pesagem.ler(pesagem) for pesagem in atual.pesagens], toneladas)


def faturar(ator: User, medicao: Medicao, fatura: str, recebida_em: date) -> None:
    """After a returned invoice, the term starts over from the new one."""
    with _passo(ator, medicao, "faturar", Fase.FATURADA, f"fatura {fatura}") as atual:
        desde = atual.fatura_recebida_em or atual.analisada_em
        atual.fatura, atual.fatura_recebida_em = fatura, _entre(recebida_em, desde, atual, "recebida_em")
        atual.vencimento = recebida_em + timedelta(
            _prazo(atual.municipio.concessao, atual.competencia, "dias_para_pagar")
        )


def devolver(ator: User, medicao: Medicao, motivo: str) -> None:
    with _passo(ator, medicao, "devolver", Fase.DEVOLVIDA, motivo) as atual:
        atual.vencimento = None


def pagar(ator: User, medicao: Medicao, paga_em: date) -> None:
    with _passo(ator, medicao, "pagar", Fase.PAGA) as atual:
        atual.paga_em = _entre(paga_em, atual.fatura_recebida_em, atual, "paga_em")
