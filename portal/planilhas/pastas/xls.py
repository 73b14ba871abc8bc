"""The marks of an XLS, from the records of [MS-XLS] that hold them."""

from collections.abc import Iterator
from struct import unpack_from

from portal.planilhas.pastas.composto import fluxo
from portal.planilhas.pastas.marcas import Formato, Marcas, formato_do_excel

BOF, EOF, DATE1904, BOUNDSHEET, FORMAT, XF = 0x809, 0x0A, 0x22, 0x85, 0x41E, 0xE0
ROW, COLINFO, MERGECELLS, BOOLERR, FORMULA, NUMBER, RK, MULRK = 0x208, 0x7D, 0xE5, 0x205, 0x06, 0x203, 0x27E, 0xBD
_ERROS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}


def _registros(livro: bytes, posicao: int) -> Iterator[tuple[int, bytes]]:
    """Those of the part that starts at `posicao`, without the charts nested in it."""
    nivel = 0
    while posicao + 4 <= len(livro):
        tipo, tamanho = unpack_from("<HH", livro, posicao)
        posicao += 4 + tamanho
        if not (nivel := nivel + (tipo == BOF) - (tipo == EOF)):
            return
        if nivel == 1:
            yield tipo, livro[posicao - tamanho : posicao]


def _texto(dados: bytes) -> str:
    return dados[1:].decode("utf-16-le" if dados[0] & 1 else "latin-1", "replace")


def _estilos_das_celulas(tipo: int, dados: bytes) -> Iterator[tuple[int, int, int]]:
    if tipo in (NUMBER, RK, FORMULA, MULRK):
        linha, coluna = unpack_from("<HH", dados)
        for n in range((len(dados) - 6) // 6 if tipo == MULRK else 1):
            yield linha, coluna + n, unpack_from("<H", dados, 4 + 6 * n)[0]


def _da_folha(registros: Iterator[tuple[int, bytes]], estilos: dict[int, Formato], marcas: Marcas) -> Marcas:
    for tipo, dados in registros:
        marcas.formatos |= {(i, j): estilos[xf] for i, j, xf in _estilos_das_celulas(tipo, dados) if xf in estilos}
        if (tipo == BOOLERR and dados[7]) or (tipo == FORMULA and dados[6] == 2 and dados[12:14] == b"\xff\xff"):
            marcas.erros[unpack_from("<HH", dados)] = _ERROS.get(dados[6 if tipo == BOOLERR else 8], "#N/A")
        elif tipo == ROW and dados[12] & 0x20:
            marcas.linhas_ocultas.append(range(linha := unpack_from("<H", dados)[0], linha + 1))
        elif tipo == COLINFO and dados[8] & 1:
            primeira, ultima = unpack_from("<HH", dados)
            marcas.colunas_ocultas.append(range(primeira, ultima + 1))
        elif tipo == MERGECELLS:
            limites = (unpack_from("<4H", dados, n) for n in range(2, len(dados) - 7, 8))
            marcas.mescladas += [(de, esquerda, ate, direita) for de, ate, esquerda, direita in limites]
    return marcas


def marcas_do_xls(conteudo: bytes, com_casas: bool) -> dict[str, Marcas]:
    """Excel 95 named its stream `Book`, and wrote text with no mark of its encoding."""
    novo = fluxo(conteudo, "Workbook")
    gerais = list(_registros(livro := novo or fluxo(conteudo, "Book"), 0))
    codigos = {
        unpack_from("<H", d)[0]: _texto(d[4:] if novo else b"\0" + d[3:]) for tipo, d in gerais if tipo == FORMAT
    }
    formatos = (formato_do_excel(unpack_from("<H", d, 2)[0], codigos) for tipo, d in gerais if tipo == XF)
    estilos = {i: f for i, f in enumerate(formatos) if f and (com_casas or f.percentual)}
    de_1904 = (DATE1904, b"\1\0") in gerais
    return {
        _texto(d[7:] if novo else b"\0" + d[7:]): _da_folha(
            _registros(livro, unpack_from("<I", d)[0]), estilos, Marcas(de_1904=de_1904)
        )
        for tipo, d in gerais
        if tipo == BOUNDSHEET
    }
