"""What the reading left over. Each item, each group and the whole have a box, named after what it covers."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property

from portal.arquivos import sha256
from tarifas.admin.importacao.original import nome_da_folha
from tarifas.leitura.ato.modelo import Trecho
from tarifas.leitura.lido import Lido, Sobra

GRUPOS_NA_PAGINA, ITENS_POR_GRUPO = 100, 40


@dataclass(frozen=True)
class Caixa:
    rotulo: str
    itens: tuple[str, ...]

    @cached_property
    def valor(self) -> str:
        """A box ticked for one reading says nothing of what a later one leaves over."""
        return sha256(repr((self.rotulo, self.itens)).encode())[:16]

    @cached_property
    def partes(self) -> list["Caixa"]:
        return [Caixa(item, (item,)) for item in self.itens[:ITENS_POR_GRUPO]]

    @property
    def fora(self) -> int:
        return len(self.itens) - len(self.partes)


def _vizinhas(sobras: list[Sobra]) -> Iterator[list[tuple[int, int, Sobra]]]:
    """Runs of neighbouring rows."""
    grupo: list[tuple[int, int, Sobra]] = []
    for (f, i, _), sobra in sorted(((s.posicao, s) for s in sobras if s.posicao), key=lambda par: par[0]):
        if grupo and (f != grupo[-1][0] or i > grupo[-1][1] + 2):
            yield grupo
            grupo = []
        grupo.append((f, i, sobra))
    if grupo:
        yield grupo


def _dita(sobra: Sobra | Trecho) -> str:
    return f"{sobra.local}: “{sobra.texto}”"


def _grupos(lido: Lido, com_o_texto: bool) -> Iterator[Caixa]:
    yield Caixa("Problemas de leitura", tuple(dict.fromkeys(str(problema) for problema, _ in lido.soltos)))
    for grupo in _vizinhas(lido.sobras):
        (f, primeira, _), ultima = grupo[0], grupo[-1][1]
        linhas = f"linha {ultima + 1}" if primeira == ultima else f"linhas {primeira + 1} a {ultima + 1}"
        aba = f"{nome_da_folha(lido.folhas[f])}, " if len(lido.folhas) > 1 else ""
        yield Caixa(aba + linhas, tuple(dict.fromkeys(_dita(sobra) for _, _, sobra in grupo)))
    yield Caixa("Outras sobras", tuple(dict.fromkeys(_dita(sobra) for sobra in lido.sobras if not sobra.posicao)))
    if com_o_texto and lido.ato:
        yield Caixa("Texto que não entrou no ato", tuple(dict.fromkeys(map(_dita, lido.ato.sobras))))


class Pendencias:
    def __init__(
        self,
        lido: Lido,
        marcadas: Collection[str] = (),
        ja_dispensados: Collection[str] = (),
        *,
        com_o_texto: bool = False,
    ) -> None:
        """`ja_dispensados` are the items dismissed under the reading before this one."""
        self.com_o_texto = com_o_texto
        grupos = [grupo for grupo in _grupos(lido, com_o_texto) if grupo.itens]
        self.tudo = Caixa("", tuple(item for grupo in grupos for item in grupo.itens))
        self.grupos = grupos[:GRUPOS_NA_PAGINA]
        self.fora = sum(len(grupo.itens) for grupo in grupos[GRUPOS_NA_PAGINA:])
        self.marcadas: set[str] = set()
        cobertos, antigos = set[str](), set(ja_dispensados)
        for caixa in (self.tudo, *self.grupos, *(parte for grupo in self.grupos for parte in grupo.partes)):
            if caixa.valor in marcadas or (antigos.issuperset(caixa.itens) and not cobertos.issuperset(caixa.itens)):
                self.marcadas.add(caixa.valor)
                cobertos.update(caixa.itens)
        self.dispensados = [item for item in self.tudo.itens if item in cobertos]
        self.abertas = len(self.tudo.itens) - len(self.dispensados)
