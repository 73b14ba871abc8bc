"""The yearly reclassification, from each municipality's last 12 months (Anexo B, items 1.6 and 3.1)."""

from collections import defaultdict
from datetime import date
from decimal import Decimal
from fractions import Fraction

from pydantic import Field

from portal.calculo.arredondamento import guardar
from portal.calculo.datas import formatar_mes, meses_entre, somar_meses
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno, conta
from portal.calculo.modelo import Mes, Modelo, NaoNegativo, Nome, Positivo
from portal.calculo.texto import citar, em_chave, enumerar
from tarifas.calculo.atacado.classes import Classes, Municipio
from tarifas.calculo.atacado.tarifas import Custos, EntradaAtacado, TarifasDoAtacado, calcular_atacado


class Leitura(Modelo):
    municipio: Nome = Field(title="Município")
    mes: Mes = Field(title="Mês")
    volume: NaoNegativo = Field(title="Volume entregue (m³)")
    ligacoes: Positivo = Field(title="Ligações")


class Estimativa(Modelo):
    municipio: Nome = Field(title="Município")
    vae: Positivo = Field(title="Volume anual estimado, VAE (m³)")


class EntradaReclassificacao(Classes, Custos):
    leituras: tuple[Leitura, ...] = Field(
        title="Volumes e ligações",
        description="Os últimos 12 meses de cada município.",
        min_length=1,
        max_length=10_000,
    )
    estimativas: tuple[Estimativa, ...] = Field(
        (), title="Estimativas", description="Sem estimativa, o VAE é o volume dos 12 meses."
    )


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


def reclassificar(entrada: EntradaReclassificacao) -> TarifasDoAtacado:
    por_municipio: defaultdict[str, dict[date, Leitura]] = defaultdict(dict)
    for i, leitura in enumerate(entrada.leituras):
        if por_municipio[em_chave(leitura.municipio)].setdefault(leitura.mes, leitura) is not leitura:
            raise Recusa(f"{citar(leitura.municipio)} já tem dados deste mês.", f"leituras[{i}].mes")
    estimativas = {em_chave(estimativa.municipio): estimativa.vae for estimativa in entrada.estimativas}
    if sobra := [e.municipio for e in entrada.estimativas if em_chave(e.municipio) not in por_municipio]:
        raise Recusa(f"{citar(sobra[0])} não tem volumes e ligações.", "estimativas")
    ultimo = max(leitura.mes for leitura in entrada.leituras)
    meses = meses_entre(somar_meses(ultimo, -11), ultimo)
    caderno = Caderno("Reclassificação dos municípios e tarifas de água por atacado", entrada.arredondamento)
    caderno.dado("Período apurado", f"{formatar_mes(meses[0])} a {formatar_mes(ultimo)}")
    municipios = [_classificar(caderno, lidas, meses, estimativas.get(chave)) for chave, lidas in por_municipio.items()]
    dados = entrada.model_dump(exclude={"leituras", "estimativas"})
    tarifas = calcular_atacado(EntradaAtacado.ler({**dados, "municipios": municipios}))
    caderno.incluir(tarifas.memoria)
    return tarifas.com(memoria=caderno.fechar())
