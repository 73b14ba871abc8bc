"""What an act's page shows of its annexes and concessions."""

from typing import Any

from tarifas.acoes.conferir import Conferencia
from tarifas.calculo.apresentacao import apresentar
from tarifas.calculo.edicao import Edicao
from tarifas.models import Versao


def das_partes(versao: Versao, edicao: Edicao, conferencia: Conferencia | None) -> dict[str, Any]:
    """The first concession's tables are edited on the act's page. The others' are only shown there."""
    if not edicao.partes:
        return {"anexos": [(titulo, list(map(apresentar, tabelas))) for titulo, tabelas in edicao.por_anexo()]}
    conferidas = dict(conferencia.partes) if conferencia else {}
    rascunhos, anexos = [versao, *versao.demais_partes()], edicao.por_anexo()
    alheios = {numero for parte in edicao.partes for numero in parte.anexos}
    return {
        "partes": [
            {"versao": rascunho, "edicao": vista, "conferencia": conferidas.get(rascunho)}
            for rascunho, vista in zip(rascunhos, edicao.por_concessao(), strict=True)
        ],
        "anexos": [
            (titulo, [apresentar(tabela) for tabela in edicao.tabelas if tabela.anexo == numero])
            for numero, (titulo, _) in enumerate(anexos, 1)
            if numero not in alheios
        ],
        "anexos_das_partes": [
            (anexos[numero - 1][0], list(map(apresentar, anexos[numero - 1][1])), rascunho)
            for rascunho, parte in zip(rascunhos[1:], edicao.partes, strict=True)
            for numero in parte.anexos
        ],
    }
