"""The books against a fresh calculation: each difference, its cause, and whether it waits for staff."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from functools import cache, partial

from django.db.models import Prefetch

from concessoes.calculo.insumos import Alteracao, Insumo, comparar_insumos
from concessoes.calculo.mora import ZERO
from concessoes.calculo.repasses import MORAS, TIPOS
from concessoes.models.cadastro import Concessao
from concessoes.models.livro.controle import Livro
from concessoes.models.livro.devido import Apuracao, Devido, Item
from concessoes.models.repasse import Lancamento, Repasse
from portal.calculo.datas import formatar_data

CAUSAS_CITADAS = 4


@dataclass(frozen=True)
class Posicao:
    """One repasse, as it is booked and as it is owed. It may not be stored yet."""

    repasse: Repasse
    lancamentos: Sequence[Lancamento]
    """Newest first."""
    devido: Devido
    passada: Callable[[datetime], Apuracao]
    retido_desde: datetime | None

    @property
    def lancado(self) -> Decimal:
        return sum((lancamento.valor for lancamento in self.lancamentos), ZERO)

    @property
    def diferenca(self) -> Decimal:
        return ZERO if self.devido.valor is None else self.devido.valor - self.lancado

    def _em(self, instante: datetime) -> Devido:
        return self.passada(instante).devido(self.repasse.tipo, self.repasse.competencia)

    @property
    def retida(self) -> bool:
        """Whether release 1.0 left this difference, or a part of it."""
        desde = self.retido_desde
        if (
            not (desde and self.diferenca)
            or self.repasse.tipo in MORAS
            or any(x.lancado_em > desde for x in self.lancamentos)
        ):
            return False
        if self.repasse.competencia > self.passada(desde).ultimo_mes:
            return False
        return self.devido.fontes.ultima_mudanca <= desde or self._em(desde).valor not in (None, self.lancado)

    @property
    def alteracoes(self) -> list[Alteracao]:
        """Since the amount was last worked out. For an entry of release 1.0, the inputs' history tells what it read."""
        if self.repasse.insumos is not None:
            lidos: Sequence[Insumo] = [Insumo.ler(insumo) for insumo in self.repasse.insumos]
        elif self.lancamentos:
            lidos = self._em(self.lancamentos[0].lancado_em).fontes.lidos
        else:
            return []
        return comparar_insumos(lidos, self.devido.fontes.lidos)

    @property
    def origem(self) -> str:
        alteracoes = self.alteracoes
        causas = dict.fromkeys(_causa(a) for a in alteracoes if not a.agora.chave.startswith("declaracao:"))
        declarou = any(a.agora.chave.startswith("declaracao:") for a in alteracoes)
        if not self.lancamentos:
            return " ".join([self.devido.base, *self._parametros_posteriores()])
        todas = [*[f"{self.devido.base.rstrip('.')}."] * declarou, *causas]
        mais = len(todas) - CAUSAS_CITADAS
        texto = " ".join([*todas[:CAUSAS_CITADAS], *[f"Outras alterações: {mais}."] * (mais > 0)])
        return (
            texto.removesuffix(".")
            if len(todas) == declarou == 1
            else texto or "Diferença encontrada ao conferir os lançamentos com o contrato."
        )

    def _parametros_posteriores(self) -> list[str]:
        """For a first entry, a parameter entered after its month had fallen due."""
        parametros = (i for i in self.devido.fontes.lidos if i.chave.startswith("parametro:") and i.valor)
        return [
            f"– {_sem_periodo(insumo)}: {insumo.valor}, cadastrado em {formatar_data(insumo.quando)}."
            for insumo in parametros
            if insumo.quando and insumo.quando > self.devido.vencimento
        ][:1]


def _sem_periodo(insumo: Insumo) -> str:
    """A year's taxa reads its rate month by month, but one change is one cause."""
    return insumo.rotulo.partition(" em ")[0] if " em " in insumo.chave else insumo.rotulo


def _causa(alteracao: Alteracao) -> str:
    fato = Alteracao(alteracao.antes, alteracao.agora.com(rotulo=_sem_periodo(alteracao.agora))).fato
    return f"{fato} ({alteracao.agora.motivo.rstrip('.')})." if alteracao.agora.motivo else f"{fato}."


def posicoes(concessao: Concessao, serve: Callable[[Item], bool] = lambda _: True) -> list[Posicao]:
    """Every repasse that is booked or may be owed, by month."""
    apuracao, passada = Apuracao(concessao), cache(partial(Apuracao, concessao))
    retido = Livro.objects.filter(concessao=concessao).values_list("retido_desde", flat=True).first()
    do_ultimo = Prefetch("lancamentos", Lancamento.objects.defer("memoria").order_by("-numero"), "do_ultimo")
    guardados = {(r.tipo, r.competencia): r for r in concessao.repasses.prefetch_related(do_ultimo)}
    todas = []
    for tipo, mes in sorted(
        filter(serve, {*apuracao.itens(), *guardados}), key=lambda i: (i[1], list(TIPOS).index(i[0]))
    ):
        devido = apuracao.devido(tipo, mes)
        repasse = guardados.get((tipo, mes)) or Repasse(
            concessao=concessao, tipo=tipo, competencia=mes, duodecimo=devido.duodecimo
        )
        todas.append(Posicao(repasse, getattr(repasse, "do_ultimo", ()), devido, passada, retido))
    return todas
