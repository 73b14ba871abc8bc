"""The percentages and amounts of the articles, and what each is given as."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from portal.calculo.numeros import casas_de
from portal.calculo.texto import dobrar
from tarifas.calculo.dispositivos import Dispositivo, sem_citacoes

Papel = Literal["mudanca", "preco", "custo"]
NUMERO = r"(?<![\w.,/])(?:\d{1,3}(?:\.\d{3}){1,4}|\d{1,15})(?:,\d{1,12})?(?![.,]?\d)"
_FIGURA = re.compile(
    rf"(?P<sinal>[-−–+](?=[\dr]))?(?P<moeda>r\\?\$ ?(?P<sinal_do_valor>[-−–+])? ?)?(?P<numero>{NUMERO})"
    r"(?(moeda)(?! (?:mil|milh\w+|bilh\w+)\b)(?:/\w+)?| ?%)(?: ?\([^()]*\))?"
)
_QUEDA = r"reduc(?:ao|oes)|reduz\w*|decrescimo|diminu\w+|queda|caem|cai|(?:reajuste|revisao|variacao) negativ[oa]"
_MUDANCA = re.compile(
    rf"\b(?:(?P<queda>{_QUEDA})|(?P<reajuste>reajust\w+|reposicionamento|revisao|revisad[ao]s?)|aument\w+|acrescimo|"
    r"acrescid[ao]s?|eleva\w+|majora\w+|sobem|sobe|corrigid[ao]s?|atualizad[ao]s?|"
    r"as tarifas (?:vigentes )?o percentual)\b"
)
_LIGACAO = re.compile(r"(?:\b(?:de|em|sobem|sobe|caem|cai|corresponde a|equivale a)|:) ?(?:menos )?$")
_FIXACAO = re.compile(r"\b(?:(?:e|sera|ser|valor|tarifa|basica) de|em|para|passa\w* a(?: ser)?|corresponde a) $")
_PRECO = re.compile(r"\b(?:tarifas?|precos?|termos? (?:fix|variav)\w+|margens|margem|tusd|tabelas?|valores)\b")
_TARIFA = re.compile(r"\b(?:tarifas?|termos? (?:fix|variav)\w+|tusd|preco (?:publico|por))\b")
_CUSTO = re.compile(r"\bcusto do \w+(?:(?! total| e d[oa] ).)*$")
_OUTRA_COISA = re.compile(
    r"\b(?:medi[oa]s?|efeitos? tarifario|impacto|descontos?|multas?|juros|mora|atraso|aliquotas?|receitas?|parcelas?|"
    r"subsidios?|subvencao|conta grafica|compensac\w+|servira\w*|componentes?|social|baixa renda|beneficiari\w+|"
    r"taxa de|outorga|repasse|limit\w+|diferid\w+|anterior(?:es)?|proxim[oa]s?|pleite\w+|solicitad\w+|religacao|"
    r"bandeiras?|contingencia|quilometric\w+|referencia|fins de semana|feriados?|faturas?|caso|quando|poder(?:a|ao)|"
    r"sem (?:os |o )?(?:tributos|impostos|pis|icms)|antes d[eo]s? (?:tributos|impostos|arredond\w+))\b"
)
_DE_OUTRO = re.compile(r"\b(?:acumul\w+|variacao d[oa]|fator|inflacao|pis|cofins|icms|iss|tribut\w+|minim[oa]|ate$)")
_INDICE = re.compile(r"\b(?:ipca|igp|inpc|indice nacional|indice geral)")
_PARA_ALGUNS = re.compile(
    r"\b(?:usuari|consumidor|veicul|pagamento|direito|sobre a (?:de|tarifa de|conta)|relacao a d)"
)
_APROVADA = re.compile(r"\b(?:aprov|autoriz|homolog|aplic)\S+ (?:[ao]|uma?) \w+ de $")
_RESSALVA = re.compile(
    r"\b(?:inclusive|exceto|salvo|incluid\w+)\b[^,]*|\b(?:d[oa]|n[oa]|pel[oa]) (?:ato|deliberacao|resolucao) anterior"
)


@dataclass(frozen=True)
class Figura:
    valor: Decimal
    """With the sign that the text gives it, in figures or in words."""
    percentual: bool
    papel: Papel
    dispositivo: str

    @property
    def folga(self) -> Decimal:
        """Half of the last place stated."""
        return Decimal(5).scaleb(-casas_de(self.valor) - 1)


def valor_de(numero: str) -> Decimal:
    return Decimal(numero.replace(".", "").replace(",", "."))


def _de_outro_nome(sujeito: str, entre: str, artigo: str) -> bool:
    """The figure completes something else that is named near the word of change."""
    if entre.endswith(" em ") and "fator" not in artigo:  # “reajustadas, pela variação do índice, em”
        return False
    if _DE_OUTRO.search(entre) or (_INDICE.search(entre) and "fator" in artigo):
        return True
    if re.search(r"\b(?:e|foi|sera) de $", entre):  # “o índice acumulado no período do reajuste é de”
        return bool(_DE_OUTRO.search(oracao := sujeito.rpartition(",")[2]) or _INDICE.search(oracao))
    return bool(re.search(r"\b(?:o|a|um|uma|com) (?!partir|tarifa|percentual|indice de)[^,]*,? de $", entre))


def _como_mudanca(antes: str, depois: str, figura: re.Match[str]) -> re.Match[str] | None:
    """The last word of change before the figure, if the figure is its complement."""
    if not (verbos := list(_MUDANCA.finditer(antes))) or not _LIGACAO.search(antes) or re.match(" para r", depois):
        return None
    verbo, frase = verbos[-1], antes + depois
    if _de_outro_nome(antes[: verbo.start()], antes[verbo.end() :], figura.string):
        return None
    if verbo["reajuste"]:
        return verbo
    if not figura["moeda"] and _PARA_ALGUNS.search(frase):
        return None
    return verbo if _PRECO.search(frase) or "/m3" in figura[0] or _APROVADA.search(antes) else None


def _papel(figura: re.Match[str], antes: str, depois: str) -> tuple[Papel, bool] | None:
    """With whether the words make it a fall."""
    if _OUTRA_COISA.search(_RESSALVA.sub("", antes + depois)) or re.search(r"/km|^, em media", figura[0] + depois):
        return None
    passa = figura["moeda"] and re.search(r"\b(?:para|passa\w* a(?: ser)?(?: de)?|fixad[ao]s? em) $", antes)
    nomeia = figura["moeda"] and re.search(r"\b(?:tarifa|custo)\b.*\b(?:e|sera) de $", antes)
    if not passa and (verbo := _como_mudanca(antes, depois, figura)):
        do_verbo = not nomeia or (not re.search(r"ad[ao]s?$", verbo[0]) and not _TARIFA.search(antes[: verbo.start()]))
        if do_verbo:
            return "mudanca", bool(verbo["queda"]) or antes.endswith("menos ")
    if not figura["moeda"] or not _FIXACAO.search(antes) or re.match(" para r", depois) or "minim" in antes:
        return None
    if "custo" in antes:
        return ("custo", False) if _CUSTO.search(antes) else None
    return ("preco", False) if _TARIFA.search(antes) and not re.search(r"preco d[oa] ", antes) else None


def _da_frase(frase: str, desde: int, caminho: str) -> Iterator[Figura]:
    fim, ultima, seu_antes = 0, None, ""
    for figura in _FIGURA.finditer(frase):
        antes = re.split(r";|\. (?=[ao]s? )", frase[fim : figura.start()])[-1]
        if re.fullmatch(r" para |,? passando (?:a|para) ", antes):
            antes = seu_antes + antes
        elif ultima and len(antes.split()) < 7 and antes.endswith((" e ", " e de ", " e em ")):
            antes = seu_antes  # the next of a list
        depois = re.split(r"[;.]|,(?! em media)| e ", frase[figura.end() :])[0]
        if "efeito" in (resto := _FIGURA.split(frase[figura.end() :])[0]) and re.match(", correspondendo", resto):
            depois += resto
        if (ultima := _papel(figura, antes, depois)) and figura.start() >= desde:
            sinal = figura["sinal"] or figura["sinal_do_valor"] or "+"
            cai = ultima[1] or sinal != "+" or re.search(r"negativ|\(menos ", figura[0] + depois[:12])
            yield Figura(valor_de(figura["numero"]) * (-1 if cai else 1), not figura["moeda"], ultima[0], caminho)
        fim, seu_antes = figura.end(), antes


def figuras(dispositivos: Sequence[Dispositivo]) -> Iterator[Figura]:
    """Only those given as the change, a tariff or a cost. An inciso is read after the words that open its list."""
    abertura = ""
    for dispositivo in sem_citacoes(dispositivos):
        texto = dobrar(dispositivo.texto)
        if dispositivo.nivel < 2:
            abertura = f"{texto} " if texto.endswith(":") and not _FIGURA.search(texto) else ""
        antes = abertura if dispositivo.nivel > 1 else ""
        yield from _da_frase(antes + texto, len(antes), dispositivo.caminho)
