from django.contrib.auth.models import User

from portal.calculo.erros import Recusa
from portal.models.papeis import exigir
from tarifas.acoes.trava import conferir_visto, mover, travada
from tarifas.documentos.pdf import gerar_pdf
from tarifas.models import Estado, Versao
from tarifas.models.publicacao import edicao_anterior, edicao_atual


def submeter(ator: User, versao: Versao, comentario: str = "", visto: str | None = None) -> Versao:
    exigir(ator, "tarifas.redigir", "enviar atos para revisão")
    with travada(versao, Estado.RASCUNHO) as atual:
        edicao = edicao_atual(atual)
        conferir_visto(edicao, visto)
        if not edicao.dispositivos:
            raise Recusa("O ato não tem artigos.")
        if not edicao.tabelas_impressas and not edicao.revoga and not edicao.efeitos:
            raise Recusa("O ato não tem tabelas nem revoga outro ato.")
        if edicao.partes and (vazia := next((a for a in edicao.por_concessao() if not a.tabelas), None)):
            raise Recusa(f"O ato não tem tabelas para {vazia.concessao.nome}. Inclua-as, ou retire a concessão do ato.")
        if edicao.errata and edicao.errata.vazia:
            raise Recusa("A republicação é igual à versão publicada: não há o que corrigir.")
        # A character that the fonts lack must stop the act here, not on the day of publication.
        gerar_pdf(edicao, anterior=edicao_anterior(atual))
        return mover(ator, atual, Estado.EM_REVISAO, "Enviada para revisão", comentario)
