"""A block as columns of text, and the rows of it that are being rejected."""

import csv
import io
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from portal.calculo.erros import Recusa
from portal.lote.blocos import CAUSA, Bloco, Plano
from portal.lote.defeitos import SINAIS, conferir_ordem_das_datas, defeitos
from portal.planilhas.texto import codificacao

LINHA = "_linha"
LINHAS_DE_UMA_CELULA = 20
pl.Config.set_engine_affinity("in-memory")  # a block is too small to pay for starting the streaming engine


@dataclass
class Quadro:
    dados: pl.DataFrame
    linhas: NDArray[np.int64]
    simples: bool = False
    """Whether the block has no quote, no other separator, and none of `=`, `+` and `@`."""
    causas: dict[int, str] = field(default_factory=dict)
    """By row index. The first cause found stands."""
    respelhadas: dict[str, pl.Series] = field(default_factory=dict)
    """Columns of numbers as the output writes them, where the file wrote them otherwise."""

    def rejeitar(self, indices: NDArray[Any], causa: Callable[[int], str]) -> None:
        for i in indices.tolist():
            if i not in self.causas:
                self.causas[i] = causa(i)

    def validas(self) -> NDArray[np.bool_]:
        validas = np.ones(self.dados.height, bool)
        validas[list(self.causas)] = False
        return validas

    def inofensivo(self, *lidas: str) -> bool:
        """Whether no cell needs quotes or could run as a formula. The columns `lidas` were parsed, so they cannot."""
        # In a simple block the only dangerous first letter is `-`, which sorts before every digit and letter.
        return self.simples and all(
            str(coluna.min() or "0") >= "." for coluna in self.dados if coluna.name not in lidas
        )

    def aceitas(self, *novas: pl.Series) -> pl.DataFrame:
        """The rows that stand, with new columns. A column of the file that has one of their names is renamed."""
        dados = self.dados.with_columns(**self.respelhadas)
        dados = dados.rename({nova.name: f"{nova.name}_original" for nova in novas}, strict=False).with_columns(novas)
        return dados.filter(self.validas()) if self.causas else dados

    def rejeitadas(self) -> pl.DataFrame:
        indices = sorted(self.causas)
        onde = pl.DataFrame(
            {LINHA: self.linhas[indices], CAUSA: [self.causas[i] for i in indices]}, {LINHA: pl.Int64, CAUSA: pl.String}
        )
        return onde.hstack(self.dados[indices])


def _decodificar(linha: bytes, plano: Plano) -> str:
    """A file that began as plain ASCII may turn out, far down, to be in an old code page."""
    try:
        return linha.decode()
    except UnicodeDecodeError:
        return linha.decode("utf-8" if plano.utf8 else codificacao(linha + b"\n"), "replace")


def _celulas(texto: str, plano: Plano) -> list[str]:
    if '"' not in texto:
        return texto.split(plano.separador)
    try:
        return next(csv.reader([texto], delimiter=plano.separador, skipinitialspace=True))
    except csv.Error:
        return [texto]


def _linha_a_linha(bloco: Bloco, plano: Plano) -> Quadro:
    """The slow way, for a block with blank or ragged lines, stray quotes or cells that span lines."""
    textos = [_decodificar(linha.rstrip(b"\r"), plano) for linha in bloco.dados.split(b"\n")[:-1]]
    largura, numeros, causas = len(plano.colunas), [], {}
    linhas: list[list[str | None]] = []
    i = 0
    while i < len(textos):
        quantas = 1
        if textos[i].count('"') % 2:
            juntas = ("\n".join(textos[i : i + n]) for n in range(2, LINHAS_DE_UMA_CELULA))
            fechada = next((junta for junta in juntas if junta.count('"') % 2 == 0), "")
            aberta_no_inicio = f'{plano.separador}"' in plano.separador + textos[i]
            if (
                aberta_no_inicio
                and len(_celulas(fechada, plano)) == largura
                and fechada.count(plano.separador) < 2 * (largura - 1)
            ):
                quantas = fechada.count("\n") + 1
            elif aberta_no_inicio:
                causas[len(linhas)] = "A linha tem aspas sem fechar."
        celulas = _celulas("\n".join(textos[i : i + quantas]), plano)
        if any(celula.strip() for celula in celulas):
            if any(celula.strip() for celula in celulas[largura:]):
                causas[len(linhas)] = "A linha tem mais células que o cabeçalho; confira o separador."
                celulas[largura - 1 :] = [plano.separador.join(celulas[largura - 1 :])]
            linhas.append([celula or None for celula in celulas[:largura]] + [None] * (largura - len(celulas)))
            numeros.append(bloco.linha + i)
        i += quantas
    dados = pl.DataFrame(linhas, dict.fromkeys(plano.colunas, pl.String), orient="row")
    return Quadro(dados, np.array(numeros, np.int64), causas=causas)


