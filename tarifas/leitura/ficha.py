"""What a table's title and notes say of it: its key, billing rule, market and what its values include."""

import re
from typing import Any

from portal.calculo.texto import dobrar, em_chave, palavras
from tarifas.calculo.apresentacao import ROTULOS_DA_FICHA
from tarifas.calculo.faixas import manda_acrescer as manda_acrescer
from tarifas.calculo.faixas import valores_por_m3
from tarifas.calculo.tipos import EXPLICACAO_DAS_REGRAS, REGRAS
from tarifas.leitura.da_conta import campos_da_conta

_INCLUSOES = {"pis_cofins": "pis", "icms": "icms", "trcf": "trcf", "interconexao": "interconexao"}
# ARSESP's names for the gas segments, and the short forms that the keys use.
_ABREVIACOES = (
    ("medicao-coletiva", "coletiva"),
    ("aquecimento-massivo", "aquecimento"),
    ("gas-natural-veicular", "gnv"),
    ("alto-fator-de-carga-industrial", "alto-fator-de-carga"),
    ("tarifa-de-interconexao", "interconexao"),
)
_NUMERACAO = re.compile(r"^(\d{1,2}\)|notas?:)\s*", re.IGNORECASE)


def chave_de(titulo: str, titulo_do_anexo: str) -> str:
    simples = re.sub(r"\([^)]*\)", "", dobrar(titulo))
    nome = em_chave(
        re.sub(r"^segmento|tusd.*", "", simples).split("/")[0] if simples.startswith("segmento") else simples
    )
    for longo, curto in _ABREVIACOES:
        nome = nome.replace(longo, curto)
    if simples.startswith("segmento"):
        livre = "tusd" in palavras(f"{titulo} {titulo_do_anexo}")
        nome = f"{'tusd' if livre else 'margem' if nome == 'interruptivel' else 'teto'}-{nome}"
    return nome[:70].strip("-") or "tabela"


def regra_dita(texto: str) -> str | None:
    simples = re.sub(r"nao (\w+ ){0,3}(cascata|independente)", "", dobrar(texto))
    ditas = [regra for regra in REGRAS if regra.replace("_", " ") in simples.replace("_", " ")]
    return ditas[0] if len(ditas) == 1 else None


def inclusoes(texto: str) -> list[str]:
    simples = dobrar(texto)
    return [nome for nome, palavra in _INCLUSOES.items() if re.search(rf"\b{palavra}", simples)]


def inclusoes_ditas(notas: list[str]) -> list[str]:
    afirmacoes = [
        trecho
        for nota in notas
        for trecho in re.findall(r"(?<!nao )\binclu(?:i|em)\b(.*?)(?:\bnao\b|, deve|$)", dobrar(nota))
    ]
    return inclusoes(" ".join(afirmacoes))


def separar_notas(brutas: list[str]) -> tuple[list[str], dict[str, str]]:
    """The notes proper, and the line of labelled data that the portal's own PDF prints under a table."""
    notas: list[str] = []
    for bruta in brutas:
        if bruta.startswith("\0"):
            notas.append(bruta[1:])
        elif (
            notas
            and not _NUMERACAO.match(bruta)
            and not re.match("nota|chave: ", dobrar(bruta))
            and (not notas[-1].endswith(".") or bruta[0].islower())
        ):
            notas[-1] += f" {bruta}"
        elif texto := _NUMERACAO.sub("", bruta):
            notas.append(texto)
    nomes = {rotulo: nome for nome, rotulo in ROTULOS_DA_FICHA.items()}
    pares = [parte.strip().partition(": ") for nota in notas if nota.startswith("Chave: ") for parte in nota.split("·")]
    automaticas = {f"Nota do faturamento: {texto}" for texto in EXPLICACAO_DAS_REGRAS.values()}
    proprias = [nota for nota in notas if not nota.startswith("Chave: ") and nota not in automaticas]
    return proprias, {nomes[rotulo]: valor for rotulo, _, valor in pares if rotulo in nomes}


def campos_da_ficha(ficha: dict[str, str]) -> dict[str, Any]:
    """The inverse of `apresentacao.ficha`."""
    leitores: dict[str, Any] = {
        "chave": em_chave,
        "regra": regra_dita,
        "mercado": dobrar,
        "inclui": inclusoes,
        "custo_gas": lambda texto: next(iter(valores_por_m3(texto)), None),
        "acrescimo": lambda texto: next(iter(valores_por_m3(texto)), None),
    }
    return {nome: leitores.get(nome, str)(texto) for nome, texto in ficha.items() if nome} | campos_da_conta(ficha)
