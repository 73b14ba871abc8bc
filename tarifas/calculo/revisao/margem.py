"""The revisão: P0, the mean margin that pays for a cycle's costs and its asset base at the regulatory rate."""

from decimal import Decimal
from fractions import Fraction
from typing import Annotated

from pydantic import Field

from portal.calculo.arredondamento import arredondar, taxa
from portal.calculo.datas import formatar_mes
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno, conta
from portal.calculo.metodo import Metodo
from portal.calculo.modelo import Data, Mes, Modelo, NaoNegativo, Numero, Valor, entre
from portal.calculo.numeros import formatar
from tarifas.calculo.revisao import FATOR_X, PRECOS_DE, VARIACAO, fluxo
from tarifas.calculo.revisao.tabelas import Movida, SobreTabelas, com_a_variacao, mover_tabelas


class Ano(Modelo):
    volume: NaoNegativo = Field(title="Volume")
    despesas: NaoNegativo = Field(title="Despesas")
    investimentos: NaoNegativo = Field(Decimal(0), title="Investimentos")
    outras_receitas: NaoNegativo = Field(Decimal(0), title="Outras receitas")

    @property
    def custo(self) -> Fraction:
        return Fraction(self.despesas) + Fraction(self.investimentos) - Fraction(self.outras_receitas)


class EntradaRevisao(SobreTabelas):
    base_inicial: NaoNegativo = Field(title="Base de remuneração inicial")
    base_final: NaoNegativo = Field(title="Base de remuneração final")
    novo_fator_x_pct: Annotated[Numero, entre(-100, 100, sem_maximo=True)] | None = Field(
        None, title="Fator X dos próximos reajustes (%)", description="Em branco, continua o que está em vigor."
    )
    precos_de: Mes | None = Field(
        None,
        title="Preços de",
        description="O último mês cuja inflação o P0 já contém. O próximo reajuste conta o índice do mês seguinte.",
    )
    vigencia: Data | None = Field(None, title="Início da vigência")
    anos: tuple[Ano, ...] = fluxo.lista_de_anos("Valores e volumes na mesma escala: se R$ mil, mil m³.")


class Revisao(Movida):
    p0: Valor
    fator_x_pct: Valor | None = None


def presentes(caderno: Caderno, anos: tuple[Ano, ...], taxa_pct: Decimal) -> tuple[Fraction, Fraction]:
    """Of the costs and of the volume."""
    if not any(ano.volume for ano in anos):
        raise Recusa("Informe o volume de ao menos um ano.", "anos")
    caderno.dado("Taxa de desconto", taxa_pct, "%")
    fluxo.anotar_anos(caderno, anos)
    nome = "de despesas + investimentos − outras receitas"
    custos = fluxo.anotar_presente(caderno, nome, [ano.custo for ano in anos], taxa_pct)
    return custos, fluxo.anotar_presente(caderno, "do volume", [ano.volume for ano in anos], taxa_pct)


def por_volume(anos: tuple[Ano, ...], taxa_pct: Fraction, vezes: Fraction, capital: Fraction = Fraction(0)) -> Fraction:
    """What each unit must yield, with the volume multiplied by `vezes`."""
    custos = fluxo.presente((ano.custo for ano in anos), taxa_pct)
    return (capital + custos) / (fluxo.presente((ano.volume for ano in anos), taxa_pct) * vezes)


def _p0(caderno: Caderno, e: EntradaRevisao) -> Decimal:
    custos, volume = presentes(caderno, e.anos, e.taxa_pct)
    inicial, n = caderno.entrada("Base de remuneração inicial", e.base_inicial), len(e.anos)
    feita = conta("{} ÷ {}^{}", caderno.entrada("Base de remuneração final", e.base_final), 1 + taxa(e.taxa_pct), n)
    final = fluxo.descontar(e.base_final, n, e.taxa_pct)
    caderno.passo("Valor presente da base final", "base final ÷ (1 + taxa)^anos", feita, final, "", fluxo.CLAUSULA)
    exato = caderno.passo(
        "Margem média máxima",
        "(base inicial − VP(base final) + VP(despesas + investimentos − outras receitas)) ÷ VP(volume)",
        conta("({} − {} + {}) ÷ {}", inicial, final, custos, volume),
        (inicial - final + custos) / volume,
        "",
        fluxo.CLAUSULA,
    )
    if (p0 := caderno.arredondar("P0", exato, 6, e.unidade)) <= 0:
        raise Recusa(f"O P0 seria de {formatar(p0)}. Confira as bases, as outras receitas e as unidades.", "base_final")
    return p0


