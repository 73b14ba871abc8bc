"""A version's steps and what they read: as recorded or, for one stored by release 1.0, as its history tells."""

from contextlib import suppress
from datetime import date
from typing import Any

from portal.calculo.datas import ler_mes
from portal.calculo.erros import Recusa
from portal.models import Execucao
from tarifas.calculo.roteiro import Anual, Etapa, Roteiro
from tarifas.calculo.roteiro.digitado import digitado_em
from tarifas.models.roteiro.percurso import METODOS, Percurso
from tarifas.models.versao import Estado, Versao


def etapa_do_pedido(metodo: str, pedido: dict[str, Any]) -> Etapa:
    """From the inputs of a reajuste's run."""
    anual = Anual(
        referencia=date.fromisoformat(pedido.get("data_base", pedido["vigencia"])), oficial=pedido.get("oficial")
    )
    return Etapa(metodo=metodo, digitado=pedido.get("insumos"), anual=anual)


def execucao_de(versao: Versao) -> Execucao | None:
    """The run that made it."""
    escopo = versao.deliberacao.concessao.slug
    return Execucao.objects.filter(tarefa="tarifas.reajustar", escopo=escopo, resultado__versao=versao.pk).first()


def calculada_em(versao: Versao) -> Versao:
    """The version in which its calculation was made: itself, or the one that a republication copied it from."""
    while not versao.roteiro and versao.numero > 1:
        anterior = versao.deliberacao.versoes.get(numero=versao.numero - 1, estado=Estado.PUBLICADA)
        if anterior.calculo != versao.calculo:
            break
        versao = anterior
    return versao


def _etapa(versao: Versao, percurso: Percurso) -> Etapa:
    calculo: Any = versao.calculo
    metodo = METODOS[calculo["metodo"]]
    entrada = metodo.entrada.ler(calculo["entrada"])
    if "indice_ate" not in calculo["estado"]:
        return Etapa(metodo=metodo.nome, digitado=digitado_em(entrada, percurso.partida(metodo)))
    execucao = execucao_de(versao)
    etapa = etapa_do_pedido(metodo.nome, execucao.entrada if execucao else {"vigencia": str(percurso.vigencia)})
    if etapa.digitado is None:
        return etapa
    informado = metodo.entrada.ler(etapa.digitado)
    return etapa.com(digitado=digitado_em(informado, percurso.partida(metodo)))


def _reconstituir(versao: Versao) -> Roteiro:
    """Calculate it again from the data as they stood when its calculation was saved."""
    calculo: Any = versao.calculo
    salva = next((h for h in versao.historico.order_by("history_id") if h.calculo == calculo), None)

    def percurso() -> Percurso:
        concessao, ato = versao.deliberacao.concessao, versao.deliberacao.slug_do_ato
        vigencia = date.fromisoformat(salva.base["em"]) if salva and salva.base else versao.vigencia_inicio
        return Percurso(concessao, vigencia, ato, instante=salva.history_date if salva else None)

    etapa, de_novo = _etapa(versao, percurso()), percurso()
    with suppress(Recusa):
        return _com_a_janela(de_novo.calcular([etapa]).roteiro, calculo["estado"].get("indice_ate"))
    return Roteiro(etapas=(etapa,), insumos=de_novo.fontes.lidos)


def _com_a_janela(roteiro: Roteiro, ate: str | None) -> Roteiro:
    (etapa,) = roteiro.etapas
    if not (ate and etapa.anual and etapa.anual.janela):
        return roteiro
    return roteiro.com(etapas=[etapa.com(anual=etapa.anual.com(janela=(etapa.anual.janela[0], ler_mes(ate))))])


def roteiro_de(versao: Versao) -> Roteiro | None:
    """None for a version with no calculation, or with one that no method of the portal's would give."""
    if not versao.calculo or versao.calculo["metodo"] not in METODOS:
        return None
    origem = calculada_em(versao)
    with suppress(Recusa):
        return Roteiro.ler(origem.roteiro) if origem.roteiro else _reconstituir(origem)
    return None
