"""Tolls."""

from concessoes.calculo.setores import TipoDeParametro
from portal.calculo.metodo import Metodo
from tarifas.calculo.pedagio import regras
from tarifas.calculo.pedagio.lote import calcular_lote
from tarifas.calculo.pedagio.lugares import pracas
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
            Coluna("nome", "Tipo de veículo", "chave", opcional=True, descritiva=True),
        ),
        de_cabine=True,
        cruzada=True,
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
        cruzada=True,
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
        todas = {c["categoria"]: c for c in partida.dados.get("categorias", ())}
        todas |= {c: {**todas.get(c, {}), "categoria": c, "multiplicador": v} for c, v in multiplicadores.items()}
        partida.dados["categorias"] = list(todas.values())


def _com_as_categorias(partida: Partida) -> None:
    """Their names are those published, which staff may have reworded in the draft."""
    _com_os_multiplicadores(partida)
    linhas = (linha for tabela in partida.vigentes if tabela.tipo == "pedagio" for linha in tabela.linhas)
    if nomes := {linha["categoria"]: {"nome": linha["nome"]} for linha in linhas if linha.get("nome")}:
        partida.dados["categorias"] = [c | nomes.get(c["categoria"], {}) for c in partida.dados.get("categorias", ())]


SETOR = Setor(
    nome=NOME,
    rotulo="Pedágio",
    palavras=("praça de pedágio", "rodovia", "estrada", "cabine", "tag", "passagem", "carro", "moto", "caminhão"),
    lugares=pracas,
    parametros={
        "fator_iqd": TipoDeParametro("Fator do IQD", NOME, maximo=2),
        "fator_da": TipoDeParametro("Fator do DA", NOME, maximo=2),
        "desconto_avi_pct": TipoDeParametro("Desconto do pagamento eletrônico (%)", NOME, maximo=99),
        "passo_cabine": TipoDeParametro("Arredondamento da tarifa de cabine (múltiplo)", NOME, maximo=10),
        "categoria_1_primeiro": TipoDeParametro(
            "Arredondar primeiro a categoria 1 (1 = sim, 0 = não)", NOME, maximo=1, inteiro=True
        ),
        "multiplicador": TipoDeParametro(
            "Multiplicador de categoria", NOME, qualificador="a categoria", na_falta="Os do último cálculo publicado"
        ),
    },
    metodos=(
        Metodo("pedagio-lote", "Tarifas de todas as praças e requalificação", calcular_lote, NOME),
        Metodo("pedagio", "Tarifas de uma praça", calcular_praca, NOME),
    ),
    tipos=TIPOS,
    primeiro_calculo="pedagio-lote",
    reajuste=Reajuste("pedagio-lote", "reajuste_pct", so_de_calculo=True),
    partida=_com_as_categorias,
    simulador=DePedagio,
    conta=COBRANCA,
    tipicos=tipicos,
    regras=(regras.duf_nao_cai, regras.duf_incompleto),
    lote="passagens",
)
