"""Whole bills for the bulk benchmark: a change of table, a file of bills, and a check of every centavo."""

import json
import subprocess
from datetime import date
from decimal import Decimal
from pathlib import Path

import numpy as np
import polars as pl

from tests.benchmarks.medidas import MANAGE, RAIZ

VIRADA = date(2025, 12, 10)
_EPOCA = date(1970, 1, 1)
_REAJUSTAR = f"""
import datetime, json
from decimal import Decimal
from concessoes.models import Concessao
from tarifas.models.acervo import tabelas_em_vigor
from tests.apoio.fabrica import Fabrica
f, virada = Fabrica(), {VIRADA!r}
f.concessao = Concessao.objects.get(slug="necta")
antes = [vigente.tabela for vigente in tabelas_em_vigor(f.concessao, virada)]
mais_cara = lambda linha: linha | {{"variavel": f"{{Decimal(linha['variavel']) * Decimal('1.0437'):.6f}}"}}
depois = [tabela.com(anexo=1, linhas=list(map(mais_cara, tabela.linhas))) for tabela in antes]
f.do_acervo(virada, tabelas=depois)
print(json.dumps([{{t.chave: t.model_dump(mode="json") for t in tabelas}} for tabelas in (antes, depois)]))
"""


def reajustar() -> list[dict]:
    """Publish dearer tables from `VIRADA` on. Gives those before and those after, by key."""
    return json.loads(subprocess.check_output([*MANAGE, "shell", "-v0", "-c", _REAJUSTAR], cwd=RAIZ).splitlines()[-1])


def completar(faturas: pl.DataFrame, sorteio: np.random.Generator) -> pl.DataFrame:
    """Periods of 28 to 33 days that end on any of 88, so that a third hold the change. Each bill has its own factor."""
    n, tabela = faturas.height, pl.col("tabela")
    atual = (VIRADA - _EPOCA).days + sorteio.integers(-30, 58, n)
    datas = {"leitura_anterior": atual - sorteio.integers(28, 34, n), "leitura_atual": atual}
    return faturas.drop("data").with_columns(
        **{nome: pl.Series(dias).cast(pl.Date).dt.strftime("%d/%m/%Y") for nome, dias in datas.items()},
        economias=pl.when(tabela == "teto-residencial").then(sorteio.choice([1] * 8 + [12, 48], n)).otherwise(1),
        fator_correcao=pl.Series(sorteio.integers(9500, 10900, n)).cast(pl.Decimal(9, 0)) * Decimal("0.0001"),
        pis_cofins_pct=pl.when(tabela == "tusd-industrial").then(9.25),
        icms_pct=sorteio.choice([12.0, 15.0, 18.0], n),
    )


def _inteiro(texto: str | None, casas: int) -> pl.Expr:
    return pl.lit(int(Decimal(texto or 0).scaleb(casas)), pl.Int128)


def _liquido(tabela: dict) -> pl.Expr:
    """The bill of all the economias, in units of 10⁻¹² of a real."""
    volume, n = pl.col("volume") * pl.col("fator_correcao"), pl.col("economias")
    total, anteriores, inicio = pl.when(False).then(None), _inteiro("0", 0), _inteiro("0", 0)
    for linha in tabela["linhas"]:
        preco = _inteiro(linha["variavel"], 6) + _inteiro(tabela["acrescimo"], 6)
        fim = _inteiro(linha["ate"], 6) * n if linha["ate"] else volume
        consumo = anteriores + (volume - inicio) * preco if tabela["regra"] == "cascata" else volume * preco
        total = total.when(volume <= fim).then(consumo + _inteiro(linha.get("fixo"), 12) * n)
        anteriores, inicio = anteriores + (fim - inicio) * preco, fim
    return total


def _errados(lidas: pl.DataFrame, antes: dict, depois: dict) -> int:
    anterior, atual = pl.col("leitura_anterior"), pl.col("leitura_atual")
    dias = atual - anterior
    novos = pl.min_horizontal(dias, pl.max_horizontal(atual - (VIRADA - _EPOCA).days + 1, 0))
    dividendo = _liquido(antes) * (dias - novos) + _liquido(depois) * novos
    divisor = (10_000 - pl.col("pis_cofins_pct")) * (10_000 - pl.col("icms_pct")) * dias * 100
    return lidas.select(((2 * dividendo + divisor) // (2 * divisor)).ne_missing(pl.col("valor")).sum()).item()


def conferir(saida: Path, tabelas: list[dict]) -> str:
    """Every bill again, in 128-bit integers, sharing no code with the portal."""
    datas = pl.col("leitura_anterior", "leitura_atual")
    numeros = pl.col("volume", "economias", "fator_correcao", "pis_cofins_pct", "icms_pct", "valor")
    lidas = pl.scan_csv(saida, separator=";", infer_schema=False).select(
        "tabela",
        datas.str.to_date("%d/%m/%Y").cast(pl.Int32),
        numeros.fill_null("0").str.replace(",", "").cast(pl.Int128),
    )
    linhas = com_virada = errados = 0
    virada = (VIRADA - _EPOCA).days
    for lote in lidas.collect_batches(chunk_size=500_000):
        linhas += lote.height
        com_virada += ((lote["leitura_anterior"] + 1 < virada) & (lote["leitura_atual"] >= virada)).sum()
        for (chave,), delas in lote.group_by("tabela"):
            errados += _errados(delas, tabelas[0][chave], tabelas[1][chave])
    return f"{linhas:,} bills, {com_virada / linhas:.1%} across a change of table; wrong centavos: {errados}"
