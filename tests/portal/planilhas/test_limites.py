from pathlib import Path

import pytest

from portal.calculo.erros import Recusa
from portal.lote import blocos
from portal.planilhas import limites
from portal.planilhas.leitura import conteudo_de, ler_planilha
from tarifas.admin.importacao import CELULAS_NA_PREVIA
from tarifas.calculo.tabela import LINHAS_MAXIMAS
from tarifas.leitura.interpretacao import TABELAS_MAXIMAS
from tests.apoio.planilhas import html, xlsx


def _mb(limite):
    return f"{limite // limites.MB:,} MB"


def test_the_documented_limits_are_the_constants():
    texto = (Path(__file__).parents[3] / "docs/files.md").read_text().split("## Limits")[1].split("\n## ")[0]
    assert [linha.split("|")[2].strip() for linha in texto.splitlines() if linha.startswith("| ")][1:] == [
        _mb(limites.TAMANHO),
        _mb(limites.DESCOMPACTADO),
        _mb(limites.TAMANHO),
        *map("{:,}".format, (limites.LINHAS, limites.COLUNAS, limites.CELULAS, limites.PAGINAS)),
        *map("{:,}".format, (TABELAS_MAXIMAS, LINHAS_MAXIMAS, CELULAS_NA_PREVIA)),
        _mb(limites.TAMANHO_DE_LOTE),
        f"{_mb(limites.TAMANHO)}; {limites.LINHAS_DE_FORA:,} rows; unpacked, {_mb(limites.DESCOMPACTADO)} of XLSX or "
        f"{_mb(limites.BLOCOS_DE_FORA)} of cells",
        _mb(blocos.LINHA_MAXIMA),
        f"{_mb(blocos.XLSX_MAXIMO)}; {_mb(blocos.XLSX_DESCOMPACTADO)} unpacked; {blocos.XLSX_CELULAS:,} cells",
    ]


@pytest.mark.parametrize(
    "escrever",
    [xlsx, lambda x: html(x).encode(), lambda x: "\n".join(map(";".join, x)).encode()],
    ids=["xlsx", "html", "csv"],
)
@pytest.mark.parametrize(("nome", "limite"), [("LINHAS", 4), ("COLUNAS", 3), ("CELULAS", 12)])
def test_a_sheet_at_a_limit_is_read_and_one_past_it_is_refused(monkeypatch, escrever, nome, limite):
    arquivo = escrever([["1,5,0"] * 3] * 4)
    monkeypatch.setattr(limites, nome, limite)
    assert ler_planilha(arquivo)[0].linhas == [["1,5,0"] * 3] * 4
    monkeypatch.setattr(limites, nome, limite - 1)
    with pytest.raises(Recusa, match=f"limite de {limite - 1} "):
        ler_planilha(arquivo)


def test_a_file_at_the_size_limit_is_read_and_one_past_it_is_refused(tmp_path):
    (arquivo := tmp_path / "a").write_bytes(b"a" * limites.TAMANHO)
    assert len(conteudo_de(arquivo)) == limites.TAMANHO
    arquivo.write_bytes(b"a" * (limites.TAMANHO + 1))
    with pytest.raises(Recusa, match=_mb(limites.TAMANHO)):
        conteudo_de(arquivo)