def _em_colunas(bloco: Bloco, plano: Plano) -> Quadro:
    if plano.separador:
        try:
            dados = pl.read_csv(
                bloco.dados, has_header=False, separator=plano.separador, schema=dict.fromkeys(plano.colunas, pl.String)
            )
        except pl.exceptions.PolarsError:
            return _linha_a_linha(bloco, plano)
        if dados.height != bloco.linhas:
            return _linha_a_linha(bloco, plano)
    else:
        dados = pl.read_ipc(io.BytesIO(bloco.dados)).with_columns(pl.all().replace("", None))
    simples = plano.separador == ";" and not any(marca in bloco.dados for marca in (b'"', b"=", b"@", b"+", b"\t"))
    quadro = Quadro(dados, np.arange(bloco.linha, bloco.linha + dados.height), simples)
    if dados[:, 1].has_nulls():
        cheias = dados.select(pl.any_horizontal(pl.all().str.strip_chars() != "").fill_null(False)).to_series()
        quadro.dados, quadro.linhas = dados.filter(cheias), quadro.linhas[cheias.to_numpy()]
    return quadro


def ler_bloco(bloco: Bloco, plano: Plano) -> Quadro:
    quadro = _em_colunas(bloco, plano)
    if CAUSA in quadro.dados.columns:
        causas = quadro.dados.drop_in_place(CAUSA)
        quadro.rejeitar(causas.is_not_null().arg_true().to_numpy(), causas.__getitem__)
    conferir_ordem_das_datas(quadro.dados, quadro.linhas, plano.tipos)
    intacto = plano.separador and (quadro.simples or bloco.dados.isascii())  # else the signs may not show in its bytes
    if not intacto or any(sinal[:1] in bloco.dados and sinal in bloco.dados for sinal in SINAIS):
        for i, causa in defeitos(quadro.dados, plano.tipos):
            quadro.causas.setdefault(i, causa)
    return quadro


class Dicionario:
    """A column with few distinct texts, each read once by the ordinary parsers however many rows repeat it."""

    def __init__(self, ler: Callable[[str], Any]) -> None:
        self.ler = ler
        self._conhecidos: tuple[pl.Enum, list[Any]] = (pl.Enum([]), [])

    def _ler(self, texto: str) -> Any:
        try:
            return self.ler(texto)
        except Recusa as recusa:
            return recusa

    def codificar(self, coluna: pl.Series) -> tuple[NDArray[np.int64], list[Any]]:
        """Each row's index into the values. A text that was refused has its `Recusa` for a value."""
        coluna = coluna.fill_null("") if coluna.has_nulls() else coluna
        tipo, valores = self._conhecidos
        if (codigos := coluna.cast(tipo, strict=False)).has_nulls() or not valores:
            textos = coluna.filter(codigos.is_null()).unique().to_list()
            antigos = tipo.categories.to_list()
            tipo, valores = pl.Enum(antigos + textos), valores + [self._ler(texto) for texto in textos]
            if len(valores) < 5000:
                self._conhecidos = tipo, valores
            codigos = coluna.cast(tipo)
        return codigos.to_physical().to_numpy().astype(np.int64), valores


def combinar(*colunas: tuple[NDArray[np.int64], list[Any]]) -> tuple[NDArray[np.int64], list[tuple[Any, ...]]]:
    """Several coded columns as one, whose values are the combinations that occur."""
    codigos, combinacoes = colunas[0][0], [(valor,) for valor in colunas[0][1]]
    for n, (outros, valores) in enumerate(colunas[1:]):
        if n and len(valores) == 1:
            combinacoes = [(*combinacao, valores[0]) for combinacao in combinacoes]
            continue
        juntos, possiveis = codigos * len(valores) + outros, len(combinacoes) * len(valores)
        if possiveis <= 2**20:
            usados = np.flatnonzero(np.bincount(juntos, minlength=possiveis))
            novo = np.zeros(possiveis, np.int64)
            novo[usados] = np.arange(len(usados))
            codigos = novo.take(juntos)
        else:
            usados, codigos = np.unique(juntos, return_inverse=True)
        combinacoes = [
            (*combinacoes[usado // len(valores)], valores[usado % len(valores)]) for usado in usados.tolist()
        ]
    return codigos, combinacoes


def resolver(quadro: Quadro, codigos: NDArray[np.int64], valores: list[Any]) -> NDArray[np.int64]:
    """Each row's integer. A row whose value is a `Recusa` is rejected, and gets 0."""
    recusados = np.array([isinstance(valor, Recusa) for valor in valores], bool)
    if recusados.any():
        textos = [str(valor) for valor in valores]
        quadro.rejeitar(np.flatnonzero(recusados.take(codigos)), lambda i: textos[codigos[i]])
    return np.array([0 if isinstance(valor, Recusa) else valor for valor in valores], np.int64).take(codigos)
