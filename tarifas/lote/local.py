"""A bulk job in one process: a few blocks at a time, on as many threads as there are cores."""

import os
import tempfile
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import IO, TypeVar

from portal.calculo.erros import Recusa
from portal.lote.blocos import Bloco, cortar
from portal.lote.saida import Escritor
from tarifas.lote import faturas, passagens
from tarifas.lote.pedido import Pedido
from tarifas.lote.resumo import Parcial, Somas, acumular

A = TypeVar("A")
B = TypeVar("B")
THREADS = min(4, os.cpu_count() or 1)
BYTES_POR_BALDE = 48 * 2**20
Progresso = Callable[[float], None]


def baldes_para(tamanho: int) -> int:
    return min(200, tamanho // BYTES_POR_BALDE + 1)


def _em_ordem(funcao: Callable[[A], B], itens: Iterable[A]) -> Iterator[B]:
    """Like `map`, holding only as many results as keep the threads busy."""
    with ThreadPoolExecutor(THREADS) as equipe:
        fila: deque[Future[B]] = deque()
        for item in itens:
            fila.append(equipe.submit(funcao, item))
            if len(fila) > THREADS:
                yield fila.popleft().result()
        while fila:
            yield fila.popleft().result()


def _faturas(pedido: Pedido, arquivo: IO[bytes], avisar: Progresso) -> Iterator[Parcial]:
    plano, blocos = faturas.cortar_faturas(arquivo)
    faturador = faturas.Faturador(plano, pedido.cenarios, pedido.formato)
    for parcial, fracao in _em_ordem(lambda bloco: (faturador.faturar(bloco), bloco.fracao), blocos):
        yield parcial
        avisar(fracao)


class _Rascunho:
    """Pieces set aside between passes, in one temporary file."""

    def __init__(self, arquivo: IO[bytes]) -> None:
        self.arquivo, self.onde = arquivo, dict[tuple[object, ...], tuple[int, int]]()

    def guardar(self, dados: bytes, *nome: object) -> None:
        self.onde[nome] = self.arquivo.tell(), self.arquivo.write(dados)

    def ler(self, nomes: Iterable[tuple[object, ...]]) -> list[bytes]:
        lugares = (self.onde[nome] for nome in nomes if nome in self.onde)
        return [os.pread(self.arquivo.fileno(), tamanho, inicio) for inicio, tamanho in lugares]


def _passagens(
    pedido: Pedido, arquivo: IO[bytes], avisar: Progresso, baldes: int, rascunho: _Rascunho
) -> Iterator[Parcial]:
    plano, blocos = cortar(arquivo, passagens.CAMPOS)
    pedagio, quantos = passagens.Pedagio.do_pedido(plano, pedido), 0
    for feito, fracao in _em_ordem(lambda x: (pedagio.preparar(x[1], x[0], baldes), x[1].fracao), enumerate(blocos)):
        rascunho.guardar(feito.tarifas, "tarifas", quantos)
        for balde, chaves in feito.chaves.items():
            rascunho.guardar(chaves, "chaves", quantos, balde)
        quantos += 1
        yield Parcial(b"", feito.rejeitadas, feito.somas)
        avisar(0.5 * fracao)

    def contar(balde: int) -> dict[int, bytes]:
        return pedagio.contar(rascunho.ler(("chaves", n, balde) for n in range(quantos)))

    for balde, contadas in enumerate(_em_ordem(contar, range(baldes))):
        for n, viagens in contadas.items():
            rascunho.guardar(viagens, "viagens", n, balde)
        avisar(0.5 + 0.15 * (balde + 1) / baldes)

    def tarifar(numerado: tuple[int, Bloco]) -> Parcial:
        n, bloco = numerado
        return pedagio.tarifar(
            bloco, rascunho.ler([("tarifas", n)])[0], rascunho.ler(("viagens", n, b) for b in range(baldes))
        )

    for n, parcial in enumerate(_em_ordem(tarifar, enumerate(cortar(arquivo, passagens.CAMPOS)[1])), 1):
        yield parcial
        avisar(0.65 + 0.35 * n / quantos)


def caminho_das_rejeitadas(saida: Path) -> Path:
    return saida.with_name(f"{saida.stem}.rejeitadas.csv")


def escrever(parciais: Iterable[Parcial], saida: Path, pedido: Pedido) -> Somas:
    """Both files appear only at the end. Rejects left by an earlier run are removed."""
    somas: Somas = {}
    with Escritor(saida, pedido.formato) as aceitas, Escritor(caminho_das_rejeitadas(saida), "csv") as rejeitadas:
        for parcial in parciais:
            for escritor, pedaco in ((aceitas, parcial.saida), (rejeitadas, parcial.rejeitadas)):
                if pedaco:
                    escritor.escrever(pedaco)
            acumular(somas, parcial.somas)
        if not somas:
            raise Recusa("O arquivo não tem linhas de dados.")
        rejeitadas.destino.unlink(missing_ok=True)
    return somas


def processar(pedido: Pedido, entrada: Path, saida: Path, avisar: Progresso) -> Somas:
    if entrada.resolve() in (saida.resolve(), caminho_das_rejeitadas(saida).resolve()):
        raise Recusa("A saída não pode ser o próprio arquivo de entrada.", str(saida))
    with entrada.open("rb") as arquivo, tempfile.TemporaryFile(buffering=0) as temporario:
        if pedido.tipo == "faturas":
            return escrever(_faturas(pedido, arquivo, avisar), saida, pedido)
        return escrever(
            _passagens(pedido, arquivo, avisar, baldes_para(entrada.stat().st_size), _Rascunho(temporario)),
            saida,
            pedido,
        )
