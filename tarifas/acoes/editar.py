"""Edit an unpublished version. Any real change makes its author an editor and sends it back to rascunho."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from django.contrib.auth.models import User

from portal.calculo.erros import Conflito, Recusa
from portal.calculo.texto import citar, limpar
from portal.models.papeis import exigir
from tarifas.acoes import redacao
from tarifas.acoes.compor import acompanhar
from tarifas.acoes.conjunto.comuns import recusar_o_que_e_do_ato, repartir
from tarifas.acoes.identificar import identificar
from tarifas.acoes.trava import mover, travada
from tarifas.calculo.tabela import Tabela
from tarifas.models import Deliberacao, Estado, TabelaAnexa, Versao
from tarifas.models.versao import ABERTOS

IDENTIDADE = ("especie", "numero", "data")
DO_JUIZO = ("juizo", "autos")


class FormularioVencido(Conflito):
    """Someone saved after this form was opened."""


@contextmanager
def editando(ator: User, versao: Versao, motivo: str) -> Iterator[Versao]:
    exigir(ator, "tarifas.redigir", "redigir atos")
    with travada(versao, *ABERTOS) as atual:
        antes = atual.titular.ato().resumo()
        yield atual
        if atual.principal:
            recusar_o_que_e_do_ato(atual)
        else:
            repartir(ator, atual, motivo)
        depois = atual.proprio()
        if sem_anexo := [tabela for tabela in depois.tabelas if tabela.anexo > len(depois.anexos)]:
            raise Recusa(f"A tabela {citar(sem_anexo[0].nome)} está no Anexo {sem_anexo[0].anexo}.", "anexos")
        if atual.titular.ato().resumo() != antes:
            for editada in {atual, atual.titular}:
                editada.editores.add(ator)
            if atual.estado != Estado.RASCUNHO:
                acao = "Aprovação anulada por edição" if atual.aprovada_por_id else "Revisão interrompida por edição"
                mover(ator, atual, Estado.RASCUNHO, acao, motivo)


def conferir_revisao(atual: int, vista: int | None) -> None:
    if vista is not None and vista != atual:
        raise FormularioVencido(
            "Outra pessoa, ou outra aba, gravou depois que você abriu esta página. Nada foi gravado."
        )


def editar_texto(
    ator: User,
    versao: Versao,
    motivo: str,
    *,
    revisao: int | None = None,
    revoga: Sequence[Deliberacao] | None = None,
    **campos: Any,
) -> Versao:
    with editando(ator, versao, motivo) as atual:
        conferir_revisao(atual.revisao, revisao)
        ato, vigencia = atual.deliberacao, atual.vigencia_inicio
        identidade = [campos.pop(nome, getattr(ato, nome)) for nome in IDENTIDADE]
        do_juizo = [limpar(campos.pop(nome, getattr(ato, nome))) for nome in DO_JUIZO]
        if identidade + do_juizo != [getattr(ato, nome) for nome in IDENTIDADE + DO_JUIZO]:
            if atual.numero > 1 or ato.revogacoes.exists():
                raise Recusa("Espécie, número e data não mudam depois que o ato é publicado ou citado.", "numero")
            ato.juizo, ato.autos = do_juizo
            identificar(ato, *identidade, coletivo=atual.do_acervo)
            ato.gravar(ator, motivo)
            redacao.recusar_efeitos(atual.proprio())
        redacao.escrever_texto(ator, atual, campos)
        redacao.escrever_revogacoes(ator, atual, atual.revogadas() if revoga is None else revoga, motivo)
        acompanhar(ator, atual, vigencia)
        atual.revisao += 1
        atual.gravar(ator, motivo)
    return atual


def _anexa(versao: Versao, chave: str) -> TabelaAnexa:
    if not (anexa := versao.tabelas.filter(chave=chave).first()):
        raise Conflito(f"O ato já não tem a tabela {citar(chave)}.")
    return anexa


def gravar_tabela(
    ator: User,
    versao: Versao,
    tabela: Tabela,
    motivo: str,
    *,
    no_lugar_de: str | None = None,
    revisao: int | None = None,
) -> None:
    """Add a table, or replace the one whose key is `no_lugar_de`."""
    with editando(ator, versao, motivo) as atual:
        anexa = _anexa(atual, no_lugar_de) if no_lugar_de else None
        if anexa:
            conferir_revisao(anexa.revisao, revisao)
        redacao.escrever_tabela(ator, atual, tabela, motivo, anexa)


def gravar_tabelas(
    ator: User,
    versao: Versao,
    tabelas: Sequence[Tabela],
    motivo: str,
    *,
    so_estas: bool = False,
    anexos: Sequence[str] | None = None,
) -> None:
    """All of them or none. `anexos` replaces the titles of the annexes along with them."""
    with editando(ator, versao, motivo) as atual:
        if anexos is not None and list(anexos) != atual.anexos:
            atual.anexos, atual.revisao = list(anexos), atual.revisao + 1
            atual.gravar(ator, motivo)
        redacao.escrever_tabelas(ator, atual, tabelas, motivo, so_estas=so_estas)


def excluir_tabela(ator: User, versao: Versao, chave: str, motivo: str) -> None:
    with editando(ator, versao, motivo) as atual:
        anexa = _anexa(atual, chave)
        anexa.assinar(ator, motivo)
        anexa.delete()
