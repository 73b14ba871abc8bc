"""Electricity."""

from typing import Any

from portal.calculo.metodo import Metodo
from tarifas.calculo.energia.branca import calcular_branca
from tarifas.calculo.energia.conta.cobranca import COBRANCA
from tarifas.calculo.energia.conta.contrato import parametros_da_conta
from tarifas.calculo.energia.conta.tipicos import tipicos
from tarifas.calculo.energia.descontos import calcular_desconto, calcular_transicao
from tarifas.calculo.energia.efeito import calcular_efeito
from tarifas.calculo.energia.processo import calcular_processo
from tarifas.calculo.energia.simulador import DeEnergia
from tarifas.calculo.energia.subsidios import calcular_subsidios
from tarifas.calculo.energia.suprimento import calcular_suprimento
from tarifas.calculo.energia.tarifa import calcular_tarifa
from tarifas.calculo.setores.reajuste import Coleta, Reajuste
from tarifas.calculo.setores.setor import Setor
from tarifas.calculo.tipos import Coluna, TipoDeTabela, coluna_chave

NOME = "energia"
TIPO = TipoDeTabela(
    "energia",
    "Energia por subgrupo, modalidade e posto",
    NOME,
    (
        coluna_chave("subgrupo", "Subgrupo"),
        coluna_chave("modalidade", "Modalidade"),
        coluna_chave("classe", "Classe", opcional=True),
        coluna_chave("subclasse", "Subclasse", opcional=True),
        coluna_chave("detalhe", "Detalhe", opcional=True),
        coluna_chave("acessante", "Acessante", opcional=True),
        coluna_chave("posto", "Posto", opcional=True),
        coluna_chave("unidade", "Unidade"),
        Coluna("tusd", "TUSD", unidade="R$"),
        Coluna("te", "TE", unidade="R$"),
    ),
)


def _igpm_dos_geradores(coleta: Coleta) -> dict[str, Any]:
    linhas = coleta.digitado.get("linhas", coleta.estado.get("linhas", ()))
    if any(linha.get("segue_igpm") for linha in linhas) and coleta.digitado.get("igpm_pct") is None:
        return {"igpm_pct": coleta.indice("igpm_pct", com_fator_x=False)}
    return {}


SETOR = Setor(
    nome=NOME,
    rotulo="Energia elétrica",
    palavras=("conta de luz", "conta de energia", "eletricidade", "bandeira tarifária", "kWh"),
    parametros=parametros_da_conta(NOME),
    metodos=(
        Metodo("energia-processo", "Processo tarifário completo", calcular_processo, NOME),
        Metodo("energia", "TUSD ou TE nas duas bases", calcular_tarifa, NOME, continua=False),
        Metodo("energia-branca", "TUSD da modalidade Branca", calcular_branca, NOME),
        Metodo("energia-suprimento", "TE suprimento e bandeiras", calcular_suprimento, NOME, continua=False),
        Metodo("energia-desconto", "Tarifas com desconto", calcular_desconto, NOME),
        Metodo("energia-transicao", "Transição de descontos", calcular_transicao, NOME),
        Metodo("energia-subsidios", "Mercado ajustado e subsídios da CDE", calcular_subsidios, NOME, continua=False),
        Metodo("energia-efeito", "Efeito ao consumidor", calcular_efeito, NOME, continua=False),
    ),
    tipos=(TIPO,),
    primeiro_calculo="energia-processo",
    reajuste=Reajuste("energia-processo", outros=_igpm_dos_geradores, pede="os custos e o mercado do novo processo"),
    simulador=DeEnergia,
    conta=COBRANCA,
    tipicos=tipicos,
    lote="",
    acervo_da_aneel=True,
)
