"""A concession's formula tried on its last cycle, and what its next cycle waits for. Nothing is written."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction

from concessoes.calculo.calendario import proximo_aniversario
from concessoes.calculo.formula import CASAS
from concessoes.models import Concessao
from concessoes.models.fontes import Fontes
from concessoes.models.formula import apurar_formula, indices_da_formula, tem_formula
from portal.calculo.arredondamento import arredondar
from portal.calculo.datas import formatar_data, formatar_mes, somar_meses
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno, Memoria
from portal.calculo.numeros import formatar
from tarifas.calculo.anualidade import janela
from tarifas.models.acervo import acervo, edicao_do_marco, versao_do_marco
from tarifas.models.ciclo import ultimo_ciclo
from tarifas.models.roteiro.anual import Insumos
from tarifas.models.roteiro.registro import roteiro_de


@dataclass(frozen=True)
class Tentativa:
    rotulo: str
    base: str = ""
    com_financeiros: str = ""
    memoria: Memoria | None = None
    faltas: Sequence[str] = ()


@dataclass
class Ensaio:
    de: date
    ate: date
    ato: str = ""
    """The published reajuste whose window this is; empty for the last 12 months available."""
    data_base: date | None = None
    publicado: str = ""
    presumida: bool = False
    """Whether the act does not record its window, and the rule's was taken."""
    tentativas: list[Tentativa] = field(default_factory=list)

    @property
    def janela(self) -> str:
        return _janela(self.de, self.ate)


@dataclass(frozen=True)
class Proximo:
    data_base: date
    janela: str
    percentual: str
    faltas: Sequence[str]


def _janela(de: date, ate: date) -> str:
    return f"{formatar_mes(de)} a {formatar_mes(ate)}"


def _pct(valor: Fraction) -> str:
    return f"{formatar(arredondar(valor, CASAS))}%"


def _do_ultimo_reajuste(fontes: Fontes) -> Ensaio | None:
    """None too where the portal did not calculate that act."""
    marco = next((m for m in reversed(acervo().aplicaveis(fontes.concessao.slug)) if m.natureza == "reajuste"), None)
    if not (marco and (roteiro := roteiro_de(versao_do_marco(marco)))):
        return None
    pct = roteiro.percentual
    if pct is None and (calculo := edicao_do_marco(marco).calculo):
        pct = calculo.entrada.get("reajuste_pct")
    publicado = "" if pct is None else f"{formatar(pct)}%"
    if (anual := next((etapa.anual for etapa in roteiro.etapas if etapa.anual), None)) and anual.janela:
        return Ensaio(*anual.janela, marco.titulo, anual.referencia, publicado)
    meses = janela(marco.vigencia_inicio, fontes.da_regra("defasagem"), None, None)
    return Ensaio(*meses, marco.titulo, marco.vigencia_inicio, publicado, presumida=True)


def _dos_ultimos_meses(fontes: Fontes, data_base: date) -> Ensaio:
    ultimos = [serie[-1].mes for indice in indices_da_formula(fontes, data_base) if (serie := fontes.serie(indice))]
    ate = min(ultimos, default=somar_meses(fontes.concessao.hoje().replace(day=1), -1))
    return Ensaio(somar_meses(ate, -11), ate)


def _tentar(fontes: Fontes, ensaio: Ensaio, data_base: date, qual: str) -> Tentativa:
    rotulo = f"Fórmula {qual} (data-base de {formatar_data(data_base)})"
    caderno = Caderno(rotulo, fontes.concessao.arredondamento)  # type: ignore[arg-type]
    try:
        aplicada = apurar_formula(fontes, caderno, ensaio.de, ensaio.ate, data_base)
    except Recusa as recusa:
        return Tentativa(rotulo, faltas=[problema.mensagem for problema in recusa.problemas])
    com_financeiros = _pct(aplicada.aplicado_pct) if aplicada.financeiro_pct else ""
    return Tentativa(rotulo, _pct(aplicada.base_pct), com_financeiros, caderno.fechar())


def testar_no_ultimo_ciclo(concessao: Concessao, proxima: date) -> Ensaio:
    """Over one window, the formula of that cycle and the formula of the next, whose base date is `proxima`."""
    fontes = Fontes(concessao)
    ensaio, recente = _do_ultimo_reajuste(fontes), _dos_ultimos_meses(fontes, proxima)
    if not ensaio or ensaio.ate > recente.ate:
        ensaio = recente
    if ensaio.data_base:
        ensaio.tentativas.append(_tentar(fontes, ensaio, ensaio.data_base, "daquele ciclo"))
    ensaio.tentativas.append(_tentar(fontes, ensaio, proxima, "do próximo ciclo"))
    return ensaio


def proximo_ciclo(concessao: Concessao) -> Proximo | None:
    """As the yearly run would read it today. None for a concession that uses no index and no formula."""
    dia = acervo().proximo_reajuste(concessao) or proximo_aniversario(concessao.data_base, concessao.hoje())
    caderno = Caderno("", concessao.arredondamento)  # type: ignore[arg-type]
    insumos = Insumos(concessao, dia, {}, ultimo_ciclo(concessao, dia), caderno)
    if not (tem_formula(insumos.fontes, dia) or insumos.fontes.da_regra("indice")):
        return None
    try:
        insumos.indice("reajuste_pct")
    except Recusa as recusa:
        insumos.faltas += recusa.problemas
    if not insumos.ciclo.vigentes:
        insumos.falta("Faltam as tabelas em vigor: publique-as ou registre-as no acervo.")
    percentual = "" if insumos.percentual is None else _pct(insumos.percentual)
    meses = _janela(*insumos.periodo) if insumos.periodo else ""
    return Proximo(dia, meses, percentual, [falta.mensagem for falta in insumos.faltas])
