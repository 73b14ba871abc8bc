"""Numbers read a column at a time, so that the column's own convention settles `2.008`."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from portal.calculo.datas import formatar_data
from portal.calculo.erros import Recusa
from portal.calculo.numeros import Convencao, convencao_de, em_texto, ler_decimal, ler_numero, marca_decimal
from portal.calculo.texto import limpar

Celula = str | Decimal | date
"""What a spreadsheet cell holds once read. An empty cell is `""`."""
TRACOS = frozenset({"-", "–", "—", "--", "R$ -", "R$-"})
FORA_DE_ESCALA = 100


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
            return ler_decimal(celula)
        return Decimal(0) if texto in TRACOS else ler_numero(texto, convencao)
    except Recusa as recusa:
        return recusa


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
