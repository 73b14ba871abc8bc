"""The avisos that one wrong cell raises, gathered under the one that names it best."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from tarifas.calculo.conferencia.base import Achado
from tarifas.calculo.conferencia.correcao import Correcao
from tarifas.calculo.conferencia.faixas import salto_em
from tarifas.calculo.tabela import Tabela

CAUSAS = (
    "foge-da-regra",
    "tabela-parada",
    "limite-alterado",
    "difere-do-calculo",
    "longe-do-vigente",
    "fora-de-escala",
)
"""From the one that says most."""
EFEITOS = ("abaixo-do-custo-do-gas", "casas-em-excesso", "total-nao-confere", "duf-nao-cai", "salto-na-fatura")
_NA_LINHA_SEGUINTE = ("salto-na-fatura", "duf-nao-cai")


def celulas(achado: Achado) -> set[tuple[int, str | None]]:
    return {(n, nome) for n, nome, _ in achado.correcoes} or (
        {(achado.linha, achado.coluna)} if achado.linha else set()
    )


def _move_o_salto(causa: Achado, tabela: Tabela, linha: int) -> bool:
    """A jump that would stay as it is after the correction has another cause."""
    if not causa.correcoes:
        return True
    corrigida = tabela.model_copy(update={"linhas": Correcao(causa, tabela).linhas()})
    if not (com := salto_em(tabela, linha - 1)) or not (sem := salto_em(corrigida, linha - 1)):
        return True
    return abs(com.diferenca - sem.diferenca) * 10 >= abs(com.diferenca)


def _decorre(achado: Achado, causa: Achado, tabela: Tabela) -> bool:
    if achado.regra == "salto-na-fatura":
        return _move_o_salto(causa, tabela, achado.linha or 0)
    return achado.regra == "duf-nao-cai" or (achado.regra != causa.regra and celulas(achado) <= celulas(causa))


def _por_precedencia(achados: Sequence[Achado]) -> Iterator[Achado]:
    """The calculation's own value goes before a different one inferred from the other prices."""
    calculados = {
        (a.tabela, n, nome): Decimal(v) for a in achados if a.regra == "difere-do-calculo" for n, nome, v in a.correcoes
    }

    def ordem(a: Achado) -> tuple[bool, int]:
        diverge = any(calculados.get((a.tabela, n, nome), Decimal(v)) != Decimal(v) for n, nome, v in a.correcoes)
        return diverge, (CAUSAS + EFEITOS).index(a.regra)

    yield from sorted((a for a in achados if a.gravidade == "aviso" and a.regra in CAUSAS + EFEITOS), key=ordem)


def por_celula(achados: Sequence[Achado], tabelas: Mapping[str, Tabela]) -> list[Achado]:
    """An erro is never gathered under an aviso."""
    causas: dict[tuple[str, int], list[Achado]] = defaultdict(list)
    efeitos: dict[str, list[Achado]] = defaultdict(list)
    for achado in _por_precedencia(achados):
        if not (tabela := tabelas.get(achado.tabela or "")) or not (linhas := sorted({n for n, _ in celulas(achado)})):
            continue
        vizinhas = (linhas[0], linhas[0] - 1) if achado.regra in _NA_LINHA_SEGUINTE else (linhas[0],)
        if causa := next((c for n in vizinhas for c in causas[tabela.chave, n] if _decorre(achado, c, tabela)), None):
            efeitos[causa.id].append(achado)
        elif achado.regra in CAUSAS:
            for n in linhas:
                causas[tabela.chave, n].append(achado)
    reunidos = {achado.id for lista in efeitos.values() for achado in lista}
    return [replace(a, afins=tuple(efeitos[a.id])) if a.id in efeitos else a for a in achados if a.id not in reunidos]
