"""A large CSV, XLSX or Parquet file, cut into blocks that can each be read alone, by any process."""

import codecs
import csv
import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import IO, Any

import numpy as np
import polars as pl

from portal.calculo.colunas import Celula, como_texto
from portal.calculo.descricao import Campo
from portal.calculo.erros import Recusa
from portal.calculo.modelo import Modelo
from portal.calculo.numeros import Convencao, marca_decimal
from portal.calculo.texto import enumerar
from portal.planilhas import limites
from portal.planilhas.aparencia import Corpo
from portal.planilhas.leitura import Folha, ler_planilha
from portal.planilhas.paginas.html import e_html
from portal.planilhas.paginas.markdown import e_markdown
from portal.planilhas.pastas.abas import folhas_da_pasta
from portal.planilhas.registros import LINHAS_ATE_O_CABECALHO, achar_cabecalho, mapear
from portal.planilhas.texto import codificacao, separador

BYTES_POR_BLOCO = 8 * limites.MB
LINHAS_POR_BLOCO = 200_000
AMOSTRA = limites.MB
LINHA_MAXIMA = limites.MB
XLSX_MAXIMO, XLSX_DESCOMPACTADO, XLSX_CELULAS = 200 * limites.MB, 1000 * limites.MB, 10_000_000
CAUSA = "_causa"
_FORMA = str.maketrans("23456789", "1" * 8)


class Plano(Modelo):
    """What the head of the file settles for every block, so that the result does not depend on where it is cut."""

    colunas: tuple[str, ...]
    """The portal's name for a column that it knows, and the file's own for any other."""
    separador: str = ""
    """Empty when the blocks are already columns."""
    convencoes: dict[str, Convencao | None] = {}
    tipos: dict[str, str] = {}
    """Of each column that is read: its field's type, or `percentual`."""
    utf8: bool = False
    """Whether the head proves it, so that a byte that is not UTF-8 is astray and no sign of an old code page."""


@dataclass(frozen=True)
class Bloco:
    dados: bytes
    """Whole lines of UTF-8 text, or Arrow columns of text."""
    linha: int
    linhas: int
    fracao: float
    """How much of the file lies up to its end."""


def _com_pct(titulo: Celula) -> Celula:
    """`ICMS (%)` is the column `icms_pct`. `ICMS (R$)` is not, though units in brackets are otherwise ignored."""
    return re.sub(r"[(\[]? ?% ?[)\]]?\s*$", " pct", titulo) if isinstance(titulo, str) else titulo


def _candidatas(folha: Folha, campos: Sequence[Campo]) -> list[list[Celula]]:
    """The rows that may hold the header: none after the last that has more words than the first has titles."""
    topo = [list(map(_com_pct, linha)) for linha in folha.linhas[:LINHAS_ATE_O_CABECALHO]]
    titulos = len(mapear(topo[0], campos)) if topo else 0
    rivais = [i for i, linha in enumerate(topo) if sum(any(map(str.isalpha, str(c))) for c in linha) > titulos]
    return topo[: max(rivais, default=0) + 1]


def _colunas(folha: Folha, campos: Sequence[Campo]) -> tuple[int, tuple[str, ...]]:
    indice, mapa = achar_cabecalho(replace(folha, linhas=_candidatas(folha, campos)), campos)
    nomes: list[str] = []
    for j, titulo in enumerate(map(como_texto, folha.linhas[indice])):
        nome = mapa.get(j) or re.sub(r"^[_^*]+", "", titulo) or f"coluna {j + 1}"
        nomes.append(f"{nome} ({j + 1})" if nome in nomes or (j not in mapa and nome in mapa.values()) else nome)
    return indice, tuple(nomes)


def _convencoes(
    campos: Sequence[Campo], colunas: Sequence[str], linhas: Sequence[Sequence[Any]]
) -> dict[str, Convencao | None]:
    """By the sample's majority, so that one stray cell does not turn every `1.500` of a million-row file
    into a doubt.
    """
    convencoes: dict[str, Convencao | None] = {}
    for campo in (campo for campo in campos if campo.tipo == "numero" and campo.nome in colunas):
        j = colunas.index(campo.nome)
        # The mark that a cell proves depends only on its shape, and a column has few shapes.
        formas = [linha[j].translate(_FORMA) for linha in linhas if j < len(linha) and isinstance(linha[j], str)]
        marcas = list(map(cache(marca_decimal), formas))
        virgulas, pontos = marcas.count("virgula"), marcas.count("ponto")
        convencoes[campo.nome] = "virgula" if virgulas > 9 * pontos else "ponto" if pontos > 9 * virgulas else None
    return convencoes


