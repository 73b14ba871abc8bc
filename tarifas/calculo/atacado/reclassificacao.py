"""The yearly reclassification, from each municipality's last 12 months (Anexo B, items 1.6 and 3.1)."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any, Self

from pydantic import Field, model_validator

from portal.calculo.arredondamento import guardar
from portal.calculo.datas import formatar_mes, meses_entre, somar_meses
from portal.calculo.erros import Problema, Recusa
from portal.calculo.memoria import Caderno, conta
from portal.calculo.modelo import Data, Mes, Modelo, NaoNegativo, Nome, Percentual, Positivo
from portal.calculo.texto import citar, em_chave, enumerar, palavras
from tarifas.calculo.atacado.classes import Classes, Municipio
from tarifas.calculo.atacado.tarifas import (
    Custos,
    EntradaAtacado,
    TarifasDoAtacado,
    calcular_atacado,
    manter_tarifa_base,
)
from tarifas.calculo.tabela import Tabela


class Leitura(Modelo):
    municipio: Nome = Field(title="Município")
    mes: Mes = Field(title="Mês")
    volume: NaoNegativo = Field(title="Volume entregue (m³)")
    ligacoes: Positivo = Field(title="Ligações")


class Estimativa(Modelo):
    municipio: Nome = Field(title="Município")
    vae: Positivo = Field(title="Volume anual estimado, VAE (m³)")


_SO_COM_CUSTOS = "Só para refazer a tarifa base: informe os cinco custos, ou nenhum."


class EntradaReclassificacao(Classes):
    vigencia: Data | None = Field(None, title="Início da vigência", description="Os 12 meses são os anteriores a ele.")
    tb_vigente: Positivo | None = Field(
        None, title="Tarifa base em vigor (por 1.000 m³)", description="É mantida, se não houver novos custos."
    )
    r_pct: Percentual | None = Field(None, title="Taxa de remuneração, r (%)", description=_SO_COM_CUSTOS)
    afr: NaoNegativo | None = Field(None, title="Ativo fixo remunerável, AFR")
    dep: NaoNegativo | None = Field(None, title="Depreciação, DEP")
    dom: NaoNegativo | None = Field(None, title="Operação e manutenção, DOM")
    vts: Positivo | None = Field(None, title="Volume total produzido, VTS (m³)")
    leituras: tuple[Leitura, ...] = Field(
        title="Volumes e ligações",
        description="Os últimos 12 meses de cada município.",
        min_length=1,
        max_length=10_000,
    )
    estimativas: tuple[Estimativa, ...] = Field(
        (), title="Estimativas", description="Sem estimativa, o VAE é o volume dos 12 meses."
    )

    @model_validator(mode="after")
    def _com_tarifa_base(self) -> Self:
        faltam = [nome for nome in Custos.model_fields if getattr(self, nome) is None]
        if faltam and (len(faltam) < len(Custos.model_fields) or not self.tb_vigente):
            raise Recusa(Problema(nome, "Informe os cinco custos, ou só a tarifa base em vigor.") for nome in faltam)
        return self


def partida_da_reclassificacao(partida: Mapping[str, Any], vigentes: Sequence[Tabela]) -> dict[str, Any]:
    """It keeps the TB in force, a decreed one too, so the last cycle's costs are not offered."""
    linhas = (linha for tabela in vigentes if tabela.tipo == "valores" for linha in tabela.linhas)
    tb = next((linha["valor"] for linha in linhas if "tb" in palavras(linha["item"] or "")), None)
    return {nome: valor for nome, valor in partida.items() if nome not in Custos.model_fields} | {"tb_vigente": tb}


def _classificar(caderno: Caderno, leituras: dict[date, Leitura], meses: list[date], vae: Decimal | None) -> Municipio:
    nome = next(iter(leituras.values())).municipio
    if faltam := [formatar_mes(mes) for mes in meses if mes not in leituras]:
        raise Recusa(f"Faltam, de {citar(nome)}, os dados de {enumerar(faltam)}.", "leituras")
    if not (volume := sum(Fraction(leituras[mes].volume) for mes in meses)):
        raise Recusa(f"{citar(nome)} não recebeu água nos 12 meses.", "leituras")
    ligacoes = sum(Fraction(leituras[mes].ligacoes) for mes in meses)
    feita = conta("({} ÷ 12) ÷ ({} ÷ 12)", volume, ligacoes)
    vl = caderno.passo(
        f"{nome} – Volume por ligação",
        "VL = volume médio ÷ média das ligações",
        feita,
        Fraction(volume, ligacoes),
        "m³/mês",
        "Anexo B, item 1.6",
    )
    return Municipio.ler({"nome": nome, "vae": vae or guardar(volume), "vl": guardar(vl)})


def _periodo(entrada: EntradaReclassificacao) -> list[date]:
    """The 12 months just before the vigência or, without one, the last 12 of the list."""
    dados = {leitura.mes for leitura in entrada.leituras}
    ultimo = somar_meses(entrada.vigencia.replace(day=1), -1) if entrada.vigencia else max(dados)
    meses = meses_entre(somar_meses(ultimo, -11), ultimo)
    if dados.isdisjoint(meses):
        raise Recusa(
            f"Os dados vão de {formatar_mes(min(dados))} a {formatar_mes(max(dados))}, mas a reclassificação usa os "
            f"12 meses anteriores à vigência: de {formatar_mes(meses[0])} a {formatar_mes(ultimo)}.",
            "leituras",
        )
    return meses


def reclassificar(entrada: EntradaReclassificacao) -> TarifasDoAtacado:
    por_municipio: defaultdict[str, dict[date, Leitura]] = defaultdict(dict)
    for i, leitura in enumerate(entrada.leituras):
        if por_municipio[em_chave(leitura.municipio)].setdefault(leitura.mes, leitura) is not leitura:
            raise Recusa(f"{citar(leitura.municipio)} já tem dados deste mês.", f"leituras[{i}].mes")
    estimativas = {em_chave(estimativa.municipio): estimativa.vae for estimativa in entrada.estimativas}
    if sobra := [e.municipio for e in entrada.estimativas if em_chave(e.municipio) not in por_municipio]:
        raise Recusa(f"{citar(sobra[0])} não tem volumes e ligações.", "estimativas")
    meses = _periodo(entrada)
    caderno = Caderno("Reclassificação dos municípios e tarifas de água por atacado", entrada.arredondamento)
    caderno.dado("Período apurado", f"{formatar_mes(meses[0])} a {formatar_mes(meses[-1])}")
    municipios = [_classificar(caderno, lidas, meses, estimativas.get(chave)) for chave, lidas in por_municipio.items()]
    classes = entrada.model_dump(include=set(Classes.model_fields))
    if entrada.tb_vigente and entrada.vts is None:
        tarifas = manter_tarifa_base(Classes.ler(classes), entrada.tb_vigente, municipios)
    else:
        custos = entrada.model_dump(include=set(Custos.model_fields))
        tarifas = calcular_atacado(EntradaAtacado.ler({**classes, **custos, "municipios": municipios}))
    caderno.incluir(tarifas.memoria)
    return tarifas.com(memoria=caderno.fechar())
