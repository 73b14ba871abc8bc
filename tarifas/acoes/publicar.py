"""Freeze an approved version: its JSON, its hash and its files, in one transaction."""

from django.contrib.auth.models import User
from django.db import transaction

from concessoes.acoes.medir import agendar_acerto
from concessoes.models import Concessao
from concessoes.models.acesso import emails_de
from portal import arquivos
from portal.acoes.avisar import avisar
from portal.acoes.segundo_fator import exigir_segundo_fator
from portal.calculo.datas import formatar_data
from portal.calculo.erros import Conflito, Recusa
from portal.calculo.texto import limpar
from portal.models.base import travar
from portal.models.papeis import exigir
from tarifas.acoes.ancorar import ancorar
from tarifas.acoes.cadeia.dossie import PUBLICADA, REGISTRADA, guardar_dossie
from tarifas.acoes.cadeia.pendencias import exigir_cadeia_em_dia
from tarifas.acoes.conferir import barrar, conferir_versao
from tarifas.acoes.conjunto.comuns import exigir_o_ato_inteiro
from tarifas.acoes.fator_x import fixar_fator_x
from tarifas.acoes.redacao import recusar_efeitos, recusar_reciprocas
from tarifas.acoes.revisao_pendente import ENCERRADA, rever_pendencia
from tarifas.acoes.trava import conferir_visto, mover, travada
from tarifas.acoes.webhooks.enfileirar import avisar_webhooks
from tarifas.calculo.ato import Ato, Gazeta
from tarifas.calculo.cadeia import ORIGEM
from tarifas.calculo.dispositivos.antiga import uma_por_linha
from tarifas.calculo.edicao import Edicao, Ressalva, montar_edicao
from tarifas.calculo.efeitos.dizer import em_palavras
from tarifas.documentos import gerar_arquivos
from tarifas.models import Estado, Publicacao, Versao
from tarifas.models.acervo import acervo
from tarifas.models.busca import indexar
from tarifas.models.efeito import muda_desde, previsao_de
from tarifas.models.publicacao import anterior_a, marco_de, publicacoes


def permissao_para_publicar(versao: Versao) -> str:
    return "tarifas.registrar_acervo" if versao.do_acervo else "tarifas.publicar"


def _gazeta(versao: Versao, ato: Ato, diario: str) -> Gazeta:
    """Only the archive may name a past day: it changes what the portal says was known on that day."""
    if ato.acervo:
        return ato.acervo
    hoje = versao.deliberacao.concessao.hoje()
    if ato.data > hoje:
        raise Recusa(f"O ato é datado de {formatar_data(ato.data)} e não pode ser publicado antes disso.")
    return Gazeta(data=hoje, diario=limpar(diario))


def gravar_publicacao(publicacao: Publicacao, versao: Versao, edicao: Edicao, conteudo: bytes) -> None:
    """`publicacao` comes with its link, and the rest is copied from the content."""
    assert edicao.publicacao
    publicacao.versao, publicacao.deliberacao, publicacao.numero = versao, versao.deliberacao, versao.numero
    publicacao.conteudo, publicacao.sha256 = conteudo.decode(), arquivos.sha256(conteudo)
    publicacao.publicada_em, publicacao.ementa = edicao.publicacao.data, edicao.ementa
    publicacao.marco = marco_de(edicao)
    publicacao.save(force_insert=True)
    indexar(versao.deliberacao, edicao)
    transaction.on_commit(lambda: ancorar(publicacao))


def _congelar(versao: Versao, edicao: Edicao, anterior: Publicacao | None, ultima: Publicacao | None) -> Publicacao:
    for anexo in versao.documentos.all():
        anexo.ler()  # a file lost since it was attached stops the publication
    gerados = gerar_arquivos(edicao, anterior.edicao if anterior else None)
    guardados = {
        formato: {"nome": arquivos.guardar("publicacoes", b, formato), "sha256": arquivos.sha256(b), "tamanho": len(b)}
        for formato, b in gerados.items()
    }
    sequencia, elo_anterior = (ultima.sequencia + 1, ultima.elo) if ultima else (1, ORIGEM)
    publicacao = Publicacao(sequencia=sequencia, anterior=elo_anterior, arquivos=guardados)
    publicacao.elo = publicacao.elo_calculado()
    gravar_publicacao(publicacao, versao, edicao, gerados["json"])
    return publicacao


