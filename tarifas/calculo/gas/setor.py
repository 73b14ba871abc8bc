"""Piped gas."""

from concessoes.calculo.setores import TipoDeParametro
from portal.calculo.metodo import Metodo
from tarifas.calculo.conta.volume import por_volume
from tarifas.calculo.fatura import faturar
from tarifas.calculo.gas import regras
from tarifas.calculo.gas.artigo import redigir_custos
from tarifas.calculo.gas.atualizacao import atualizar_custo
from tarifas.calculo.gas.custo import custo_do_gas
from tarifas.calculo.gas.leitura import completar_custos
from tarifas.calculo.gas.reajuste import reajustar_gas
from tarifas.calculo.gas.simulador import DeGas, tipicos
from tarifas.calculo.setores.reajuste import Partida, Reajuste
from tarifas.calculo.setores.setor import Setor
from tarifas.calculo.tipos import FAIXAS

NOME = "gas"


def _com_os_grupos(partida: Partida) -> None:
    grupos = dict.fromkeys(tabela.grupo for tabela in partida.vigentes)
    partida.dados["grupos"] = partida.dados.get("grupos") or [{"nome": nome} for nome in grupos if nome]


SETOR = Setor(
    nome=NOME,
    rotulo="Gás canalizado",
    palavras=("conta de gás", "gás encanado", "gás natural", "gás de rua", "gás residencial", "GNV"),
    parametros={
        "pis_cofins_pct": TipoDeParametro("PIS/Cofins (%)", NOME, maximo=99),
    },
    metodos=(
        Metodo("atualizacao-gas", "Atualização do custo do gás nas tabelas", atualizar_custo, NOME),
        Metodo("reajuste-gas", "Reajuste das margens", reajustar_gas, NOME),
        Metodo("custo-gas", "Custo do gás de um grupo", custo_do_gas, NOME),
        Metodo("fatura", "Fatura por volume", faturar, NOME),
    ),
    tipos=(FAIXAS,),
    campos_da_tabela=("mercado", "grupo", "custo_gas", "acrescimo", "repassadas"),
    reajuste=Reajuste("reajuste-gas", "reajuste_pct"),
    partida=_com_os_grupos,
    conta=por_volume(FAIXAS.nome),
    tipicos=tipicos,
    simulador=DeGas,
    regras=(
        regras.abaixo_do_custo_do_gas,
        regras.custo_do_gas_perdido,
        regras.parcela_perdida,
        regras.parcela_reajustada,
    ),
    redacao=redigir_custos,
    ao_ler=completar_custos,
)
