"""The sectors' methods, by the name that `calcular` and the API know them by."""

from portal.calculo.metodo import Metodo
from tarifas.calculo.atacado.reclassificacao import reclassificar
from tarifas.calculo.atacado.tarifas import aplicar_decreto, calcular_atacado
from tarifas.calculo.energia.branca import calcular_branca
from tarifas.calculo.energia.descontos import calcular_desconto, calcular_transicao
from tarifas.calculo.energia.efeito import calcular_efeito
from tarifas.calculo.energia.processo import calcular_processo
from tarifas.calculo.energia.subsidios import calcular_subsidios
from tarifas.calculo.energia.suprimento import calcular_suprimento
from tarifas.calculo.energia.tarifa import calcular_tarifa
from tarifas.calculo.fatura import faturar
from tarifas.calculo.gas.atualizacao import atualizar_custo
from tarifas.calculo.gas.custo import custo_do_gas
from tarifas.calculo.gas.reajuste import reajustar_gas
from tarifas.calculo.pedagio.lote import calcular_lote
from tarifas.calculo.pedagio.praca import calcular_praca
from tarifas.calculo.residuos.fatura import faturar_residuos
from tarifas.calculo.residuos.tarifas import calcular_residuos

DOS_SETORES = (
    Metodo("atualizacao-gas", "Atualização do custo do gás nas tabelas", atualizar_custo, "gas"),
    Metodo("reajuste-gas", "Reajuste das margens", reajustar_gas, "gas"),
    Metodo("custo-gas", "Custo do gás de um grupo", custo_do_gas, "gas"),
    Metodo("fatura", "Fatura por volume", faturar, "gas"),
    Metodo("pedagio-lote", "Tarifas de todas as praças e requalificação", calcular_lote, "pedagio"),
    Metodo("pedagio", "Tarifas de uma praça", calcular_praca, "pedagio"),
    Metodo("residuos", "Tarifas de resíduos sólidos", calcular_residuos, "residuos"),
    Metodo("fatura-residuos", "Fatura pela média do bimestre", faturar_residuos, "residuos"),
    Metodo("atacado", "Tarifas a partir dos custos", calcular_atacado, "atacado"),
    Metodo("atacado-reclassificacao", "Reclassificação com 12 meses de dados", reclassificar, "atacado"),
    Metodo("atacado-decreto", "Tarifa base fixada por decreto", aplicar_decreto, "atacado"),
    Metodo("energia-processo", "Processo tarifário completo", calcular_processo, "energia"),
    Metodo("energia", "TUSD ou TE nas duas bases", calcular_tarifa, "energia", continua=False),
    Metodo("energia-branca", "TUSD da modalidade Branca", calcular_branca, "energia"),
    Metodo("energia-suprimento", "TE suprimento e bandeiras", calcular_suprimento, "energia", continua=False),
    Metodo("energia-desconto", "Tarifas com desconto", calcular_desconto, "energia"),
    Metodo("energia-transicao", "Transição de descontos", calcular_transicao, "energia"),
    Metodo("energia-subsidios", "Mercado ajustado e subsídios da CDE", calcular_subsidios, "energia", continua=False),
    Metodo("energia-efeito", "Efeito ao consumidor", calcular_efeito, "energia", continua=False),
)
