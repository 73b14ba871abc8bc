"""Wholesale water."""

from decimal import Decimal

from concessoes.calculo.setores import TipoDeParametro
from portal.calculo.metodo import Metodo
from tarifas.calculo.atacado import regras
from tarifas.calculo.atacado.lugares import municipios
from tarifas.calculo.atacado.reclassificacao import partida_da_reclassificacao, reclassificar
from tarifas.calculo.atacado.simulador import DeAtacado, tipicos
from tarifas.calculo.atacado.tarifas import aplicar_decreto, calcular_atacado
from tarifas.calculo.atacado.variacao import mover_tarifa_base
from tarifas.calculo.conta.volume import por_volume
from tarifas.calculo.escala import Escala, Faixa, valor_da_celula
from tarifas.calculo.setores.reajuste import Partida, Reajuste
from tarifas.calculo.setores.setor import DA_LEI_11445, Setor
from tarifas.calculo.tabela import Tabela
from tarifas.calculo.tipos import Coluna, TipoDeTabela, coluna_chave

NOME = "atacado"


def _por_municipio(tabela: Tabela, i: int, nome: str) -> Escala:
    return Escala((Faixa(nome, None, Decimal(0), valor_da_celula(tabela, i, "te").scaleb(-3)),))


def _com_a_tarifa_base(partida: Partida) -> None:
    if "tb_vigente" in partida.campos:
        partida.dados = partida_da_reclassificacao(partida.dados, partida.vigentes)


TIPO = TipoDeTabela(
    "atacado",
    "Água por atacado, por município",
    NOME,
    (
        coluna_chave("municipio", "Município"),
        Coluna("classe", "Classe", "medida", casas=0),
        Coluna("vl", "Volume por ligação", "medida", "m³/mês"),
        Coluna("vae", "Volume anual", "medida", "m³", casas=0),
        Coluna("te", "Tarifa efetiva", unidade="R$/1.000 m³"),
    ),
    em_serie=True,
    escala=_por_municipio,
)


SETOR = Setor(
    nome=NOME,
    rotulo="Água por atacado",
    palavras=("água no atacado", "venda de água a municípios"),
    lugares=municipios,
    antecedencia=DA_LEI_11445,
    parametros={
        "limite_1": TipoDeParametro("Limite da 1ª classe (m³/mês por ligação)", NOME),
        "limite_2": TipoDeParametro("Limite da 2ª classe (m³/mês por ligação)", NOME),
        "fator_1": TipoDeParametro("Fator de diferenciação da 1ª classe", NOME),
        "fator_2": TipoDeParametro("Fator de diferenciação da 2ª classe", NOME),
        "fator_3": TipoDeParametro("Fator de diferenciação da 3ª classe", NOME),
    },
    metodos=(
        Metodo("atacado", "Tarifas a partir dos custos", calcular_atacado, NOME),
        Metodo("atacado-reclassificacao", "Reclassificação com 12 meses de dados", reclassificar, NOME),
        Metodo("atacado-decreto", "Tarifa base fixada por decreto", aplicar_decreto, NOME),
    ),
    tipos=(TIPO,),
    primeiro_calculo="atacado",
    reajuste=Reajuste(
        "atacado-reclassificacao",
        pede="os 12 meses de volumes e ligações",
        usa_indice=False,
        ao_mover=mover_tarifa_base,
    ),
    partida=_com_a_tarifa_base,
    conta=por_volume(TIPO.nome),
    tipicos=tipicos,
    simulador=DeAtacado,
    regras=(regras.receita_difere_do_cta,),
)
