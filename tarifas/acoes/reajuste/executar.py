"""The reajuste's run: the sector's own method, from the last published cycle, into a draft. It never publishes."""

from dataclasses import asdict
from datetime import date
from typing import Any

from django.contrib.auth.models import User

from concessoes.calculo.insumos import comparar_insumos
from concessoes.models import Concessao
from portal.acoes.agendar import solicitantes
from portal.acoes.avisar import avisar
from portal.acoes.contas import emails_do_papel
from portal.acoes.rodar import Corrida, Passageira
from portal.calculo.datas import formatar_data
from portal.calculo.erros import Conflito, Recusa
from portal.calculo.numeros import formatar
from portal.models.base import travar
from tarifas.acoes.descartar import descartar
from tarifas.acoes.editar import editando
from tarifas.acoes.propor import juntar, rascunhar
from tarifas.acoes.refazer import aplicar_etapas
from tarifas.calculo.anualidade import impedimento
from tarifas.calculo.comparacao import comparar_com_vigentes
from tarifas.calculo.roteiro import Etapa
from tarifas.models import Estado, Versao
from tarifas.models.acervo import acervo
from tarifas.models.ciclo import desatualizada
from tarifas.models.roteiro.anual import CAMPO_DO_PERCENTUAL, METODO_DO_SETOR, metodo_do_reajuste
from tarifas.models.roteiro.percurso import Calculado, Percurso
from tarifas.models.roteiro.registro import etapa_do_pedido, roteiro_de
from tarifas.models.versao import ABERTOS, versoes

__all__ = ["Calculado", "reajustar"]


def _relato(percurso: Percurso, calculado: Calculado) -> dict[str, Any]:
    vigentes, calculo, percentual = percurso.base.vigentes, calculado.calculo, calculado.roteiro.percentual
    comparadas = comparar_com_vigentes(calculo.tabelas, [vigente.tabela for vigente in vigentes])
    resumo = [("Período do índice", percurso.feitas[0].janela), ("Percentual", f"{formatar(percentual or 0, 2)}%")]
    return {
        "dados": [*([] if percentual is None else resumo), *(("A conferir", duvida) for duvida in percurso.duvidas)],
        "tabelas": [asdict(tabela) for tabela in comparadas],
        "memoria": calculo.memoria.em_json(),
        "ilustrativo": "Parte de tabelas de exemplo." if any(v.edicao.ilustrativo for v in vigentes) else "",
    }


def _um_de_cada_vez(concessao: Concessao, minha: Versao | None) -> None:
    for aberta in versoes().filter(deliberacao__concessao=concessao, natureza="reajuste", estado__in=ABERTOS, numero=1):
        if aberta != minha:
            raise Conflito(
                f"Já há um rascunho de reajuste aberto ({aberta}). Publique-o ou descarte-o, e execute de novo. "
                "Para adiá-lo, mude nele o início da vigência."
            )


def _intocada(versao: Versao) -> bool:
    """Whether it is still just what the run made, so that replacing it loses no one's work."""
    ato = versao.proprio()
    calculadas = {tabela.com(anexo=1).model_dump_json() for tabela in (ato.calculo.tabelas if ato.calculo else ())}
    return versao.revisao == 1 and calculadas == {tabela.com(anexo=1).model_dump_json() for tabela in ato.tabelas}


def _novo_rascunho(ator: User, concessao: Concessao, vigencia: date, calculado: Calculado) -> Versao:
    versao = rascunhar(ator, concessao, calculado, vigencia_inicio=vigencia, natureza="reajuste")
    aviso = f"O reajuste de {formatar_data(vigencia)} de {concessao} foi calculado e espera conferência: {versao}."
    avisar(
        f"reajuste:{versao.pk}",
        emails_do_papel("analista"),
        f"Reajuste calculado: {concessao}",
        aviso,
        versao.get_absolute_url(),
    )
    return versao


def _no_rascunho(ator: User, versao: Versao, etapa: Etapa, calculado: Calculado) -> Versao:
    """Beside the other steps that it has, and with what staff typed for this one, but for the percentage."""
    with editando(ator, versao, motivo := "Reajuste executado") as atual:
        etapas = roteiro.etapas if (roteiro := roteiro_de(atual)) else ()
        digitado = next((e.digitado for e in etapas if e.metodo == etapa.metodo), None)
        if etapa.digitado is None and digitado:
            etapa = etapa.com(
                digitado={n: v for n, v in digitado.items() if n != CAMPO_DO_PERCENTUAL.get(etapa.metodo)}
            )
        aplicar_etapas(ator, atual, juntar(atual, etapas, etapa, [t.chave for t in calculado.calculo.tabelas]), motivo)
    return atual


def _entregar(corrida: Corrida, percurso: Percurso, etapa: Etapa, calculado: Calculado, anterior: Any) -> Versao:
    """The draft that holds the result: the one asked for, this run's own if it still serves, or a new one."""
    abertas, ator = versoes().filter(estado__in=ABERTOS), corrida.ator
    minha = abertas.filter(pk=anterior.get("versao")).first()
    destino = abertas.filter(pk=corrida.entrada.get("destino", 0)).first() or minha
    _um_de_cada_vez(percurso.concessao, destino)
    if (
        minha
        and minha == destino
        and anterior["memoria"] == calculado.calculo.memoria.em_json()
        and not desatualizada(minha)
    ):
        return minha
    if destino and (destino != minha or not _intocada(destino)):
        return _no_rascunho(ator, destino, etapa, calculado)
    if minha:
        descartar(ator, minha, "O reajuste foi refeito com dados mais recentes.")
    return _novo_rascunho(ator, percurso.concessao, percurso.vigencia, calculado)


def reajustar(corrida: Corrida) -> None:
    pedido, anterior = corrida.entrada, corrida.execucao.resultado
    concessao, vigencia = Concessao.objects.get(slug=corrida.execucao.escopo), date.fromisoformat(pedido["vigencia"])
    publicada = versoes().filter(pk=anterior.get("versao"), estado=Estado.PUBLICADA).first()
    if publicada and not acervo().sem_efeito(publicada.deliberacao.slug_do_ato, concessao.slug):
        with corrida.conclusao() as resultado:
            resultado |= anterior
        return
    corrida.progredir(20, "Reunindo o índice e os dados do período")
    data_base, percurso = date.fromisoformat(pedido.get("data_base", pedido["vigencia"])), Percurso(concessao, vigencia)
    if causa := impedimento(acervo().da_concessao(concessao.slug), data_base, concessao.data_base):
        raise Recusa(causa)
    proprio = METODO_DO_SETOR[concessao.setor] if pedido.get("insumos") is not None else ""
    etapa = etapa_do_pedido(proprio or metodo_do_reajuste(concessao, percurso.base, data_base), pedido)
    calculado = percurso.calcular([etapa])
    corrida.progredir(70, "Montando o resultado" if pedido["simular"] else "Redigindo o rascunho")
    with corrida.conclusao() as resultado:
        resultado |= _relato(percurso, calculado)
        if pedido["simular"]:
            return
        travar(f"propostas:{concessao.pk}")
        if comparar_insumos(calculado.roteiro.insumos, Percurso(concessao, vigencia).fontes.lidos):
            raise Passageira("Um ato foi publicado durante o cálculo.")
        versao = _entregar(corrida, percurso, etapa, calculado, anterior)
        if versao.estado != Estado.APROVADA:
            versao.editores.add(*solicitantes(corrida.execucao))
        resultado |= {"versao": versao.pk, "links": [("Abrir o rascunho", versao.get_absolute_url())]}
