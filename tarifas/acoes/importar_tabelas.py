"""Write an import's tables to a draft, log what staff dismissed, and remember or forget their marks."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from concessoes.models import Concessao
from portal.models.evento import nome_de, registrar
from portal.models.papeis import exigir
from tarifas.acoes.editar import gravar_tabelas
from tarifas.calculo.tabela import Tabela
from tarifas.leitura.marcacao import Lembranca
from tarifas.models import Marcacao, Versao


@dataclass(frozen=True)
class MarcaUsada:
    descricao: str
    lembranca: Lembranca | None
    """None where there is nothing new to remember."""
    no_lugar_de: int | None = None


@dataclass(frozen=True)
class Importacao:
    origem: str
    tabelas: Sequence[Tabela]
    anexos: Sequence[str]
    dispensados: Sequence[str] = ()
    marcas: Sequence[MarcaUsada] = ()


def _lembrar(ator: User, concessao: Concessao, usada: MarcaUsada, origem: str) -> None:
    if lembranca := usada.lembranca:
        Marcacao.objects.filter(concessao=concessao, pk=usada.no_lugar_de or 0).delete()
        campos = {
            "lembranca": lembranca.model_dump(mode="json"),
            "nome": f"{lembranca.marca.titulo or 'Sem título'} ({origem})",
            "quem": nome_de(ator),
            "instante": timezone.now(),
        }
        Marcacao.objects.update_or_create(campos, concessao=concessao, assinatura=lembranca.assinatura)


@transaction.atomic
def importar_tabelas(ator: User, versao: Versao, importacao: Importacao, motivo: str, *, so_estas: bool) -> None:
    gravar_tabelas(ator, versao, importacao.tabelas, motivo, so_estas=so_estas, anexos=importacao.anexos)
    for acao, itens in (
        ("Sobras dispensadas na importação", importacao.dispensados),
        ("Marcações usadas na importação", [usada.descricao for usada in importacao.marcas]),
    ):
        if itens:
            registrar(ator, acao, versao, "\n".join([f"Origem: {importacao.origem}.", *itens]))
    for usada in importacao.marcas:
        _lembrar(ator, versao.deliberacao.concessao, usada, importacao.origem)


@transaction.atomic
def esquecer_marcacao(ator: User, concessao: Concessao, pk: int) -> None:
    exigir(ator, "tarifas.redigir", "redigir atos")
    if marcacao := Marcacao.objects.filter(concessao=concessao, pk=pk).first():
        registrar(ator, "Marcação esquecida", concessao, marcacao.nome)
        marcacao.delete()
