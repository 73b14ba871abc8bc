"""Numbers and instants a column at a time. The plain spellings are read in bulk, and any other by the
ordinary parsers.
"""

import re
from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from functools import cache
from zoneinfo import ZoneInfo

import numpy as np
import polars as pl
from numpy.typing import NDArray

from portal.calculo.datas import ANO_MAXIMO, ANO_MINIMO, ler_instante
from portal.calculo.erros import Recusa, em
from portal.calculo.numeros import Convencao, casas_de, em_texto, ler_numero
from portal.calculo.texto import citar
from portal.lote.quadro import Dicionario, Quadro

Inteiros = NDArray[np.int64]
DIGITOS = 12
CASAS_DO_FATOR = 15
VAZIO = np.iinfo(np.int64).min
_POTENCIAS = 10 ** np.arange(19, dtype=np.int64)
_EPOCA = datetime(1970, 1, 1, tzinfo=UTC)
_FORMATOS = (
    ("%Y-%m-%dT%H:%M:%S", 19),
    ("%Y-%m-%d %H:%M:%S", 19),
    ("%d/%m/%Y %H:%M:%S", 19),
    ("%d/%m/%Y %H:%M", 16),
    ("%Y-%m-%dT%H:%M", 16),
    ("%Y-%m-%d %H:%M", 16),
)
_SUFIXO = re.compile(r"(?:[.,](\d{1,9}))? ?(Z|[+-]\d\d(?::?[0-5]\d)?)?", re.ASCII)


def _um_a_um(quadro: Quadro, nome: str, indices: NDArray, saida: Inteiros, ler: Callable[[str], int]) -> None:
    lembrar = cache(ler)
    for i, texto in zip(indices.tolist(), quadro.dados[nome].gather(indices).to_list(), strict=True):
        try:
            with em(nome):
                saida[i] = lembrar(texto or "")
        except Recusa as recusa:
            saida[i] = 0
            quadro.causas.setdefault(i, str(recusa))


def _com_virgula(coluna: pl.Series, convencao: Convencao | None) -> pl.Series:
    """Cells that are plainly in the column's convention, respelled with a decimal comma and no thousands mark."""
    if convencao == "ponto":
        simples = coluna.str.contains(r"^[0-9]+(\.[0-9]+)?$")
        return coluna.str.replace(".", ",", literal=True).zip_with(simples, coluna.clear(len(coluna)))
    milhares = r"(,[0-9]+)?$" if convencao else r",[0-9]+$"
    simples = coluna.str.contains(rf"^(R\$ ?)?([0-9]+(,[0-9]+)?$|[1-9][0-9]{{0,2}}(\.[0-9]{{3}})+{milhares})")
    return coluna.str.replace_all(r"[^0-9,]", "").zip_with(simples, coluna.clear(len(coluna)))


def _digitos(coluna: pl.Series) -> tuple[Inteiros, Inteiros, NDArray[np.bool_]]:
    """Digits with at most one comma: their integer, how many follow the comma, and which rows were not that."""
    texto = pl.col(coluna.name)
    lido = coluna.to_frame().select(
        digitos=texto.str.replace(",", "", literal=True).cast(pl.Int64, strict=False).fill_null(-1),
        casas=(texto.str.len_bytes() - texto.str.find(",", literal=True)).fill_null(0).cast(pl.Int64),
    )
    digitos, apos = lido["digitos"].to_numpy(), lido["casas"].to_numpy()
    return digitos, np.maximum(apos - 1, 0), (digitos < 0) | (apos == 1)


def _em_inteiros(coluna: pl.Series, casas: int) -> tuple[Inteiros, NDArray[np.bool_]]:
    """Scaled to `casas` places; and which rows were not plain digits, or do not fit."""
    digitos, escritas, fora = _digitos(coluna)
    fora |= (escritas > casas) | (digitos >= _POTENCIAS.take(DIGITOS + escritas, mode="clip"))
    return digitos * _POTENCIAS.take(casas - escritas, mode="clip"), fora


