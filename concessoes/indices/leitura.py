"""An index series from any of the files and replies in which it is published."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from concessoes.calculo.indice import MesDoIndice
from concessoes.indices.colunas import SEM_VALOR, Coluna
from concessoes.indices.escala import duvida_da_escala
from concessoes.indices.escolha import ACUMULADA, presumir, so_acumulados
from concessoes.indices.identidade import outra_serie
from concessoes.indices.planilhas import varrer
from concessoes.indices.respostas import SerieVazia, colunas_do_json
from portal.calculo.colunas import ler_coluna
from portal.calculo.datas import formatar_mes, ler_mes
from portal.calculo.erros import Problema, Recusa, em
from portal.calculo.modelo import ler_json
from portal.calculo.numeros import em_texto
from portal.calculo.texto import citar
from portal.planilhas.leitura import formato_de, ler_planilha
from portal.planilhas.limites import limitar
from portal.planilhas.texto import decodificar

__all__ = ["SEM_VALOR", "Leitura", "SerieVazia", "abrir", "ler_serie"]
COLUNAS_MAXIMAS = 500
_SEM_SERIE = "Não há uma série no arquivo. Ele precisa de uma coluna “Mês” e de uma “Variação” ou “Número-índice”."


def _valores(coluna: Coluna) -> dict[date, Decimal]:
    valores: dict[date, Decimal] = {}
    problemas: list[Problema] = []
    brutos = [c.valor.removesuffix("%") if isinstance(c.valor, str) else c.valor for c in coluna.celulas]
    for celula, valor in zip(coluna.celulas, ler_coluna(brutos), strict=True):
        try:
            with em(celula.local):
                if isinstance(valor, Recusa):
                    raise valor
                if valor is not None:
                    mes, valor = ler_mes(celula.mes), Decimal(em_texto(valor, 2))
                    if valores.setdefault(mes, valor) != valor:
                        raise Recusa(f"{formatar_mes(mes)} ({citar(celula.mes)}) aparece de novo, com outro valor.")
        except Recusa as recusa:
            problemas += recusa.problemas
    if problemas:
        raise Recusa(problemas[:20])
    return valores


@dataclass
class Leitura:
    """Everything that a file holds: its columns, each with its measure or its reason, and the numbers left over."""

    nome: str
    colunas: list[Coluna]
    sobras: list[Problema] = field(default_factory=list)
    codigo: int | None = None
    escolhida: bool = False
    avisos: list[Problema] = field(default_factory=list)
    """The doubts that a person's choice overrode."""

    def escolher(self, medidas: Mapping[int, str]) -> None:
        """Use only these columns, counted from 1, as these measures."""
        if faltam := medidas.keys() - range(1, len(self.colunas) + 1):
            raise Recusa(f"Não há a coluna nº {min(faltam)}: as de valores vão de 1 a {len(self.colunas)}.")
        self.escolhida = True
        for n, coluna in enumerate(self.colunas, 1):
            coluna.medida = medidas.get(n, "")
            coluna.motivo = "" if coluna.medida else coluna.motivo or "Não foi escolhida."

    def _conferir(self, coluna: Coluna, valores: dict[date, Decimal]) -> None:
        alheia = outra_serie(self.nome, coluna.titulo, coluna.contexto, self.codigo)
        duvida = alheia or (ACUMULADA if so_acumulados(coluna) else duvida_da_escala(self.nome, coluna, valores))
        if duvida and not self.escolhida:
            raise Recusa(duvida, str(coluna))
        self.avisos += [Problema(str(coluna), duvida)] * bool(duvida)

    def serie(self) -> list[MesDoIndice]:
        """In order of month, with the values as read: one measure is never derived from the other."""
        if not (usadas := [coluna for coluna in self.colunas if coluna.medida]):
            geral = "Nenhuma coluna foi escolhida." if self.escolhida else _SEM_SERIE
            raise Recusa([Problema("", geral), *(Problema(str(c), c.motivo) for c in self.colunas[:20])])
        meses: dict[date, dict[str, Decimal]] = {}
        self.avisos = []
        for coluna in usadas:
            self._conferir(coluna, valores := _valores(coluna))
            for mes, valor in valores.items():
                with em(f"{coluna}, {formatar_mes(mes)}"):
                    MesDoIndice.ler({"mes": mes, coluna.medida: valor})
                    if meses.setdefault(mes, {}).setdefault(coluna.medida, valor) != valor:
                        raise Recusa("Há mais de uma série no arquivo, e outra dá outro valor. Escolha só uma.")
        return [MesDoIndice.ler({"mes": mes, **valores}) for mes, valores in sorted(meses.items())]


def abrir(nome: str, conteudo: bytes, codigo: int | None = None) -> Leitura:
    """`codigo` is the index's series in the SGS, where it has one on record."""
    texto = decodificar(conteudo).lstrip() if formato_de(conteudo) == "texto" else ""
    if texto.startswith("<") and "<table" not in texto.lower():
        raise Recusa("Isto é uma página HTML, e não uma série. O serviço responde assim a um código inexistente.")
    if re.match(r"\{|\[\s*[]{]", texto):
        leitura = Leitura(nome, colunas_do_json(ler_json(texto)), codigo=codigo)
    else:
        folhas = [varrer(folha) for folha in ler_planilha(conteudo)]
        leitura = Leitura(
            nome, [c for f in folhas for c in f.colunas()], [s for f in folhas for s in f.sobras()], codigo
        )
    if not leitura.colunas:
        raise Recusa([Problema("", _SEM_SERIE), *leitura.sobras[:20]])
    limitar(len(leitura.colunas), COLUNAS_MAXIMAS, "séries")
    presumir(nome, leitura.colunas, codigo)
    return leitura


def ler_serie(nome: str, conteudo: bytes) -> list[MesDoIndice]:
    return abrir(nome, conteudo).serie()
