"""The inputs of one tariff, TUSD or TE, under PRORET 7.3."""

from decimal import Decimal
from typing import Literal

from pydantic import Field

from portal.calculo.arredondamento import Modo
from portal.calculo.descricao import escolha, modo_de_arredondar
from portal.calculo.modelo import Modelo, NaoNegativo, Nome, Numero, Positivo, Texto, Variacao
from portal.calculo.texto import em_chave

Grupo = Literal["fio_a", "fio_b", "perdas", "perdas_nao_tecnicas", "outro"]
GRUPOS = {
    "fio_a": "Transporte: Fio A",
    "fio_b": "Transporte: Fio B",
    "perdas": "Perdas técnicas",
    "perdas_nao_tecnicas": "Perdas não técnicas",
    "outro": "Encargos ou energia",
}
_GRUPO_PELO_NOME: dict[str, Grupo] = {
    **dict.fromkeys(("tusd-rb", "tusd-fr", "conexao-t", "conexao-d", "cusd", "tusdg-t", "tusdg-ons", "fio-a"), "fio_a"),
    **dict.fromkeys(("distribuicao", "fio-b"), "fio_b"),
    **dict.fromkeys(("perdas-tecnicas", "perdas-rb-perdas-d"), "perdas"),
    "perdas-nao-tecnicas": "perdas_nao_tecnicas",
}
CRITERIOS = {
    "referencia": "Como a tarifa de referência",
    "perdas_nao_tecnicas": "Como as perdas não técnicas",
    "percentual": "Percentual",
}


def clausula(paragrafos: str) -> str:
    return f"PRORET 7.3, {'§' if paragrafos.isdigit() else '§§'} {paragrafos}"


class Componente(Modelo):
    custo: Numero = Field(title="Custo regulatório (R$)")
    financeiro: Numero = Field(Decimal(0), title="Financeiro (R$)")
    deducoes: NaoNegativo = Field(Decimal(0), title="Outras deduções (R$)")
    grupo: Grupo | None = escolha("Grupo", GRUPOS, None)
    cva: Numero = Field(Decimal(0), title="CVA (R$)")
    sobra_para: Texto = Field(
        "",
        title="Sobra vai para (TUSDG)",
        description="Componentes separados por ponto e vírgula; recebe-a o primeiro que tem receita de referência.",
    )
    rateio_conjunto: bool = Field(False, title="Financeiro e CVA em conjunto")
    tarifa_de_suprimento: Numero | None = Field(None, title="Tarifa de suprimento (R$/MWh)")

    def grupo_de(self, nome: str) -> Grupo:
        """As given, or by ANEEL's usual name for the component."""
        return self.grupo or _GRUPO_PELO_NOME.get(em_chave(nome), "outro")


class Tratamento(Modelo):
    """What sets a line apart from the common rule."""

    fixa: bool = Field(
        False, title="Tarifa própria (geração ≥ 88 kV)", description="A ANEEL trata assim também a geração em A3."
    )
    segue_igpm: bool = Field(False, title="Segue o IGP-M (geração < 88 kV)")
    tust: NaoNegativo | None = Field(None, title="TUST (A1)")
    kz: Positivo | None = Field(None, title="kz (Branca)")
    razao_branca: Positivo | None = Field(None, title="Razão do posto (Branca)")
    transporte_fixo: bool = Field(False, title="Transporte e perdas fixos (A1)")
    sem_financeiros: bool = Field(False, title="Sem financeiros")
    distribuidora: bool = Field(False, title="Outra distribuidora")
    referencia: dict[Nome, Numero] = Field(title="Tarifas de referência", max_length=60)


class _Identificada(Modelo):
    id: Nome = Field(title="Linha")
    mercado: Numero = Field(title="Mercado de referência")
    suprimento: bool = Field(False, title="TE de suprimento")


class Linha(Tratamento, _Identificada):
    pass


class Financeiro(Modelo):
    nome: Nome = Field(title="Item")
    valor: Numero = Field(title="Valor (R$)")
    criterio: Literal["referencia", "perdas_nao_tecnicas", "percentual"] = escolha("Critério", CRITERIOS)
    componente: Texto = Field("", title="Componente")
    aplica_a: Texto = Field(
        "", title="Aplica-se a", description="Inícios de nomes de linhas, separados por ponto e vírgula."
    )


class Conexao(Modelo):
    acessante: Nome = Field(title="Unidade A1 ou distribuidora")
    componente: Nome = Field(title="Componente")
    valor: NaoNegativo = Field(title="Encargo anual (R$)")


class Ajustes(Modelo):
    igpm_pct: Variacao | None = Field(None, title="IGP-M para os geradores abaixo de 88 kV (%)")
    arredondamento: Modo = modo_de_arredondar()
    conexoes: tuple[Conexao, ...] = Field((), title="Encargos de conexão", max_length=500)
    tolerar_sobras: bool = Field(
        False,
        title="Apenas avisar de mercados negativos e de valores que nenhuma linha paga",
        description="Como na planilha da ANEEL, o cálculo segue, e o valor que ninguém paga fica fora das tarifas.",
    )


class _Estrutura(Modelo):
    componentes: dict[Nome, Componente] = Field(title="Componentes de custo", min_length=1, max_length=60)
    linhas: tuple[Linha, ...] = Field(title="Linhas tarifárias", min_length=1, max_length=2000)


class EntradaTarifa(Ajustes, _Estrutura):
    financeiros: tuple[Financeiro, ...] = Field((), title="Outros financeiros", max_length=100)
