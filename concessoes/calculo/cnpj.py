from stdnum.br import cnpj

from portal.calculo.erros import Recusa
from portal.calculo.texto import citar


def ler_cnpj(texto: str) -> str:
    """The 14 characters of a numeric or alphanumeric CNPJ, once its check digits agree."""
    if not cnpj.is_valid(texto.upper()):
        raise Recusa(f"{citar(texto)} não é um CNPJ válido; confira os dígitos verificadores.", "cnpj")
    return str(cnpj.compact(texto.upper()))


def formatar_cnpj(numero: str) -> str:
    return str(cnpj.format(numero)) if numero else ""
