"""A bandeira's amount: from a published list of values, else from the contract. It changes too often for a default."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from portal.calculo.erros import Recusa
from portal.calculo.texto import citar, em_chave, enumerar, palavras
from tarifas.calculo.conta.base import Tarifa

BANDEIRAS = {
    "verde": "verde",
    "amarela": "amarela",
    "vermelha-1": "vermelha, patamar 1",
    "vermelha-2": "vermelha, patamar 2",
    "escassez-hidrica": "de escassez hídrica",
}
_POR_MWH = {"mwh": 1, "100-kwh": 10, "100kwh": 10, "kwh": 1000}
_ENFEITES = {"adicional", "bandeira", "tarifaria", "patamar", "da", "de"}
_NUMEROS = {"i": "1", "ii": "2", "p1": "1", "p2": "2"}


def _chave(nome: str) -> str:
    return "-".join(_NUMEROS.get(palavra, palavra) for palavra in palavras(nome) if palavra not in _ENFEITES)


def parametro_de(chave: str) -> str:
    return f"bandeira_{chave.replace('-', '_')}"


def rotulo_de(nome: str) -> str:
    return f"Bandeira {BANDEIRAS.get(_chave(nome), _chave(nome))}" if nome else "Bandeira tarifária"


def _publicadas(tarifas: Sequence[Tarifa]) -> dict[str, tuple[Decimal, str, str]]:
    """The amount, its unit and its table's name. Tables come newest first."""
    achadas: dict[str, tuple[Decimal, str, str]] = {}
    for tabela in (tarifa.tabela for tarifa in tarifas if tarifa.tabela.tipo == "valores"):
        for linha in tabela.linhas:
            if linha["valor"] and "bandeira" in em_chave(f"{tabela.chave} {tabela.titulo} {linha['item']}"):
                unidade = em_chave(linha.get("unidade") or "").removeprefix("r-")
                achadas.setdefault(_chave(linha["item"] or ""), (Decimal(linha["valor"]), unidade, tabela.nome))
    return achadas


def adicional(nome: str, tarifas: Sequence[Tarifa], parametros: Mapping[str, Decimal]) -> tuple[Decimal, str]:
    """Per MWh, and where it comes from."""
    chave, publicadas = _chave(nome), _publicadas(tarifas)
    if chave in publicadas:
        valor, unidade, tabela = publicadas[chave]
        if unidade not in _POR_MWH:
            raise Recusa(f"A tabela {citar(tabela)} não diz se o adicional é por MWh ou por kWh.", "bandeira")
        return valor * _POR_MWH[unidade], tabela
    if chave not in BANDEIRAS:
        raise Recusa(f"{citar(nome)} não é uma bandeira; use {enumerar(BANDEIRAS | publicadas, 'ou')}.", "bandeira")
    if (contratado := parametros.get(parametro_de(chave))) is not None:
        return contratado, "Parâmetros do contrato"
    if chave == "verde":
        return Decimal(0), "A bandeira verde não tem adicional"
    motivo = f"A concessão não tem o valor da bandeira {BANDEIRAS[chave]} nesta data."
    raise Recusa(f"{motivo} Em vez do nome, informe o adicional a cada 100 kWh.", "bandeira")
