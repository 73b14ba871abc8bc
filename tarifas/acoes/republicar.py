from typing import Any

from django.contrib.auth.models import User

from portal.calculo.erros import Conflito
from portal.models.evento import registrar
from portal.models.papeis import exigir
from tarifas.acoes import redacao
from tarifas.acoes.documentos import copiar_documentos
from tarifas.acoes.trava import travada
from tarifas.models import Estado, Justificativa, Versao
from tarifas.models.publicacao import edicao_atual
from tarifas.models.versao import DA_REGULADA


def _copiar(ator: User, publicada: Versao, campos: dict[str, Any], principal: Versao | None = None) -> Versao:
    nova = Versao(deliberacao=publicada.deliberacao, numero=publicada.numero + 1, calculo=publicada.calculo)
    nova.efeitos, nova.principal = publicada.efeitos, principal
    redacao.escrever_texto(ator, nova, {nome: getattr(publicada, nome) for nome in redacao.TEXTO} | campos)
    motivo = f"Cópia da versão {publicada.numero}"
    nova.gravar(ator, motivo)
    nova.editores.add(ator)
    edicao = edicao_atual(publicada)
    suas = (p.anexos for p in edicao_atual(publicada.titular).partes if p.concessao == edicao.concessao)
    antes = next(suas, (1,))[0] - 1  # a part numbers its own annexes from 1
    redacao.escrever_tabelas(ator, nova, [t.com(anexo=t.anexo - antes) for t in edicao.tabelas], motivo, so_estas=True)
    redacao.escrever_revogacoes(ator, nova, publicada.revogadas(), motivo)
    copiar_documentos(ator, publicada, nova, motivo)
    for dada in publicada.justificativas.all():
        Justificativa(versao=nova, achado=dada.achado, texto=dada.texto).gravar(ator, motivo)
    registrar(ator, "Republicação aberta", nova, nova.motivo_republicacao)
    return nova


def republicar(ator: User, versao: Versao, motivo_republicacao: str, **datas: Any) -> Versao:
    """Open the next version as a whole copy of the published one.

    `datas` may set the archive's date, or `efeitos_desde`. Left blank, that is the published version's.
    Asked of one concession's part, it opens the whole act's, and returns that part of it.
    """
    exigir(ator, "tarifas.republicar", "republicar atos")
    with travada(versao.titular, Estado.PUBLICADA) as publicada:
        seguintes = publicada.deliberacao.versoes.filter(numero__gt=publicada.numero)
        if seguinte := seguintes.exclude(estado=Estado.DESCARTADA).last():
            raise Conflito(f"Este ato já tem a versão {seguinte.numero} ({seguinte.get_estado_display().lower()}).")
        campos = datas | {"efeitos_desde": datas.get("efeitos_desde") or publicada.efeitos_desde}
        campos["motivo_republicacao"] = motivo_republicacao
        nova = _copiar(ator, publicada, campos)
        comuns = {nome: valor for nome, valor in campos.items() if nome not in DA_REGULADA}
        partes = {parte.pk: _copiar(ator, parte, comuns, nova) for parte in publicada.demais_partes()}
        return partes.get(versao.pk, nova)
