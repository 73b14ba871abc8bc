"""Which of a file's columns to use, as which measure, and why not the others."""

import re

from concessoes.indices.colunas import Coluna
from concessoes.indices.identidade import citados, outra_serie
from concessoes.indices.medidas import e_acumulada, e_outra_grandeza, medida_de, medida_expressa
from portal.calculo.colunas import como_texto
from portal.calculo.texto import palavras

ACUMULADA = "É um acumulado, e não a variação de um mês."


def _cita(nome: str, titulo: str) -> bool:
    return bool(citados(nome) & citados(titulo)) or f" {' '.join(palavras(nome))} " in f" {' '.join(palavras(titulo))} "


def so_acumulados(coluna: Coluna) -> bool:
    """By its title, or by the table's where its own does not say."""
    if medida_expressa(coluna.titulo) and not e_acumulada(coluna.titulo):
        return False
    mistura = re.search(r"(mensal|mensais|no m[eê]s|[ií]ndice)( \(%\))?(,| e )", coluna.contexto, re.IGNORECASE)
    return e_acumulada(coluna.titulo) or (e_acumulada(coluna.contexto) and not mistura)


def _medida(nome: str, coluna: Coluna, unica: bool) -> str:
    if e_outra_grandeza(coluna.titulo):
        return ""
    if expressa := medida_expressa(coluna.titulo):
        return expressa
    if any("%" in como_texto(celula.valor) for celula in coluna.celulas) and (unica or medida_de(coluna.titulo)):
        return "variacao_pct"
    if unica and medida_expressa(coluna.contexto) == "numero_indice" and "%" not in coluna.titulo:
        return "numero_indice"
    do_contexto = medida_de(coluna.contexto) if unica or not coluna.titulo else None
    presumida = _cita(nome, coluna.titulo) or (unica and (not coluna.titulo or _cita(nome, coluna.contexto)))
    return medida_de(coluna.titulo) or do_contexto or ("variacao_pct" if presumida else "")


def _desempatar(nome: str, rivais: list[Coluna]) -> None:
    """The index's own name, then a title that states the measure, set aside other columns for the same months."""
    for criterio in (lambda c: _cita(nome, c.titulo), lambda c: medida_expressa(c.titulo)):
        meses = {celula.mes for c in rivais if c.medida and criterio(c) for celula in c.celulas}
        for coluna in rivais:
            if not criterio(coluna) and any(celula.mes in meses for celula in coluna.celulas):
                coluna.medida, coluna.motivo = "", "Outra coluna traz esta medida com um título mais claro."


def presumir(nome: str, colunas: list[Coluna], codigo: int | None = None) -> None:
    """Give each column its `medida` or its `motivo`."""
    possiveis = [c for c in colunas if not (c.oculta or so_acumulados(c) or e_outra_grandeza(c.titulo))]
    for coluna in colunas:
        unica = sum(c.contexto == coluna.contexto for c in possiveis) == 1
        medida = _medida(nome, coluna, unica)
        coluna.motivo = (
            ("Está oculta na planilha." if coluna.oculta else "")
            or (ACUMULADA if so_acumulados(coluna) else "")
            or outra_serie(nome, coluna.titulo, coluna.contexto, codigo)
            or ("" if medida else "O título não indica variação mensal nem número-índice.")
        )
        coluna.medida = "" if coluna.motivo else medida
    for medida in {coluna.medida for coluna in colunas} - {""}:
        _desempatar(nome, [coluna for coluna in colunas if coluna.medida == medida])
