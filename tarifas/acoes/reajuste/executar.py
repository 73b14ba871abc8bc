"""The reajuste's run: the sector's own method, from the last published cycle, into a draft. It never publishes."""

from dataclasses import asdict, dataclass
from datetime import date
from typing import Any

from concessoes.models import Concessao
from portal.acoes.avisar import avisar
from portal.acoes.contas import emails_do_papel
from portal.acoes.rodar import Corrida, Passageira
from portal.calculo.arredondamento import arredondar
from portal.calculo.datas import formatar_data, formatar_mes
from portal.calculo.descricao import descrever, em_palavras
from portal.calculo.erros import Conflito, FaltamDados, Problema, Recusa
from portal.calculo.memoria import Caderno
from portal.calculo.modelo import Modelo
from portal.calculo.numeros import formatar
from portal.models.base import travar
from tarifas.acoes.descartar import descartar
from tarifas.acoes.metodos import METODOS
from tarifas.acoes.propor import propor
from tarifas.acoes.reajuste.insumos import METODO_DO_SETOR, Insumos
from tarifas.calculo.anualidade import impedimento
from tarifas.calculo.comparacao import comparar_com_vigentes
from tarifas.calculo.proposta import Proposta
from tarifas.models import Estado, Versao
from tarifas.models.acervo import acervo
from tarifas.models.ciclo import base_de, desatualizada, ponto_de_partida, ultimo_ciclo
from tarifas.models.versao import ABERTOS, versoes


@dataclass(frozen=True)
class Calculado:
    metodo: str
    entrada: Modelo
    proposta: Proposta
    relato: dict[str, Any]


def _calcular(concessao: Concessao, vigencia: date, pedido: dict[str, Any]) -> Calculado:
    ciclo, metodo = ultimo_ciclo(concessao, vigencia), METODOS[METODO_DO_SETOR[concessao.setor]]
    if causa := impedimento(acervo().da_concessao(concessao.slug), vigencia):
        raise Recusa(causa)
    if not ciclo.vigentes:
        raise FaltamDados(f"Não há tabelas em vigor em {formatar_data(vigencia)} para reajustar.")
    caderno = Caderno(f"Reajuste anual de {formatar_data(vigencia)}", concessao.modo)
    caderno.dado("Ato de partida", f"{ciclo.vigentes[0].edicao.nome}, versão {ciclo.vigentes[0].marco.versao}")
    insumos = Insumos(concessao, vigencia, pedido, ciclo, caderno)
    dados = ponto_de_partida(concessao, metodo, vigencia, ciclo) | insumos.reunir()
    try:
        proposta = metodo.funcao(entrada := metodo.entrada.ler(dados))
    except Recusa as recusa:
        raise Recusa(
            Problema(em_palavras(descrever(metodo.entrada), p.local), p.mensagem) for p in recusa.problemas
        ) from None
    assert isinstance(proposta, Proposta)
    caderno.incluir(proposta.memoria)
    estado, artigos, resumo = {**ciclo.estado, **proposta.estado, "indice_ate": ""}, proposta.artigos, []
    if concessao.setor != "gas":
        del estado["tabelas"]
    if insumos.periodo and insumos.percentual is not None:
        de, ate = map(formatar_mes, insumos.periodo)
        pct, estado["indice_ate"] = f"{formatar(arredondar(insumos.percentual))}%", f"{insumos.periodo[1]:%Y-%m}"
        resumo = [("Período do índice", f"{de} a {ate}"), ("Percentual", pct)]
        artigos = (
            f"O percentual do reajuste anual, apurado de {de} a {ate}, é de {pct}, aplicado conforme a memória "
            f"de cálculo.",
            *artigos,
        )
    proposta = proposta.com(memoria=caderno.fechar(), estado=estado, artigos=artigos)
    comparadas = comparar_com_vigentes(proposta.tabelas, [vigente.tabela for vigente in ciclo.vigentes])
    relato = {"dados": resumo, "tabelas": [asdict(t) for t in comparadas], "memoria": proposta.memoria.em_json()}
    relato["ilustrativo"] = "Parte de tabelas de exemplo." if any(v.edicao.ilustrativo for v in ciclo.vigentes) else ""
    return Calculado(metodo.nome, entrada, proposta, relato)


def _abrir_caminho(corrida: Corrida, concessao: Concessao, minha: Versao | None) -> None:
    """One reajuste draft at a time. This run's own is replaced: it was stale, or made from other inputs."""
    for aberta in versoes().filter(deliberacao__concessao=concessao, natureza="reajuste", estado__in=ABERTOS, numero=1):
        if aberta != minha:
            raise Conflito(
                f"Já há um rascunho de reajuste aberto ({aberta}). Publique-o ou descarte-o, e execute de novo."
            )
        descartar(corrida.ator, aberta, "O reajuste foi refeito com dados mais recentes.")


def _rascunhar(corrida: Corrida, concessao: Concessao, vigencia: date, calculado: Calculado) -> Versao:
    ementa = f"Dispõe sobre o reajuste anual das tarifas de {concessao.concessionaria.nome.rstrip('.')}."
    texto = {"vigencia_inicio": vigencia, "natureza": "reajuste", "ementa": ementa}
    versao = propor(corrida.ator, concessao, calculado.metodo, calculado.entrada, calculado.proposta, **texto)
    aviso = f"O reajuste de {formatar_data(vigencia)} de {concessao} foi calculado e espera conferência: {versao}."
    avisar(
        f"reajuste:{versao.pk}",
        emails_do_papel("analista"),
        f"Reajuste calculado: {concessao}",
        aviso,
        versao.get_absolute_url(),
    )
    return versao


def reajustar(corrida: Corrida) -> None:
    pedido, anterior = corrida.entrada, corrida.execucao.resultado
    concessao, vigencia = Concessao.objects.get(slug=corrida.execucao.escopo), date.fromisoformat(pedido["vigencia"])
    minha = versoes().filter(pk=anterior.get("versao")).first()
    if minha and minha.estado == Estado.PUBLICADA:
        with corrida.conclusao() as resultado:
            resultado |= anterior
        return
    corrida.progredir(20, "Reunindo o índice e os dados do período")
    base = base_de(concessao, vigencia)
    calculado = _calcular(concessao, vigencia, pedido)
    corrida.progredir(70, "Montando o resultado" if pedido["simular"] else "Redigindo o rascunho")
    with corrida.conclusao() as resultado:
        resultado |= calculado.relato
        if pedido["simular"]:
            return
        travar(f"propostas:{concessao.pk}")
        if base != base_de(concessao, vigencia):
            raise Passageira("Um ato foi publicado durante o cálculo.")
        if not (minha and minha.aberta and not desatualizada(minha) and anterior["memoria"] == resultado["memoria"]):
            _abrir_caminho(corrida, concessao, minha)
            minha = _rascunhar(corrida, concessao, vigencia, calculado)
        resultado |= {"versao": minha.pk, "links": [("Abrir o rascunho", minha.get_absolute_url())]}