def ler_numeros(
    quadro: Quadro, nome: str, convencao: Convencao | None, casas: int, *, opcional: bool = False
) -> Inteiros:
    """In units of the last of `casas` places; `VAZIO` for an empty optional cell. The column is respelled
    as CSV out needs.
    """

    def ler(texto: str) -> int:
        if not texto.strip():
            if opcional:
                return int(VAZIO)
            raise Recusa("Falta o valor.")
        numero = Decimal(em_texto(ler_numero(texto, convencao), 0))
        if numero < 0 or numero >= 10**DIGITOS or casas_de(numero) > casas:
            raise Recusa(
                f"{citar(texto)} é negativo, passa de {DIGITOS} dígitos ou tem mais de {casas} casas decimais."
            )
        return int(numero.scaleb(casas))

    coluna = quadro.dados[nome]
    # A cast would read the `,+5` of a stray sign as a number; such a block goes through the pattern first.
    direto = convencao != "ponto" and quadro.simples
    valores, fora = _em_inteiros(coluna, casas) if direto else (np.zeros(0, np.int64), np.ones(1, bool))
    if not fora.any():
        return valores
    escritos = _com_virgula(coluna, convencao)
    valores, fora = _em_inteiros(escritos, casas)
    if opcional:
        vazias = coluna.is_null().to_numpy()
        valores[vazias], fora = VAZIO, fora & ~vazias
    _um_a_um(quadro, nome, outros := np.flatnonzero(fora), valores, ler)
    textos = [
        None if valores[i] == VAZIO else em_texto(Decimal(int(valores[i])).scaleb(-casas), 0).replace(".", ",")
        for i in outros
    ]
    escritos = escritos.scatter(outros, pl.Series(textos, dtype=pl.String))
    quadro.respelhadas[nome] = escritos
    return valores


def ler_fatores(quadro: Quadro, nome: str) -> tuple[Inteiros, int]:
    """Factors as integers, and their places. An empty cell is 1. A factor has no thousands, so `1.021` is 1,021."""
    coluna = quadro.dados[nome]
    digitos, casas, fora = _digitos(coluna.fill_null("1") if coluna.has_nulls() else coluna)
    if fora.any() or not quadro.simples:
        quadro.respelhadas[nome] = coluna.str.strip_chars().str.replace(".", ",", literal=True)
        escritos = quadro.respelhadas[nome].fill_null("").replace("", "1")
        digitos, casas, fora = _digitos(escritos)
        fora |= ~escritos.str.contains(r"^[0-9]*,?[0-9]+$").to_numpy()
    fora |= (digitos == 0) | (casas > CASAS_DO_FATOR) | (digitos >= _POTENCIAS.take(3 + casas, mode="clip"))
    quadro.rejeitar(
        np.flatnonzero(fora),
        lambda i: (
            f"{nome}: {citar(coluna[i])} não é um número maior que zero e menor que 1.000, com até "
            f"{CASAS_DO_FATOR} casas decimais."
        ),
    )
    digitos, casas = (np.where(fora, 1, digitos), np.where(fora, 0, casas)) if fora.any() else (digitos, casas)
    maior = int(casas.max(initial=0))
    return digitos * _POTENCIAS.take(maior - casas), maior


def microssegundos(instante: datetime) -> int:
    return (instante - _EPOCA) // timedelta(microseconds=1)


def _sufixo(texto: str) -> tuple[int, bool] | None:
    """Microseconds to add, and whether an offset was given."""
    if not (partes := _SUFIXO.fullmatch(texto)):
        return None
    fracao, fuso = int((partes[1] or "0").ljust(6, "0")[:6]), (partes[2] or "").replace(":", "")
    if fuso in ("", "Z"):
        return fracao, bool(fuso)
    minutos = int(fuso[1:3]) * 60 + int(fuso[3:] or 0)
    return (fracao - int(f"{fuso[0]}{minutos}") * 60 * 10**6, True) if minutos < 24 * 60 else None


