"""A formula over time: the periods in which it stays the same, each one checked and put in words."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal

from concessoes.calculo.formula import conferir_pesos
from concessoes.models.cadastro import Concessao
from concessoes.models.formula import conferir_fator_x
from concessoes.models.indice import RegraDeReajuste
from concessoes.models.parametro import Parametro
from concessoes.models.partes_da_formula import ParcelaDaFormula, ParteDaFormula, TermoDaFormula
from portal.calculo.datas import formatar_data
from portal.calculo.erros import Recusa
from portal.calculo.numeros import formatar
from portal.calculo.texto import citar, em_chave


@dataclass(frozen=True)
class Periodo:
    desde: date
    ate: date | None
    parcelas: list[ParcelaDaFormula]
    termos: list[TermoDaFormula]
    fator_x_pct: Decimal

    @property
    def quando(self) -> str:
        if self.desde == date.min:
            return f"até {formatar_data(self.ate)}" if self.ate else ""
        desde = formatar_data(self.desde)
        return f"de {desde} a {formatar_data(self.ate)}" if self.ate else f"a partir de {desde}"

    def conferir(self) -> None:
        if self.parcelas:
            conferir_pesos((parcela.peso_pct for parcela in self.parcelas), f" {self.quando}")
        conferir_fator_x(self.termos, self.fator_x_pct, self.desde)
        nomes = [parte.nome for parte in self.parcelas if parte.anual] + [termo.nome for termo in self.termos]
        for i, nome in enumerate(nomes):
            if em_chave(nome) in map(em_chave, nomes[:i]):
                raise Recusa(f"{citar(nome)} aparece duas vezes {self.quando}. Encerre um antes de o outro começar.")


def periodos(
    concessao: Concessao, parcelas: Sequence[ParcelaDaFormula], termos: Sequence[TermoDaFormula]
) -> Iterator[Periodo]:
    """They cover all time, and the parts need not have been saved."""
    parametros = Parametro.objects.filter(concessao_id=concessao.pk, nome="fator_x_pct")
    fatores = dict(parametros.values_list("vigente_desde", "valor"))
    partes: list[ParteDaFormula] = [*parcelas, *termos]
    dias = sorted(
        {date.min, *fatores, *(p.vigente_desde for p in partes), *(p.fim + timedelta(1) for p in partes if p.fim)}
    )
    fator_x = Decimal(0)
    for dia, seguinte in zip(dias, [*dias[1:], None], strict=True):
        fator_x, ate = fatores.get(dia, fator_x), seguinte - timedelta(1) if seguinte else None
        yield Periodo(dia, ate, [p for p in parcelas if p.vale_em(dia)], [t for t in termos if t.vale_em(dia)], fator_x)


def _parcela(parcela: ParcelaDaFormula) -> str:
    peso = f"{formatar(parcela.peso_pct)}% da variação"
    if parcela.anual:
        return f"{peso} de {citar(parcela.nome)}, informada a cada ano"
    return f"{peso} do {parcela.indice}" + (f" ({parcela.nome})" if parcela.nome else "")


def _termo(termo: TermoDaFormula) -> str:
    if termo.pct is None:
        return f"mais {citar(termo.nome)}, informado a cada ano"
    return f"{'menos' if termo.pct < 0 else 'mais'} {formatar(abs(termo.pct))} p.p. de {citar(termo.nome)}"


def em_palavras(periodo: Periodo, regra: RegraDeReajuste) -> str:
    if not (periodo.parcelas or regra.indice):
        return "Não há índice nem parcelas."
    partes = [", mais ".join(map(_parcela, periodo.parcelas)) or f"a variação do {regra.indice}"]
    partes += [_termo(termo) for termo in periodo.termos if not termo.financeiro]
    if regra.casas is not None:
        partes.append(f"com arredondamento a {regra.casas} {'casa decimal' if regra.casas == 1 else 'casas decimais'}")
    if periodo.fator_x_pct:
        partes.append(f"menos o fator X de {formatar(periodo.fator_x_pct)} p.p., que é parâmetro do contrato")
    frase = f"O reajuste é {', '.join(partes)}."
    if financeiros := [_termo(termo) for termo in periodo.termos if termo.financeiro]:
        frase += (
            f" Sobre as tarifas assim reajustadas, só no ciclo e fora da base do seguinte: {', '.join(financeiros)}."
        )
    return frase


def ler_formula(regra: RegraDeReajuste) -> list[tuple[str, str, str]]:
    """For each period of the contract: its dates, the formula in words, and what is wrong with it."""
    concessao, linhas = regra.concessao, []
    parcelas = list(concessao.parcelas_da_formula.select_related("indice"))
    for periodo in periodos(concessao, parcelas, list(concessao.termos_da_formula.all())):
        try:
            periodo.conferir()
            defeito = ""
        except Recusa as recusa:
            defeito = str(recusa)
        if not periodo.ate or periodo.ate >= concessao.inicio:
            linhas.append((periodo.quando, em_palavras(periodo, regra), defeito))
    return linhas
