"""Find any published version, file, link or booked amount that was altered or removed. It trusts no trigger."""

import json
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import ObjectDoesNotExist
from django.utils import timezone

from concessoes.acoes.verificar import danos_dos_livros
from portal import arquivos
from portal.acoes.agendar import agendar
from portal.acoes.rodar import Corrida
from portal.calculo.erros import Problema, Recusa
from portal.calculo.numeros import formatar
from portal.calculo.texto import enumerar
from portal.models import Evento, Execucao, gatilhos
from portal.models.evento import alvo_de
from tarifas.acoes.ancorar import ancoras
from tarifas.acoes.cadeia.dossie import PUBLICADA, REGISTRADA
from tarifas.acoes.cadeia.pendencias import COMO_RECUPERAR, dispensadas
from tarifas.acoes.cadeia.trilha import da_trilha
from tarifas.acoes.conjunto.selos import com_as_partes
from tarifas.acoes.gazeta import INFORMADA
from tarifas.calculo.cadeia import ORIGEM
from tarifas.calculo.edicao import Edicao
from tarifas.models import DocumentoAnexo, Estado, Publicacao, Versao
from tarifas.models.publicacao import FORMATOS, marco_de

DANOS_MOSTRADOS = 50
_TEXTO = ("natureza", "ementa", "processo", "preambulo", "signatario", "vigencia_inicio", "motivo_republicacao")
_ILEGIVEL = (ValueError, TypeError, LookupError, AttributeError, ObjectDoesNotExist)


@dataclass
class Laudo:
    publicacoes: int = 0
    cabeca: str = ORIGEM
    danos: list[Problema] = field(default_factory=list)
    avisos: list[str] = field(default_factory=list)
    dispensadas: list[str] = field(default_factory=list)
    """Publications that were lost, and given up for lost."""


def _diferentes(pares: dict[str, tuple[Any, Any]]) -> str:
    return enumerar(nome for nome, (gravado, certo) in pares.items() if gravado != certo)


def _do_conteudo(p: Publicacao) -> Iterator[str]:
    if not arquivos.sha256(p.conteudo.encode()) == p.sha256 == p.resumos["json"]:
        yield "O conteúdo foi alterado: seu SHA-256 não confere."
        return
    edicao = Edicao.model_validate_json(p.conteudo)
    copias = {
        "versão": (p.numero, edicao.versao),
        "ementa": (p.ementa, edicao.ementa),
        "data da publicação": (p.publicada_em, edicao.publicacao and edicao.publicacao.data),
        "dados de vigência": (p.marco, marco_de(edicao)),
    }
    if campos := _diferentes(copias):
        yield f"O registro da publicação foi alterado em: {campos}."
    yield from _da_versao(p, edicao)


def _da_versao(p: Publicacao, edicao: Edicao) -> Iterator[str]:
    """The rows that staff worked on, from which a republication starts."""
    versao = Versao.objects.filter(pk=p.versao_id, deliberacao=p.deliberacao_id).select_related("deliberacao").first()
    if not versao:
        yield "O ato ou a versão de que a publicação saiu foi removido."
        return
    ato, tabelas = versao.deliberacao, dict(versao.tabelas.values_list("chave", "dados"))
    regulada = edicao.concessao
    certas = {tabela["chave"]: tabela for tabela in json.loads(p.conteudo)["tabelas"]}
    pares: dict[str, tuple[Any, Any]] = {
        "situação": (versao.estado, Estado.PUBLICADA),
        "identificação do ato": (
            (ato.slug, ato.especie, ato.numero, ato.data, ato.concessao.slug, versao.numero),
            (edicao.slug, edicao.especie, edicao.numero, edicao.data, edicao.concessao.slug, edicao.versao),
        ),
        **{str(Versao._meta.get_field(n).verbose_name): (getattr(versao, n), getattr(edicao, n)) for n in _TEXTO},  # type: ignore[union-attr]
        "retificação": (versao.retificacao, edicao.retificacao),
        "fim da vigência": (versao.vigencia_fim, edicao.vigencia_fim),
        "efeitos sobre outros atos": (versao.efeitos, [efeito.em_json() for efeito in edicao.efeitos]),
        "efeitos": (versao.efeitos_desde, edicao.efeitos_desde),
        "arredondamento": (versao.arredondamento or regulada.arredondamento, regulada.arredondamento),
        "concessionária": (versao.concessionaria or regulada.concessionaria, regulada.concessionaria),
        "considerandos": (tuple(versao.considerandos), edicao.considerandos),
        "anexos": (tuple(versao.anexos), edicao.anexos),
        "artigos": (versao.artigos, "\n".join(map(str, edicao.dispositivos))),
        "cálculo": (versao.calculo, json.loads(p.conteudo)["calculo"]),
        "documentos": (tuple(anexo.documento for anexo in versao.documentos.all()), edicao.documentos),
        "revogações": (
            set(versao.revogacoes.values_list("revogada__slug", flat=True)),
            {r.slug for r in edicao.revoga},
        ),
        **{f"tabela {chave}": (tabelas.get(chave), certas.get(chave)) for chave in {**certas, **tabelas}},
    }
    if campos := _diferentes(com_as_partes(pares, versao, edicao)):
        yield f"A versão foi alterada em: {campos}."