def _plano(campos: Sequence[Campo], colunas: tuple[str, ...], amostra: Sequence[Sequence[Any]], **outros: Any) -> Plano:
    tipos = {c.nome: "percentual" if c.percentual else c.tipo for c in campos if c.nome in colunas}
    return Plano(colunas=colunas, convencoes=_convencoes(campos, colunas, amostra), tipos=tipos, **outros)


def _em_utf8(arquivo: IO[bytes], nome: str, so_cr: bool) -> Iterator[bytes]:
    decodificador = None if nome.startswith("utf-8") else codecs.getincrementaldecoder(nome)("replace")
    while pedaco := arquivo.read(BYTES_POR_BLOCO):
        if not decodificador and not so_cr:
            pedaco += arquivo.readline(LINHA_MAXIMA)  # ending on a line spares two copies of the block
        pedaco = decodificador.decode(pedaco).encode() if decodificador else pedaco
        yield pedaco.replace(b"\r", b"\n") if so_cr else pedaco


def _corte(dados: bytes) -> int:
    """After the last line end that is not inside quotes. If there is none near, a quote is astray and any will do."""
    ultimo = corte = dados.rfind(b"\n") + 1
    aspas = dados.count(b'"', 0, corte) if b'"' in dados else 0
    for _ in range(20):
        if aspas % 2 == 0:
            return corte
        anterior = dados.rfind(b"\n", 0, max(0, corte - 1)) + 1
        aspas, corte = aspas - dados.count(b'"', anterior, corte), anterior
    return ultimo


def _blocos_de_texto(pedacos: Iterator[bytes], pular: int, andamento: Any) -> Iterator[Bloco]:
    resto, linha = b"", pular + 1
    for pedaco in pedacos:
        dados = resto + pedaco
        while pular and b"\n" in dados:
            dados, pular = dados.partition(b"\n")[2], pular - 1
        corte = 0 if pular else _corte(dados)
        if corte:
            linhas = int(np.count_nonzero(np.frombuffer(dados, np.uint8, corte) == ord("\n")))
            yield Bloco(dados[:corte], linha, linhas, andamento())
            linha += linhas
        if len(resto := dados[corte:]) > LINHA_MAXIMA:
            raise Recusa("A linha passa do limite de 1 MB.", f"linha {linha}")
    if resto.strip(b"\x1a\x00 \r\n") and not pular:
        yield Bloco(resto + b"\n", linha, resto.count(b"\n") + 1, 1)


def _de_texto(arquivo: IO[bytes], tamanho: int, campos: Sequence[Campo]) -> tuple[Plano, Iterator[Bloco]]:
    inicio = arquivo.read(AMOSTRA)
    arquivo.seek(0)
    nome = codificacao(inicio)
    texto = inicio.decode(nome, "replace").lstrip("\ufeff")
    if e_html(texto) or e_markdown(texto[:4096]):
        limites.limitar(tamanho, limites.TAMANHO, "MB de uma página; use CSV ou Parquet")
        return _de_folhas(ler_planilha(arquivo.read()), campos)
    so_cr = "\n" not in texto
    linhas = texto.replace("\r", "\n" if so_cr else "").replace("\x00", "").split("\n")[:2000]
    marca = separador("\n".join(linhas))
    celulas: list[list[Celula]] = [
        list(next(csv.reader([x[:20_000]], delimiter=marca, skipinitialspace=True), [])) for x in linhas
    ]
    indice, colunas = _colunas(Folha("", celulas), campos)
    plano = _plano(
        campos, colunas, celulas[indice + 1 :], separador=marca, utf8=nome[:5] == "utf-8" and not inicio.isascii()
    )
    return plano, _blocos_de_texto(_em_utf8(arquivo, nome, so_cr), indice + 1, lambda: arquivo.tell() / tamanho)


def _em_bloco(quadro: pl.DataFrame, linha: int, fracao: float) -> Bloco:
    quadro.write_ipc(saida := io.BytesIO(), compression="lz4")
    return Bloco(saida.getvalue(), linha, quadro.height, fracao)


def _em_texto(coluna: pl.Series) -> pl.Series:
    """Typed numbers get a decimal comma, the one mark that is never in doubt."""
    if coluna.dtype.is_float():
        coluna = coluna.round_sig_figs(15) if coluna.dtype == pl.Float64 else coluna
        return coluna.cast(pl.String).str.replace(r"\.0$", "").str.replace(".", ",", literal=True)
    texto = coluna.cast(pl.String)
    return texto.str.replace(".", ",", literal=True) if coluna.dtype.is_decimal() else texto


