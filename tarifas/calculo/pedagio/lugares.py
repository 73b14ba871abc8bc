"""The plazas in the tables, each with a car's fare."""

from collections.abc import Sequence
from decimal import Decimal

from portal.calculo.numeros import dinheiro
from portal.calculo.texto import enumerar
from tarifas.calculo.pedagio.tarifas import codigo_de
from tarifas.calculo.setores.procura import Lugar
from tarifas.calculo.tabela import Linha, Tabela

PRACA = "Praça de pedágio"
_PAGAMENTOS = {"manual": "na cabine", "avi": "com tag"}


def _praca(nome: str, linha: Linha, moeda: str) -> Lugar:
    precos = [f"{dinheiro(Decimal(v), moeda)} {como}" for p, como in _PAGAMENTOS.items() if (v := linha[p])]
    if not precos:
        return Lugar(nome, PRACA)
    categoria = linha["categoria"] or ""
    veiculo = "Carro" if codigo_de(categoria) == "1" else linha.get("nome") or f"Categoria {categoria}"
    return Lugar(nome, PRACA, f"{veiculo}: {enumerar(precos)}.", {"praca": nome, "categoria": categoria})


def pracas(tabelas: Sequence[Tabela]) -> list[Lugar]:
    """A plaza with no category 1 shows its first."""
    escolhidas: dict[str, tuple[Linha, str]] = {}
    linhas = [(linha, tabela.moeda) for tabela in tabelas if tabela.tipo == "pedagio" for linha in tabela.linhas]
    for linha, moeda in sorted(linhas, key=lambda par: codigo_de(par[0]["categoria"] or "") != "1"):
        escolhidas.setdefault(linha["praca"] or "", (linha, moeda))
    return [_praca(nome, *escolhida) for nome, escolhida in escolhidas.items() if nome]
