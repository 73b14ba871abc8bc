"""Each scenario is a run of its own, so it has an author and an address, and the workbook's result never changes."""

import uuid

from django.contrib.auth.models import User
from django.core.files import File

from concessoes.models import Concessao
from portal.acoes.agendar import agendar
from portal.acoes.envios import receber
from portal.arquivos import sha256
from portal.calculo.erros import Problema, Recusa
from portal.calculo.modelo import json_canonico
from portal.models import Execucao
from portal.models.papeis import exigir
from portal.planilhas.limites import TAMANHO, limitar
from tarifas.acoes.pcat.recalculo import TAREFA, Recalculo
from tarifas.calculo.energia.cenario import Cenario
from tarifas.calculo.setores import SETORES


def iniciar_pcat(ator: User, concessao: Concessao, arquivo: File) -> Execucao:
    exigir(ator, "portal.executar", "iniciar execuções")
    if not SETORES[concessao.setor].acervo_da_aneel:
        raise Recusa("Escolha uma concessão de energia elétrica.", "concessao")
    try:
        limitar(arquivo.size, TAMANHO, "MB")
    except Recusa as recusa:
        raise Recusa([Problema("arquivo", str(recusa))]) from None
    envio = receber(arquivo)
    entrada = {"envio": envio.pk, "arquivo": envio.nome, "dados": [("Arquivo", envio.nome)]}
    return agendar(ator, TAREFA, f"pcat:{uuid.uuid4()}", f"PCAT: {concessao}", entrada, concessao.slug)


def simular(ator: User, partida: Recalculo, cenario: Cenario) -> Execucao:
    """`cenario` holds every change to the workbook, those kept from `partida` too. With none, it is the workbook."""
    exigir(ator, "portal.executar", "iniciar execuções")
    original = partida.original
    if not (mudancas := cenario.em_palavras(partida.pcat.entrada)):
        return original.execucao
    if cenario == partida.cenario:
        return partida.execucao
    entrada = {
        "origem": original.execucao.pk,
        "cenario": cenario.em_json(),
        "autores": sorted({ator.pk, *partida.autores}),
    }
    chave = f"pcat:{sha256(json_canonico(entrada).encode())}"
    entrada |= {"dados": mudancas, "links": [("Voltar ao resultado anterior", partida.get_absolute_url())]}
    return agendar(ator, TAREFA, chave, f"Cenário da PCAT: {partida.concessao}", entrada, partida.concessao.slug)
