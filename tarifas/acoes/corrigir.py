"""Take the value that a finding of the conferência expects."""

from django.contrib.auth.models import User

from portal.calculo.erros import Conflito
from portal.models.papeis import exigir
from tarifas.acoes.conferir import conferir_versao
from tarifas.acoes.editar import gravar_tabela
from tarifas.acoes.trava import travada
from tarifas.calculo.conferencia.correcao import Correcao
from tarifas.models import Versao
from tarifas.models.versao import ABERTOS


def corrigir(ator: User, versao: Versao, correcao: str) -> Correcao:
    """`correcao` is the id of the one that was shown. It is an edit like any other."""
    exigir(ator, "tarifas.redigir", "redigir atos")
    with travada(versao, *ABERTOS) as atual:
        oferecidas = (item.correcao for item in conferir_versao(atual).itens if item.correcao)
        if not (vista := next((oferecida for oferecida in oferecidas if oferecida.id == correcao), None)):
            raise Conflito("Este achado já foi corrigido, ou mudou depois que você o viu. Nada foi alterado.")
        corrigida, motivo = vista.tabela.com(linhas=vista.linhas()), f"Correção da conferência. {vista.descricao}"
        gravar_tabela(ator, atual, corrigida, motivo, no_lugar_de=corrigida.chave)
        return vista
