"""The inputs of a distributor's whole tariff process. Each line is one row of the published tables."""

from decimal import Decimal
from typing import Literal

from pydantic import Field

from portal.calculo.descricao import escolha
from portal.calculo.modelo import Modelo, NaoNegativo, Nome, Numero, Percentual, Texto
from tarifas.calculo.energia.descontos import CLASSES, DESCONTOS, ClasseDeDesconto
from tarifas.calculo.energia.entrada import Ajustes, Componente, Financeiro, Tratamento
from tarifas.calculo.energia.subsidios import BENEFICIOS, Beneficio

NomeDaTarifa = Literal["TUSD", "TE"]


class _DeUmaTarifa(Modelo):
    tarifa: NomeDaTarifa = Field(title="Tarifa")


class ComponenteDoProcesso(Componente, _DeUmaTarifa):
    pass


class FinanceiroDoProcesso(Financeiro, _DeUmaTarifa):
    pass


class Classificacao(Modelo):
    subgrupo: Nome = Field(title="Subgrupo")
    modalidade: Nome = Field(title="Modalidade")
    classe: Texto = Field("", title="Classe")
    subclasse: Texto = Field("", title="Subclasse")
    detalhe: Texto = Field("", title="Detalhe")
    acessante: Texto = Field("", title="Acessante")
    posto: Texto = Field("", title="Posto")
    unidade: Literal["kW", "MWh"] = Field(title="Unidade")

    @property
    def chaves(self) -> dict[str, str]:
        return {nome: getattr(self, nome) for nome in Classificacao.model_fields}

    @property
    def nome(self) -> str:
        return ", ".join(filter(None, self.chaves.values()))


class _Mercado(Classificacao):
    mercado_tusd: Numero = Field(Decimal(0), title="Mercado de TUSD")
    mercado_te: Numero = Field(Decimal(0), title="Mercado de TE")
    tusd_vigente: NaoNegativo | None = Field(None, title="TUSD vigente")
    te_vigente: NaoNegativo | None = Field(None, title="TE vigente")
    beneficio: Beneficio | None = escolha("Benefício da CDE", BENEFICIOS, None)
    classe_de_desconto: ClasseDeDesconto | None = escolha("Desconto do PRORET", CLASSES, None)
    desconto_pct: Percentual | None = Field(None, title="Desconto próprio (%)")
    desconto_fio_b_pct: Percentual | None = Field(None, title="Desconto no Fio B (%)")
    tusd_vizinha: NaoNegativo | None = Field(None, title="TUSD da vizinha (Lei 14.299)")
    te_vizinha: NaoNegativo | None = Field(None, title="TE da vizinha (Lei 14.299)")
    oculta: bool = Field(False, title="Fora das tabelas")

    @property
    def desconto(self) -> Decimal:
        if self.desconto_pct is not None:
            return self.desconto_pct
        return Decimal(DESCONTOS[self.classe_de_desconto][1] if self.classe_de_desconto else 0)


class LinhaDoProcesso(Tratamento, _Mercado):
    pass


class Faturamento(_DeUmaTarifa):
    """Parte do mercado de uma linha, com tarifa anterior, desconto ou benefício próprios."""

    linha: Nome = Field(title="Linha tarifária")
    subgrupo: Nome = Field(title="Subgrupo")
    modalidade: Nome = Field(title="Modalidade")
    mercado: Numero = Field(title="Mercado")
    ajustado: Numero | None = Field(None, title="Mercado ajustado")
    tarifa_vigente: Numero = Field(title="Tarifa vigente, com desconto")
    desconto_pct: Percentual = Field(Decimal(0), title="Novo desconto (%)")
    beneficio: Beneficio | None = escolha("Benefício da CDE", BENEFICIOS, None)


class _Estrutura(Modelo):
    componentes: dict[Nome, ComponenteDoProcesso] = Field(title="Componentes de custo", min_length=1, max_length=60)
    linhas: tuple[LinhaDoProcesso, ...] = Field(
        title="Linhas tarifárias",
        description="As últimas colunas trazem a tarifa de referência de cada componente; na Branca, a convencional.",
        min_length=1,
        max_length=1000,
    )


class EntradaProcesso(Ajustes, _Estrutura):
    financeiros: tuple[FinanceiroDoProcesso, ...] = Field((), title="Outros financeiros", max_length=100)
    faturamento: tuple[Faturamento, ...] = Field(
        (),
        title="Mercado faturado",
        description="Reparte o mercado de cada linha. Se informado, é dele que saem o efeito e os subsídios.",
        max_length=10000,
    )