def _de_parquet(arquivo: IO[bytes], campos: Sequence[Campo]) -> tuple[Plano, Iterator[Bloco]]:
    try:
        tabela = pl.scan_parquet(arquivo)
        total, amostra = tabela.select(pl.len()).collect().item(), tabela.head(5000).collect()
        amostra.select(pl.all().cast(pl.String))
    except pl.exceptions.PolarsError:
        raise Recusa("O Parquet está danificado, ou tem colunas de listas ou de estruturas.") from None
    _, colunas = _colunas(Folha("", [list(amostra.columns)]), campos)

    def blocos() -> Iterator[Bloco]:
        for inicio in range(0, total, LINHAS_POR_BLOCO):
            try:
                lido = tabela.slice(inicio, LINHAS_POR_BLOCO).collect()
            except pl.exceptions.PolarsError:
                raise Recusa("O Parquet está danificado daqui em diante.", f"linha {inicio + 1}") from None
            quadro = pl.DataFrame([_em_texto(coluna).alias(nome) for coluna, nome in zip(lido, colunas, strict=True)])
            yield _em_bloco(quadro, inicio + 1, (inicio + lido.height) / total)

    return _plano(campos, colunas, amostra.rows()), blocos()


def _com_dados(folhas: Sequence[Folha], campos: Sequence[Campo]) -> tuple[Folha, int, tuple[str, ...]]:
    achadas, recusa = [], Recusa("A planilha está vazia.")
    for folha in (folha for folha in folhas if folha.linhas):
        try:
            achadas.append((folha, *_colunas(folha, campos)))
        except Recusa as falta:
            recusa = falta
    if len(achadas) > 1:
        nomes = [(folha.nome or folha.local(i)) + " (oculta)" * folha.oculta for folha, i, _ in achadas]
        raise Recusa(f"Mais de uma aba tem dados; envie uma de cada vez: {enumerar(nomes)}.")
    if not achadas:
        raise recusa
    return achadas[0]


def _textos(corpo: Corpo, i: int, largura: int) -> list[str]:
    """A row's cells, and then why it is rejected, if it is."""
    if all(celula == "" for celula in corpo.folha.linhas[i]):
        return [""] * (largura + 1)
    corpo.conferir(i)
    textos = [celula if isinstance(celula, str) else como_texto(celula) for celula in corpo.linha(i)]
    causa = "A linha tem mais células que o cabeçalho." if any(textos[largura:]) else corpo.causas.get(i, "")
    return [*textos[:largura], *[""] * (largura - len(textos)), causa]


def _de_folhas(folhas: Sequence[Folha], campos: Sequence[Campo]) -> tuple[Plano, Iterator[Bloco]]:
    folha, indice, colunas = _com_dados(folhas, campos)
    corpo = Corpo(folha, indice + 1, {colunas.index(c.nome): c for c in campos if c.nome in colunas})
    total = len(folha.linhas)

    def blocos() -> Iterator[Bloco]:
        for inicio in range(indice + 1, total, LINHAS_POR_BLOCO):
            textos = [_textos(corpo, i, len(colunas)) for i in range(inicio, min(total, inicio + LINHAS_POR_BLOCO))]
            quadro = pl.DataFrame(textos, dict.fromkeys((*colunas, CAUSA), pl.String), orient="row")
            yield _em_bloco(quadro, inicio + 1, (inicio + len(textos)) / total)

    return _plano(campos, colunas, folha.linhas[indice + 1 : indice + 5001]), blocos()


def _de_pasta(arquivo: IO[bytes], tamanho: int, campos: Sequence[Campo]) -> tuple[Plano, Iterator[Bloco]]:
    limites.limitar(tamanho, XLSX_MAXIMO, "MB de uma planilha; use CSV ou Parquet")
    return _de_folhas(folhas_da_pasta(arquivo.read(), XLSX_CELULAS, XLSX_DESCOMPACTADO, com_casas=False), campos)


def cortar(arquivo: IO[bytes], campos: Sequence[Campo]) -> tuple[Plano, Iterator[Bloco]]:
    tamanho = arquivo.seek(0, io.SEEK_END)
    arquivo.seek(0)
    marca = arquivo.read(4)
    arquivo.seek(0)
    if not tamanho:
        raise Recusa("O arquivo está vazio.")
    if marca == b"PAR1":
        return _de_parquet(arquivo, campos)
    return (_de_pasta if marca in (b"PK\x03\x04", b"\xd0\xcf\x11\xe0") else _de_texto)(arquivo, tamanho, campos)
