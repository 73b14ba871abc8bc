"""What a concession owes, worked out afresh from its contract, parameters, indices and declarations."""

from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import groupby, takewhile
from zoneinfo import ZoneInfo

from concessoes.calculo import repasses
from concessoes.calculo.indice import citar_meses
from concessoes.calculo.mora import ZERO
from concessoes.calculo.repasses import MORAS, TIPOS, EntradaTaxa
from concessoes.models.acesso import com_trocas, empresa_em
from concessoes.models.cadastro import Concessao, Concessionaria
from concessoes.models.declaracao import Declaracao
from concessoes.models.fontes import Fontes
from concessoes.models.livro.atraso import Atrasos, encargos
from concessoes.models.livro.termos import Termos
from concessoes.models.repasse import Repasse
from portal.calculo.datas import formatar_mes, meses_entre, somar_meses
from portal.calculo.erros import FaltamDados, Recusa
from portal.calculo.memoria import Caderno, Memoria

Item = tuple[str, date]
"""A repasse's kind and month."""


@dataclass
class Devido:
    termos: Termos
    caderno: Caderno
    vencimento: date
    valor: Decimal | None = ZERO
    """None while it cannot be worked out."""
    falta: str = ""
    duodecimo: bool = False
    base: str = ""
    """The declaration, or the clause, that it rests on."""

    @property
    def fontes(self) -> Fontes:
        return self.termos.fontes