def _dos_arquivos(p: Publicacao) -> Iterator[str]:
    for formato in FORMATOS:
        try:
            arquivos.ler(p.arquivos[formato]["nome"], p.arquivos[formato]["sha256"])
        except arquivos.FalhaDeArmazenamento as falha:
            yield f"{formato.upper()}: {falha}"
    for anexo in DocumentoAnexo.objects.filter(versao=p.versao_id):
        try:
            anexo.ler()
        except arquivos.FalhaDeArmazenamento as falha:
            yield f"{anexo.titulo}: {falha}"


def _do_diario(p: Publicacao) -> Iterator[str]:
    """Each reference given after the publication also left its words in the log."""
    eventos = Evento.objects.filter(acao=INFORMADA, alvo=alvo_de(Versao(pk=p.versao_id))).order_by("id")
    if list(map(str, p.circulacoes.all())) != list(eventos.values_list("detalhe", flat=True)):
        yield "A referência do diário oficial não confere com o registro de auditoria."


def _do_elo(p: Publicacao) -> Iterator[str]:
    if p.elo != p.elo_calculado():
        yield "O elo da cadeia não confere: ele, a data do registro ou o SHA-256 de um arquivo foi alterado."


def _danos(publicacao: Publicacao, *conferencias: Callable[[Publicacao], Iterator[str]]) -> list[str]:
    danos = []
    for conferir in conferencias:
        try:
            danos += list(conferir(publicacao))
        except arquivos.FalhaDeArmazenamento as falha:
            danos.append(str(falha))
        except _ILEGIVEL:
            danos.append("O registro foi alterado e ficou ilegível.")
    return list(dict.fromkeys(danos))


def danos_de(publicacao: Publicacao) -> list[str]:
    """To what the public was given."""
    return _danos(publicacao, _do_elo, _do_conteudo, _dos_arquivos, _do_diario)


def danos_no_banco(publicacao: Publicacao) -> list[str]:
    return _danos(publicacao, _do_elo, _do_conteudo, da_trilha)


def _nome(sequencia: int) -> str:
    """From the plainest columns, which stay readable whatever else was done to the row."""
    achada = Publicacao.objects.filter(pk=sequencia).values_list("deliberacao__slug", "numero").first()
    return f"Publicação {sequencia}" + (" ({}, versão {})".format(*achada) if achada else "")


def _removidas() -> Iterator[Problema]:
    """Each publication also left a published version and a line in the log. One that lacks its publication tells."""
    eventos = Evento.objects.filter(acao__in=(PUBLICADA, REGISTRADA)).values_list("alvo", "sobre")
    sem_publicacao = Versao.objects.filter(estado=Estado.PUBLICADA, principal=None, publicacao=None)
    vestigios = {int(alvo.partition(":")[2]): sobre for alvo, sobre in eventos}
    for pk, slug, numero in sem_publicacao.values_list("pk", "deliberacao__slug", "numero"):
        vestigios[pk] = f"{slug}, versão {numero}"
    for pk in sorted(vestigios.keys() - set(Publicacao.objects.values_list("versao_id", flat=True))):
        yield Problema(vestigios[pk], "A versão foi publicada, mas sua publicação foi removida.")


