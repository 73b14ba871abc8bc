"""Drafting the variant that staff chose."""

from django.contrib.auth.models import User
from django.db import transaction

from portal.calculo.erros import Conflito, Recusa
from portal.models.base import travar
from tarifas.acoes.editar import editando
from tarifas.acoes.propor import juntar, propor, rascunhar
from tarifas.acoes.refazer import aplicar_etapas
from tarifas.calculo.cenarios.variante import Variante
from tarifas.models import Versao
from tarifas.models.cenarios import SEM_OS_FINANCEIROS, Base, visto_de
from tarifas.models.roteiro.percurso import Percurso
from tarifas.models.roteiro.registro import roteiro_de
from tarifas.models.versao import ABERTOS, versoes


def rascunho_do_reajuste(base: Base) -> Versao | None:
    """The open draft that a yearly variant goes into, since a concession has one at a time."""
    abertas = versoes().filter(deliberacao__concessao=base.concessao, estado__in=ABERTOS, numero=1)
    return abertas.filter(natureza="reajuste").first() if base.anual else None


def _no_rascunho(ator: User, versao: Versao, percurso: Percurso, nome: str) -> Versao:
    feita, motivo = percurso.feitas[0], f"Cenário escolhido: {nome}"
    with editando(ator, versao, motivo) as atual:
        etapas = roteiro.etapas if (roteiro := roteiro_de(atual)) else ()
        atual.vigencia_inicio = percurso.vigencia
        chaves = [tabela.chave for tabela in feita.proposta.tabelas]
        aplicar_etapas(ator, atual, juntar(atual, etapas, feita.etapa, chaves), motivo)
    return atual


@transaction.atomic
def rascunhar_variante(ator: User, base: Base, variante: Variante, visto: str, destino: str, natureza: str) -> Versao:
    """Only the result that was on the screen, `visto`, and only into the draft that the screen named, `destino`."""
    travar(f"propostas:{base.concessao.pk}")
    (percurso, calculado), aberta = base.calcular(variante), rascunho_do_reajuste(base)
    if base.perde_os_financeiros(percurso.feitas[0].etapa):
        raise Recusa(SEM_OS_FINANCEIROS)
    if visto != visto_de(calculado, variante.inicio):
        raise Conflito("Os dados mudaram. Confira o novo resultado antes de criar o rascunho.")
    if aberta and aberta.calculo == calculado.calculo.em_json() and aberta.vigencia_inicio == variante.inicio:
        return aberta
    if aberta and destino != str(aberta.pk):
        raise Conflito(f"Já há um rascunho de reajuste aberto ({aberta}). Escolha de novo, para aplicar a ele.")
    if aberta:
        return _no_rascunho(ator, aberta, percurso, variante.nome)
    if base.anual:
        return rascunhar(ator, base.concessao, calculado, vigencia_inicio=variante.inicio, natureza="reajuste")
    feita = percurso.feitas[0]
    calculo = base.metodo.nome, feita.entrada, feita.proposta
    return propor(ator, base.concessao, *calculo, vigencia_inicio=variante.inicio, natureza=natureza)
