"""The municipality's decision on the weighings."""

from decimal import Decimal

from django.contrib.auth.models import User

from concessoes.acoes.medir.acertar import ajustar, por_em_dia
from concessoes.acoes.medir.passo import exigir_motivo, passo
from concessoes.acoes.medir.valor import valorar
from concessoes.calculo.pesagens import conferir_retificacao
from concessoes.models import Medicao
from concessoes.models.medicao import Fase
from portal.calculo.erros import Conflito


def _decidir(medicao: Medicao) -> None:
    """One that was reopened after its invoice goes back to where it was, with the difference as an adjustment."""
    medicao.analisada_em = medicao.municipio.concessao.hoje()
    if medicao.valor_da_fatura is None:
        medicao.fase = Fase.RETIFICADA if medicao.retificada else Fase.APROVADA
    else:
        ajustar(medicao, medicao.valor_da_fatura, f"Reabertura pela agência: {medicao.reabertura}")
        medicao.fase, medicao.valor_da_fatura = Fase.PAGA if medicao.paga_em else Fase.FATURADA, None
    medicao.reabertura = ""


def aprovar(ator: User, medicao: Medicao) -> None:
    """With some weighings rejected, it counts as a rectification."""
    with passo(ator, medicao, "aprovar", Fase.APROVADA.label) as atual:
        _decidir(atual)


def retificar(ator: User, medicao: Medicao, toneladas: Decimal, motivo: str) -> None:
    with passo(ator, medicao, "retificar", Fase.RETIFICADA.label, motivo) as atual:
        conferir_retificacao(toneladas, atual.toneladas)
        valorar(atual, toneladas)
        _decidir(atual)


def _julgar(ator: User, medicao: Medicao, numero: int, rejeicao: str) -> None:
    pesagem = medicao.pesagem(numero)
    nome, acao = ("rejeitar_pesagem", "Pesagem rejeitada") if rejeicao else ("aceitar_pesagem", "Rejeição desfeita")
    with passo(ator, medicao, nome, acao, f"{pesagem}. {rejeicao}".strip()) as atual:
        if (pesagem.chave in atual.rejeitadas) == bool(rejeicao):
            raise Conflito(f"Esta pesagem {'já' if rejeicao else 'não'} está rejeitada.")
        por_em_dia(atual)
        if rejeicao:
            atual.rejeitadas[pesagem.chave] = rejeicao
        else:
            del atual.rejeitadas[pesagem.chave]
        valorar(atual)
        atual.revisao += 1


def rejeitar_pesagem(ator: User, medicao: Medicao, numero: int, motivo: str) -> None:
    """`numero` counts from 1, in the order of the file."""
    _julgar(ator, medicao, numero, exigir_motivo(motivo))


def aceitar_pesagem(ator: User, medicao: Medicao, numero: int) -> None:
    _julgar(ator, medicao, numero, "")