def _dos_elos(elos: Sequence[tuple[int, str, str]]) -> Iterator[Problema]:
    ultima, ultimo = 0, ORIGEM
    for sequencia, anterior, elo in elos:
        if sequencia != ultima + 1:
            ate = f" a {sequencia - 1}" if sequencia - ultima > 2 else ""
            yield Problema(f"Publicação {ultima + 1}{ate}", "Foi removida da cadeia.")
        elif anterior != ultimo:
            yield Problema(_nome(sequencia), f"Não se liga à publicação {ultima}: uma das duas foi reescrita.")
        ultima, ultimo = sequencia, elo


def _das_marcas(laudo: Laudo, sem_linha: Sequence[tuple[int, str]], atuais: dict[int, str]) -> None:
    perdidas = dispensadas()
    laudo.dispensadas = [f"{marca}, elo {marca.elo}" for marca in sorted(perdidas) if marca in sem_linha]
    for sequencia, elo in (faltam := [marca for marca in sem_linha if marca not in perdidas]):
        fim = "reescrita" if sequencia in atuais else "removida"
        laudo.danos.append(Problema(_nome(sequencia), f"Foi {fim}: o armazenamento guarda o elo {elo}."))
    if faltam:
        laudo.avisos.append(f"Se uma cópia foi restaurada, faltam as publicações feitas depois dela. {COMO_RECUPERAR}")


def verificar(guardados: Sequence[str] = (), progresso: Callable[[float], None] = lambda _: None) -> Laudo:
    """`guardados` are links that someone noted earlier, and that the chain must still hold."""
    marcadas = ancoras()  # first: a mark follows its commit, so each of these has its row in what is read next
    elos = list(Publicacao.objects.values_list("sequencia", "anterior", "elo"))
    laudo = Laudo(len(elos), elos[-1][2] if elos else ORIGEM, [*_dos_elos(elos), *_removidas()])
    for i, (sequencia, _, _) in enumerate(elos):
        try:
            publicacao = Publicacao.objects.get(pk=sequencia)
            danos = danos_de(publicacao) + _danos(publicacao, da_trilha)
        except _ILEGIVEL:
            danos = ["O registro foi alterado e ficou ilegível."]
        laudo.danos += [Problema(_nome(sequencia), dano) for dano in dict.fromkeys(danos)]
        progresso(i / len(elos))
    atuais = {sequencia: elo for sequencia, _, elo in elos}
    _das_marcas(laudo, [(sequencia, elo) for sequencia, elo in marcadas if atuais.get(sequencia) != elo], atuais)
    for elo in sorted(set(guardados) - {ORIGEM, *atuais.values()}):
        laudo.danos.append(Problema(f"Elo {elo}", "Não está na cadeia: ela foi reescrita ou cortada depois dele."))
    laudo.danos += danos_dos_livros()
    if faltam := gatilhos.ausentes():
        laudo.avisos.append(f"Gatilhos de proteção ausentes do banco: {len(faltam)}. O comando “migrate” os repõe.")
    return laudo


def pedir_verificacao(ator: User | None) -> Execucao:
    """The sweep asks once a day. Staff may ask again; it only reads, so any of them may."""
    dia = timezone.localdate()
    titulo = f"Verificação das publicações em {dia:%d/%m/%Y}"
    return agendar(ator, "tarifas.verificar", f"verificacao:{dia}", titulo, {}, de_novo=bool(ator))


def executar_verificacao(corrida: Corrida) -> None:
    laudo = verificar(progresso=lambda fracao: corrida.progredir(100 * fracao, "Conferindo as publicações"))
    if problemas := laudo.danos[:DANOS_MOSTRADOS] + [Problema("", aviso) for aviso in laudo.avisos]:
        raise Recusa(problemas)
    with corrida.conclusao() as resultado:
        resultado["dados"] = [("Publicações íntegras", formatar(laudo.publicacoes)), ("Último elo", laudo.cabeca)]