def _quadros(caderno: Caderno, e: EntradaRevisao, p0: Decimal) -> tuple[fluxo.Saldo, ...]:
    def variante(taxa_pct: Fraction, vezes: Fraction) -> str:
        capital = Fraction(e.base_inicial) - fluxo.descontar(e.base_final, len(e.anos), taxa_pct)
        outro = arredondar(por_volume(e.anos, taxa_pct, vezes, capital), 6, e.arredondamento)
        return com_a_variacao(outro, outro, e.margem_atual)

    saldos = fluxo.anotar_fluxo(
        caderno,
        {
            "P0 × volume": [0, *(Fraction(p0) * Fraction(ano.volume) for ano in e.anos)],
            "Outras receitas": [0, *(ano.outras_receitas for ano in e.anos)],
            "Gastos": [0, *(-Fraction(ano.despesas) - Fraction(ano.investimentos) for ano in e.anos)],
            "Base": [-Fraction(e.base_inicial), *[0] * (len(e.anos) - 1), e.base_final],
        },
        e.taxa_pct,
        "Gastos são despesas e investimentos. A base inicial sai no ano 0, e a final volta no "
        "último. Os valores presentes somam zero, salvo o arredondamento do P0.",
        primeiro=0,
    )
    fluxo.anotar_sensibilidade(caderno, "do P0", e.taxa_pct, variante)
    return saldos


def _artigos(e: EntradaRevisao, p0: Decimal, pct: Decimal | None) -> tuple[str, ...]:
    if pct is None or e.margem_atual is None:
        return ()
    precos = f", a preços de {formatar_mes(e.precos_de)}" if e.precos_de else ""
    x = e.novo_fator_x_pct
    return (
        f"A revisão tarifária fixa a margem média máxima (P0) em {e.margem(p0)}{precos}, com variação de "
        f"{formatar(pct)}% sobre a margem média atual, de {e.margem(e.margem_atual)}.",
        "Fica mantido o fator X em vigor."
        if x is None
        else f"O fator X é de {formatar(x, 4)}%, a descontar do índice nos reajustes posteriores a esta revisão.",
    )


def _para_os_proximos(caderno: Caderno, e: EntradaRevisao) -> dict[str, str]:
    estado = {}
    if e.novo_fator_x_pct is not None:
        caderno.dado("Fator X dos próximos reajustes", e.novo_fator_x_pct, "%")
        estado[FATOR_X] = f"{e.novo_fator_x_pct:f}"
    if e.precos_de:
        if e.vigencia and e.precos_de > e.vigencia:
            raise Recusa("Não pode ser posterior ao mês do início da vigência.", "precos_de")
        caderno.dado("Preços de", formatar_mes(e.precos_de))
        estado[PRECOS_DE] = f"{e.precos_de:%Y-%m}"
    return estado


def calcular_revisao(entrada: EntradaRevisao) -> Revisao:
    caderno = Caderno("Revisão tarifária", entrada.arredondamento)
    p0 = _p0(caderno, entrada)
    saldos, proprio = _quadros(caderno, entrada, p0), _para_os_proximos(caderno, entrada)
    pct, movida = mover_tabelas(caderno, entrada, p0, "P0")
    return Revisao(
        p0=p0,
        variacao_pct=pct,
        fator_x_pct=entrada.novo_fator_x_pct,
        fluxo=saldos,
        tabelas=movida.tabelas,
        artigos=(*_artigos(entrada, p0, pct), *movida.artigos),
        estado=movida.estado and movida.estado | proprio | {VARIACAO: f"{pct:f}"},
        memoria=caderno.fechar(),
    )


REVISAO = Metodo("revisao", "Revisão tarifária", calcular_revisao)
