"""Numbers read a column at a time, so that the column's own convention settles `2.008`."""

import re
from collections.abc import Sequence
from datetime import date, datetime, timedelta
from decimal import Decimal

from portal.calculo.datas import formatar_data
from portal.calculo.erros import Recusa
from portal.calculo.numeros import Convencao, convencao_de, em_texto, ler_decimal, ler_numero, marca_decimal
from portal.calculo.texto import citar, limpar

Celula = str | Decimal | date
"""What a spreadsheet cell holds once read. An empty cell is `""`."""
TRACOS = frozenset({"-", "–", "—", "--", "R$ -", "R$-"})
FORA_DE_ESCALA = 100
SEM_RESULTADO = "#FÓRMULA!"
"""Stands for a formula that was saved without its result."""
ERRO = r"#(?:N/[AD]|N/DISP|DIV/0!|[A-ZÀ-Ú_]{3,14}[!?]|GETTING_DATA|#{2,})|Erro?: ?[57][0-9]{2}"
"""What Excel and LibreOffice show for an error, in English or Portuguese, or for a column too narrow."""
ILEGIVEL = "\ufffd"
SERIAIS = range(18_264, 73_051)
"""1950 to 2099, as a spreadsheet counts days."""
_ERRO = re.compile(ERRO)


class NumeroDe1904(Decimal):
    """A number from a workbook that counts its days from 1904."""


def e_erro(celula: Celula) -> bool:
    return isinstance(celula, str) and bool(_ERRO.fullmatch(celula.strip()))


def defeito_de(celula: Celula) -> Recusa | None:
    """Why a cell can be no value of any kind."""
    if celula == SEM_RESULTADO:
        return Recusa("A célula tem uma fórmula sem resultado gravado. Abra a planilha, recalcule-a e salve-a.")
    if e_erro(celula):
        return Recusa(f"A célula tem o erro {citar(celula)} em vez de um valor. Corrija-a na planilha.")
    if isinstance(celula, str) and ILEGIVEL in celula:
        return Recusa(f"{citar(celula)} tem um caractere ilegível. Digite a célula de novo.")
    return None


def fora_de_percentual(celula: Celula) -> Recusa:
    return Recusa(f"{citar(celula)} é uma porcentagem, e este campo não é. Confira o valor e o formato da célula.")


def como_data(celula: Celula) -> str:
    """The text of a cell where a date or a month is expected. There, a number of days is the date that it counts."""
    if not isinstance(celula, Decimal) or int(celula) not in SERIAIS:
        return como_texto(celula)
    origem = datetime(1904, 1, 1) if isinstance(celula, NumeroDe1904) else datetime(1899, 12, 30)
    instante = origem + timedelta(seconds=round(celula * 86_400))
    return f"{instante:%d/%m/%Y %H:%M:%S}".removesuffix(" 00:00:00")


def como_texto(celula: Celula) -> str:
    if isinstance(celula, Decimal):
        return em_texto(celula).replace(".", ",")
    return formatar_data(celula) if isinstance(celula, date) else limpar(celula)


def convencao_das(celulas: Sequence[Celula]) -> Convencao | None:
    return convencao_de(celula for celula in celulas if isinstance(celula, str))


def _ler(celula: Celula, convencao: Convencao | None) -> Decimal | Recusa | None:
    texto = como_texto(celula)
    if not texto:
        return None
    try:
        if isinstance(celula, Decimal):
            return ler_decimal(Decimal(celula))
        return Decimal(0) if texto in TRACOS else ler_numero(texto, convencao)
    except Recusa as recusa:
        return defeito_de(texto) or recusa


def ler_coluna(
    celulas: Sequence[Celula], do_arquivo: Convencao | None = None, *, milhar: bool = False
) -> list[Decimal | Recusa | None]:
    """Each cell's number, its refusal, or None where it is empty. A dash is zero.

    A file written wholly with decimal points lends that convention to a column that proves none. A Brazilian file
    does not: there a lone `2.008` is as likely a slip for `2,008` as it is two thousand and eight. `milhar` says
    that the column cannot have three decimal places, which settles it too.
    """
    convencao = convencao_das(celulas) or ("ponto" if do_arquivo == "ponto" else "virgula" if milhar else None)
    lidas = [_ler(celula, convencao) for celula in celulas]
    if convencao != "virgula" or milhar:
        return lidas
    duvidosas = {i for i, c in enumerate(celulas) if isinstance(c, str) and "." in c and not marca_decimal(c)}
    certas = [abs(v) for i, v in enumerate(lidas) if isinstance(v, Decimal) and i not in duvidosas]
    teto = FORA_DE_ESCALA * max(certas, default=0)
    for i in duvidosas:
        if teto and isinstance(valor := lidas[i], Decimal) and abs(valor) > teto:
            lidas[i] = _ler(celulas[i], None)
    return lidas
