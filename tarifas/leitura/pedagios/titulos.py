"""What a toll table's headings say. A fare takes its plaza, category and means of payment from its row or column."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from portal.calculo.texto import dobrar, limpar

_DE_PEDAGIO = re.compile(r"\b(pracas?|porticos?|pedagios?|veiculos?|eixos?|rodagem)\b")
_DE_OUTRA_COISA = re.compile(r"m3|kwh|mwh|\b(volume|faixa|consumo|viagem|viagens|pdu|placa|peso|trafego|receita)\b")
_DA_LINHA = {
    "descricao": r"^(n[o°.]*|numero|quantidade|qtde?\.?) (de )?eixos|^eixos?$|^rodagem|multiplicador|^fator|^km\b"
    r"|^quilometro|^rodovia|^municipio|^localizacao|^sentido|^uf$|^concessionaria|^extensao|^tcp|^item$",
    "praca": r"^(nome d[ao] )?(pracas?|porticos?|pedagio|local)( de pedagio)?$",
    "categoria": r"^(categorias?|cat\.?|classes?)( (de |do |dos )?veiculos?| tarifaria)?$",
    "veiculo": r"^((tipos?|descricao) (de |do |dos )?)?veiculos?$|^(tipo|descricao)$",
    "meio": r"^((forma|meio|tipo|modo) de )?(pagamento|cobranca)$|^(pista|modalidade)$",
}
_MEIOS = {
    "avi": r"\b(avi|tag|automatic[oa]s?|eletronic[oa]s?)\b",
    "manual": r"\b(manua(l|is)|cabines?|dinheiro)\b",
}
_CATEGORIA = re.compile(r"\b(?:categoria|cat|classe)\.? ?-?0*(\d{1,2} ?[a-z]?)\b")
_VEICULO = re.compile(r"\b(passeio|automove|carro|moto|comercia|caminh|onibus|leves?\b|pesados?\b|\d+ eixos)")
_DE_PRECO = re.compile(
    r"(?i)\(?(em )?R\$\)?|\b(tarifas?|valor(es)?|pre[cç]os?)( d[eo] ped[aá]gio| a serem praticad[oa]s)?\b"
)
_DE_LIGACAO = re.compile(r"(?i)\b(pagamento|pista|cobran[cç]a|por categoria|por pra[cç]a|categorias?)\b")
_OUTRA_TARIFA = re.compile(
    r"\b(atual|nov[oa]|anterior|vigente|reajustad|propost|calculad|arredondad|basic|dias?|semana|feriados?|desconto)"
    r"|\b20\d\d\b"
)


@dataclass(frozen=True)
class Preco:
    """What a column of fares says of itself."""

    praca: str = ""
    categoria: str = ""
    meio: str = ""
    variante: str = ""
    """Anything else, such as “fim de semana”: it makes a table apart."""


@dataclass(frozen=True)
class Cabecalho:
    da_linha: dict[str, int]
    precos: dict[int, Preco]


def meio_de(texto: str) -> str:
    """Empty where it names none, and `ambos` where it names both."""
    ditos = [meio for meio, padrao in _MEIOS.items() if re.search(padrao, dobrar(texto))]
    return "ambos" if len(ditos) > 1 else "".join(ditos)


def categoria_de(texto: str) -> str:
    numerada = _CATEGORIA.fullmatch(dobrar(texto)) or re.fullmatch(r"0*(\d{1,2}[a-z]?)", dobrar(texto))
    return numerada[1].replace(" ", "").upper() if numerada else texto


def _resto(partes: Sequence[str]) -> list[str]:
    """Each row of a heading, less the words that only say that it is a fare and how it is paid."""
    sem_preco = (_DE_LIGACAO.sub(" ", _DE_PRECO.sub(" ", parte)) for parte in partes)
    palavras = ([p for p in parte.split() if not meio_de(p)] for parte in sem_preco)
    restos = (limpar(" ".join(parte)).strip(" -–/,:") for parte in palavras)
    return [
        r for r in restos if not re.fullmatch(r"|e|ou|com|n[ao]|em|via|por|\( ?\)|pracas?( de pedagio)?", dobrar(r))
    ]


def _preco(partes: Sequence[str], da_linha: dict[str, int]) -> Preco:
    categoria, com_categoria = "", bool(da_linha.keys() & {"categoria", "veiculo"})
    if numerada := _CATEGORIA.search(dobrar(" ".join(partes))):
        categoria = categoria_de(numerada[1])
        partes = [re.sub(r"(?i)\b(categoria|cat|classe)\.? ?-?\d{1,2} ?[a-z]?\b", "", parte) for parte in partes]
    pracas, variantes = [], []
    for resto in _resto(partes):
        simples = dobrar(resto)
        if not com_categoria and (re.fullmatch(r"\d{1,2}[a-z]?", simples) or _VEICULO.search(simples)):
            categoria = categoria or categoria_de(resto)
        elif "praca" in da_linha or _OUTRA_TARIFA.search(simples):
            variantes.append(resto)
        else:
            pracas.append(resto)
    return Preco(" ".join(pracas), categoria, meio_de(" ".join(partes)), " ".join(variantes))


def reconhecer(colunas: Sequence[Sequence[str]], titulo: str = "") -> Cabecalho | None:
    """`colunas` has each column's headings, top row first."""
    tudo = dobrar(" ".join(parte for partes in colunas for parte in partes))
    if _DE_OUTRA_COISA.search(tudo) or not _DE_PEDAGIO.search(f"{tudo} {dobrar(titulo)}"):
        return None
    da_linha: dict[str, int] = {}
    outras = []
    for j, partes in enumerate(colunas):
        ditos = (dobrar(" ".join(partes)), dobrar(partes[-1])) if partes else ()
        if papel := next((nome for nome, padrao in _DA_LINHA.items() if any(re.search(padrao, d) for d in ditos)), ""):
            da_linha.setdefault(papel, j)
        elif partes and "%" not in "".join(partes):
            outras.append(j)
    precos = {j: _preco(colunas[j], da_linha) for j in outras}
    if not da_linha.keys() & {"categoria", "veiculo"}:
        precos = {j: preco for j, preco in precos.items() if preco.categoria and "praca" in da_linha}
    return Cabecalho(da_linha, precos) if precos else None
