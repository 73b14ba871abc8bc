"""Why an act moves prices. It reads only the frozen act, so it serves those of any release, and guesses nothing."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from portal.calculo.arredondamento import arredondar
from portal.calculo.memoria import Memoria, Passo
from portal.calculo.numeros import formatar
from portal.calculo.texto import enumerar, inicial_minuscula
from tarifas.calculo.ato import Ato
from tarifas.calculo.impacto.precos import TabelaComparada

Fator = tuple[str, str]
"""A name and its figure, written out."""
NATUREZAS = {
    "reajuste": "Reajuste anual",
    "revisao": "Revisão tarifária",
    "fixacao": "Fixação inicial das tarifas",
    "atualizacao": "Atualização das tarifas",
}
FATORES_CITADOS = 12
_ETAPA = re.compile(r"^Etapa \d+ – ")
_INDICE = re.compile(r"(.+?)(?: acumulado)? (de \S+ a \S+?)(?: \(\d+ (?:mês|meses)\)|, valor oficial informado)")
_CITADOS = re.compile(
    r"Percentual informado|Variação (ponderada|das tarifas aplicadas|informada no ato|da parcela .+)"
    r"|Termos financeiros|Índice aplicado|Efeito divulgado: (?!Subgrupo)[^,]+|CAR"
    r"|(Indicador|Coeficiente|Fator) d[eo] (?!reajuste)[^–]+"
)
_POR_EXTENSO = {"CAR": "Desconto das receitas acessórias (CAR)"}


@dataclass(frozen=True)
class Motivo:
    frase: str
    fatores: list[Fator]
    calculado: bool
    """Whether the portal has the calculation. Without it, only the act's kind and its tables speak."""


def _pct(valor: Decimal) -> str:
    return f"{formatar(arredondar(valor))}%"


def _figura(texto: str) -> str:
    """Four places are enough here; the memória has them all."""
    return re.sub(
        r"([\d.]+),(\d{5,})…?", lambda n: formatar(arredondar(Decimal(f"{n[1].replace('.', '')}.{n[2]}"), 4)), texto
    )


def _indices(memoria: Memoria) -> Iterator[Fator]:
    apurados = ((passo.descricao, _pct(passo.valor)) for passo in memoria.passos if passo.texto.endswith("%"))
    for rotulo, texto in (*((dado.rotulo, dado.texto) for dado in memoria.entradas), *apurados):
        if achado := _INDICE.fullmatch(_ETAPA.sub("", rotulo)):
            yield f"{achado[1]} {achado[2]}", texto


def _do_passo(passo: Passo) -> Iterator[Fator]:
    nome = _ETAPA.sub("", passo.descricao)
    if passo.formula == "índice − fator X":
        yield "Fator X, descontado do índice", f"{passo.conta.rpartition(' − ')[2].strip('()')} p.p."
    elif passo.formula == "peso × variação" and not passo.conta.startswith("100%"):
        yield f"Peso de {nome.removeprefix('Parcela: ')}", passo.conta.partition(" × ")[0]
    elif _CITADOS.fullmatch(nome) and passo.valor != 1:
        nome = _POR_EXTENSO.get(nome, nome.replace("Efeito divulgado", "Efeito ao consumidor"))
        yield nome, _pct(passo.valor) if passo.texto.endswith("%") else _figura(passo.texto)


def _fatores(memoria: Memoria) -> Iterator[Fator]:
    for dado in memoria.entradas:
        nome = _ETAPA.sub("", dado.rotulo)
        citado = dado.texto.endswith(" p.p.") or ": variação informada para " in nome or _CITADOS.fullmatch(nome)
        if citado and dado.texto != "1":
            yield nome, _figura(dado.texto)
    for passo in memoria.passos:
        yield from _do_passo(passo)


def percentual_aplicado(ato: Ato) -> Decimal | None:
    """From the step that applies it: in some methods the input of that name accumulates since the contract."""
    passos = ato.calculo.memoria.passos if ato.calculo else ()
    fatores = [p.valor for p in passos if p.descricao.endswith("Fator de reajuste") and p.formula == "1 + reajuste"]
    return (fatores[0] - 1) * 100 if len(fatores) == 1 else None


def _custos(tabelas: Sequence[TabelaComparada]) -> Iterator[Fator]:
    for par in tabelas:
        antes, depois = (t.acrescimo if t.custo_gas is None else t.custo_gas for t in (par.antiga, par.nova))
        moeda = par.nova.moeda
        if antes is not None and depois is not None and antes != depois and moeda == par.antiga.moeda:
            nome = f"Custo do gás ({par.nova.grupo or par.nova.nome})"
            yield nome, f"de {moeda} {formatar(antes, 6)} para {moeda} {formatar(depois, 6)} por m³"


def motivo_de(ato: Ato, tabelas: Sequence[TabelaComparada] = ()) -> Motivo:
    """Of the act as one concession sees it."""
    natureza, custos = NATUREZAS[ato.natureza], list(dict.fromkeys(_custos(tabelas)))
    if not (calculo := ato.calculo):
        return Motivo(f"{natureza}.", custos[:FATORES_CITADOS], calculado=False)
    indices, titulo = list(dict.fromkeys(_indices(calculo.memoria))), calculo.memoria.titulo
    varias, pct = any(dado.rotulo == "Etapa 2" for dado in calculo.memoria.entradas), percentual_aplicado(ato)
    assunto = titulo if ato.natureza == "atualizacao" else natureza
    fatores = list(_fatores(calculo.memoria))
    if indices:
        outros = any(nome != "Índice aplicado" for nome, _ in fatores)  # that one is only the index, rounded
        bases = [*(f"no {nome} ({valor})" for nome, valor in indices), *["em outros fatores"] * outros]
        assunto += f", com base {enumerar(bases)}"
    if varias and ato.natureza != "atualizacao":
        assunto += f". O ato reúne {inicial_minuscula(titulo)}"
    fatores += [*([] if pct is None else [("Reajuste aplicado", _pct(pct))]), *custos]
    poupados = (nota for nota in calculo.memoria.notas if nota.endswith("não é reajustado."))
    citados = list(dict.fromkeys([*indices, *fatores])) if fatores else []
    return Motivo(" ".join([f"{assunto}.", *poupados]), citados[:FATORES_CITADOS], calculado=True)
