"""What an act's page shows of its annexes and concessions."""

from collections.abc import Sequence
from typing import Any

from tarifas.acoes.conferir import Conferencia
from tarifas.calculo.apresentacao import apresentar
from tarifas.calculo.apresentacao.dobras import Dobra, dobrar
from tarifas.calculo.edicao import Edicao
from tarifas.calculo.tabela import Tabela
from tarifas.models import Versao
from tarifas.models.ciclo import ultimo_ciclo
from tarifas.models.publicacao import edicao_anterior


def _substituidas(versao: Versao) -> Sequence[Tabela]:
    """Those of the version that it corrects, or else those in force before it."""
    if anterior := edicao_anterior(versao):
        return anterior.tabelas
    ato = versao.deliberacao
    return [vigente.tabela for vigente in ultimo_ciclo(ato.concessao, versao.vigencia_inicio, ato.slug_do_ato).vigentes]


def _dobradas(tabelas: Sequence[Tabela], antigas: Sequence[Tabela] = ()) -> dict[str, Dobra]:
    return {dobra.tabela.chave: dobra for dobra in dobrar(tabelas, list(map(apresentar, tabelas)), antigas)}


def das_partes(versao: Versao, edicao: Edicao, conferencia: Conferencia | None) -> dict[str, Any]:
    """The first concession's tables are edited on the act's page. The others' are only shown there."""
    dobras = _dobradas(edicao.tabelas, _substituidas(versao))
    if not edicao.partes:
        return {"anexos": [(titulo, [dobras[t.chave] for t in tabelas]) for titulo, tabelas in edicao.por_anexo()]}
    conferidas = dict(conferencia.partes) if conferencia else {}
    rascunhos, anexos = [versao, *versao.demais_partes()], edicao.por_anexo()
    alheios = {numero for parte in edicao.partes for numero in parte.anexos}
    return {
        "partes": [
            {"versao": rascunho, "edicao": vista, "conferencia": conferidas.get(rascunho)}
            for rascunho, vista in zip(rascunhos, edicao.por_concessao(), strict=True)
        ],
        "anexos": [
            (titulo, [dobras[tabela.chave] for tabela in edicao.tabelas if tabela.anexo == numero])
            for numero, (titulo, _) in enumerate(anexos, 1)
            if numero not in alheios
        ],
        "anexos_das_partes": [
            (anexos[numero - 1][0], list(_dobradas(anexos[numero - 1][1]).values()), rascunho)
            for rascunho, parte in zip(rascunhos[1:], edicao.partes, strict=True)
            for numero in parte.anexos
        ],
    }
