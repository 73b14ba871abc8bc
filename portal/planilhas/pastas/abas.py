"""A workbook's sheets, with each cell as its user sees it."""

import io
from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from portal.calculo.colunas import Celula, NumeroDe1904, como_texto
from portal.calculo.erros import Recusa
from portal.planilhas import limites
from portal.planilhas.extensao import conferir_extensao
from portal.planilhas.folha import Folha, celula_de
from portal.planilhas.pastas.marcas import Marcas
from portal.planilhas.pastas.ods import marcas_do_ods
from portal.planilhas.pastas.xls import marcas_do_xls
from portal.planilhas.pastas.xlsx import marcas_do_xlsx


def _marcas(conteudo: bytes, descompactado: int, com_casas: bool) -> dict[str, Marcas]:
    if not conteudo.startswith(b"PK"):
        return marcas_do_xls(conteudo, com_casas)
    pacote = limites.abrir_zip(conteudo, descompactado)
    if "xl/workbook.bin" in pacote.namelist():
        raise Recusa("Salve a planilha como XLSX: no formato XLSB não se veem os erros nem as porcentagens.")
    return (marcas_do_ods if "content.xml" in pacote.namelist() else marcas_do_xlsx)(pacote, com_casas)


def abrir(conteudo: bytes, celulas: int, descompactado: int, com_casas: bool = False) -> list[tuple[Any, bool, Marcas]]:
    """Each worksheet as calamine gives it, whether it is hidden, and its marks."""
    conferir_extensao(conteudo, celulas, descompactado)
    try:
        pasta = CalamineWorkbook.from_filelike(io.BytesIO(conteudo))
        marcas = _marcas(conteudo, descompactado, com_casas)
        return [
            (pasta.get_sheet_by_name(a.name), a.visible != SheetVisibleEnum.Visible, marcas.get(a.name, Marcas()))
            for a in pasta.sheets_metadata
            if a.typ == SheetTypeEnum.WorkSheet
        ]
    except (KeyboardInterrupt, SystemExit, Recusa):
        raise
    except BaseException:  # a Rust panic on a damaged file is no Exception
        raise Recusa("A planilha está danificada, protegida por senha ou não é XLSX, XLS nem ODS.") from None


def _valores(aba: Any, marcas: Marcas) -> list[list[Celula]]:
    try:
        linhas = aba.to_python(skip_empty_area=False) if aba.end else []
    except (ValueError, OverflowError):
        raise Recusa("Há uma data impossível na planilha.", f"aba {aba.name}") from None
    for linha in linhas:
        linha[:] = map(celula_de, linha)
        if marcas.de_1904:
            linha[:] = (NumeroDe1904(c) if isinstance(c, Decimal) else c for c in linha)
    return list(linhas)


def _por_erros(linhas: list[list[Celula]], marcas: Marcas, celulas: int) -> None:
    """An error may lie past the last value."""
    altura = max(len(linhas), *(i + 1 for i, _ in marcas.erros))
    largura = max(len(linhas[0]) if linhas else 0, *(j + 1 for _, j in marcas.erros))
    limites.limitar(altura * largura, celulas, "células")
    linhas += [[] for _ in range(altura - len(linhas))]
    for linha in linhas:
        linha += [""] * (largura - len(linha))
    for (i, j), erro in marcas.erros.items():
        linhas[i][j] = erro


def _por_formatos(linhas: list[list[Celula]], marcas: Marcas) -> dict[tuple[int, int], int]:
    """Respells the percentages, and gives the other numbers' places."""
    casas = {}
    for (i, j), formato in marcas.formatos.items():
        if i < len(linhas) and j < len(linhas[i]) and isinstance(numero := linhas[i][j], Decimal):
            if formato.percentual:
                linhas[i][j] = f"{como_texto(numero.scaleb(2))}%"
            elif formato.casas is not None:
                casas[i, j] = formato.casas
    return casas


def _ate(trechos: Iterable[range], fim: int) -> frozenset[int]:
    return frozenset(n for trecho in trechos for n in range(trecho.start, min(trecho.stop, fim)))


def _folha(aba: Any, oculta: bool, marcas: Marcas, celulas: int) -> Folha:
    linhas = _valores(aba, marcas)
    if marcas.erros:
        _por_erros(linhas, marcas, celulas)
    altura, largura = len(linhas), len(linhas[0]) if linhas else 0
    mescladas = tuple(
        (i, j, min(fim, altura - 1), min(direita, largura - 1))
        for i, j, fim, direita in sorted(marcas.mescladas)
        if 0 <= i < altura and j < largura
    )
    limites.limitar(sum(max(0, (f - i + 1) * (d - j + 1)) for i, j, f, d in mescladas), celulas, "células")
    for i, j, fim, direita in mescladas:  # a merge may keep, unseen, the values that it covered
        for n in range(i, fim + 1):
            inicio = j + (n == i)
            linhas[n][inicio : direita + 1] = [""] * (direita + 1 - inicio)
    return Folha(
        f"aba {aba.name}",
        linhas,
        mescladas=mescladas,
        casas=_por_formatos(linhas, marcas),
        oculta=oculta,
        linhas_ocultas=_ate(marcas.linhas_ocultas, altura),
        colunas_ocultas=_ate(marcas.colunas_ocultas, largura),
    )


def folhas_da_pasta(
    conteudo: bytes, celulas: int = limites.CELULAS, descompactado: int = limites.DESCOMPACTADO, com_casas: bool = True
) -> list[Folha]:
    return [_folha(*aba, celulas) for aba in abrir(conteudo, celulas, descompactado, com_casas)]
