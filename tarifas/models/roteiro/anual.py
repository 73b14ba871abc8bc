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
from portal.calculo.arredondamento import arredondar, guardar
from portal.calculo.datas import formatar_mes, ler_mes, meses_entre, somar_meses
from portal.calculo.erros import FaltamDados, Problema, Recusa
from portal.calculo.memoria import Caderno
from portal.calculo.numeros import formatar
from tarifas.calculo.anualidade import janela
from tarifas.calculo.setores import SETORES
from tarifas.models.ciclo import Ciclo, fim_da_janela

METODO_DO_SETOR = {nome: setor.reajuste.metodo for nome, setor in SETORES.items()}
CAMPO_DO_PERCENTUAL = {setor.reajuste.metodo: setor.reajuste.percentual for setor in SETORES.values()}
FOLGA_DO_OFICIAL = Decimal("0.1")
"""Percentage points: well above what compounding rounded months can explain."""
PEDEM_DADOS = {nome: setor.reajuste.pede for nome, setor in SETORES.items() if setor.reajuste.pede}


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

    def __post_init__(self) -> None:
        self.fontes = self.fontes or Fontes(self.concessao)
        self.digitado: dict[str, Any] = self.pedido.get("insumos") or {}
        self.referencia = min(self.pedido.get("referencia") or self.vigencia, self.vigencia)

    def _inicio(self, fim: date) -> date | None:
        """The month after the last window. Where that was not recorded, it is taken to have followed the rule."""
        if not (ultimo := self.ciclo.ultimo_reajuste):
            return self.fontes.da_regra("primeiro_mes")
        if anterior := fim_da_janela(ultimo):
            return somar_meses(ler_mes(anterior), 1)
        self.caderno.nota(f"A janela do índice continua a que a regra do contrato dá para: {ultimo.titulo}.")
        return somar_meses(fim, 2 - len(meses_entre(ultimo.vigencia_inicio, self.referencia)))

    def _janela(self, indice: Indice) -> tuple[date, date]:
        if fixa := self.pedido.get("janela"):
            return fixa[0], fixa[1]
        defasagem, serie = self.fontes.da_regra("defasagem"), self.fontes.serie(indice)
        ultimo = serie[-1].mes if self.fontes.da_regra("ultimo_disponivel") and serie else None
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

    def indice(self, campo: str, *, com_fator_x: bool = True) -> Decimal | None:
        """The percentage for the input `campo`. One that staff typed still stands for the window."""
        if not (indice := self.fontes.indice(pk=self.fontes.da_regra("indice"))):
            raise FaltamDados("Falta a regra de reajuste da concessão, com o índice.")
        self.periodo = self._janela(indice)
        if self.digitado.get(campo) is not None:
            self.caderno.nota("O percentual foi informado pela equipe, no lugar do que a série do índice dá.")
            self.percentual = self.caderno.entrada("Percentual informado", Decimal(self.digitado[campo]), "%")
            return guardar(self.percentual)
        fator_x = self.fontes.valor("fator_x_pct", self.vigencia) if com_fator_x else Decimal(0)
        casas = self.fontes.da_regra("casas")
        try:
            acumulado = self._acumulado(indice, *self.periodo)
        except FaltamDados as falta:
            self.faltas += falta.problemas
            return None
        if casas is not None:
            acumulado = Fraction(self.caderno.arredondar("Índice aplicado", acumulado, casas, "%"))
        self.percentual = descontar_fator_x(self.caderno, acumulado, fator_x)
        return guardar(self.percentual)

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
        reajuste = SETORES[self.concessao.setor].reajuste
        if reajuste.so_de_calculo and not self.ciclo.fiel:
            raise Recusa(
                "As tabelas em vigor não são as de um cálculo do portal, e não há valores sem arredondamento de que "
                "partir. Faça este reajuste em Cálculos; os seguintes partirão dele."
            )
        if reajuste.pede and self.pedido.get("insumos") is None:
            raise FaltamDados(f"Faltam {reajuste.pede}. Use “Informar os dados”.")
        dados = dict(self.digitado) if reajuste.pede else {}
        dados |= {reajuste.percentual: self.indice(reajuste.percentual)} if reajuste.percentual else {}
        dados |= reajuste.outros(self)
        if self.faltas:
            raise FaltamDados(self.faltas)
        return dados