def _relogio_para_utc(relogio: Inteiros, fuso: str) -> Inteiros:
    """Wall-clock times. `VAZIO` on a day when the clocks change, which is left to the ordinary parser."""
    dia = 86_400 * 10**6
    dias = relogio // dia
    primeiro = int(dias.min())
    desvios = np.zeros(int(dias.max()) - primeiro + 1, np.int64)
    for n in np.flatnonzero(np.bincount(dias - primeiro)).tolist():
        inicio = (_EPOCA + timedelta(primeiro + n)).replace(tzinfo=ZoneInfo(fuso))
        desvio = inicio.utcoffset() or timedelta()
        desvios[n] = desvio // timedelta(microseconds=1) if desvio == (inicio + timedelta(1)).utcoffset() else VAZIO
    de_cada = desvios.take(dias - primeiro)
    return np.where(de_cada == VAZIO, VAZIO, relogio - de_cada)


def _sufixos(textos: pl.Series, tamanho: int) -> tuple[Inteiros, list[tuple[int, bool] | None]]:
    """What follows the time in each row, coded. Where all end alike, as they mostly do, one code stands for all."""
    primeiro = textos[0] or ""
    tamanhos, sufixo = textos.str.len_bytes(), primeiro[tamanho:]
    if tamanhos.min() == tamanhos.max() == len(primeiro) and textos.str.ends_with(sufixo).all():
        return np.zeros(1, np.int64), [_sufixo(sufixo)]
    return Dicionario(_sufixo).codificar(textos.str.slice(tamanho))


def _no_formato(textos: pl.Series, formato: str, tamanho: int, fuso: str) -> Inteiros:
    relogio = (
        textos.str.slice(0, tamanho).str.to_datetime(formato, time_unit="us", strict=False, cache=False).cast(pl.Int64)
    )
    codigos, sufixos = _sufixos(textos, tamanho)
    minimo, maximo = (microssegundos(datetime(ano, 1, 1, tzinfo=UTC)) for ano in (ANO_MINIMO, ANO_MAXIMO))
    valores = relogio.fill_null(maximo).to_numpy()
    bons = (valores > minimo) & (valores < maximo) & np.array([s is not None for s in sufixos]).take(codigos)
    valores = np.where(bons, valores + np.array([s[0] if s else 0 for s in sufixos]).take(codigos), VAZIO)
    if (locais := bons & ~np.array([bool(s and s[1]) for s in sufixos]).take(codigos)).any():
        valores[locais] = _relogio_para_utc(valores[locais], fuso)
    return valores


def _serve(formato: str, texto: str) -> bool:
    try:
        return bool(datetime.strptime(texto, formato))
    except ValueError:
        return False


def ler_instantes(quadro: Quadro, nome: str, fuso: str) -> Inteiros:
    """Microseconds since 1970 in UTC. An instant with no offset is in the time zone `fuso`."""
    coluna = quadro.dados[nome]
    valores, faltam = np.full(len(coluna), VAZIO), np.arange(len(coluna))
    for formato, tamanho in _FORMATOS:
        restantes = coluna if len(faltam) == len(coluna) else coluna.gather(faltam)
        if any(_serve(formato, texto[:tamanho]) for texto in restantes.head(20).drop_nulls()):
            valores[faltam] = _no_formato(restantes, formato, tamanho, fuso)
            faltam = np.flatnonzero(valores == VAZIO)
    _um_a_um(quadro, nome, faltam, valores, lambda texto: microssegundos(ler_instante(texto, fuso)))
    return valores


def em_reais(nome: str, centavos: Inteiros) -> pl.Series:
    """Exact decimals; `VAZIO` becomes an empty cell."""
    serie = pl.Series(nome, centavos)
    serie = serie.replace(int(VAZIO), None) if len(centavos) and centavos.min() == VAZIO else serie
    return serie.cast(pl.Decimal(38, 0)) * pl.Series([Decimal("0.01")], dtype=pl.Decimal(38, 2))
