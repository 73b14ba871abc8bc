"""Write a whole act as staff confirmed it: a new draft, a republication, or the new content of an open draft."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction

from concessoes.models import Concessao
from portal.calculo.erros import Recusa
from portal.models.evento import registrar
from portal.models.papeis import exigir
from tarifas.acoes.criar import Conteudo, criar_deliberacao
from tarifas.acoes.editar import editando, editar_texto
from tarifas.acoes.identificar import registrar_referencia, serie
from tarifas.acoes.importar_tabelas import Importacao, importar_tabelas
from tarifas.acoes.republicar import republicar
from tarifas.acoes.trava import conferir_visto, travada
from tarifas.calculo.ato import nome_do_ato
from tarifas.models import Deliberacao, Estado, Versao
from tarifas.models.deliberacao import atos_de
from tarifas.models.versao import ABERTOS, versoes

Numerado = tuple[str, int, date]
"""An act's espécie, number and date."""


@dataclass(frozen=True)
class AtoConfirmado:
    campos: Mapping[str, Any]
    """Those of `criar_deliberacao` or of `editar_texto`."""
    revoga: Sequence[Deliberacao | Numerado]
    """One given by its number is registered by reference, if the portal does not know it."""
    importacao: Importacao


def ato_de_numero(concessao: Concessao, especie: str, numero: int, data: date | None) -> Deliberacao | None:
    """Without a date, only where a single act has that number."""
    atos = serie(concessao, especie, data) if data else Deliberacao.objects.filter(especie=especie, descartada=False)
    iguais = list((atos & atos_de(concessao)).filter(numero=numero).select_related("concessao__agencia"))
    return iguais[0] if iguais and (data or len(iguais) == 1) else None


def ultima_versao(ato: Deliberacao) -> Versao | None:
    return versoes().filter(deliberacao=ato).exclude(estado=Estado.DESCARTADA).order_by("numero").last()


def recusar_conjunto(versao: Versao) -> None:
    if versao.principal_id or versao.partes.exists():
        raise Recusa("Este ato reúne várias concessões: importe as tabelas na página de cada uma.")


def _revogado(ator: User, concessao: Concessao, citado: Deliberacao | Numerado) -> Deliberacao:
    if isinstance(citado, Deliberacao):
        return citado
    try:
        return ato_de_numero(concessao, *citado) or registrar_referencia(ator, concessao, *citado)
    except Recusa as recusa:
        nome = nome_do_ato(citado[0], concessao.agencia.sigla, citado[1])
        raise Recusa(f"{nome} não pôde ser cadastrada como referência desta concessão. {recusa}", "revoga") from None


def _ordenar(ator: User, versao: Versao, chaves: list[str], motivo: str) -> None:
    with editando(ator, versao, motivo) as atual:
        anexas = {anexa.chave: anexa for anexa in atual.tabelas.all()}
        for ordem, chave in enumerate(chaves if list(anexas) != chaves else (), 1):
            if anexas[chave].ordem != ordem:
                anexas[chave].ordem = ordem
                anexas[chave].gravar(ator, motivo)


def _sobre(ator: User, alvo: Versao, campos: Mapping[str, Any], visto: str | None) -> Versao:
    with travada(alvo, *ABERTOS, Estado.PUBLICADA) as atual:
        recusar_conjunto(atual)
        conferir_visto(atual.ato(), visto)
        return atual if atual.aberta else republicar(ator, atual, campos.get("motivo_republicacao", ""))


@transaction.atomic
def importar_ato(ator: User, destino: Concessao | Versao, ato: AtoConfirmado, visto: str | None = None) -> Versao:
    """All of it or nothing. A published `destino` is republished; `visto` is the hash of the version that was shown."""
    exigir(ator, "tarifas.redigir", "redigir atos")
    importacao, motivo = ato.importacao, f"Ato lido de {ato.importacao.origem}"
    concessao = destino if isinstance(destino, Concessao) else destino.deliberacao.concessao
    revoga = [_revogado(ator, concessao, citado) for citado in ato.revoga]
    if isinstance(destino, Concessao):
        conteudo = Conteudo(importacao.tabelas, importacao.anexos, revoga)
        versao = criar_deliberacao(ator, concessao, conteudo, **ato.campos)
        importar_tabelas(ator, versao, importacao, motivo, so_estas=True)
    else:
        versao = _sobre(ator, destino, ato.campos, visto)
        importar_tabelas(ator, versao, importacao, motivo, so_estas=True)
        _ordenar(ator, versao, [tabela.chave for tabela in importacao.tabelas], motivo)
        versao = editar_texto(ator, versao, motivo, revoga=revoga, **ato.campos)
    registrar(ator, "Ato lido de arquivo", versao, f"Origem: {importacao.origem}.")
    return versao
