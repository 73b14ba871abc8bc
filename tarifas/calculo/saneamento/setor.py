"""Retail water and sewage."""

from concessoes.calculo.setores import TipoDeParametro
from tarifas.calculo.conta.social import Social
from tarifas.calculo.conta.volume import por_volume
from tarifas.calculo.reajuste.linear import LINEAR
from tarifas.calculo.saneamento import regras
from tarifas.calculo.saneamento.simulador import DeSaneamento, tipicos
from tarifas.calculo.setores.reajuste import Reajuste
from tarifas.calculo.setores.setor import DA_LEI_11445, Setor
from tarifas.calculo.tipos import FAIXAS

NOME = "saneamento"


SETOR = Setor(
    nome=NOME,
    rotulo="Água e esgoto",
    palavras=("água", "conta de água", "água encanada", "esgoto", "saneamento básico", "abastecimento", "hidrômetro"),
    antecedencia=DA_LEI_11445,
    parametros={
        "tarifa_social_pct": TipoDeParametro(
            "Tarifa social: desconto (%)", NOME, maximo=100, padrao=Social.desconto_pct
        ),
        "tarifa_social_volume": TipoDeParametro("Tarifa social: volume com desconto (m³)", NOME, padrao=Social.volume),
    },
    metodos=(LINEAR,),
    tipos=(FAIXAS,),
    reajuste=Reajuste(LINEAR.nome, "reajuste_pct"),
    campos_da_tabela=("volume_minimo", "esgoto_pct", "esgoto_de", "tarifa_social", "casas"),
    conta=por_volume(FAIXAS.nome),
    tipicos=tipicos,
    simulador=DeSaneamento,
    regras=(regras.esgoto_sem_agua, regras.esgoto_em_dobro, regras.esgoto_incomum, regras.parte_da_conta_perdida),
)
