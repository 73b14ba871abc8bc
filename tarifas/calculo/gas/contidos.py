"""The gas cost of a table that was published without stating it."""

from collections.abc import Sequence
from typing import Any

from pydantic import Field

from portal.calculo.erros import Recusa, em
from portal.calculo.memoria import Caderno
from portal.calculo.modelo import Modelo, NaoNegativo, Nome, Texto
from portal.calculo.numeros import formatar
from portal.calculo.texto import citar, em_chave, enumerar
from tarifas.calculo.gas.custo import UNIDADE
from tarifas.calculo.tabela import Tabela

ROTULO = "Custos do gás que as tabelas não dizem"


class CustoContido(Modelo):
    tabela: Nome = Field(title="Tabela (chave ou título)")
    custo_gas: NaoNegativo | None = Field(None, title="Custo incluído (R$/m³)")
    acrescimo: NaoNegativo | None = Field(None, title="Ou custo a acrescer (R$/m³)")
    grupo: Texto = Field("", title="Grupo de segmentos")


def lista_de_custos() -> Any:
    ajuda = "Só para a tarifa-teto publicada sem o custo do gás ou sem o grupo. Informe o custo que ela contém hoje."
    return Field((), title=ROTULO, description=ajuda, max_length=200)


def achar_tabela(tabelas: Sequence[Tabela], nome: str) -> Tabela:
    achadas = [t for t in tabelas if t.chave == em_chave(nome)] or [
        t for t in tabelas if em_chave(t.nome) == em_chave(nome)
    ]
    if len(achadas) != 1:
        causa = "é o título de mais de uma tabela" if achadas else "não é uma das tabelas"
        raise Recusa(f"{citar(nome)} {causa}; use {enumerar((t.chave for t in achadas or tabelas), 'ou')}.", "tabela")
    return achadas[0]


def _completar(caderno: Caderno, tabela: Tabela, item: CustoContido) -> Tabela:
    """It adds to what the table says, and never contradicts it."""
    dito, dado = (tabela.custo_gas, tabela.acrescimo), (item.custo_gas, item.acrescimo)
    custos = [custo for custo in dito if custo is not None]
    if None not in dado or dito == dado == (None, None):
        raise Recusa("Informe o custo incluído ou o custo a acrescer, um dos dois.", "custo_gas")
    if custos and dado not in (dito, (None, None)):
        raise Recusa(f"A tabela {citar(tabela.nome)} já diz seu custo do gás, {formatar(custos[0])}.", "custo_gas")
    if tabela.grupo and item.grupo and em_chave(tabela.grupo) != em_chave(item.grupo):
        raise Recusa(f"A tabela {citar(tabela.nome)} já é do grupo {citar(tabela.grupo)}.", "grupo")
    novos = {} if custos else item.model_dump(include={"custo_gas", "acrescimo"}, exclude_none=True)
    for custo in novos.values():
        caderno.dado(f"{tabela.nome}: custo do gás informado para este cálculo", custo, UNIDADE)
    return tabela.com(grupo=tabela.grupo or item.grupo, **novos)


def com_custos(
    caderno: Caderno, tabelas: Sequence[Tabela], custos: Sequence[CustoContido], *, exige_grupo: bool = False
) -> list[Tabela]:
    completas: dict[str, Tabela] = {}
    for i, item in enumerate(custos):
        with em(f"custos_contidos[{i}]", "."):
            if (tabela := achar_tabela(tabelas, item.tabela)).chave in completas:
                raise Recusa(f"A tabela {citar(tabela.nome)} aparece mais de uma vez.", "tabela")
            completas[tabela.chave] = _completar(caderno, tabela, item)
            if exige_grupo and not completas[tabela.chave].grupo:
                raise Recusa("Diga de que grupo é a tabela, para que ela receba o novo custo.", "grupo")
    return [completas.get(tabela.chave, tabela) for tabela in tabelas]
