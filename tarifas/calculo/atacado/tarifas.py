"""The base tariff of wholesale water: from costs, or set by decree."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from pydantic import Field

from portal.calculo.arredondamento import arredondar, guardar, taxa
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno, conta, parcelas
from portal.calculo.modelo import Modelo, NaoNegativo, Nome, Percentual, Positivo, Valor
from portal.calculo.numeros import dinheiro, formatar
from tarifas.calculo.atacado.classes import Classes, Municipio, TarifaEfetiva, tarifas_efetivas
from tarifas.calculo.proposta import Proposta, valores

ITEM_CTA = "Custo total do atacado (CTA)"
_PARAMETROS = ("parametros", "Parâmetros da tarifa")


class Custos(Modelo):
    r_pct: Percentual = Field(title="Taxa de remuneração, r (%)")
    afr: NaoNegativo = Field(title="Ativo fixo remunerável, AFR")
    dep: NaoNegativo = Field(title="Depreciação, DEP")
    dom: NaoNegativo = Field(title="Operação e manutenção, DOM")
    vts: Positivo = Field(title="Volume total produzido, VTS (m³)")


class EntradaAtacado(Classes, Custos):
    municipios: tuple[Municipio, ...] = Field(title="Municípios", min_length=1, max_length=700)


class _Decreto(Modelo):
    tb: Positivo = Field(title="Tarifa base do decreto (por 1.000 m³)")
    decreto: Nome = Field(title="Decreto")


class EntradaDecreto(Classes, _Decreto):
    municipios: tuple[Municipio, ...] = Field(title="Municípios", min_length=1, max_length=700)


class TarifasPorDecreto(Proposta):
    tb: Valor
    receita: Valor = Field(description="Σ TE × VAE ÷ 1.000, com as TE sem arredondar.")
    municipios: tuple[TarifaEfetiva, ...]


class TarifasDoAtacado(TarifasPorDecreto):
    cta: Valor
    vet: Valor


def _cta(caderno: Caderno, entrada: EntradaAtacado) -> Fraction:
    moeda = entrada.moeda
    caderno.dado("Taxa de remuneração (r)", entrada.r_pct, "%")
    afr = caderno.entrada("Ativo fixo remunerável (AFR)", entrada.afr, moeda)
    dep = caderno.entrada("Depreciação (DEP)", entrada.dep, moeda)
    dom = caderno.entrada("Operação e manutenção (DOM)", entrada.dom, moeda)
    vts = caderno.entrada("Volume total produzido (VTS)", entrada.vts, "m³")
    volumes = [Fraction(municipio.vae) for municipio in entrada.municipios]
    vta = caderno.passo("Volume do atacado", "VTA = Σ VAE", parcelas(volumes), sum(volumes), "m³", "Anexo B, item 1.5")
    if vta > vts:
        raise Recusa(f"É menor que o volume entregue aos municípios, {formatar(guardar(vta))} m³.", "vts")
    return caderno.passo(
        "Custo total do atacado",
        "CTA = (r × AFR + DEP + DOM) × VTA ÷ VTS",
        conta("({}% × {} + {} + {}) × {} ÷ {}", entrada.r_pct, afr, dep, dom, vta, vts),
        (taxa(entrada.r_pct) * afr + dep + dom) * vta / vts,
        moeda,
        "Anexo B, item 1.13",
    )


def _vet(caderno: Caderno, classes: Classes, municipios: Sequence[Municipio]) -> Fraction:
    linhas, vem = [], Fraction(0)
    for municipio in municipios:
        ligacoes = Fraction(municipio.vae) / 12 / Fraction(municipio.vl)
        vem += (mensal := ligacoes * classes.equivalente(municipio.vl))
        linhas.append((municipio.nome, municipio.vae, Fraction(municipio.vl), ligacoes, mensal))
    explicacao = "NL = (VAE ÷ 12) ÷ VL (item 1.7). VEM = NL × Σ (parcela do VL × fator) (item 1.10)."
    caderno.quadro(
        "Volumes equivalentes", ("Município", "VAE (m³)", "VL (m³/mês)", "NL", "VEM (m³)"), linhas, explicacao
    )
    return caderno.passo(
        "Volume equivalente total", "VET = 12 × Σ VEM", conta("12 × {}", vem), 12 * vem, "m³", "Anexo B, item 1.11"
    )


def calcular_atacado(entrada: EntradaAtacado) -> TarifasDoAtacado:
    caderno, moeda = Caderno("Tarifas de água por atacado", entrada.arredondamento), entrada.moeda
    cta, vet = _cta(caderno, entrada), _vet(caderno, entrada, entrada.municipios)
    feita = conta("1.000 × {} ÷ {}", cta, vet)
    tb = caderno.passo(
        "Tarifa base", "TB = 1.000 × CTA ÷ VET", feita, 1000 * cta / vet, entrada.unidade, "Anexo B, item 2.1"
    )
    municipios, tabela, receita = tarifas_efetivas(caderno, entrada, tb, entrada.municipios)
    caderno.passo(
        "Prova da receita", "Σ TE × VAE ÷ 1.000 = CTA", conta("{}", receita), receita, moeda, "Anexo B, item 2.1"
    )
    itens = [
        (ITEM_CTA, moeda, caderno.arredondar("CTA publicado", cta, 2, moeda)),
        ("Volume equivalente total (VET)", "m³", caderno.arredondar("VET publicado", vet, 2, "m³")),
        ("Tarifa base (TB)", entrada.unidade, caderno.arredondar("TB publicada", tb, 2, entrada.unidade)),
    ]
    return TarifasDoAtacado(
        cta=itens[0][2],
        vet=itens[1][2],
        tb=itens[2][2],
        receita=arredondar(receita, 2, caderno.modo),
        municipios=municipios,
        tabelas=(tabela, valores(*_PARAMETROS, itens, moeda=moeda)),
        artigos=(f"A tarifa base do fornecimento por atacado é de {dinheiro(itens[2][2], moeda)} por 1.000 m³.",),
        estado=entrada.em_json(),
        memoria=caderno.fechar(),
    )


def _com_tarifa_base(
    caderno: Caderno, classes: Classes, tb: Decimal, municipios: Sequence[Municipio], artigo: str
) -> TarifasPorDecreto:
    exata = caderno.entrada("Tarifa base (TB)", tb, classes.unidade)
    efetivas, tabela, receita = tarifas_efetivas(caderno, classes, exata, municipios)
    estado = classes.model_dump(mode="json", include=set(Classes.model_fields))
    return TarifasPorDecreto(
        tb=tb,
        receita=arredondar(receita, 2, caderno.modo),
        municipios=efetivas,
        tabelas=(tabela, valores(*_PARAMETROS, [("Tarifa base (TB)", classes.unidade, tb)], moeda=classes.moeda)),
        artigos=(artigo,),
        estado=estado | {"municipios": [municipio.em_json() for municipio in municipios]},
        memoria=caderno.fechar(),
    )


def aplicar_decreto(entrada: EntradaDecreto) -> TarifasPorDecreto:
    caderno = Caderno("Tarifas de água por atacado, com a tarifa base de um decreto", entrada.arredondamento)
    caderno.dado("Decreto (Anexo B, item 3.2)", entrada.decreto)
    artigo = f"A tarifa base passa a {dinheiro(entrada.tb, entrada.moeda)} por 1.000 m³ ({entrada.decreto})."
    return _com_tarifa_base(caderno, entrada, entrada.tb, entrada.municipios, artigo)


def manter_tarifa_base(classes: Classes, tb: Decimal, municipios: Sequence[Municipio]) -> TarifasDoAtacado:
    """With no new costs, `cta` is the cost that this TB covers: its revenue."""
    caderno = Caderno("Tarifas de água por atacado, com a tarifa base em vigor", classes.arredondamento)
    vet = arredondar(_vet(caderno, classes, municipios), 2, caderno.modo)
    artigo = f"Fica mantida a tarifa base de {dinheiro(tb, classes.moeda)} por 1.000 m³."
    tarifas = _com_tarifa_base(caderno, classes, tb, municipios, artigo)
    return TarifasDoAtacado(**dict(tarifas), cta=tarifas.receita, vet=vet)
