"""A publication's dossiê: with its four files, all that is needed to put it back into a database.

It is stored before the commit, so every publication has one; the link's mark, which follows the commit, tells it from
that of a publication that failed. It holds no primary key but those of accounts, which `contas` explains.
"""

import gzip
import json
import logging
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime
from typing import Any, TypeVar

from django.contrib.auth.models import User
from django.core.exceptions import ObjectDoesNotExist
from django.db import models

from portal import arquivos
from portal.copia.formato import em_linha
from portal.models import Evento
from portal.models.evento import alvo_de
from tarifas.models import Deliberacao, DocumentoAnexo, Justificativa, Publicacao, Revogacao, TabelaAnexa, Versao
from tarifas.models.publicacao import publicacoes

logger = logging.getLogger(__name__)
M = TypeVar("M", bound=models.Model)
Dados = dict[str, Any]
FORMATO = 1
PASTA = "dossies"
PUBLICADA, REGISTRADA = "Publicada", "Registrada a partir do acervo"
SEM_TRILHA = "Recuperada do armazenamento, sem o histórico"
FILHOS: dict[str, Any] = {
    "tabelas": TabelaAnexa,
    "revogacoes": Revogacao,
    "justificativas": Justificativa,
    "documentos": DocumentoAnexo,
}
DO_ELO = ("sequencia", "anterior", "elo", "registrada_em", "arquivos")
_SO_DESTE_BANCO = ("id", "history_id", "alvo")


def nome_de(sequencia: int, elo: str) -> str:
    return f"{PASTA}/{sequencia:08}-{elo}.json.gz"


def em_json(valores: Any) -> Any:
    return json.loads(em_linha(valores))


def campos_de(registro: models.Model) -> Dados:
    """Its own values, without its keys."""
    proprios = (c for c in registro._meta.fields if not c.is_relation and c.name not in _SO_DESTE_BANCO)
    return {campo.name: getattr(registro, campo.attname) for campo in proprios}


def montar(modelo: type[M], dados: Dados, **chaves: Any) -> M:
    """The reverse of `campos_de`, unsaved. A field that one release has and another lacks is passed over."""
    proprios = (campo for campo in modelo._meta.fields if not campo.is_relation and campo.name in dados)
    return modelo(**{campo.name: campo.to_python(dados[campo.name]) for campo in proprios} | chaves)


def conta_de(dados: Dados) -> User | None:
    """An account is known by the instant it was made: its name may change, and after a restore so may its key."""
    iguais = User.objects.filter(date_joined=datetime.fromisoformat(dados["date_joined"]))
    return max(iguais, key=lambda c: (c.pk == dados["id"], c.username == dados["username"]), default=None)


def ato_de(ato: Deliberacao) -> Dados:
    concessao = ato.concessao
    donos = {"concessao": concessao, "agencia": concessao.agencia, "concessionaria": concessao.concessionaria}
    return {"ato": campos_de(ato), **{nome: campos_de(dono) for nome, dono in donos.items()}}


class Retrato:
    """The rows of a published version and of its parts. `apelidos` gives the key by which to call each account."""

    def __init__(self, apelidos: dict[int, int] | None = None) -> None:
        self.apelidos = apelidos
        self.contas: set[int] = set()
        self.citados: dict[str, Dados] = {}

    def _conta(self, pk: int | None) -> int | None:
        if pk is None:
            return None
        self.contas.add(pk)
        return pk if self.apelidos is None else self.apelidos.get(pk, -pk)

    def _linha(self, registro: Any) -> Dados:
        linha = campos_de(registro)
        for campo in registro._meta.fields:
            if campo.related_model is User:
                linha[campo.name] = self._conta(getattr(registro, campo.attname))
            elif campo.name == "revogada":
                linha[campo.name] = (revogada := Deliberacao.objects.get(pk=registro.revogada_id)).slug
                self.citados[revogada.slug] = ato_de(revogada)
        return linha

    def _filhos(self, modelo: Any, versao: Versao) -> list[Dados]:
        """Each with its history. One that was taken out of the draft has only that."""
        filhos: defaultdict[int, Dados] = defaultdict(lambda: {"linha": None, "historico": []})
        for linha in modelo.historico.filter(versao=versao).order_by("history_id"):
            filhos[linha.id]["historico"].append(self._linha(linha))
        for posicao, atual in enumerate(modelo.objects.filter(versao=versao).order_by("pk")):
            filhos[atual.pk] |= {"linha": self._linha(atual), "posicao": posicao}
        return list(filhos.values())

    def _versao(self, versao: Versao, eventos: Iterable[Evento]) -> Dados:
        return {
            **ato_de(versao.deliberacao),
            "linha": self._linha(versao),
            "editores": sorted(self._conta(pk) or 0 for pk in versao.editores.values_list("pk", flat=True)),
            "historico": [self._linha(linha) for linha in Versao.historico.filter(id=versao.pk).order_by("history_id")],
            "eventos": [self._linha(evento) for evento in eventos if evento.alvo == alvo_de(versao)],
            **{nome: self._filhos(modelo, versao) for nome, modelo in FILHOS.items()},
        }

    def versoes(self, publicacao: Publicacao) -> list[Dados]:
        """The log is taken up to the publication, so that the picture is the same whenever it is made."""
        principal = Versao.objects.get(pk=publicacao.versao_id)
        todas = [principal, *principal.demais_partes()]
        eventos = list(Evento.objects.filter(alvo__in=[alvo_de(versao) for versao in todas]).order_by("id"))
        fim = max((e.instante for e in eventos if e.acao in (PUBLICADA, REGISTRADA, SEM_TRILHA)), default=None)
        ate_la = [evento for evento in eventos if not fim or evento.instante <= fim]
        retratos: list[Dados] = em_json([self._versao(versao, ate_la) for versao in todas])
        return retratos


def guardar_dossie(publicacao: Publicacao) -> None:
    versoes = (retrato := Retrato()).versoes(publicacao)
    contas = User.objects.filter(pk__in=retrato.contas).order_by("pk")
    dossie = {
        "formato": FORMATO,
        "publicacao": {campo: getattr(publicacao, campo) for campo in DO_ELO},
        "contas": list(contas.values("id", "username", "first_name", "last_name", "date_joined")),
        "citados": retrato.citados,
        "versoes": versoes,
    }
    arquivos.pousar(nome_de(publicacao.sequencia, publicacao.elo), gzip.compress(em_linha(dossie), 6, mtime=0))


def ler_dossie(sequencia: int, elo: str) -> Dados | None:
    if (conteudo := arquivos.abrir(nome := nome_de(sequencia, elo))) is None:
        return None
    if not arquivos.integro(nome, conteudo):
        raise arquivos.FalhaDeArmazenamento(f"O arquivo {nome} está danificado.")
    dossie: Dados = json.loads(gzip.decompress(conteudo))
    return dossie


def completar_dossies() -> None:
    """For what release 1.0 published, and for a store that lost some. The hourly sweep finishes what this cannot."""
    try:
        guardados = set(arquivos.listar(PASTA))
        for sequencia, elo in list(Publicacao.objects.values_list("sequencia", "elo")):
            if nome_de(sequencia, elo) not in guardados:
                with suppress(ObjectDoesNotExist):  # damage, which is for `verificar` to name
                    guardar_dossie(publicacoes().get(pk=sequencia))
    except arquivos.FalhaDeArmazenamento:
        logger.warning("O armazenamento não recebeu os dossiês que faltam.")
