"""Writing a version's text, revocations and tables. Callers hold the lock and have checked the permission."""

from collections.abc import Collection, Mapping, Sequence
from datetime import date
from typing import Any

from django.contrib.auth.models import User
from django.db.models import Max, Q, QuerySet

from concessoes.models import Concessao
from portal.calculo.arredondamento import MODOS
from portal.calculo.datas import formatar_data
from portal.calculo.erros import Recusa, em
from portal.calculo.texto import citar, enumerar, limpar, repetidos
from portal.models.papeis import exigir
from tarifas.calculo.ato import JUDICIAL, Ato
from tarifas.calculo.conjunto.marcas import desmarcar, marcada
from tarifas.calculo.dispositivos import escrever, ler_dispositivos, reler
from tarifas.calculo.tabela import Tabela
from tarifas.calculo.tipos import tipos_do_setor
from tarifas.calculo.vigencia import aplicaveis, reciprocidade
from tarifas.models import Deliberacao, Estado, Revogacao, TabelaAnexa, Versao
from tarifas.models.acervo import acervo
from tarifas.models.deliberacao import atos_de
from tarifas.models.publicacao import anterior_a
from tarifas.models.versao import DA_REGULADA

TEXTO = (
    "natureza", "ementa", "processo", "preambulo", "considerandos", "artigos", "anexos", "signatario",
    "vigencia_inicio", "vigencia_fim", "ilustrativo",
)  # fmt: skip
DA_VERSAO = ("motivo_republicacao", "retificacao", "efeitos_desde", "acervo_data", "acervo_diario", *DA_REGULADA)


def _conferir_regulada(versao: Versao) -> None:
    for nome in DA_REGULADA:
        setattr(versao, nome, getattr(versao, nome) or "")
        if getattr(versao, nome) and versao.numero == 1:
            raise Recusa("Só vale em uma republicação. Um ato novo segue o cadastro da concessão.", nome)
    if versao.arredondamento and versao.arredondamento not in MODOS:
        raise Recusa(f"Os modos de arredondar são {enumerar(MODOS)}.", "arredondamento")


def _conferir_datas(versao: Versao) -> None:
    if versao.vigencia_fim and versao.vigencia_fim < versao.vigencia_inicio:
        raise Recusa("O fim da vigência não pode vir antes do início.", "vigencia_fim")
    if versao.efeitos_desde and (versao.numero == 1 or versao.efeitos_desde < versao.vigencia_inicio):
        raise Recusa("Só vale em uma republicação, e não antes do início da vigência.", "efeitos_desde")
    if not versao.acervo_data and versao.deliberacao.especie == JUDICIAL:
        raise Recusa("Uma decisão judicial é registrada como ato do acervo: diga quando saiu.", "acervo_data")
    if not versao.acervo_data:
        return
    anterior = anterior_a(versao)
    primeira = anterior.publicada_em if anterior else versao.deliberacao.data
    if not primeira <= versao.acervo_data <= versao.deliberacao.concessao.hoje():
        raise Recusa(f"Deve estar entre {formatar_data(primeira)} e hoje.", "acervo_data")
    if not versao.acervo_diario:
        raise Recusa("Diga em que diário o ato saiu.", "acervo_diario")


def _artigos(versao: Versao) -> str:
    """What a republication inherits is let in, or a text published with a quote left open could never be mended."""
    try:
        return escrever(ler_dispositivos(versao.artigos))
    except Recusa:
        herdados = corrigida.dispositivos if (corrigida := versao.corrigida()) else ()
        if versao.artigos.split() not in (escrever(lidos).split() for lidos in (herdados, reler(herdados))):
            raise
        return escrever(reler(herdados))


def escrever_texto(ator: User, versao: Versao, campos: Mapping[str, Any]) -> None:
    """Set and check fields of `versao`, unsaved."""
    datas_de_antes = (versao.acervo_data, versao.acervo_diario)
    for nome, valor in campos.items():
        if nome not in TEXTO + DA_VERSAO:
            raise Recusa("Campo desconhecido.", nome)
        setattr(versao, nome, limpar(valor) if isinstance(valor, str) and nome != "artigos" else valor)
    if (versao.acervo_data, versao.acervo_diario) != datas_de_antes:
        exigir(ator, "tarifas.registrar_acervo", "registrar atos do acervo")
    with em("artigos"):
        versao.artigos = _artigos(versao)
    if not versao.ementa:
        raise Recusa("Campo obrigatório.", "ementa")
    if versao.numero > 1 and not versao.motivo_republicacao:
        raise Recusa("Diga por que o ato é republicado.", "motivo_republicacao")
    if versao.retificacao and versao.numero == 1:
        raise Recusa("Só se retifica um ato já publicado.", "retificacao")
    _conferir_datas(versao)
    _conferir_regulada(versao)


def revogaveis(concessao: Concessao) -> QuerySet[Deliberacao]:
    """Published acts, and those known by reference only."""
    atos = atos_de(concessao).filter(Q(versoes__estado=Estado.PUBLICADA) | Q(versoes__isnull=True))
    return atos.select_related("concessao__agencia").distinct()


