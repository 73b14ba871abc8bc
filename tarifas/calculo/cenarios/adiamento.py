"""What the old tariff left uncollected between a reajuste's base date and its start."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction

from concessoes.calculo.indice import citar_meses
from portal.calculo.arredondamento import arredondar, taxa
from portal.calculo.datas import formatar_data, formatar_mes, meses_entre, somar_meses
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno, Memoria, conta, parcelas
from portal.calculo.numeros import dinheiro, formatar

FOLGA = Fraction(1, 10)
"""Percentage points by which rounding may take a bill's change from the reajuste's percentage."""
_CRITERIO = "Estimativa do portal"


@dataclass(frozen=True)
class Atraso:
    data_base: date
    inicio: date
    moeda: str = "R$"
    percentual: Decimal | None = None
    contas: Mapping[str, tuple[Decimal, Decimal]] = field(default_factory=dict)
    """Each typical consumer's bill without the reajuste and with it."""
    so_na_margem: bool = False
    """Whether the prices hold a cost that the percentage does not move."""
    declarado: Mapping[date, Decimal] = field(default_factory=dict)
    """Each month's billing."""
    notas: Sequence[str] = ()

    @property
    def dias(self) -> int:
        return max((self.inicio - self.data_base).days, 0)

    def meses(self) -> Iterator[tuple[date, int, int]]:
        """Each month touched, with its days of delay and its length."""
        for mes in meses_entre(self.data_base.replace(day=1), self.inicio - timedelta(1)) if self.dias else ():
            fim = somar_meses(mes, 1)
            yield mes, (min(fim, self.inicio) - max(mes, self.data_base)).days, (fim - mes).days


@dataclass(frozen=True)
class Informado:
    """What staff know. The revenue stands for the months with no declaration."""

    receita: Decimal | None = None
    volume: Decimal | None = None
    tarifa_media: Decimal | None = None
    efeito_pct: Decimal | None = None


@dataclass(frozen=True)
class Perda:
    total: Decimal | None
    dias_cobertos: int
    lacunas: Sequence[str]
    """What is not known, in words."""
    memoria: Memoria


def _receita_informada(caderno: Caderno, dados: Informado, moeda: str) -> Fraction | None:
    if dados.receita is not None and (dados.volume is not None or dados.tarifa_media is not None):
        raise Recusa("Informe a receita, ou então o volume e a tarifa média.", "receita")
    if dados.receita is not None:
        return caderno.entrada("Receita mensal informada", dados.receita, moeda)
    if dados.volume is None and dados.tarifa_media is None:
        return None
    if dados.volume is None or dados.tarifa_media is None:
        falta = "volume" if dados.volume is None else "tarifa_media"
        raise Recusa("O volume e a tarifa média vão juntos: a receita é o produto dos dois.", falta)
    feita, valor = conta("{} × {}", dados.volume, dados.tarifa_media), dados.volume * dados.tarifa_media
    return caderno.passo("Receita mensal", "volume informado × tarifa média", feita, valor, moeda, _CRITERIO)


def _efeitos(caderno: Caderno, atraso: Atraso, informado: Decimal | None) -> tuple[list[Fraction], bool]:
    """The reajuste's effect on revenue in %, and whether it is known rather than each typical consumer's."""
    if informado is not None:
        return [caderno.entrada("Efeito médio informado", informado, "%")], True
    efeitos = {n: (Fraction(d) / Fraction(a) - 1) * 100 for n, (a, d) in atraso.contas.items() if a}
    if atraso.so_na_margem:
        caderno.nota("O percentual do reajuste vale só para a margem, e por isso não se aplica à receita toda.")
    elif (pct := atraso.percentual) is not None and all(abs(e - Fraction(pct)) <= FOLGA for e in efeitos.values()):
        return [caderno.entrada("Percentual do reajuste", pct, "%")], True
    if efeitos:
        linhas = ((nome, *atraso.contas[nome], arredondar(efeito, 4)) for nome, efeito in efeitos.items())
        caderno.quadro("Efeito nas contas típicas", ("Consumidor", "Antes", "Depois", "Efeito (%)"), linhas)
    return list(efeitos.values()), False


