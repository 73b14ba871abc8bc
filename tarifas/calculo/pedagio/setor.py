"""Tolls."""

from concessoes.calculo.setores import TipoDeParametro
from portal.calculo.metodo import Metodo
from tarifas.calculo.pedagio import regras
from tarifas.calculo.pedagio.lote import calcular_lote
from tarifas.calculo.pedagio.mes import COBRANCA
from tarifas.calculo.pedagio.praca import calcular_praca
from tarifas.calculo.pedagio.simulador import DePedagio
from tarifas.calculo.pedagio.tipicos import tipicos
from tarifas.calculo.setores.reajuste import Partida, Reajuste
from tarifas.calculo.setores.setor import Setor
from tarifas.calculo.tipos import Coluna, TipoDeTabela, coluna_chave

NOME = "pedagio"
TIPOS = (
    TipoDeTabela(
        "pedagio",
        "Pedágio por praça e categoria",
        NOME,
        (
            coluna_chave("praca", "Praça"),
            coluna_chave("categoria", "Categoria"),
            Coluna("manual", "Pagamento manual", unidade="R$"),
            Coluna("avi", "Pagamento eletrônico, AVI", unidade="R$"),
        ),
        de_cabine=True,
    ),
    TipoDeTabela(
        "duf",
        "Desconto para usuário frequente",
        NOME,
        (
            coluna_chave("praca", "Praça"),
            coluna_chave("viagem", "Viagem no mês"),
            Coluna("tarifa", "Tarifa", unidade="R$"),
        ),
        de_cabine=True,
    ),
    TipoDeTabela(
        "pracas",
        "Parâmetros das praças",
        NOME,
        (
            coluna_chave("praca", "Praça"),
            Coluna("km_simples", "Pista simples", "medida", "km"),
            Coluna("km_dupla", "Pista dupla", "medida", "km"),
            Coluna("extensao_referencial", "Extensão referencial", "medida", "km"),
            Coluna("tarifa_base", "Tarifa base", unidade="R$"),
            Coluna("tarifa_referencial", "Tarifa referencial", unidade="R$"),
            Coluna("pdu_pct", "PDU", "medida", "%"),
            Coluna("tarifa_minima", "Tarifa mínima", unidade="R$"),
        ),
    ),
)


def _com_os_multiplicadores(partida: Partida) -> None:
    if "categorias" in partida.a_ler and (multiplicadores := partida.por_qualificador("multiplicador")):
        todos = {c["categoria"]: c["multiplicador"] for c in partida.dados.get("categorias", ())} | multiplicadores
        partida.dados["categorias"] = [{"categoria": nome, "multiplicador": valor} for nome, valor in todos.items()]


SETOR = Setor(
    nome=NOME,
    rotulo="Pedágio",
    parametros={
        "fator_iqd": TipoDeParametro("Fator do IQD", NOME, maximo=2),
        "fator_da": TipoDeParametro("Fator do DA", NOME, maximo=2),
        "desconto_avi_pct": TipoDeParametro("Desconto do pagamento eletrônico (%)", NOME, maximo=99),
        "passo_cabine": TipoDeParametro("Arredondamento da tarifa de cabine (múltiplo)", NOME, maximo=10),
        "multiplicador": TipoDeParametro("Multiplicador de categoria", NOME, qualificador="a categoria"),
    },
    metodos=(
        Metodo("pedagio-lote", "Tarifas de todas as praças e requalificação", calcular_lote, NOME),
        Metodo("pedagio", "Tarifas de uma praça", calcular_praca, NOME),
    ),
    tipos=TIPOS,
    primeiro_calculo="pedagio-lote",
    reajuste=Reajuste("pedagio-lote", "reajuste_pct", so_de_calculo=True),
    partida=_com_os_multiplicadores,
    simulador=DePedagio,
    conta=COBRANCA,
    tipicos=tipicos,
    regras=(regras.duf_nao_cai, regras.duf_incompleto),
    lote="passagens",
)
