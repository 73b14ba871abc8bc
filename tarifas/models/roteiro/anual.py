"""What each sector's reajuste needs beyond the last cycle. What is missing is named, and the run waits for it."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any

from concessoes.calculo.indice import acumular, citar_meses, descontar_fator_x
from concessoes.calculo.plausibilidade import estranhezas
from concessoes.models import Concessao, Declaracao, Indice
from concessoes.models.fontes import Fontes
from portal.calculo.arredondamento import arredondar, guardar, taxa
from portal.calculo.datas import formatar_data, formatar_mes, ler_mes, meses_entre, somar_meses
from portal.calculo.erros import FaltamDados, Problema, Recusa
from portal.calculo.memoria import Caderno, conta
from portal.calculo.numeros import formatar
from tarifas.calculo.anualidade import janela
from tarifas.models.ciclo import Ciclo, fim_da_janela

METODO_DO_SETOR = {
    "gas": "reajuste-gas",
    "pedagio": "pedagio-lote",
    "residuos": "residuos",
    "atacado": "atacado-reclassificacao",
    "energia": "energia-processo",
}
CAMPO_DO_PERCENTUAL = {"reajuste-gas": "reajuste_pct", "pedagio-lote": "reajuste_pct", "residuos": "ipca_pct"}
FOLGA_DO_OFICIAL = Decimal("0.1")
"""Percentage points: well above what compounding rounded months can explain."""
PEDEM_DADOS = {
    "atacado": "os 12 meses de volumes e ligações",
    "energia": "os custos e o mercado do novo processo",
}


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

    def _indice(self, campo: str, *, com_fator_x: bool = True) -> Decimal | None:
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

    def _faltam(self, o_que: str, meses: Collection[date]) -> None:
        if meses:
            self.faltas.append(Problema("", f"{o_que} das declarações de {citar_meses(sorted(meses))}."))

    def _declaracoes(self) -> dict[date, Declaracao]:
        """A blank is missing. So is a billing with no volume, which is how release 1.0 stored a blank."""
        assert self.periodo
        meses = meses_entre(max(self.periodo[0], self.fontes.do_contrato("inicio")), self.periodo[1])
        campos = ("receitas_acessorias", "volume_faturado")
        lidas = {mes: d for mes in meses if (d := self.fontes.declaracao(mes, campos))}
        self._faltam("Faltam as receitas acessórias e o volume faturado", set(meses) - set(lidas))
        self._faltam(
            "Falta o volume faturado", [m for m, d in lidas.items() if d.faturamento and not d.volume_faturado]
        )
        if any(d.receitas_acessorias for d in lidas.values()):
            em_branco = [mes for mes, d in lidas.items() if "receitas_acessorias" in d.em_branco]
            self._faltam("Faltam as receitas acessórias (declare zero, se não houve)", em_branco)
        return lidas

    def _car(self) -> dict[str, Any]:
        linhas = [
            (f"{formatar_mes(mes)} (versão {d.numero})", d.receitas_acessorias, d.volume_faturado)
            for mes, d in self._declaracoes().items()
        ]
        self.caderno.quadro("Declarações usadas no CAR", ("Mês", "Receitas acessórias", "Volume faturado (m³)"), linhas)
        receitas = sum(linha[1] for linha in linhas)
        parte = self.fontes.valor("compartilhamento_pct", self.vigencia, Decimal(100))
        compartilhadas = self.caderno.passo(
            "Receitas compartilhadas",
            "receitas acessórias × parte compartilhada",
            conta("{} × {}%", receitas, parte),
            Fraction(receitas) * taxa(parte),
            self.concessao.moeda,
            "Estrutura tarifária, item 3",
        )
        return {
            "receitas_compartilhadas": guardar(compartilhadas),
            "volume_faturado": sum(x[2] for x in linhas) or None,
        }

    def _residuos(self) -> dict[str, Any]:
        indice, desde = self._indice("ipca_pct"), max(v.marco.vigencia_inicio for v in self.ciclo.vigentes)
        medido = None if "id_pct" in self.digitado else self.fontes.parametro("id_pct", self.vigencia)
        if "id_pct" not in self.digitado and (not medido or medido.vigente_desde <= desde):
            periodo = f"depois de {formatar_data(desde)} e até {formatar_data(self.vigencia)}"
            self.faltas.append(
                Problema("", f"Falta o indicador de desempenho (ID): um parâmetro do contrato datado {periodo}.")
            )
        return {"ipca_pct": indice, **({} if "receitas_compartilhadas" in self.digitado else self._car())}

    def _informados(self) -> dict[str, Any]:
        if self.pedido.get("insumos") is None:
            raise FaltamDados(f"Faltam {PEDEM_DADOS[self.concessao.setor]}. Use “Informar os dados”.")
        linhas = self.digitado.get("linhas", self.ciclo.estado.get("linhas", ()))
        if any(linha.get("segue_igpm") for linha in linhas) and self.digitado.get("igpm_pct") is None:
            return {**self.digitado, "igpm_pct": self._indice("igpm_pct", com_fator_x=False)}
        return dict(self.digitado)

    def reunir(self) -> dict[str, Any]:
        setor = self.concessao.setor
        if setor in ("pedagio", "residuos") and not self.ciclo.fiel:
            raise Recusa(
                "As tabelas em vigor não são as de um cálculo do portal, e não há valores sem arredondamento de que "
                "partir. Faça este reajuste em Cálculos; os seguintes partirão dele."
            )
        dados = (
            self._informados()
            if setor in PEDEM_DADOS
            else self._residuos()
            if setor == "residuos"
            else {"reajuste_pct": self._indice("reajuste_pct")}
        )
        if self.faltas:
            raise FaltamDados(self.faltas)
        return dados
