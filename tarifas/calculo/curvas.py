"""The public site's three charts, each with its table of values."""

from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction

from concessoes.calculo.indice import MesDoIndice, acumular
from portal.calculo.arredondamento import Modo, arredondar, taxa
from portal.calculo.datas import formatar_data, formatar_mes, meses_entre, somar_meses
from portal.calculo.erros import FaltamDados, Recusa
from portal.calculo.graficos import Curva, Grafico, em_linhas, marcas_ate
from portal.calculo.memoria import Caderno, Quadro
from portal.calculo.numeros import casas_de, formatar
from tarifas.calculo.escala import Escala

PONTOS = 20
CENTESIMO = Decimal("0.01")


def por_volume(escala: Escala, volume: Decimal, icms_pct: Decimal | None, moeda: str, modo: Modo) -> Grafico:
    """The chart of one table alone."""
    retas = escala.retas()

    def fatura(quanto: Decimal) -> Decimal:
        a, b = retas[escala.atingida(quanto)]
        return arredondar((a + b * Fraction(quanto)) / (1 - taxa(icms_pct or 0)), 2, modo)

    return da_conta(fatura, escala.limites, volume, escala.unidade, moeda)


def da_conta(
    fatura: Callable[[Decimal], Decimal], limites: Collection[Decimal], volume: Decimal, unidade: str, moeda: str
) -> Grafico:
    """Both sides of each limit are plotted, so a jump shows as one. It stops where the table has no price."""
    marcas, pontos = marcas_ate(max(2 * volume, Decimal(10))), []
    with suppress(Recusa):
        for quanto in sorted({volume, *marcas, *limites, *(limite + CENTESIMO for limite in limites)}):
            if quanto <= marcas[-1]:
                pontos.append((quanto, fatura(quanto)))
    titulo = f"Fatura ({moeda}) conforme o volume ({unidade})"
    linhas = tuple((formatar(v, 2), formatar(valor)) for v, valor in pontos)
    quadro = Quadro(titulo=titulo, colunas=(f"Volume ({unidade})", f"Fatura ({moeda})"), linhas=linhas)
    eixo = [(marca, formatar(marca, 0)) for marca in marcas[:: 1 if marcas[-1] < 10_000 else 2]]
    return em_linhas(titulo, [Curva("Fatura", pontos)], eixo, quadro, (volume, fatura(volume)))


def por_viagem(tarifas: Sequence[Decimal], manual: Decimal, moeda: str) -> Grafico:
    pontos = [(Decimal(n), tarifa) for n, tarifa in enumerate(tarifas, 1)]
    titulo = f"Tarifa ({moeda}) de cada viagem do mês, em um sentido"
    linhas = tuple((f"{n}ª", formatar(t), formatar(sum(tarifas[:n]))) for n, t in enumerate(tarifas, 1))
    quadro = Quadro(titulo=titulo, colunas=("Viagem", f"Tarifa ({moeda})", f"Acumulado ({moeda})"), linhas=linhas)
    curvas = [Curva("Com AVI", pontos), Curva("Na cabine manual", [(x, manual) for x, _ in pontos])]
    return em_linhas(titulo, curvas, [(Decimal(n), f"{n}ª") for n in (1, 10, 20, 30)], quadro)


@dataclass(frozen=True)
class Degrau:
    desde: date
    valor: Decimal
    ato: str


def _corrigido(inicial: Degrau, dia: date, nome: str, serie: Sequence[MesDoIndice]) -> Decimal | None:
    de, ate = inicial.desde.replace(day=1), somar_meses(dia.replace(day=1), -1)
    try:
        pct = acumular(Caderno(nome), nome, serie, de, ate)[0] if de <= ate else 0
    except FaltamDados:
        return None
    return arredondar(Fraction(inicial.valor) * (1 + taxa(pct)), casas_de(inicial.valor))


def no_tempo(titulo: str, degraus: Sequence[Degrau], fim: date, indice: str, serie: Sequence[MesDoIndice]) -> Grafico:
    """A tariff beside its first value corrected by the index, from that value's month to the month before each date."""
    inicial = degraus[0]
    meses = meses_entre(inicial.desde, fim)[1:]
    ultimo = [somar_meses(serie[-1].mes, 1)] if serie else []
    amostra = meses[:: len(meses) // PONTOS + 1] + [mes for mes in ultimo if mes in meses]
    dias = sorted({fim, *amostra, *(degrau.desde for degrau in degraus)})
    vigentes = [[degrau for degrau in degraus if degrau.desde <= dia][-1] for dia in dias]
    corrigidos = [_corrigido(inicial, dia, indice, serie) if serie else None for dia in dias]
    xs, nome = [Decimal(dia.toordinal()) for dia in dias], f"Valor inicial corrigido pelo {indice or 'índice'}"
    pontos = [(x, valor) for x, valor in zip(xs, corrigidos, strict=True) if valor is not None]
    curvas = [
        Curva("Tarifa", [(x, degrau.valor) for x, degrau in zip(xs, vigentes, strict=True)], degraus=True),
        Curva(nome, pontos if len(pontos) > 1 else []),
    ]
    linhas = tuple(
        (formatar_data(dia), formatar(d.valor), "–" if c is None else formatar(c), d.ato if d.desde == dia else "")
        for dia, d, c in zip(dias, vigentes, corrigidos, strict=True)
    )
    marcados = sorted({inicial.desde + (fim - inicial.desde) * n / 2 for n in range(3)})
    eixo = [(Decimal(dia.toordinal()), formatar_mes(dia)) for dia in marcados]
    quadro = Quadro(titulo=titulo, colunas=("Data", "Tarifa", nome, "Ato"), linhas=linhas)
    return em_linhas(titulo, curvas, eixo, quadro, com_zero=False)
