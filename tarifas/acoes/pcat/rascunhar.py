"""The draft resolution of a recomputed workbook or of a scenario."""

from datetime import date

from django.contrib.auth.models import User
from django.db import transaction

from portal.calculo.erros import Conflito
from portal.models.papeis import exigir
from tarifas.acoes.comentar import comentar, comentarios_de
from tarifas.acoes.pcat.recalculo import METODO, Recalculo
from tarifas.acoes.propor import propor
from tarifas.calculo.ato import Calculo
from tarifas.calculo.energia.processo import calcular_processo
from tarifas.models import Versao


def _procedencia(recalculo: Recalculo) -> str:
    """For the reviewer, who would otherwise see none of what the result's page warned of."""
    original = recalculo.original
    linhas = [
        f"Calculado da PCAT “{original.execucao.entrada['arquivo']}”, na execução {recalculo.execucao.pk}.",
        f"SHA-256 do arquivo: {original.execucao.resultado['sha256']}.",
        f"Divergências entre a planilha, como foi enviada, e o portal: {len(original.divergencias)}.",
        *(f"Alterado no cenário – {rotulo}: {texto}." for rotulo, texto in recalculo.mudancas),
        *recalculo.avisos,
    ]
    return "\n".join(linhas)


def rascunhar_pcat(ator: User, recalculo: Recalculo, vigencia: date, natureza: str) -> Versao:
    exigir(ator, "tarifas.redigir", "redigir atos")
    entrada, procedencia = recalculo.entrada, _procedencia(recalculo)
    proposta = calcular_processo(entrada)
    with transaction.atomic():
        versao = propor(
            ator, recalculo.concessao, METODO, entrada, proposta, vigencia_inicio=vigencia, natureza=natureza
        )
        vistas = [tabela.linhas for tabela in recalculo.resultado.tabelas]
        if [tabela.linhas for tabela in Calculo.ler(versao.calculo).tabelas] != vistas:
            raise Conflito("O cálculo já não dá as tarifas desta página. Execute-o de novo e confira o resultado.")
        versao.editores.add(*recalculo.autores)
        if not comentarios_de(versao).filter(detalhe__contains=f"na execução {recalculo.execucao.pk}.").exists():
            comentar(ator, versao, procedencia)
    return versao
