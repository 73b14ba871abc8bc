from django.contrib.auth.models import User

from portal.acoes.segundo_fator import exigir_segundo_fator
from portal.calculo.erros import SemPermissao
from portal.models.papeis import exigir
from tarifas.acoes.conferir import barrar, conferir_versao
from tarifas.acoes.editores import impedimento_de, impedimento_nas_partes
from tarifas.acoes.trava import conferir_visto, mover, travada
from tarifas.calculo.dispositivos import escrever
from tarifas.models import Estado, Versao


def aprovar(ator: User, versao: Versao, comentario: str = "", visto: str | None = None) -> Versao:
    """The approval belongs to the content's hash, and never comes from someone who wrote that content or its inputs."""
    exigir(ator, "tarifas.aprovar", "aprovar atos")
    exigir_segundo_fator(ator)
    with travada(versao, Estado.EM_REVISAO) as atual:
        ato, conferencia = atual.ato(), conferir_versao(atual)
        das_partes = impedimento_nas_partes(ator, ((parte, sua.confronto) for parte, sua in conferencia.partes))
        if causa := das_partes or impedimento_de(ator, atual, conferencia.confronto):
            raise SemPermissao(causa)
        conferir_visto(ato, visto)
        barrar(atual, conferencia.pendentes)
        atual.ressalvas = [ressalva.em_json() for ressalva in conferencia.ressalvas()]
        if not ato.partes:  # whose joined text is no one draft's
            atual.artigos = escrever(ato.dispositivos)  # an earlier release may have stored another reading
        atual.aprovada_por, atual.resumo_aprovado = ator, ato.resumo()
        return mover(ator, atual, Estado.APROVADA, "Aprovada", comentario)
