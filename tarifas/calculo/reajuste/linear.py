"""The linear reajuste: every price of any table moves by one percentage."""

from fractions import Fraction
from typing import Any

from pydantic import Field, field_validator

from portal.calculo.arredondamento import MODOS, Modo, taxa
from portal.calculo.descricao import modo_de_arredondar
from portal.calculo.memoria import Caderno, conta
from portal.calculo.metodo import Metodo
from portal.calculo.modelo import Modelo, Variacao
from tarifas.calculo.proposta import Proposta
from tarifas.calculo.reajuste.mover import mover_precos
from tarifas.calculo.setores import SETORES
from tarifas.calculo.tabela import Tabela, casas_escritas
from tarifas.calculo.tipos import TIPOS


def _com_as_casas(tabela: Any) -> Any:
    """A table typed as JSON shows its places in its own figures."""
    if not isinstance(tabela, dict) or "casas" in tabela or not (tipo := TIPOS.get(str(tabela.get("tipo", "faixas")))):
        return tabela
    linhas = tabela.get("linhas")
    if not isinstance(linhas, list | tuple) or not all(isinstance(linha, dict) for linha in linhas):
        return tabela
    padrao, escritas = {coluna.nome: coluna.casas for coluna in tipo.colunas}, casas_escritas(tipo, linhas)
    return {**tabela, "casas": {nome: [min(n, padrao[nome]) for n in casas] for nome, casas in escritas.items()}}


class EntradaLinear(Modelo):
    reajuste_pct: Variacao = Field(title="Reajuste (%)")
    tabelas: tuple[Tabela, ...] = Field(title="Tabelas", min_length=1, max_length=200)
    arredondamento: Modo = modo_de_arredondar()

    @field_validator("tabelas", mode="before")
    @classmethod
    def _como_escritas(cls, tabelas: Any) -> Any:
        return list(map(_com_as_casas, tabelas)) if isinstance(tabelas, list | tuple) else tabelas


def reajustar_linear(entrada: EntradaLinear) -> Proposta:
    caderno, pct = Caderno("Reajuste linear das tarifas", entrada.arredondamento), Fraction(entrada.reajuste_pct)
    clausula = "Cláusula de reajuste do contrato"
    fator = caderno.passo("Fator de reajuste", "1 + reajuste", conta("1 + {}%", pct), 1 + taxa(pct), "", clausula)
    explicacao = conta("Cada preço × {}, com as casas com que foi publicado: ", fator) + f"{MODOS[caderno.modo]}."
    pares = [mover_precos(caderno, tabela, lambda _, preco: preco * fator, explicacao) for tabela in entrada.tabelas]
    for setor in {tabela.especie.setor for tabela in entrada.tabelas} - {""}:
        movidas = [SETORES[setor].reajuste.ao_mover(caderno, publicada, fator) for publicada, _ in pares]
        pares = [par if movida == par[0] else (movida, movida) for movida, par in zip(movidas, pares, strict=True)]
    if any(tabela.custo_gas or tabela.repassadas for tabela in entrada.tabelas):
        caderno.nota("Há tabelas com custos repassados, e este método os reajusta com o resto do preço.")
    caderno.nota("O reajuste seguinte parte dos valores sem arredondamento.")
    return Proposta(
        tabelas=tuple(publicada for publicada, _ in pares),
        estado={"tabelas": [exata.em_json() for _, exata in pares]},
        memoria=caderno.fechar(),
    )


LINEAR = Metodo("reajuste-linear", "Reajuste linear das tarifas", reajustar_linear)