def _anunciar(publicacao: Publicacao, edicao: Edicao, concessoes: list[Concessao]) -> None:
    para: list[str] = []
    for concessao in concessoes:
        para += emails_de(concessionaria=concessao.concessionaria) + emails_de(municipio__concessao=concessao)
        para += emails_de(poder_concedente=concessao)
    partes = [edicao.ementa, edicao.aviso_de_republicacao() or f"Vigência desde {formatar_data(edicao.vale_desde)}."]
    texto = "\n\n".join([*partes, *em_palavras(edicao.efeitos, edicao.vigencia_inicio)])
    destinatarios = list(dict.fromkeys(para))
    avisar(f"publicacao:{publicacao.elo}", destinatarios, publicacao.manchete, texto, publicacao.get_absolute_url())


def _encerrar_revisao_pendente(ator: User | None, versao: Versao) -> None:
    concessao = versao.deliberacao.concessao
    if versao.natureza == "revisao" and (desde := concessao.revisao_pendente_desde) and desde <= versao.vigencia_inicio:
        concessao.revisao_pendente_desde = None
        concessao.gravar(ator, f"{ENCERRADA}{versao}")


def aplicar(ator: User | None, publicacao: Publicacao) -> list[Concessao]:
    """Bring along the contract data and the measurements of the concessions that the last publication reaches."""
    for parte in (publicacao.versao, *publicacao.versao.demais_partes()):
        _encerrar_revisao_pendente(ator, parte)
    concessoes = list(Concessao.objects.filter(slug__in=acervo().alcancadas(publicacao.sequencia)))
    for concessao in concessoes:
        rever_pendencia(ator, concessao, publicacao.sequencia)
        fixar_fator_x(publicacao, concessao)
        agendar_acerto(concessao)
    return concessoes


def _conferir_aprovacao(versao: Versao, ato: Ato) -> None:
    if ato.resumo() == versao.resumo_aprovado:
        return
    if ato.model_copy(update={"dispositivos": uma_por_linha(versao.artigos)}).resumo() == versao.resumo_aprovado:
        raise Conflito(
            "O ato precisa de nova aprovação: quando foi aprovado, o portal tomava citações e remissões por "
            "dispositivos do próprio ato, e agora as lê corretamente. Devolva o ato, confira o texto e "
            "aprove-o de novo."
        )
    raise Conflito("O conteúdo ou o cadastro mudou depois da aprovação. Devolva o ato e aprove-o de novo.")


def publicar(ator: User, versao: Versao, diario: str = "", visto: str | None = None) -> Publicacao:
    """Publishing what is already published returns that publication, so a double click does no harm.

    `diario` may be left blank, and given later through `informar_diario`.
    """
    with travada(versao, *Estado.values) as atual:
        exigir(ator, permissao_para_publicar(atual), "registrar atos do acervo" if atual.do_acervo else "publicar atos")
        exigir_segundo_fator(ator)
        exigir_o_ato_inteiro(atual)
        if atual.estado == Estado.PUBLICADA:
            return publicacoes().get(versao=atual)
        if atual.estado != Estado.APROVADA:
            raise Conflito(f"A versão está como “{atual.get_estado_display()}”, e só se publica uma versão aprovada.")
        travar("publicacoes")
        exigir_cadeia_em_dia(ultima := publicacoes().last())
        ato, anterior = atual.ato(), anterior_a(atual)
        conferir_visto(ato, visto)
        _conferir_aprovacao(atual, ato)
        for parte in (atual, *atual.demais_partes()):
            recusar_reciprocas(parte.deliberacao, [revogado.slug for revogado in ato.revoga])
        recusar_efeitos(ato)
        if not atual.do_acervo:
            barrar(atual, conferir_versao(atual).pendentes)  # another act may have come out since the approval
        gazeta, ressalvas = _gazeta(atual, ato, diario), tuple(map(Ressalva.ler, atual.ressalvas))
        edicao = montar_edicao(ato, anterior.para_citar() if anterior else None, gazeta, ressalvas)
        # The archive is old news, but for what it does to today's tables, as a court's order may.
        anuncia = not ato.acervo or muda_desde(previsao_de(acervo(), ato), atual.deliberacao.concessao.hoje())
        publicacao, acao = _congelar(atual, edicao, anterior, ultima), REGISTRADA if ato.acervo else PUBLICADA
        mover(ator, atual, Estado.PUBLICADA, acao, gazeta.citacao())
        guardar_dossie(publicacao)
        concessoes = aplicar(ator, publicacao)
        if anuncia:
            _anunciar(publicacao, edicao, concessoes)
        avisar_webhooks(publicacao, concessoes, do_acervo=bool(ato.acervo))
        return publicacao