def _receita_do_periodo(caderno: Caderno, atraso: Atraso, informada: Fraction | None) -> dict[date, Fraction]:
    receitas, linhas = {}, []
    for mes, dias, do_mes in atraso.meses():
        if (mensal := atraso.declarado.get(mes, informada)) is None:
            linhas.append((formatar_mes(mes), f"{dias} de {do_mes}", "Desconhecida", "–", "–"))
            continue
        receitas[mes] = Fraction(mensal) * dias / do_mes
        valores = formatar(arredondar(mensal)), formatar(arredondar(receitas[mes]))
        fonte = "Declaração" if mes in atraso.declarado else "Informada"
        linhas.append((formatar_mes(mes), f"{dias} de {do_mes}", fonte, *valores))
    colunas = ("Mês", "Dias de atraso", "Fonte", f"Receita do mês ({atraso.moeda})", f"Nesses dias ({atraso.moeda})")
    caderno.quadro("Receita durante o adiamento", colunas, linhas, "Cada mês entra na proporção dos seus dias.")
    return receitas


def _total(caderno: Caderno, receitas: Sequence[Fraction], efeitos: Sequence[Fraction], moeda: str) -> Decimal:
    soma, efeito = sum(receitas, Fraction(0)), sum(efeitos, Fraction(0)) / len(efeitos)
    caderno.passo(
        "Receita à tarifa antiga", "Σ receita × dias ÷ dias do mês", parcelas(receitas), soma, moeda, _CRITERIO
    )
    if len(efeitos) > 1:
        feita = f"({parcelas(efeitos)}) ÷ {len(efeitos)}"
        caderno.passo("Efeito médio", "média simples das contas típicas", feita, efeito, "%", _CRITERIO)
    feita = conta("{} × {}%", soma, efeito)
    perda = caderno.passo("Receita não arrecadada", "receita × efeito", feita, soma * taxa(efeito), moeda, _CRITERIO)
    return caderno.arredondar("Receita não arrecadada, em centavos", perda, 2, moeda)


def _incerteza(atraso: Atraso, receita: Fraction, efeitos: Sequence[Fraction]) -> str:
    de, ate = (dinheiro(arredondar(receita * taxa(e)), atraso.moeda) for e in (min(efeitos), max(efeitos)))
    causa = "O percentual vale só para a margem, e não para a receita toda. " * atraso.so_na_margem
    faixa = f" Com o menor e o maior efeito, o valor iria de {de} a {ate}." * (de != ate)
    return (
        f"{causa}Usou-se a média simples do efeito nas contas típicas, pois não se conhece o peso de cada consumidor "
        f"na receita.{faixa} Se souber o efeito médio, informe-o."
    )


def receita_perdida(atraso: Atraso, informado: Informado) -> Perda:
    caderno, lacunas = Caderno("Receita não arrecadada com o adiamento"), list(atraso.notas)
    caderno.dado("Data-base", formatar_data(atraso.data_base))
    caderno.dado("Início da vigência", formatar_data(atraso.inicio))
    caderno.dado("Dias de atraso", formatar(atraso.dias))
    receitas = _receita_do_periodo(caderno, atraso, _receita_informada(caderno, informado, atraso.moeda))
    efeitos, conhecido = _efeitos(caderno, atraso, informado.efeito_pct)
    if faltam := [mes for mes, _, _ in atraso.meses() if mes not in receitas]:
        lacunas.append(f"Não se conhece a receita de {citar_meses(faltam)}: não há declaração. Informe-a abaixo.")
    if not efeitos:
        lacunas.append("Não se conhece o efeito do reajuste na receita. Informe o efeito médio.")
    total = _total(caderno, list(receitas.values()), efeitos, atraso.moeda) if receitas and efeitos else None
    if total is not None and not conhecido:
        lacunas.append(_incerteza(atraso, sum(receitas.values(), Fraction(0)), efeitos))
    if atraso.inicio.day > 1 and atraso.inicio.replace(day=1) in atraso.declarado:
        caderno.nota("A declaração do mês do início pode incluir dias já à tarifa nova, o que não foi descontado.")
    caderno.nota("Valores nominais, com os tributos que a receita incluir, sem correção, juros ou reação da demanda.")
    return Perda(total, sum(dias for mes, dias, _ in atraso.meses() if mes in receitas), lacunas, caderno.fechar())