class Apuracao:
    """One reading of the concession's data: today's, or those of a past instant."""

    def __init__(self, concessao: Concessao, instante: datetime | None = None) -> None:
        self.concessao, self.fontes, self.moeda = concessao, Fontes(concessao, instante), concessao.moeda
        hoje = instante.astimezone(ZoneInfo(concessao.agencia.fuso)).date() if instante else concessao.hoje()
        self.ultimo_mes = somar_meses(hoje.replace(day=1), -1)
        self._devidos: dict[Item, Devido] = {}
        self._anuais: dict[object, tuple[Decimal, Memoria, Fontes]] = {}

    def termos(self, mes: date) -> Termos:
        return Termos(self.concessao, mes, self.fontes.outra())

    @cached_property
    def meses(self) -> list[date]:
        """The contract's closed months."""
        return meses_entre(self.termos(self.ultimo_mes).inicio, self.ultimo_mes)

    @cached_property
    def esperados(self) -> list[date]:
        """The closed months to book. Of those after the end of an archive, only the ones that were declared."""
        if not self.concessao.completa_ate:
            return self.meses
        declarados = set(self.concessao.declaracoes.values_list("competencia", flat=True))
        return [m for m in self.meses if m in declarados or self.concessao.acompanha(somar_meses(m, 1) - timedelta(1))]

    @cached_property
    def _empresas(self) -> dict[date, Concessionaria]:
        concessao = Concessao.objects.prefetch_related(*com_trocas()).get(pk=self.concessao.pk)
        return {mes: empresa_em(concessao, mes) for mes in (*self.meses, somar_meses(self.ultimo_mes, 1))}

    def _exercicio(self, mes: date) -> list[date]:
        """The months whose accounts close in `mes`: a year's, or those of it in which one company held the contract."""
        empresas = self._empresas
        if mes.month < 12 and empresas[somar_meses(mes, 1)] == empresas[mes]:
            return []
        ate_aqui = [m for m in self.meses if m.year == mes.year and m <= mes]
        return list(takewhile(lambda m: empresas[m] == empresas[mes], reversed(ate_aqui)))[::-1]

    @cached_property
    def atrasos(self) -> Atrasos:
        return Atrasos(self.concessao, self.fontes)

    def itens(self) -> list[Item]:
        tipos = [tipo for tipo in TIPOS if tipo not in MORAS or self.atrasos.cobrados]
        return [(tipo, mes) for mes in self.esperados for tipo in tipos]

    def devido(self, tipo: str, mes: date) -> Devido:
        if (tipo, mes) not in self._devidos:
            self._devidos[tipo, mes] = self._apurar(tipo, mes)
        return self._devidos[tipo, mes]

    def _apurar(self, tipo: str, mes: date) -> Devido:
        termos = self.termos(mes)
        caderno = Caderno(f"{TIPOS[tipo]} de {formatar_mes(mes)}", termos.fontes.do_contrato("arredondamento"))
        devido = Devido(termos, caderno, repasses.vencimento(mes, termos.dia_do_vencimento))
        if mes < termos.inicio.replace(day=1):
            caderno.nota("O mês é anterior ao início do contrato.")
            return devido
        if mes > self.ultimo_mes:
            return replace(devido, valor=None)
        proprios = {"estrutura": self._estrutura, "taxa_regulacao": self._taxa} | dict.fromkeys(MORAS, self._mora)
        try:
            devido.valor = proprios.get(tipo, self._percentual)(tipo, devido)
        except Recusa as recusa:
            devido.valor, devido.falta = None, " ".join(problema.mensagem for problema in recusa.problemas)
        return devido

    def _percentual(self, tipo: str, devido: Devido) -> Decimal:
        termos, caderno = devido.termos, devido.caderno
        pct = termos.parcela_social_pct if tipo == "parcela_social" else termos.valor("fiscalizacao_pct")
        if not (declaracao := termos.fontes.declaracao(termos.competencia, ("arrecadado_rdo", "arrecadado_rpu"))):
            return ZERO
        devido.base = declaracao_e_motivo(declaracao)
        caderno.dado("Posição no contrato", "ano {}, mês {}".format(*termos.posicao))
        base = repasses.arrecadacao(caderno, declaracao.arrecadado_rdo, declaracao.arrecadado_rpu, self.moeda)
        return repasses.percentual_devido(caderno, TIPOS[tipo], base, pct, self.moeda)

    def _anual(self, devido: Devido) -> Decimal:
        """Twelve months share one corrected amount, which reads years of the index."""
        if (chave := devido.termos.correcoes()) not in self._anuais:
            termos, caderno = self.termos(devido.termos.competencia), Caderno("", devido.caderno.modo)
            self._anuais[chave] = termos.estrutura_anual(caderno), caderno.fechar(), termos.fontes
        valor, memoria, fontes = self._anuais[chave]
        devido.caderno.incluir(memoria)
        devido.fontes.incluir(fontes)
        return valor

    def _estrutura(self, tipo: str, devido: Devido) -> Decimal:
        ano, mes = devido.termos.posicao
        devido.base = "Parcela fixa do contrato, devida com ou sem declaração"
        devido.caderno.dado("Posição no contrato", f"ano {ano}, mês {mes}")
        if not (mes and (anual := self._anual(devido))):
            return ZERO
        return repasses.em_doze_avos(devido.caderno, TIPOS[tipo], anual, mes == 12, self.moeda)

    def _do_ano(self, devido: Devido, nome: str, meses: list[date]) -> Decimal:
        """A figure of the year's accounts counts only in the year of its date."""
        parametro = devido.fontes.parametro(nome, somar_meses(meses[-1], 1) - timedelta(1), com_data=True)
        return parametro.valor if parametro and parametro.vigente_desde >= meses[0] else Decimal(0)

    def _taxa_do_ano(self, devido: Devido, meses: list[date]) -> Decimal | None:
        """Months under different rates are added apart, and the amount is rounded once. None with no rate at all."""
        fontes, ano = devido.fontes, meses[0].year
        taxas = {
            m: Termos(self.concessao, m, fontes).valor("taxa_regulacao_pct", f" em {formatar_mes(m)}") for m in meses
        }
        if not (lidas := {mes: fontes.declaracao(mes, ("faturamento", "tributos")) for mes in meses if taxas[mes]}):
            return None
        if faltam := [mes for mes, declaracao in lidas.items() if not declaracao]:
            raise FaltamDados(f"Faltam as declarações de {citar_meses(faltam)}.")
        declaracoes, total = [declaracao for declaracao in lidas.values() if declaracao], Fraction(0)
        devido.base = (
            f"Declarações de {ano}; a mais recente: {declaracao_e_motivo(max(declaracoes, key=lambda d: d.pk))}"
        )
        grupos = [(pct, list(grupo)) for pct, grupo in groupby(declaracoes, lambda d: taxas[d.competencia])]
        for pct, parte in grupos:
            somas = {nome: sum(getattr(d, nome) for d in parte) for nome in ("faturamento", "tributos")}
            somas |= {n: self._do_ano(devido, n, meses) for n in ("abatimentos", "creditos") if parte is grupos[-1][1]}
            periodo = f" de {formatar_mes(parte[0].competencia)} a {formatar_mes(parte[-1].competencia)}"
            entrada = EntradaTaxa.ler({**somas, "taxa_regulacao_pct": pct, "moeda": self.moeda})
            total += repasses.apurar_taxa(devido.caderno, entrada, periodo)
        return devido.caderno.arredondar("Taxa devida", total, 2, self.moeda)

    def _taxa(self, tipo: str, devido: Devido) -> Decimal:
        mes, caderno, parte = devido.termos.competencia, devido.caderno, ZERO
        meses = self._exercicio(mes)
        anteriores = [self.devido(tipo, anterior) for anterior in meses[:-1]]
        lancado = sum((anterior.valor or ZERO for anterior in anteriores), ZERO)
        periodo = " a ".join(map(formatar_mes, meses[:1] + meses[-1:]))
        devido.fontes.anotar(
            "exercicio", "Período da taxa, que o início do contrato ou da concessionária limita", periodo
        )
        if fixada := devido.termos.valor("taxa_fixada"):
            devido.duodecimo, devido.base = True, "Duodécimo do valor fixado para o ano"
            parte = repasses.em_doze_avos(caderno, "Duodécimo", fixada, mes.month == 12, self.moeda, repasses.DA_TAXA)
        if not meses:
            return parte
        caderno.titulo = caderno.titulo if fixada else f"{TIPOS[tipo]} de {mes.year}"
        for anterior in (anterior for anterior in anteriores if anterior.valor):
            Termos(self.concessao, anterior.termos.competencia, devido.fontes).valor(
                "taxa_fixada", f" em {formatar_mes(anterior.termos.competencia)}"
            )
        try:
            devida = self._taxa_do_ano(devido, meses)
        except FaltamDados as falta:
            if not fixada:
                raise
            devida, devido.falta = None, f"O complemento espera as contas do ano. {falta}"
        if devida is None or not lancado + parte:
            return parte if devida is None else devida
        return repasses.complementar(caderno, devida, lancado + parte, parte, self.moeda)

    def _mora(self, tipo: str, devido: Devido) -> Decimal:
        mes, total = devido.termos.competencia, ZERO
        for principal in (principal for principal in MORAS[tipo] if (principal, mes) in self.atrasos.pagamentos):
            if (origem := self.devido(principal, mes)).valor is None:
                raise FaltamDados(origem.falta)
            for dia, valor in self.atrasos.cobrar(
                (principal, mes), origem.valor, origem.vencimento, devido.caderno, devido.fontes
            ):
                total += valor
                devido.vencimento = max(devido.vencimento, repasses.vencimento(dia, devido.termos.dia_do_vencimento))
        devido.base = "Pagamento depois do vencimento"
        return total


