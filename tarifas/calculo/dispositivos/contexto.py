"""Whether a line that looks like a provision is one, or only a wrapped line that starts with a citation or a figure.

The evidence is how the text above ends, how the line goes on, and whether its number is the next of its list.
"""

import re
from collections.abc import Mapping

from tarifas.calculo.dispositivos.marcas import ALINEA, ARTIGO, INCISO, ITEM, PARAGRAFO, TITULO, Marca

_ENCERRADO = re.compile(r"(?:[.;:!?][”\"’»)]?|[;,] (?:e|ou|e/ou)|\((?:NR|AC)\))$")
_PEDE_NOME = re.compile(r"\s(?:[dn]?os?|[dn]as?|aos?|às?|pel[oa]s?|seus?|suas?|conforme|referid[oa]|citad[oa]|c/c)$")
_PEDE_MAIS = re.compile(r"(?:,|\s(?:as?|e|ou|de|em|com|por|para|até|entre))$")
_PEDE_NUMERO = re.compile(
    r"(?:(?<!seguintes )\b(?i:anexos?|incisos?|inc\.|al[íi]neas?|ite(?:m|ns)|cap[íi]tulos?|t[íi]tulos?|"
    r"(?:sub)?se[çc](?:ão|ões)|tabelas?|quadros?|classes?|faixas?|(?:sub)?grupos?|categorias?|tipos?|fases?|lotes?|"
    r"notas?|arts?\.|artigos?|n\.?[º°])|§|R\$|\b[IVX]+(?:,| e| a| ou))$"
)
_DE_OUTRO = re.compile(r"(?:d[oa]s?|dest[ea]s?|dess[ea]s?|daquel[ea]s?)\b|[,;)]|(?:e|a|ao|ou) (?:\d|§|art|seguintes)")


def encerrado(acima: str) -> bool:
    return bool(_ENCERRADO.search(acima)) and not _PEDE_NUMERO.search(acima)


def em_suspenso(acima: str) -> bool:
    """The text above stops where no sentence can."""
    return not encerrado(acima) and bool(_PEDE_NOME.search(acima) or _PEDE_MAIS.search(acima))


def e_remissao(marca: Marca, acima: str) -> bool:
    """“§ 2º do art. 3º”, or whatever follows “previsto no”."""
    if marca.nivel > PARAGRAFO:
        return bool(_PEDE_NUMERO.search(acima))
    return bool(_DE_OUTRO.match(marca.resto) or _PEDE_NOME.search(acima))


def e_o_seguinte(marca: Marca, anterior: Marca | None) -> bool:
    if not anterior:
        return marca.ordem == (1, "")
    if marca.letra:
        return marca.numero == anterior.ordem[0] and ord(marca.letra) == ord(anterior.letra or "@") + 1
    sem_k_w_y = marca.nivel == ALINEA and marca.numero == anterior.numero + 2 and marca.numero in (12, 24, 26)
    return marca.numero == anterior.numero + 1 or sem_k_w_y


def _por_pouco(marca: Marca, anterior: Marca | None, acima: str) -> bool:
    """A number skipped or repeated in an open list is still a provision, so that the slip is reported."""
    perto = anterior is not None and 0 <= marca.numero - anterior.numero <= 2
    return perto and bool(re.search(r";(?: e| ou)?$", acima))


def _artigo_ou_paragrafo(marca: Marca, anterior: Marca | None, acima: str, linha: str) -> bool:
    if e_remissao(marca, acima):
        return False
    if encerrado(acima):
        return True
    de_passagem = not marca.resto[:1].isupper()
    if em_suspenso(acima):
        return not de_passagem and (e_o_seguinte(marca, anterior) or not linha[0].islower())
    return e_o_seguinte(marca, anterior) or not (de_passagem and (linha[0].islower() or " " in marca.resto))


def _inciso(marca: Marca, anterior: Marca | None, acima: str) -> bool:
    seguinte, maiuscula = e_o_seguinte(marca, anterior), marca.resto[:1].isupper()
    if not marca.separador:
        if not seguinte:
            return maiuscula and _por_pouco(marca, anterior, acima)
        if encerrado(acima):
            return maiuscula or anterior is not None or acima.endswith(":")
        return maiuscula and not em_suspenso(acima.rstrip(",")) and not _PEDE_NUMERO.search(acima)
    travessao = marca.separador not in ".)"
    if _PEDE_NUMERO.search(acima):
        return seguinte and anterior is not None and travessao
    if seguinte or travessao:
        return seguinte or not _PEDE_NOME.search(acima)
    return encerrado(acima) and marca.numero <= (anterior.numero if anterior else 0) + 3


def _alinea(marca: Marca, anterior: Marca | None, acima: str) -> bool:
    if not encerrado(acima) and acima.rfind("(") > acima.rfind(")"):
        return False
    if e_o_seguinte(marca, anterior):
        return anterior is not None or not re.search(r"(?i:al[íi]neas?|letras?)$", acima)
    if marca.numero > 26:
        return _por_pouco(marca, anterior, acima)
    return acima.endswith(",") or not em_suspenso(acima)


def _item(marca: Marca, trilha: Mapping[int, Marca], acima: str) -> bool:
    if not e_o_seguinte(marca, trilha.get(ITEM)):
        return _por_pouco(marca, trilha.get(ITEM), acima)
    if ITEM in trilha:
        return not em_suspenso(acima.rstrip(",")) and not _PEDE_NUMERO.search(acima)
    return acima.endswith(":") or (ALINEA in trilha and encerrado(acima))


def e_dispositivo(marca: Marca, linha: str, trilha: Mapping[int, Marca], acima: str) -> bool:
    """`trilha` is the last provision with those that hold it, by level, and `acima` is how its text ends."""
    anterior = trilha.get(marca.nivel)
    if marca.nivel == TITULO:
        return not em_suspenso(acima) and (encerrado(acima) or not linha.endswith((".", ";", ",")))
    if marca.nivel in (ARTIGO, PARAGRAFO):
        return _artigo_ou_paragrafo(marca, anterior, acima, linha)
    if acima.endswith(("...", "...)", "...]")) and (
        marca.separador or marca.nivel > INCISO or not marca.resto[:1].islower()
    ):
        return True  # after a dotted line, any number may come
    if marca.nivel == INCISO:
        return _inciso(marca, anterior, acima)
    return _alinea(marca, anterior, acima) if marca.nivel == ALINEA else _item(marca, trilha, acima)


def abre_anexo(marca: Marca, linha: str, acima: str, artigo: Marca | None, proximo: Marca | None) -> bool:
    """Unlike a list of annexes inside an article. `artigo` and `proximo` are the articles above and below."""
    if proximo and proximo.ordem == (1, "") and artigo:
        return True
    if not linha.startswith("ANEXO") or acima.endswith((":", ";")):
        return False
    return not marca.resto or (encerrado(acima) and not (proximo and e_o_seguinte(proximo, artigo)))
