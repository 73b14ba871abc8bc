"""New gas costs, passed through to the tarifas-teto of each group of segments."""

from decimal import Decimal
from fractions import Fraction

from pydantic import Field

from portal.calculo.erros import Recusa, em
from portal.calculo.memoria import Caderno, conta
from portal.calculo.modelo import Modelo, Nome, Valor
from portal.calculo.numeros import dinheiro
from portal.calculo.texto import citar, em_chave
from tarifas.calculo.gas.contidos import CustoContido, com_custos, lista_de_custos
from tarifas.calculo.gas.custo import EntradaCusto, Parcelas, Tributos, custo_do_gas
from tarifas.calculo.gas.tabelas import conferir_tabelas, mover
from tarifas.calculo.proposta import Proposta, exigir_distintos
from tarifas.calculo.tabela import Tabela


class _Nomeado(Modelo):
    nome: Nome = Field(title="Grupo de segmentos")


class Grupo(Parcelas, _Nomeado):
    pass


class EntradaAtualizacao(Tributos):
    grupos: tuple[Grupo, ...] = Field(title="Grupos", min_length=1, max_length=50)
    tabelas: tuple[Tabela, ...] = Field(title="Tabelas", min_length=1, max_length=200)
    custos_contidos: tuple[CustoContido, ...] = lista_de_custos()


class Atualizacao(Proposta):
    custos: dict[str, Valor]


def _atualizar(caderno: Caderno, tabela: Tabela, custo: Decimal | None) -> tuple[Tabela, Tabela]:
    if custo is None or tabela.custo_gas is None:
        if custo is not None and tabela.acrescimo is not None:
            tabela = tabela.com(acrescimo=custo)
        return mover(caderno, tabela, lambda _, valor: valor, "")
    diferenca = Fraction(custo) - Fraction(tabela.custo_gas)
    explicacao = conta(
        "Cada termo variável recebe a variação do custo do gás: {} − {} = {}.", custo, tabela.custo_gas, diferenca
    )
    return mover(
        caderno,
        tabela.com(custo_gas=custo),
        lambda coluna, valor: valor + diferenca * (coluna == "variavel"),
        explicacao,
    )


def atualizar_custo(entrada: EntradaAtualizacao) -> Atualizacao:
    exigir_distintos((grupo.nome for grupo in entrada.grupos), "grupos")
    caderno = Caderno("Atualização do custo do gás", entrada.arredondamento)
    conferir_tabelas(tabelas := com_custos(caderno, entrada.tabelas, entrada.custos_contidos, exige_grupo=True))
    tributos = {"pis_cofins_pct": entrada.pis_cofins_pct, "arredondamento": entrada.arredondamento}
    custos: dict[str, Decimal] = {}
    for i, grupo in enumerate(entrada.grupos):
        with em(f"grupos[{i}]", "."):
            if em_chave(grupo.nome) not in {em_chave(tabela.grupo) for tabela in tabelas}:
                raise Recusa(f"Nenhuma tabela é do grupo {citar(grupo.nome)}.", "nome")
            custo = custo_do_gas(EntradaCusto.ler(grupo.model_dump(exclude={"nome"}) | tributos))
        caderno.incluir(custo.memoria, grupo.nome)
        custos[grupo.nome] = custo.custo_total
    por_chave = {em_chave(nome): custo for nome, custo in custos.items()}
    pares = [_atualizar(caderno, tabela, por_chave.get(em_chave(tabela.grupo))) for tabela in tabelas]
    caderno.nota("Termos fixos, TUSD e tabelas de grupos não informados não mudam.")
    for tabela in tabelas:
        if not tabela.grupo and (tabela.custo_gas or tabela.acrescimo):
            caderno.nota(f"{citar(tabela.nome)} tem custo do gás, mas não diz de que grupo é, e por isso não mudou.")
    return Atualizacao(
        custos=custos,
        tabelas=tuple(publicada for publicada, _ in pares),
        artigos=tuple(
            f"O custo total do gás e do transporte, com PIS/Cofins, é de {dinheiro(custo)}/m³ para o grupo “{nome}”."
            for nome, custo in custos.items()
        ),
        estado={"grupos": entrada.em_json()["grupos"], "tabelas": [exata.em_json() for _, exata in pares]},
        memoria=caderno.fechar(),
    )