def declaracao_e_motivo(declaracao: Declaracao) -> str:
    return f"{declaracao}: {declaracao.motivo}" if declaracao.motivo else str(declaracao)


def meses_sem_declaracao(concessao: Concessao) -> list[date]:
    """The closed months whose repasses wait for one."""
    apuracao, declarados = Apuracao(concessao), set(concessao.declaracoes.values_list("competencia", flat=True))
    termos = (apuracao.termos(mes) for mes in apuracao.esperados if mes not in declarados)
    return [
        t.competencia
        for t in termos
        if t.valor("fiscalizacao_pct") or t.valor("taxa_regulacao_pct") or t.parcela_social_pct
    ]


def encargos_ate_hoje(todos: Iterable[Repasse]) -> dict[int, Decimal]:
    """What each overdue balance would bear if it were paid today. It is booked only when it is paid."""
    por_concessao: defaultdict[Concessao, list[Repasse]] = defaultdict(list)
    for repasse in todos:
        if repasse.tipo not in MORAS and repasse.situacao == "vencido":
            por_concessao[repasse.concessao].append(repasse)
    valores = {}
    for concessao, vencidos in por_concessao.items():
        fontes = Fontes(concessao)
        for repasse in vencidos:
            with suppress(FaltamDados):
                valores[repasse.pk] = encargos(
                    fontes,
                    Caderno("", concessao.modo),
                    repasse.saldo,
                    repasse.vencimento,
                    concessao.hoje(),
                    estimativa=True,
                )
    return {pk: valor for pk, valor in valores.items() if valor}
