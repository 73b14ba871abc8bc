"""What each sector's reajuste needs beyond the last cycle. What is missing is named, and the run waits for it."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any

from concessoes.calculo.indice import acumular, citar_meses, descontar_fator_x
from concessoes.models import Concessao, RegraDeReajuste
from concessoes.models.declaracao import declaracoes_validas
from concessoes.models.parametro import Contrato
from portal.calculo.arredondamento import guardar, taxa
from portal.calculo.datas import formatar_data, formatar_mes, ler_mes, meses_entre, somar_meses
from portal.calculo.erros import FaltamDados, Problema, Recusa
from portal.calculo.memoria import Caderno, conta
from tarifas.calculo.anualidade import janela
from tarifas.models.ciclo import Ciclo, ultima_janela

METODO_DO_SETOR = {
    "gas": "reajuste-gas",
    "pedagio": "pedagio-lote",
    "residuos": "residuos",
    "atacado": "atacado-reclassificacao",
    "energia": "energia-processo",
}
PEDEM_DADOS = {
    "atacado": "os custos do novo período e os 12 meses de volumes e ligações",
    "energia": "os custos e o mercado do novo processo",
}


@dataclass
class Insumos:
    concessao: Concessao
    vigencia: date
    pedido: dict[str, Any]
    ciclo: Ciclo
    caderno: Caderno
    faltas: list[Problema] = field(default_factory=list)
    periodo: tuple[date, date] | None = None
    percentual: Fraction | None = None

    def __post_init__(self) -> None:
        self.contrato = Contrato(self.concessao, self.vigencia)

    def _indice(self, *, com_fator_x: bool = True) -> Decimal | None:
        regra = RegraDeReajuste.objects.filter(concessao=self.concessao).first()
        if not regra or not regra.indice:
            raise FaltamDados("Falta a regra de reajuste da concessão, com o índice.")
        serie, anterior = regra.indice.serie(), ultima_janela(self.concessao, self.vigencia)
        inicio = somar_meses(ler_mes(anterior), 1) if anterior else regra.primeiro_mes if anterior is None else None
        de, ate = self.periodo = janela(
            self.vigencia, regra.defasagem, inicio, serie[-1].mes if regra.ultimo_disponivel and serie else None
        )
        if ate < de:
            raise Recusa(
                f"A janela do índice iria de {formatar_mes(de)} a {formatar_mes(ate)}. Confira a regra de reajuste."
            )
        if oficial := self.pedido.get("oficial"):
            rotulo = f"{regra.indice} acumulado de {formatar_mes(de)} a {formatar_mes(ate)}, valor oficial informado"
            acumulado = self.caderno.entrada(rotulo, Decimal(oficial["pct"]), "%")
            self.caderno.nota(f"Motivo para usar o acumulado oficial: {oficial['motivo']}")
        else:
            try:
                acumulado, _ = acumular(self.caderno, regra.indice.nome, serie, de, ate)
            except FaltamDados as falta:
                self.faltas += falta.problemas
                return None
        if regra.casas is not None:
            acumulado = Fraction(self.caderno.arredondar("Índice aplicado", acumulado, regra.casas, "%"))
        fator_x = self.contrato.valores().get("fator_x_pct", Decimal(0)) if com_fator_x else Decimal(0)
        self.percentual = descontar_fator_x(self.caderno, acumulado, fator_x)
        return guardar(self.percentual)

    def _residuos(self) -> dict[str, Any]:
        indice, medido = self._indice(), self.contrato.parametro("id_pct")
        desde = max(vigente.marco.vigencia_inicio for vigente in self.ciclo.vigentes)
        if not medido or medido.vigente_desde <= desde:
            periodo = f"depois de {formatar_data(desde)} e até {formatar_data(self.vigencia)}"
            self.faltas.append(
                Problema("", f"Falta o indicador de desempenho (ID): um parâmetro do contrato datado {periodo}.")
            )
        assert self.periodo
        meses = meses_entre(max(self.periodo[0], self.concessao.inicio), self.periodo[1])
        declaracoes = declaracoes_validas(self.concessao, *self.periodo)
        if faltam := [mes for mes in meses if mes not in declaracoes]:
            self.faltas.append(
                Problema(
                    "", f"Faltam as receitas acessórias e o volume faturado das declarações de {citar_meses(faltam)}."
                )
            )
        linhas = [
            (f"{formatar_mes(mes)} (versão {d.numero})", d.receitas_acessorias, d.volume_faturado)
            for mes, d in declaracoes.items()
        ]
        self.caderno.quadro("Declarações usadas no CAR", ("Mês", "Receitas acessórias", "Volume faturado (m³)"), linhas)
        receitas, parte = (
            sum(linha[1] for linha in linhas),
            self.contrato.valores().get("compartilhamento_pct", Decimal(100)),
        )
        compartilhadas = self.caderno.passo(
            "Receitas compartilhadas",
            "receitas acessórias × parte compartilhada",
            conta("{} × {}%", receitas, parte),
            Fraction(receitas) * taxa(parte),
            self.concessao.moeda,
            "Estrutura tarifária, item 3",
        )
        return {
            "ipca_pct": indice,
            "receitas_compartilhadas": guardar(compartilhadas),
            "volume_faturado": sum(linha[2] for linha in linhas) or None,
        }

    def _informados(self) -> dict[str, Any]:
        if not (dados := self.pedido.get("insumos")):
            raise FaltamDados(f"Faltam {PEDEM_DADOS[self.concessao.setor]}. Use “Informar os dados”.")
        if any(linha.get("segue_igpm") for linha in dados.get("linhas", ())) and dados.get("igpm_pct") is None:
            return {**dados, "igpm_pct": self._indice(com_fator_x=False)}
        return dict(dados)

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
            else {"reajuste_pct": self._indice()}
        )
        if self.faltas:
            raise FaltamDados(self.faltas)
        return dados
