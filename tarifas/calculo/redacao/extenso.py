"""A figure in words, and a figure written in the manner of another."""

import re
from decimal import Decimal

from portal.calculo.numeros import casas_de, formatar, ler_numero
from tarifas.calculo.redacao.trechos import NUMERO

_UNIDADES = (
    "zero um dois três quatro cinco seis sete oito nove dez onze doze treze quatorze quinze dezesseis dezessete "
    "dezoito dezenove"
)
_DEZENAS = "vinte trinta quarenta cinquenta sessenta setenta oitenta noventa"
_CENTENAS = "cento duzentos trezentos quatrocentos quinhentos seiscentos setecentos oitocentos novecentos"
_ESCALAS = ((10**9, "um bilhão", "bilhões"), (10**6, "um milhão", "milhões"), (1000, "mil", "mil"))
_CASAS = ("décimo{}", "centésimo{}", "milésimo{}", "décimo{} de milésimo", "centésimo{} de milésimo", "milionésimo{}")


def cardinal(n: int) -> str:
    for escala, um, varios in _ESCALAS:
        if n >= escala:
            quantos, resto = divmod(n, escala)
            inicio = um if quantos == 1 else f"{cardinal(quantos)} {varios}"
            return f"{inicio}{' e' if resto < 100 or not resto % 100 else ','} {cardinal(resto)}" if resto else inicio
    if n < 20 or n == 100:
        return "cem" if n == 100 else _UNIDADES.split()[n]
    inicio, resto = (_CENTENAS.split()[n // 100 - 1], n % 100) if n > 100 else (_DEZENAS.split()[n // 10 - 2], n % 10)
    return f"{inicio} e {cardinal(resto)}" if resto else inicio


def _contados(n: int, nome: str) -> str:
    return f"{cardinal(n)} {nome.format('s' * (n != 1))}"


def _com_virgula(inteiro: int, fracao: str) -> str:
    zeros = "zero " * (len(fracao) - len(fracao.lstrip("0")))
    return f"{cardinal(inteiro)} vírgula {zeros}{cardinal(int(fracao))}"


def em_palavras(valor: Decimal, reais: bool = False, virgula: bool = False) -> str:
    """A percentage, or an amount in reais."""
    todo, _, fracao = formatar(abs(valor), 2).replace(".", "").partition(",")
    inteiro, sinal = int(todo), "menos " * (valor < 0)
    if int(fracao) and (virgula or len(fracao) > len(_CASAS)):
        return f"{sinal}{_com_virgula(inteiro, fracao)} {'reais' if reais else 'por cento'}"
    if reais:
        moeda = "real" if inteiro == 1 else "de reais" if inteiro and not inteiro % 10**6 else "reais"
        nome = "centavo{}" if len(fracao) == 2 else f"{_CASAS[len(fracao) - 1]} de real"
        partes = [f"{cardinal(inteiro)} {moeda}"] * bool(inteiro or not int(fracao))
        return sinal + " e ".join(partes + [_contados(int(fracao), nome)] * bool(int(fracao)))
    if not int(fracao):
        return f"{sinal}{cardinal(inteiro)} por cento"
    partes = [_contados(inteiro, "inteiro{}")] * bool(inteiro) + [_contados(int(fracao), _CASAS[len(fracao) - 1])]
    return f"{sinal}{' e '.join(partes)} por cento"


def valor_em(figura: str) -> Decimal:
    sinal, numero = re.split(f"({NUMERO})", figura)[:2]
    return ler_numero(numero, "virgula") * (-1 if re.search("[-−]", sinal) else 1)


def com_valor(figura: str, valor: Decimal) -> str:
    """`figura` with another value, keeping its unit and spelling it out if it was."""
    antes, _, depois = re.split(f"({NUMERO})", figura, maxsplit=1)
    palavras = em_palavras(valor, reais="%" not in figura, virgula="vírgula" in figura.lower())
    depois = re.sub(r"\(.*?( por (?!cento)[^)]*)?\)", lambda achado: f"({palavras}{achado[1] or ''})", depois)
    return f"{re.sub('[-−]', '', antes)}{formatar(valor, max(2, casas_de(valor)))}{depois}"
