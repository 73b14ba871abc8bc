"""The run. It keeps what it read, so that nothing later needs the upload, which expires."""

from typing import Any

from django.core.files.storage import default_storage

from portal.acoes.envios import envio_valido
from portal.acoes.rodar import Corrida
from portal.arquivos import armazenando, sha256
from portal.calculo.descricao import descrever, em_palavras
from portal.calculo.erros import Problema, Recusa
from portal.calculo.numeros import com_sinal
from portal.models import Envio
from tarifas.acoes.pcat.recalculo import Recalculo
from tarifas.calculo.energia.processo import Processo, calcular_processo
from tarifas.calculo.energia.processo_entrada import EntradaProcesso
from tarifas.leitura.aneel_pcat import Pcat, divergencias, ler_pcat

DA_LEITURA = 70
"""The share of the progress bar, in %."""


def _ler(corrida: Corrida, recalculo: Recalculo) -> tuple[Pcat, str]:
    anterior = corrida.execucao.resultado
    if anterior and Envio.objects.get(pk=corrida.entrada["envio"]).vencido:
        return recalculo.pcat, anterior["sha256"]
    envio = envio_valido(corrida.entrada["envio"])
    corrida.progredir(1, "Abrindo a planilha")
    with armazenando(), default_storage.open(envio.caminho()) as arquivo:
        conteudo = arquivo.read()
    pcat = ler_pcat(conteudo, lambda percentual, texto: corrida.progredir(percentual * DA_LEITURA / 100, texto))
    return pcat, sha256(conteudo)


def _calcular(corrida: Corrida, entrada: EntradaProcesso) -> Processo:
    corrida.progredir(DA_LEITURA, "Calculando as tarifas")
    try:
        return calcular_processo(entrada)
    except Recusa as recusa:
        campos = descrever(EntradaProcesso)
        raise Recusa(Problema(em_palavras(campos, p.local), p.mensagem) for p in recusa.problemas) from None


def _da_planilha(corrida: Corrida, recalculo: Recalculo) -> tuple[Processo, dict[str, Any]]:
    pcat, resumo = _ler(corrida, recalculo)
    processo = _calcular(corrida, pcat.entrada)
    corrida.progredir(90, "Comparando com os resultados da planilha")
    achadas = [divergencia.em_json() for divergencia in divergencias(pcat, processo)]
    dados = [("Distribuidora", pcat.distribuidora), ("Divergências", str(len(achadas)))]
    return processo, {
        "pcat": pcat.model_dump_json(exclude_defaults=True),
        "distribuidora": pcat.distribuidora,
        "sha256": resumo,
        "divergencias": achadas,
        "dados": dados,
    }


def executar_pcat(corrida: Corrida) -> None:
    recalculo = Recalculo(corrida.execucao)
    if "origem" in corrida.entrada:
        processo, lido = _calcular(corrida, recalculo.entrada), dict[str, Any](dados=[])
    else:
        processo, lido = _da_planilha(corrida, recalculo)
    if processo.efeito_medio_pct is not None:
        lido["dados"].append(("Efeito médio", com_sinal(processo.efeito_medio_pct, "%")))
    guardado = processo.model_dump_json(exclude={"estado"}, exclude_defaults=True)
    with corrida.conclusao() as resultado:
        resultado.update(lido, processo=guardado, links=[("Abrir o resultado", recalculo.get_absolute_url())])
