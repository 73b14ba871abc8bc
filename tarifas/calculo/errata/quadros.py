"""An errata as rows of “Onde se lê / Leia-se”, with the changed words marked."""

from dataclasses import dataclass

from portal.calculo.numeros import formatar
from tarifas.calculo.apresentacao import apresentar
from tarifas.calculo.errata import Errata
from tarifas.calculo.errata.tabelas import TabelaAlterada
from tarifas.calculo.errata.texto import DispositivoAlterado, Trecho, realcar
from tarifas.calculo.tabela import Tabela


@dataclass(frozen=True)
class LadoALado:
    onde: str
    antes: list[Trecho]
    depois: list[Trecho]


@dataclass(frozen=True)
class QuadroDeErrata:
    titulo: str
    linhas: list[LadoALado]


def lado_a_lado(onde: str, antes: str | None, depois: str | None) -> LadoALado:
    return LadoALado(onde, *realcar(antes or "", depois or ""))


def _onde(mudanca: DispositivoAlterado) -> str:
    if mudanca.tipo in ("incluido", "excluido"):
        return f"{mudanca.dispositivo} ({'incluído' if mudanca.tipo == 'incluido' else 'excluído'})"
    if mudanca.dispositivo_anterior != mudanca.dispositivo:
        return f"{mudanca.dispositivo} (renumerado; era {mudanca.dispositivo_anterior})"
    return mudanca.dispositivo


def diferencas(tabela: TabelaAlterada) -> list[tuple[str, str, str]]:
    return [
        *((c.campo, c.antes, c.depois) for c in tabela.campos),
        *(
            (f"{c.rotulo}, {c.linha}", formatar(c.antes) if c.antes else "", formatar(c.depois) if c.depois else "")
            for c in tabela.celulas
        ),
        *((f"Linha incluída: {c.campo}", c.antes, c.depois) for c in tabela.linhas_incluidas),
        *((f"Linha excluída: {c.campo}", c.antes, c.depois) for c in tabela.linhas_excluidas),
    ]


def _inteira(tabela: Tabela, incluida: bool) -> QuadroDeErrata:
    vista = apresentar(tabela)
    linhas = []
    for linha, celulas in zip(tabela.linhas, vista.linhas, strict=True):
        pares = zip(tabela.colunas, vista.cabecalho, celulas, strict=True)
        texto = "; ".join(f"{nome}: {valor}" for coluna, nome, valor in pares if coluna.papel != "chave")
        linhas.append(lado_a_lado(tabela.nome_da_linha(linha), *(("", texto) if incluida else (texto, ""))))
    return QuadroDeErrata(f"Tabela {'incluída' if incluida else 'excluída'}: {tabela.nome}", linhas)


def quadros_do_texto(errata: Errata) -> list[QuadroDeErrata]:
    todos = [
        QuadroDeErrata("Dados do ato", [lado_a_lado(c.campo, c.antes, c.depois) for c in errata.campos]),
        QuadroDeErrata("Dispositivos", [lado_a_lado(_onde(d), d.antes, d.depois) for d in errata.dispositivos]),
    ]
    return [quadro for quadro in todos if quadro.linhas]


def quadros(errata: Errata) -> list[QuadroDeErrata]:
    todos = [
        *quadros_do_texto(errata),
        *(
            QuadroDeErrata(f"Tabela alterada: {t.titulo} ({t.chave})", [lado_a_lado(*d) for d in diferencas(t)])
            for t in errata.tabelas.alteradas
        ),
        *(_inteira(tabela, incluida=True) for tabela in errata.tabelas.incluidas),
        *(_inteira(tabela, incluida=False) for tabela in errata.tabelas.excluidas),
    ]
    return [quadro for quadro in todos if quadro.linhas]
