"""The index and data that a yearly reajuste asks for. What is missing is named, and the run waits for it."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any

from concessoes.calculo.indice import acumular, descontar_fator_x
from concessoes.calculo.plausibilidade import estranhezas
from concessoes.models import Concessao, Declaracao, Indice
from concessoes.models.fontes import Fontes
from concessoes.models.formula import aplicar_formula, indices_da_formula, tem_formula
from portal.calculo.arredondamento import arredondar, guardar, taxa
from portal.calculo.datas import formatar_mes, meses_entre, somar_meses
from portal.calculo.erros import FaltamDados, Problema, Recusa
from portal.calculo.memoria import Caderno, conta
from portal.calculo.numeros import formatar
from tarifas.calculo.anualidade import janela
from tarifas.calculo.metodos import DOS_SETORES
from tarifas.calculo.reajuste.linear import LINEAR
from tarifas.calculo.setores import SETORES
from tarifas.calculo.setores.reajuste import Reajuste
from tarifas.models.ciclo import Ciclo
from tarifas.models.roteiro.janela import inicio_da_janela

METODO_DO_SETOR = {nome: setor.reajuste.metodo for nome, setor in SETORES.items()}
CAMPO_DO_PERCENTUAL = {setor.reajuste.metodo: setor.reajuste.percentual for setor in SETORES.values()}
FOLGA_DO_OFICIAL = Decimal("0.1")
"""Percentage points: well above what compounding rounded months can explain."""
PEDEM_DADOS = {nome: setor.reajuste.pede for nome, setor in SETORES.items() if setor.reajuste.pede}


CASAS_DA_FORMULA = 4
_LINEAR = Reajuste(LINEAR.nome, "reajuste_pct")


def _tem_estado(ciclo: Ciclo, reajuste: Reajuste) -> bool:
    campos = next(metodo for metodo in DOS_SETORES if metodo.nome == reajuste.metodo).entrada.model_fields
    return ciclo.fiel and bool(ciclo.estado.keys() & campos.keys() - {"tabelas"})


def metodo_do_reajuste(concessao: Concessao, ciclo: Ciclo, data_base: date | None = None) -> str:
    """The sector's own. The linear one stands in for tables that it did not calculate, or to apply a formula where
    it takes no percentage."""
    reajuste = SETORES[concessao.setor].reajuste
    sem_estado = reajuste.so_de_calculo and not _tem_estado(ciclo, reajuste)
    dia = data_base or concessao.hoje()
    por_formula = not reajuste.percentual and tem_formula(Fontes(concessao), dia)
    return LINEAR.nome if sem_estado or por_formula else reajuste.metodo


@dataclass
class Insumos:
    concessao: Concessao
    vigencia: date
    pedido: dict[str, Any]
    """`oficial`, the typed `insumos`, the `referencia` of the window, and a `janela` that is to be kept."""
    ciclo: Ciclo
    caderno: Caderno
    faltas: list[Problema] = field(default_factory=list)
    periodo: tuple[date, date] | None = None
    percentual: Fraction | None = None
    fontes: Fontes = None  # type: ignore[assignment]
    duvidas: list[str] = field(default_factory=list)
    financeiro: Fraction = Fraction(0)
    da_base: Fraction | None = None
    casas: int = 2

    def __post_init__(self) -> None:
        self.fontes = self.fontes or Fontes(self.concessao)
        self.digitado: dict[str, Any] = self.pedido.get("insumos") or {}
        self.referencia = min(self.pedido.get("referencia") or self.vigencia, self.vigencia)

    def _inicio(self, fim: date) -> date | None:
        """The rule's first month also lets staff say where a window starts after a revisão that did not."""
        inicio = inicio_da_janela(self.ciclo.atos, fim, self.referencia, self.concessao.data_base)
        if inicio.presumido_de:
            self.caderno.nota(
                f"A janela do índice continua a que a regra do contrato dá para: {inicio.presumido_de.titulo}."
            )
        if inicio.mes and not inicio.revisao:
            return inicio.mes
        primeiro: date | None = self.fontes.da_regra("primeiro_mes")
        if not inicio.mes or (
            primeiro and (primeiro > inicio.mes or all(m.natureza != "reajuste" for m in self.ciclo.atos))
        ):
            return primeiro
        if inicio.revisao and len(meses_entre(inicio.mes, fim)) > 12:
            self.duvidas.append(
                f"A revisão ({inicio.revisao.titulo}) não diz até que mês seus preços já têm a inflação, e a janela "
                f"começa em {formatar_mes(inicio.mes)}. Se já a têm, informe o primeiro mês na regra de reajuste."
            )
        return inicio.mes

    def _janela(self, indices: Sequence[Indice]) -> tuple[date, date]:
        if fixa := self.pedido.get("janela"):
            return fixa[0], fixa[1]
        defasagem, series = self.fontes.da_regra("defasagem"), list(map(self.fontes.serie, indices))
        disponivel = self.fontes.da_regra("ultimo_disponivel") and series and all(series)
        ultimo = min(serie[-1].mes for serie in series) if disponivel else None
        de, ate = janela(self.referencia, defasagem, None, ultimo)
        de = self._inicio(ate) or de
        texto = f"de {formatar_mes(de)} a {formatar_mes(ate)}"
        self.fontes.anotar("janela", "Período do índice", texto)
        if ate < de:
            raise Recusa(f"A janela do índice iria {texto}. Confira a regra de reajuste.")
        return de, ate

    def _comparar_com_a_serie(self, indice: Indice, oficial: Decimal, de: date, ate: date) -> None:
        with suppress(FaltamDados):
            da_serie = arredondar(acumular(Caderno(""), indice.nome, self.fontes.serie(indice), de, ate)[0])
            if abs(da_serie - oficial) > FOLGA_DO_OFICIAL:
                self.duvidas.append(
                    f"O acumulado oficial é {formatar(oficial)}%, e a série do {indice} dá {formatar(da_serie)}%."
                )

    def _acumulado(self, indice: Indice, de: date, ate: date) -> Fraction:
        if oficial := self.pedido.get("oficial"):
            rotulo = f"{indice} acumulado de {formatar_mes(de)} a {formatar_mes(ate)}, valor oficial informado"
            self.caderno.nota(f"Motivo para usar o acumulado oficial: {oficial['motivo']}")
            self._comparar_com_a_serie(indice, Decimal(oficial["pct"]), de, ate)
            return self.caderno.entrada(rotulo, Decimal(oficial["pct"]), "%")
        acumulado = self.fontes.acumular(self.caderno, indice, de, ate)
        estranhos = estranhezas(self.fontes.serie(indice), meses_entre(somar_meses(de, -1), ate))
        self.duvidas += [f"{indice} de {formatar_mes(mes)}: {duvida}" for mes, duvida in estranhos.items()]
        return acumulado

    def _pela_regra(self, indice: Indice, com_fator_x: bool) -> Fraction:
        assert self.periodo
        fator_x = self.fontes.valor("fator_x_pct", self.vigencia) if com_fator_x else Decimal(0)
        casas, acumulado = self.fontes.da_regra("casas"), self._acumulado(indice, *self.periodo)
        if casas is not None:
            acumulado = Fraction(self.caderno.arredondar("Índice aplicado", acumulado, casas, "%"))
        return descontar_fator_x(self.caderno, acumulado, fator_x)

    def _com_os_financeiros(self, da_base: Fraction) -> Fraction:
        """The tariffs in force hold the last cycle's financial terms, which come out as this one's go in."""
        if not ((anterior := self.ciclo.financeiro_pct) or self.financeiro):
            return da_base
        self.da_base = da_base
        return self.caderno.passo(
            "Variação das tarifas aplicadas",
            "(1 + reajuste da base) × (1 + termos financeiros) ÷ (1 + termos financeiros do ciclo anterior) − 1",
            conta("(1 + {}%) × (1 + {}%) ÷ (1 + {}%) − 1", da_base, self.financeiro, anterior),
            ((1 + taxa(da_base)) * (1 + taxa(self.financeiro)) / (1 + taxa(anterior)) - 1) * 100,
            "%",
            "Cláusula de reajuste do contrato",
        )

    def _apurar(self, indices: Sequence[Indice], com_fator_x: bool) -> Fraction:
        assert self.periodo
        if self.pedido.get("oficial") and len(indices) != 1:
            raise Recusa("Um acumulado oficial só serve a uma fórmula de um só índice.")
        if not com_fator_x:
            return self._pela_regra(indices[0], False)
        formula = aplicar_formula(
            self.fontes,
            self.caderno,
            *self.periodo,
            self.referencia,
            acumular=self._acumulado,
            fator_x_em=self.vigencia,
        )
        if formula:
            self.financeiro, self.casas = formula.financeiro_pct, CASAS_DA_FORMULA
        return self._com_os_financeiros(formula.base_pct if formula else self._pela_regra(indices[0], True))

    def indice(self, campo: str, *, com_fator_x: bool = True) -> Decimal | None:
        """The percentage for the input `campo`. One that staff typed still stands for the window."""
        if com_fator_x and tem_formula(self.fontes, self.referencia):
            indices = indices_da_formula(self.fontes, self.referencia)
        elif indice := self.fontes.indice(pk=self.fontes.da_regra("indice")):
            indices = [indice]
        else:
            raise FaltamDados("Falta a regra de reajuste da concessão, com o índice.")
        self.periodo = self._janela(indices)
        if self.digitado.get(campo) is not None:
            self.caderno.nota("O percentual foi informado pela equipe, no lugar do que a série do índice dá.")
            if anterior := self.ciclo.financeiro_pct:
                self.duvidas.append(
                    f"As tarifas em vigor têm {formatar(anterior)}% de termos financeiros, que o percentual informado "
                    "precisa retirar."
                )
            self.percentual = self.caderno.entrada("Percentual informado", Decimal(self.digitado[campo]), "%")
            return guardar(self.percentual)
        try:
            self.percentual = self._apurar(indices, com_fator_x)
        except FaltamDados as falta:
            self.faltas += falta.problemas
            return None
        return guardar(self.percentual)

    @property
    def divulgados(self) -> tuple[Decimal | None, Decimal | None]:
        """The percentages that the act states: of the tariffs applied and, where it differs, of the base."""
        aplicado, da_base = (None if p is None else arredondar(p, self.casas) for p in (self.percentual, self.da_base))
        return aplicado, da_base

    @property
    def do_ciclo(self) -> dict[str, str]:
        financeiro = {"financeiro_pct": f"{guardar(self.financeiro):f}"} if self.financeiro else {}
        return {"data_base": self.referencia.isoformat(), **financeiro}

    @property
    def moeda(self) -> str:
        return self.concessao.moeda

    @property
    def estado(self) -> Mapping[str, Any]:
        return self.ciclo.estado

    @property
    def ultimo_ato(self) -> date:
        return max(vigente.marco.vigencia_inicio for vigente in self.ciclo.vigentes)

    def vale_desde(self, parametro: str) -> date | None:
        return achado.vigente_desde if (achado := self.fontes.parametro(parametro, self.vigencia)) else None

    def valor(self, parametro: str, padrao: Decimal) -> Decimal:
        return self.fontes.valor(parametro, self.vigencia, padrao)

    def declaracoes(self, campos: Sequence[str]) -> dict[date, Declaracao | None]:
        assert self.periodo
        meses = meses_entre(max(self.periodo[0], self.fontes.do_contrato("inicio")), self.periodo[1])
        return {mes: self.fontes.declaracao(mes, campos) for mes in meses}

    def falta(self, mensagem: str) -> None:
        self.faltas.append(Problema("", mensagem))

    def reunir(self) -> dict[str, Any]:
        reajuste = _LINEAR if self.pedido.get("metodo") == LINEAR.nome else SETORES[self.concessao.setor].reajuste
        if reajuste.so_de_calculo and not _tem_estado(self.ciclo, reajuste):
            raise Recusa(
                "As tabelas em vigor já não são as de um cálculo do portal. Descarte este rascunho e execute o "
                "reajuste de novo: ele partirá dos preços publicados."
            )
        if reajuste.pede and self.pedido.get("insumos") is None:
            raise FaltamDados(f"Faltam {reajuste.pede}. Use “Informar os dados”.")
        dados = dict(self.digitado) if reajuste.pede else {}
        dados |= {reajuste.percentual: self.indice(reajuste.percentual)} if reajuste.percentual else {}
        dados |= reajuste.outros(self)
        if self.faltas:
            raise FaltamDados(self.faltas)
        return dados
