"""The justifications that a draft inherits from the acts whose tables it succeeds."""

import re
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from tarifas.calculo.conferencia.base import Achado
from tarifas.calculo.conferencia.tracos import Traco, traco
from tarifas.calculo.edicao import Edicao, Ressalva
from tarifas.calculo.tabela import Tabela

_LOCAL = re.compile(r"Tabela ([a-z0-9-]+)(?:, linha (\d+))?")


@dataclass(frozen=True)
class Motivo:
    texto: str = ""
    herdada_de: str = ""
    """The act in which the text was written, if not this one."""


def _justificados(fontes: Mapping[str, Edicao]) -> Iterator[tuple[str, Ressalva, Traco]]:
    for edicao in {id(edicao): edicao for edicao in fontes.values()}.values():
        tabelas = {tabela.chave: tabela for tabela in edicao.tabelas if fontes.get(tabela.chave) is edicao}
        for ressalva in edicao.ressalvas:
            if not (local := _LOCAL.fullmatch(ressalva.local)) or local[1] not in tabelas:
                continue
            if seu := traco(ressalva.regra, tabelas[local[1]], int(local[2] or 0), ressalva.mensagem):
                yield local[1], ressalva, seu


def herdar(achados: Sequence[Achado], tabelas: Sequence[Tabela], fontes: Mapping[str, Edicao]) -> dict[str, Motivo]:
    """By finding id. `fontes` gives, by table key, the published version that the table succeeds."""
    antigos: dict[Hashable, tuple[Traco, Motivo]] = {
        (chave, r.regra, seu.causa): (seu, Motivo(r.justificativa, r.herdada_de or _nome(fontes[chave])))
        for chave, r, seu in _justificados(fontes)
    }
    por_chave, herdados = {tabela.chave: tabela for tabela in tabelas}, {}
    for achado in achados if antigos else ():
        if achado.gravidade == "aviso" and (tabela := por_chave.get(achado.tabela or "")):
            novo = traco(achado.regra, tabela, achado.linha, achado.mensagem)
            if novo and (par := antigos.get((tabela.chave, achado.regra, novo.causa))) and not novo.pior_que(par[0]):
                herdados[achado.id] = par[1]
    return herdados


def _nome(edicao: Edicao) -> str:
    return f"{edicao.titulo} (versão {edicao.versao})" if edicao.versao > 1 else edicao.titulo
