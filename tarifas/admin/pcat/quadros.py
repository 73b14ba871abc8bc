"""A result's figures as they are shown. In a scenario each stands beside the one from the workbook's inputs."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from portal.calculo.arredondamento import arredondar
from portal.calculo.memoria import Quadro
from portal.calculo.numeros import com_sinal, formatar
from tarifas.acoes.pcat.recalculo import Recalculo
from tarifas.calculo.energia.processo import Processo
from tarifas.calculo.energia.subsidios import BENEFICIOS


def _lado_a_lado(
    recalculo: Recalculo, titulo: str, colunas: tuple[str, str, str], de: Callable[[Processo], Mapping[str, Decimal]]
) -> Quadro:
    """`colunas` name the rows, the figure and the unit of a difference."""
    (rotulo, figura, unidade), novos, antigos = colunas, de(recalculo.resultado), de(recalculo.original.resultado)
    if not recalculo.mudancas:
        return Quadro(titulo=titulo, colunas=(rotulo, figura), linhas=tuple((n, formatar(v)) for n, v in novos.items()))
    linhas = tuple(
        (nome, formatar(antigos[nome]), formatar(novo), com_sinal(novo - antigos[nome]))
        if nome in antigos
        else (nome, "–", formatar(novo), "–")
        for nome, novo in novos.items()
    )
    cabecalho = (rotulo, f"{figura}, antes", f"{figura}, no cenário", f"Diferença ({unidade})")
    return Quadro(titulo=titulo, colunas=cabecalho, linhas=linhas)


def _subsidios(processo: Processo) -> dict[str, Decimal]:
    por_beneficio = {nome: valor for chave, nome in BENEFICIOS.items() if (valor := processo.subsidios.get(chave))}
    a_parte = {} if processo.subvencao is None else {"Subvenção da Lei 14.299, fora do total": processo.subvencao}
    return {**por_beneficio, "Total": processo.subsidios["total"], **a_parte}


def _celula(valor: str | None) -> str:
    return "–" if valor is None else formatar(valor)


def _divergencias(recalculo: Recalculo) -> Quadro:
    linhas = tuple((d["local"], _celula(d["planilha"]), _celula(d["portal"])) for d in recalculo.divergencias)
    return Quadro(titulo="Divergências", colunas=("Onde", "Na planilha", "No portal"), linhas=linhas)


def _mudanca(antes: Decimal, depois: Decimal) -> tuple[str, str, str]:
    muda = antes and antes != depois
    variacao = com_sinal(arredondar((Fraction(depois) / Fraction(antes) - 1) * 100), "%") if muda else "–"
    return formatar(antes), formatar(depois), variacao


def _tarifas(recalculo: Recalculo) -> dict[str, Any]:
    antigas = {tarifa.linha: tarifa for tarifa in recalculo.original.resultado.tarifas}
    por_subgrupo = defaultdict(list)
    for numero, nova in enumerate(recalculo.resultado.tarifas, 1):
        antiga, subgrupo = antigas.get(nova.linha, nova), nova.chaves["subgrupo"]
        celulas: tuple[str, ...] = (formatar(nova.tusd), formatar(nova.te))
        if recalculo.mudancas:
            celulas = (*_mudanca(antiga.tusd, nova.tusd), *_mudanca(antiga.te, nova.te))
        por_subgrupo[subgrupo].append((numero, nova.linha, celulas))
    moldes = ("{} antes", "{} no cenário", "Variação da {}") if recalculo.mudancas else ("{}",)
    return {"tarifas": dict(por_subgrupo), "colunas": [m.format(nome) for nome in ("TUSD", "TE") for m in moldes]}


def _efeito(processo: Processo) -> str:
    return "" if processo.efeito_medio_pct is None else com_sinal(processo.efeito_medio_pct, "%")


def do_resultado(recalculo: Recalculo) -> dict[str, Any]:
    efeito = ("Efeito (%)", "p.p.")
    return {
        "efeito": _efeito(recalculo.resultado),
        "efeito_original": _efeito(recalculo.original.resultado),
        "por_subgrupo": [(nome, str(valor)) for nome, valor in recalculo.resultado.efeitos_por_subgrupo.items()],
        "subgrupos": _lado_a_lado(recalculo, "Por subgrupo", ("Subgrupo", *efeito), lambda p: p.efeitos_por_subgrupo),
        "efeitos": _lado_a_lado(recalculo, "Efeitos", ("Consumidores", *efeito), lambda p: p.efeitos_pct),
        "divergencias": _divergencias(recalculo),
        "subsidios": _lado_a_lado(recalculo, "Subsídios", ("Benefício", "R$ por ano", "R$"), _subsidios),
        **_tarifas(recalculo),
    }
