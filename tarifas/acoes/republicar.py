from typing import Any

from django.contrib.auth.models import User

from portal.calculo.erros import Conflito
from portal.models.evento import registrar
from portal.models.papeis import exigir
from tarifas.acoes import redacao
from tarifas.acoes.documentos import copiar_documentos
from tarifas.acoes.trava import travada
from tarifas.models import Estado, Justificativa, Versao


def republicar(ator: User, versao: Versao, motivo_republicacao: str, **datas: Any) -> Versao:
    """Open the next version as a whole copy of the published one.

    `datas` may set the archive's date, or `efeitos_desde`. Left blank, that is the published version's.
    """
    exigir(ator, "tarifas.republicar", "republicar atos")
    with travada(versao, Estado.PUBLICADA) as publicada:
        seguintes = publicada.deliberacao.versoes.filter(numero__gt=publicada.numero)
        if seguinte := seguintes.exclude(estado=Estado.DESCARTADA).last():
            raise Conflito(f"Este ato já tem a versão {seguinte.numero} ({seguinte.get_estado_display().lower()}).")
        nova = Versao(deliberacao=publicada.deliberacao, numero=publicada.numero + 1, calculo=publicada.calculo)
        nova.efeitos = publicada.efeitos
        texto = {nome: getattr(publicada, nome) for nome in redacao.TEXTO}
        texto |= datas | {"efeitos_desde": datas.get("efeitos_desde") or publicada.efeitos_desde}
        redacao.escrever_texto(ator, nova, {**texto, "motivo_republicacao": motivo_republicacao})
        motivo = f"Cópia da versão {publicada.numero}"
        nova.gravar(ator, motivo)
        nova.editores.add(ator)
        redacao.escrever_tabelas(ator, nova, publicada.publicacao.edicao.tabelas, motivo, so_estas=True)
        redacao.escrever_revogacoes(ator, nova, publicada.revogadas(), motivo)
        copiar_documentos(ator, publicada, nova, motivo)
        for dada in publicada.justificativas.all():
            Justificativa(versao=nova, achado=dada.achado, texto=dada.texto).gravar(ator, motivo)
        registrar(ator, "Republicação aberta", nova, nova.motivo_republicacao)
        return nova
