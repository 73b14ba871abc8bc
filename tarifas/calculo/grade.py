"""Cells as typed in the grid or found in a file, read into a table's rows with each problem at its cell."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from portal.calculo.colunas import Celula, como_texto, convencao_das, ler_coluna
from portal.calculo.erros import Recusa
from portal.calculo.numeros import Convencao, convencao_de, em_texto, formatar, ler_decimal
from tarifas.calculo.faixas import FaixaEscrita, ler_faixa, numeros_da_faixa
from tarifas.calculo.tabela import Linha
from tarifas.calculo.tipos import TipoDeTabela


@dataclass(frozen=True)
class Falha:
    linha: int
    coluna: str
    mensagem: str
    regra: str = "leitura"


@dataclass(frozen=True)
class Grade:
    linhas: list[Linha]
    falhas: list[Falha]


def _emenda(anterior: Decimal, de: Decimal) -> tuple[str, str] | None:
    """A band may be written from the limit before it, or from one step above: a unit, or a last decimal place."""
    passo = Decimal(1) if de == de.to_integral_value() else Decimal(1).scaleb(int(de.normalize().as_tuple().exponent))
    onde = f"a faixa começa em {formatar(de)} e a anterior termina em {formatar(anterior)}."
    if de < anterior:
        return f"Há sobreposição: {onde}", "faixas-sobrepostas"
    if de > anterior + passo:
        return f"Há uma lacuna: {onde}", "faixas-com-lacuna"
    return None


def _ler_limites(celulas: list[Celula], nome: str, da_tabela: Convencao | None, grade: Grade) -> None:
    escritos = [n for celula in celulas if isinstance(celula, str) for n in numeros_da_faixa(celula)]
    convencao = convencao_de(escritos) or da_tabela
    anterior: Decimal | None = Decimal(0)
    for i, celula in enumerate(celulas):
        try:
            if isinstance(celula, Decimal):
                faixa = FaixaEscrita(None, ler_decimal(celula))
            else:
                faixa = ler_faixa(como_texto(celula), convencao)
        except Recusa as recusa:
            grade.falhas.append(Falha(i, nome, str(recusa)))
            faixa = FaixaEscrita(None, None)
        if faixa.de is not None and anterior is not None and (defeito := _emenda(anterior, faixa.de)):
            grade.falhas.append(Falha(i, nome, *defeito))
        anterior = faixa.ate
        grade.linhas[i][nome] = None if faixa.ate is None else em_texto(faixa.ate)


def ler_grade(tipo: TipoDeTabela, celulas: Sequence[Mapping[str, Celula]], convencao: Convencao | None = None) -> Grade:
    """An unreadable cell is left empty and reported, never guessed. `convencao` is the one the grid is typed in."""
    grade = Grade([{} for _ in celulas], [])
    por_coluna = {coluna.nome: [linha.get(coluna.nome, "") for linha in celulas] for coluna in tipo.colunas}
    numericas = [c.nome for c in tipo.colunas if c.papel in ("valor", "medida")]
    da_tabela = convencao or convencao_das([celula for nome in numericas for celula in por_coluna[nome]])
    for coluna in tipo.colunas:
        valores = por_coluna[coluna.nome]
        if coluna.papel == "limite":
            _ler_limites(valores, coluna.nome, da_tabela, grade)
        elif coluna.papel == "chave":
            for i, texto in enumerate(map(como_texto, valores)):
                grade.linhas[i][coluna.nome] = re.sub(r"^(\d+)[.,]0$", r"\1", texto) or None  # class 1, saved as 1.0
                if not texto and not coluna.opcional:
                    grade.falhas.append(Falha(i, coluna.nome, f"Preencha a coluna “{coluna.rotulo}”."))
        else:
            for i, lida in enumerate(ler_coluna(valores, da_tabela)):
                grade.linhas[i][coluna.nome] = em_texto(lida) if isinstance(lida, Decimal) else None
                if isinstance(lida, Recusa):
                    grade.falhas.append(Falha(i, coluna.nome, str(lida)))
    grade.falhas.sort(key=lambda falha: falha.linha)
    return grade
