"""What ANEEL's file leaves out: by the dashboard's filters, by being cut short, or in rows that cannot be read."""

import re
from collections.abc import Hashable, Iterable, Sequence

from portal.calculo.erros import Problema
from portal.calculo.numeros import formatar
from portal.calculo.texto import dobrar
from tarifas.calculo.tabela import Tabela

INCOMPLETA = "Tabela incompleta:"
"""How the note starts that goes with the tables of an act that lacks rows."""
_CORTE = re.compile(
    r"exceeded the allowed|(have been|were) omitted|truncated|(exced|ultrapass)\w+ o (volume|limite)|omitid|truncad"
)
_FILTRO = re.compile(
    r"\b(base tarifaria|subgrupo|modalidade|classe|subclasse|detalhe|acessante|posto|unidade|tusd|te)"
    r"(?: tarifari[ao])? (?:e|nao|is|contem|contains|comeca|esta)\b"
)


def diz_que_foi_cortado(texto: str) -> bool:
    return bool(_CORTE.search(dobrar(texto)))


def abre_os_filtros(texto: str) -> bool:
    return bool(re.match(r"filtros? aplicados?|nenhum filtro|applied filters|no filters", dobrar(texto)))


def filtra_linhas(texto: str) -> bool:
    """A filter by distributor, act or date leaves whole acts; these do not."""
    return bool(_FILTRO.search(dobrar(texto)))


class Ordem:
    """Whether equal keys came together. Only then does a cut spare all but the last."""

    def __init__(self) -> None:
        self.vistas: set[Hashable] = set()
        self.ultima: Hashable = None
        self.agrupada = True

    def ver(self, chave: Hashable) -> None:
        if chave != self.ultima:
            self.agrupada = self.agrupada and chave not in self.vistas
            self.vistas.add(chave)
            self.ultima = chave

    def atinge(self, chave: Hashable) -> bool:
        return chave == self.ultima or not self.agrupada


def agrupados(problemas: Sequence[Problema]) -> list[Problema]:
    """One for each cause, with its first places."""
    locais: dict[str, list[str]] = {}
    for problema in problemas:
        locais.setdefault(problema.mensagem, []).append(problema.local)
    return [
        Problema("; ".join(onde[:3]) + (f" e mais {formatar(len(onde) - 3)}" if len(onde) > 3 else ""), mensagem)
        for mensagem, onde in locais.items()
    ]


def lacuna_de(tabelas: Iterable[Tabela]) -> str:
    return next((nota for tabela in tabelas for nota in tabela.notas if nota.startswith(INCOMPLETA)), "")