def a_oferecer(versao: Versao) -> QuerySet[Deliberacao]:
    """What a form offers to revoke: the acts that no other act has revoked by today, and those already chosen."""
    ato = versao.deliberacao
    em_efeito = aplicaveis(acervo().da_concessao(ato.concessao.slug), ato.concessao.hoje(), date.max)
    revogados = {slug for marco in em_efeito if marco.ato != ato.slug_do_ato for slug in marco.revoga}
    livres = [pk for pk, slug in atos_de(ato.concessao).values_list("pk", "slug") if slug not in revogados]
    oferecidos = revogaveis(ato.concessao).filter(pk__in=[*livres, *(r.pk for r in versao.revogadas())])
    return oferecidos.exclude(slug=ato.slug_do_ato)


def recusar_reciprocas(ato: Deliberacao, revoga: Collection[str]) -> None:
    if revoga and (causa := reciprocidade(acervo().da_concessao(ato.concessao.slug), ato.slug_do_ato, revoga)):
        raise Recusa(causa, "revoga")


def recusar_efeitos(ato: Ato) -> None:
    """An effect falls on another act, not dated later, that has no hold on this one."""
    if not (alvos := {efeito.alvo.slug: efeito.alvo for efeito in ato.efeitos}):
        return
    indice = acervo()
    for slug, alvo in alvos.items():
        if slug == ato.slug or not indice.do_ato(slug) or indice.do_ato(slug)[0].ordem_do_ato[0] > ato.data:
            raise Recusa(f"{alvo.titulo}: só se atinge outro ato, já publicado e de data igual ou anterior.", "data")
    if causa := reciprocidade(indice.da_concessao(ato.concessao.slug), ato.slug, (), alvos):
        raise Recusa(causa, "alvo")


def escrever_revogacoes(ator: User, versao: Versao, atos: Sequence[Deliberacao], motivo: str) -> None:
    proprio = versao.deliberacao
    for ato in atos:
        if (
            ato.slug == proprio.slug_do_ato
            or ato.data > proprio.data
            or not revogaveis(proprio.concessao).filter(pk=ato.pk)
        ):
            raise Recusa(f"{ato}: só se revoga outro ato, já publicado, anterior e da mesma concessão.", "revoga")
    atuais = {revogacao.revogada_id: revogacao for revogacao in versao.revogacoes.all()}
    # What a republication inherits is let in, or a ring published earlier could never be opened for mending.
    herdados = {revogado.slug for revogado in corrigida.revoga} if (corrigida := versao.corrigida()) else set()
    recusar_reciprocas(proprio, {ato.slug for ato in atos if ato.pk not in atuais} - herdados)
    for ato in dict.fromkeys(atos):
        if not atuais.pop(ato.pk, None):
            Revogacao(versao=versao, revogada=ato).gravar(ator, motivo)
    for revogacao in atuais.values():
        revogacao.assinar(ator, motivo)
        revogacao.delete()


def como_sua(concessao: Concessao, tabela: Tabela) -> Tabela:
    """A table read from the file of an act of several concessions goes only into its own, under its own key."""
    outras = Concessao.objects.exclude(pk=concessao.pk) if " – " in tabela.titulo else ()
    if dona := next((outra for outra in outras if marcada(tabela, outra.slug, outra.nome)), None):
        raise Recusa(f"A tabela {citar(tabela.nome)} é de {dona}, e este rascunho é de {concessao}.", "chave")
    return desmarcar(tabela, concessao.slug, concessao.nome)


def escrever_tabela(ator: User, versao: Versao, tabela: Tabela, motivo: str, anexa: TabelaAnexa | None) -> None:
    concessao = versao.deliberacao.concessao
    tabela = como_sua(concessao, tabela)
    if tabela.especie not in tipos_do_setor(concessao.setor):
        raise Recusa(f"“{tabela.especie.rotulo}” não é um tipo de tabela do setor desta concessão.", "tipo")
    if tabela.anexo > len(versao.anexos):
        raise Recusa(f"O ato não tem o Anexo {tabela.anexo}, em que estaria {citar(tabela.nome)}.", "anexo")
    if anexa is None:
        anexa = TabelaAnexa(versao=versao, revisao=0, ordem=(versao.tabelas.aggregate(n=Max("ordem"))["n"] or 0) + 1)
    if versao.tabelas.filter(chave=tabela.chave).exclude(pk=anexa.pk).exists():
        raise Recusa(f"O ato já tem uma tabela com a chave {citar(tabela.chave)}.", "chave")
    dados = {**tabela.em_json(), "moeda": versao.regulada().moeda}
    if dados != anexa.dados:
        anexa.chave, anexa.dados, anexa.revisao = tabela.chave, dados, anexa.revisao + 1
        anexa.gravar(ator, motivo)


def escrever_tabelas(ator: User, versao: Versao, tabelas: Sequence[Tabela], motivo: str, *, so_estas: bool) -> None:
    """Add each table, or replace the one with its key. With `so_estas`, drop every other."""
    tabelas = [como_sua(versao.deliberacao.concessao, tabela) for tabela in tabelas]
    if duplas := repetidos(tabela.chave for tabela in tabelas):
        raise Recusa(f"A chave {citar(duplas[0])} foi dada a mais de uma tabela.")
    atuais = {anexa.chave: anexa for anexa in versao.tabelas.all()}
    for tabela in tabelas:
        escrever_tabela(ator, versao, tabela, motivo, atuais.pop(tabela.chave, None))
    for anexa in atuais.values() if so_estas else ():
        anexa.assinar(ator, motivo)
        anexa.delete()
