"""The workbook's own results, which are only compared, and the cells where the portal's differ."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from portal.calculo.arredondamento import arredondar
from portal.calculo.erros import Recusa
from portal.calculo.texto import dobrar
from tarifas.calculo.energia.efeito import GERAL
from tarifas.calculo.energia.processo import Processo
from tarifas.calculo.energia.subsidios import BENEFICIOS
from tarifas.leitura.aneel_pcat.linhas import Linha
from tarifas.leitura.aneel_pcat.modelo import Campo, Divergencia, Pcat, Publicado
from tarifas.leitura.aneel_pcat.pasta import Aba, Pasta, decimal_de

GRUPOS = {"A": "Grupo A", "B": "Grupo B", "A+B": GERAL}
SUBVENCAO = "Lei 14.299/2022"
SUBSIDIOS = {
    "carga fonte": "carga_incentivada",
    "geracao fonte": "geracao_incentivada",
    "distribuicao": "distribuicao",
    "esgoto": "saneamento",
    "rural": "rural",
    "irrigante": "irrigante",
    "baixa renda": "baixa_renda",
    "14.299": SUBVENCAO,
}
TARIFAS = {
    "tusd": "TUSD de aplicação",
    "te": "TE de aplicação",
    "tusd_economica": "TUSD da base econômica",
    "te_economica": "TE da base econômica",
}
TOLERANCIA = Decimal("0.00501")
"""Half of the last published digit, and a little for the workbook's floating point."""


def _celula(aba: Aba, linha: int, coluna: int, campo: Campo, chave: str, escala: int = 1) -> Publicado:
    lido = aba.valor(linha, coluna)
    valor = arredondar(decimal_de(lido) * escala, 6) if isinstance(lido, float | int) else None
    return Publicado(celula=aba.local(linha, coluna), campo=campo, chave=chave, valor=valor)


def _efeitos(aba: Aba) -> Iterator[Publicado]:
    nomes = aba.coluna(1, "RA0 ou RV") - 1
    variacao = aba.coluna(1, "RA1 ou RRD") + 1
    for i in aba.linhas(2):
        if nome := aba.texto(i, nomes):
            yield _celula(aba, i, variacao, "efeito", GRUPOS.get(nome, f"Subgrupo {nome}"), 100)
        if nome == "A+B":
            return
    raise Recusa("Falta a linha “A+B” do efeito médio.", f"aba {aba.nome}")


def _subsidios(aba: Aba) -> Iterator[Publicado]:
    nomes, novos = aba.coluna(1, "R$ (TV)") - 1, aba.coluna(1, "R$ (TN)")
    for i in aba.linhas(2):
        if not (nome := aba.texto(i, nomes)):
            return
        yield _celula(aba, i, novos, "subsidio", next((b for t, b in SUBSIDIOS.items() if t in dobrar(nome)), nome))


def ler_resultados(pasta: Pasta, linhas: list[Linha]) -> list[Publicado]:
    tabelas = pasta["TABELAS REH"]
    tarifas = [_celula(tabelas, *celula, campo, x.nome) for x in linhas for campo, celula in x.celulas.items()]
    return [*tarifas, *_efeitos(pasta["EFEITO"]), *_subsidios(pasta["SUBSIDIO"])]


def _descricao(x: Publicado) -> str:
    if x.campo in TARIFAS:
        return f"{TARIFAS[x.campo]}: {x.chave}"
    return f"efeito em %: {x.chave}" if x.campo == "efeito" else f"subsídio: {BENEFICIOS.get(x.chave, x.chave)}"


def divergencias(pcat: Pcat, resultado: Processo | dict[str, Any]) -> list[Divergencia]:
    """`resultado` is that of `energia-processo`, or its JSON. What the portal does not have counts as zero."""
    processo = resultado if isinstance(resultado, Processo) else Processo.ler(resultado)
    nossos = {(campo, x.linha): getattr(x, campo) for x in processo.tarifas for campo in TARIFAS}
    nossos |= {("efeito", nome): valor for nome, valor in processo.efeitos_pct.items()}
    nossos |= {("subsidio", nome): valor for nome, valor in processo.subsidios.items()}
    if processo.subvencao is not None:
        nossos["subsidio", SUBVENCAO] = processo.subvencao
    return [
        Divergencia(
            local=f"{x.celula} ({_descricao(x)})",
            planilha=None if x.valor is None else arredondar(x.valor),
            portal=nossos.get((x.campo, x.chave)),
        )
        for x in pcat.publicado
        if abs((x.valor or 0) - nossos.get((x.campo, x.chave), 0)) > TOLERANCIA
    ]
