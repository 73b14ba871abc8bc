"""A low-voltage month under the convencional tariff and under the Branca, before taxes."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction

from portal.calculo.arredondamento import Modo
from portal.calculo.memoria import Caderno, Resultado, conta, parcelas
from portal.calculo.modelo import Valor
from portal.calculo.texto import dobrar, em_chave
from tarifas.calculo.tabela import Tabela

POSTOS = {"ponta": "Ponta", "intermediario": "Intermediário", "fora-ponta": "Fora de ponta"}
_IDENTIDADE = ("subgrupo", "classe", "subclasse", "detalhe", "acessante")
CLAUSULA = "Tarifas de aplicação em vigor"
Preco = tuple[Decimal, Decimal]
"""TUSD and TE, per MWh."""


@dataclass
class Consumidor:
    nome: str
    convencional: Preco | None = None
    branca: dict[str, Preco] = field(default_factory=dict)


class FaturaDeEnergia(Resultado):
    convencional: Valor
    branca: Valor | None


def consumidores(tabela: Tabela) -> dict[str, Consumidor]:
    """Those with one convencional price. Baixa renda is billed in tiers, so no single one of its rows gives a bill."""
    todos: dict[str, Consumidor] = {}
    for linha in tabela.linhas:
        nome = ", ".join(dict.fromkeys(parte for campo in _IDENTIDADE if (parte := linha.get(campo))))
        if dobrar(linha["unidade"] or "") != "mwh" or not nome.startswith("B") or "baixa renda" in dobrar(nome):
            continue
        consumidor = todos.setdefault(em_chave(nome), Consumidor(nome))
        modalidade, posto = dobrar(linha["modalidade"] or ""), em_chave(linha.get("posto") or "").replace("-de-", "-")
        preco = Decimal(linha["tusd"] or 0), Decimal(linha["te"] or 0)
        if modalidade == "convencional":
            consumidor.convencional = preco
        elif modalidade == "branca" and posto in POSTOS:
            consumidor.branca[posto] = preco
    return {chave: consumidor for chave, consumidor in todos.items() if consumidor.convencional}


def custo(caderno: Caderno, descricao: str, kwh: Fraction, preco: Preco, moeda: str) -> Fraction:
    feita, valor = conta("{} × ({} + {}) ÷ 1.000", kwh, *preco), kwh * Fraction(sum(preco)) / 1000
    return caderno.passo(descricao, "kWh × (TUSD + TE) ÷ 1.000", feita, valor, moeda, CLAUSULA)


def comparar_modalidades(
    consumidor: Consumidor, consumo: Mapping[str, Decimal], moeda: str, modo: Modo
) -> FaturaDeEnergia:
    """`consumo` is in kWh, by posto."""
    caderno = Caderno("Conta de energia", modo)
    caderno.dado("Consumidor", consumidor.nome)
    kwh = {posto: caderno.entrada(f"Consumo: {nome.lower()}", consumo[posto], "kWh") for posto, nome in POSTOS.items()}

    assert consumidor.convencional
    exata = custo(caderno, "Convencional", sum(kwh.values(), Fraction(0)), consumidor.convencional, moeda)
    convencional, branca = caderno.arredondar("Total na convencional", exata, 2, moeda), None
    if len(consumidor.branca) == len(POSTOS):
        partes = [custo(caderno, f"Branca: {POSTOS[p].lower()}", kwh[p], consumidor.branca[p], moeda) for p in POSTOS]
        soma = caderno.passo("Branca", "soma dos postos", parcelas(partes), sum(partes), moeda, CLAUSULA)
        branca = caderno.arredondar("Total na Branca", soma, 2, moeda)
    caderno.nota("Não entram tributos, bandeiras, contribuição de iluminação pública nem custo de disponibilidade.")
    return FaturaDeEnergia(convencional=convencional, branca=branca, memoria=caderno.fechar())
