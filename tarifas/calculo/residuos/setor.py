"""Solid waste."""

from decimal import Decimal

from concessoes.calculo.pesagens import PRAZOS
from concessoes.calculo.repasses import PADROES, PARCELA_SOCIAL
from concessoes.calculo.setores import TipoDeParametro
from portal.calculo.metodo import Metodo
from tarifas.calculo.conta.base import Cobranca
from tarifas.calculo.escala import Escala, Faixa, escala_de, valor_da_celula
from tarifas.calculo.residuos import regras
from tarifas.calculo.residuos.anual import COMPARTILHAMENTO_PCT, id_e_car
from tarifas.calculo.residuos.conta import PedidoDeResiduos, cobrar_residuos, tipicos
from tarifas.calculo.residuos.fatura import faturar_residuos
from tarifas.calculo.residuos.simulador import DeResiduos
from tarifas.calculo.residuos.tarifas import calcular_residuos
from tarifas.calculo.setores.reajuste import Partida, Reajuste
from tarifas.calculo.setores.setor import DA_LEI_11445, Setor
from tarifas.calculo.tabela import Tabela
from tarifas.calculo.tipos import Coluna, TipoDeTabela, coluna_chave

NOME = "residuos"


def _domiciliar(tabela: Tabela, i: int, nome: str) -> Escala:
    minimo = valor_da_celula(tabela, i, "minimo")
    franquia = Faixa(f"{nome}, franquia", valor_da_celula(tabela, i, "franquia"), minimo, Decimal(0))
    return Escala((franquia, Faixa(f"{nome}, excedente", None, minimo, valor_da_celula(tabela, i, "excedente"))), True)


def _por_tonelada(tabela: Tabela, i: int, nome: str) -> Escala:
    return Escala((Faixa(nome, None, Decimal(0), valor_da_celula(tabela, i, "tonelada")),), unidade="t")


def _prazo(nome: str, rotulo: str, maximo: int) -> dict[str, TipoDeParametro]:
    return {nome: TipoDeParametro(rotulo, NOME, 1, maximo, inteiro=True, padrao=Decimal(PRAZOS[nome]))}


def _com_a_chave_do_id(partida: Partida) -> None:
    if "rpu_segue_id" in partida.dados:
        partida.dados["rpu_segue_id"] = bool(partida.dados["rpu_segue_id"])


TIPOS = (
    TipoDeTabela(
        "rdo",
        "Resíduos domiciliares por categoria",
        NOME,
        (
            coluna_chave("classe", "Categoria"),
            Coluna("franquia", "Franquia", "medida", "m³"),
            Coluna("minimo", "Tarifa mínima", unidade="R$/mês"),
            Coluna("excedente", "Excedente", unidade="R$/m³", casas=3),
        ),
        ("por_classe",),
        em_serie=True,
        escala=_domiciliar,
        nome_do_fixo="Tarifa mínima",
    ),
    TipoDeTabela(
        "rpu",
        "Resíduos públicos por tonelada",
        NOME,
        (coluna_chave("classe", "Serviço"), Coluna("tonelada", "Preço por tonelada", unidade="R$/t")),
        ("por_classe",),
        escala=_por_tonelada,
        unidade="t",
    ),
)


SETOR = Setor(
    nome=NOME,
    rotulo="Resíduos sólidos",
    palavras=("lixo", "taxa de lixo", "coleta de lixo", "limpeza urbana", "aterro sanitário", "saneamento"),
    antecedencia=DA_LEI_11445,
    parametros={
        "compartilhamento_pct": TipoDeParametro(
            "Parte compartilhada das receitas acessórias (%)", NOME, maximo=100, padrao=COMPARTILHAMENTO_PCT
        ),
        **_prazo("dia_util_do_envio", "RPU: dia útil do envio das pesagens", 20),
        **_prazo("dia_util_da_analise", "RPU: dia útil da análise do município", 40),
        **_prazo("dias_para_pagar", "RPU: dias para pagar a fatura", 365),
        "id_pct": TipoDeParametro("Indicador de desempenho, ID (%)", NOME, maximo=100),
        "fu_social_pct": TipoDeParametro("Fator de uso: social (%)", NOME),
        "fu_residencial_pct": TipoDeParametro("Fator de uso: residencial (%)", NOME),
        "fu_comercial_pct": TipoDeParametro("Fator de uso: comercial (%)", NOME),
        "fu_publico_pct": TipoDeParametro("Fator de uso: público (%)", NOME),
        "franquia": TipoDeParametro("Volume da tarifa mínima (m³)", NOME),
        "parcela_de_desempenho_pct": TipoDeParametro("Parcela da tarifa sujeita ao ID (%)", NOME, maximo=100),
        "rpu_segue_id": TipoDeParametro("O RPU segue o ID (1 = sim, 0 = não)", NOME, maximo=1, inteiro=True),
    },
    metodos=(
        Metodo("residuos", "Tarifas de resíduos sólidos", calcular_residuos, NOME),
        Metodo("fatura-residuos", "Fatura pela média do bimestre", faturar_residuos, NOME),
    ),
    repasses=PADROES,
    parcela_social=PARCELA_SOCIAL,
    tipos=TIPOS,
    primeiro_calculo="residuos",
    reajuste=Reajuste("residuos", "ipca_pct", id_e_car, so_de_calculo=True),
    partida=_com_a_chave_do_id,
    conta=Cobranca(PedidoDeResiduos, cobrar_residuos, tuple(tipo.nome for tipo in TIPOS)),
    tipicos=tipicos,
    simulador=DeResiduos,
    regras=(regras.categoria_fora_do_fu,),
    preco_por_tonelada=lambda tabela: escala_de(tabela).faixas[0].preco if tabela.tipo == "rpu" else None,
)
