"""Price one bill under the table in force."""

from datetime import date
from decimal import Decimal

from pydantic import Field

from concessoes.models import Concessao
from portal.calculo.datas import formatar_data
from portal.calculo.erros import Recusa
from portal.calculo.modelo import Aliquota, Data, Modelo, NaoNegativo, Texto
from tarifas.calculo.fatura import EntradaFatura, Fatura, faturar
from tarifas.calculo.setores import SETORES
from tarifas.models.acervo import tabela_em_vigor, tabelas_em_vigor


class Quando(Modelo):
    em: Data | None = Field(None, title="Data em que as tabelas vigoram; o padrão é hoje")
    conhecido_em: Data | None = Field(None, title="Só conta o que foi publicado até esta data; o padrão é hoje")


class PedidoDeFatura(Quando):
    tabela: Texto = Field(title="Chave da tabela")
    volume: NaoNegativo = Field(title="Volume, em m³ (toneladas, para o RPU)")
    classe: Texto | None = Field(None, title="Classe, categoria ou município, quando a tabela exige")
    icms_pct: Aliquota | None = Field(None, title="Alíquota do ICMS, por dentro")


class FaturaVigente(Fatura):
    moeda: str
    deliberacao: str
    versao: int
    ilustrativo: str


def simular_fatura(concessao: Concessao, pedido: PedidoDeFatura) -> FaturaVigente:
    vigente = tabela_em_vigor(concessao, pedido.tabela, pedido.em, pedido.conhecido_em)
    edicao = vigente.edicao
    entrada = EntradaFatura(
        tabela=vigente.tabela,
        volume=pedido.volume,
        classe=pedido.classe,
        icms_pct=pedido.icms_pct,
        arredondamento=edicao.concessao.arredondamento,
    )
    return FaturaVigente(
        **dict(faturar(entrada)),
        moeda=vigente.tabela.moeda,
        deliberacao=edicao.slug,
        versao=edicao.versao,
        ilustrativo=edicao.ilustrativo,
    )


def preco_do_rpu(concessao: Concessao, dia: date) -> tuple[Decimal, str]:
    """The price of a tonne on a day, and the act that set it."""
    for vigente in tabelas_em_vigor(concessao, dia):
        if (preco := SETORES[concessao.setor].preco_por_tonelada(vigente.tabela)) is not None:
            return preco, f"{vigente.edicao.nome}, versão {vigente.marco.versao}"
    raise Recusa(f"Não há tarifa de RPU em vigor em {formatar_data(dia)}.")
