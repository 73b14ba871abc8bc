from decimal import Decimal
from fractions import Fraction

from concessoes.calculo.declaracao import Declarado
from portal.calculo.arredondamento import arredondar
from portal.calculo.numeros import formatar

VOLUME = "volume_faturado"
_DESLIZES = {
    1: "Sobrou um algarismo?",
    2: "Faltou a vírgula dos centavos?",
    3: "O valor foi multiplicado por mil?",
    -1: "Faltou um algarismo?",
    -3: "O valor foi escrito em milhares?",
    -6: "O valor foi escrito em milhões?",
}
_DESLIZES_DE_VOLUME = _DESLIZES | {2: "Faltou a vírgula?", 3: "O volume foi escrito em litros?"}


def quantia(campo: str, valor: Decimal | Fraction, moeda: str) -> str:
    numero = formatar(arredondar(valor), 2)
    return f"{numero}\u00a0m³" if campo == VOLUME else f"{moeda}\u00a0{numero}"


def citar(campo: str, valor: Decimal, moeda: str) -> str:
    return f"{Declarado.model_fields[campo].title}: {quantia(campo, valor, moeda)}"


def deslize(campo: str, valor: Decimal, esperado: Fraction, moeda: str) -> str:
    """The power of ten that would bring `valor` near what was expected, if there is one."""
    if not valor or not esperado:
        return "Algum valor ficou de fora?"
    for casas in range(-9, 10):
        certo = Fraction(valor) / Fraction(10) ** casas
        if casas and Fraction(2, 3) <= certo / esperado <= Fraction(3, 2):
            causa = (_DESLIZES_DE_VOLUME if campo == VOLUME else _DESLIZES).get(casas, "A vírgula está fora do lugar?")
            return f"{causa} Nesse caso, seria {quantia(campo, certo, moeda)}."
    return "Há um algarismo errado, ou o valor é de outro campo ou de outro período?"
