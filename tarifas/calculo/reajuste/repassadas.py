"""A table's pass-through parcels as it stores them, and as one line of text for forms and files."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Annotated

from pydantic import AfterValidator

from portal.calculo.erros import Recusa
from portal.calculo.modelo import Nome, Numero
from portal.calculo.numeros import em_texto, formatar, ler_numero
from portal.calculo.texto import citar, em_chave, repetidos

EXEMPLO = "Interconexão = 0,011090; Perdas = 0,004000"


def _nome(nome: str) -> str:
    if not em_chave(nome) or set(nome) & set(";=·"):
        raise Recusa("Dê à parcela um nome sem “;”, “=” nem “·”.")
    return nome


def _distintas(nomes: list[str]) -> None:
    if duplas := repetidos(map(em_chave, nomes)):
        raise Recusa(f"A parcela {citar(duplas[0])} aparece mais de uma vez.")


def _canonicas(parcelas: dict[str, Decimal]) -> dict[str, Decimal]:
    _distintas(list(parcelas))
    return {nome: Decimal(em_texto(parcelas[nome], 6)) for nome in sorted(parcelas)}


NomeDeParcela = Annotated[Nome, AfterValidator(_nome)]
Repassadas = Annotated[dict[NomeDeParcela, Numero], AfterValidator(_canonicas)]


def escrever_repassadas(parcelas: Mapping[str, Decimal]) -> str:
    return "; ".join(f"{nome} = {formatar(valor, 6)}" for nome, valor in parcelas.items())


def ler_repassadas(texto: str) -> dict[str, Decimal]:
    partes = [parte.partition("=") for parte in texto.split(";") if parte.strip()]
    if not all(nome.strip() and valor.strip() for nome, _, valor in partes):
        raise Recusa(f"Escreva cada parcela com seu valor, como em “{EXEMPLO}”.")
    _distintas([nome for nome, _, _ in partes])
    return {nome.strip(): ler_numero(valor.strip()) for nome, _, valor in partes}
