"""Rules on a table's values."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from portal.calculo.numeros import casas_de, formatar
from tarifas.calculo.conferencia.base import Achado, Autos, na_linha, regra
from tarifas.calculo.errata.quadros import diferencas
from tarifas.calculo.errata.tabelas import CelulaAlterada, comparar_tabela
from tarifas.calculo.tabela import Tabela
from tarifas.calculo.tipos import Coluna
from tarifas.legado import nomes_antigos

__getattr__ = nomes_antigos(__name__)
VEZES_OS_VIZINHOS = 5
VEZES_O_VIGENTE, VEZES_O_FIXO_VIGENTE = 2, 3
CELULAS_CITADAS = 5


def _celulas(autos: Autos) -> Iterator[tuple[Tabela, int, Coluna, Decimal | None]]:
    for tabela in autos.tabelas:
        numericas = [coluna for coluna in tabela.colunas if coluna.papel != "chave"]
        yield from ((tabela, i, c, tabela.numero(i, c.nome)) for i in range(len(tabela.linhas)) for c in numericas)


@regra("erro")
def valor_ausente(autos: Autos) -> Iterator[Achado]:
    """A table has rows, and no value is missing. A dash or a zero means no charge."""
    yield from (Achado("A tabela não tem linhas.", tabela.chave) for tabela in autos.tabelas if not tabela.linhas)
    for tabela, i, coluna, valor in _celulas(autos):
        if valor is None and coluna.papel != "limite":
            yield na_linha(tabela, i, coluna.nome, f"Falta o valor de “{coluna.rotulo}”.")


@regra("erro")
def valor_negativo(autos: Autos) -> Iterator[Achado]:
    """No price or limit is negative."""
    for tabela, i, coluna, valor in _celulas(autos):
        if valor is not None and valor < 0 and not tabela.especie.admite_negativos:
            yield na_linha(tabela, i, coluna.nome, f"“{coluna.rotulo}” tem valor negativo: {formatar(valor)}.")


@regra("aviso")
def casas_em_excesso(autos: Autos) -> Iterator[Achado]:
    """A price has no more decimal places than its column is published with."""
    for tabela, i, coluna, valor in _celulas(autos):
        if valor is not None and coluna.papel == "valor" and casas_de(valor) > coluna.casas:
            yield na_linha(
                tabela, i, coluna.nome, f"{formatar(valor)} tem mais que as {coluna.casas} casas de “{coluna.rotulo}”."
            )


@regra("erro")
def linha_repetida(autos: Autos) -> Iterator[Achado]:
    """No two rows of a table have the same name."""
    for tabela in autos.tabelas:
        for i, (identidade, linha) in enumerate(tabela.por_identidade().items()):
            if identidade[-1] != 1:
                yield na_linha(tabela, i, None, f"A linha “{tabela.nome_da_linha(linha)}” se repete.")


def _longe(um: Decimal | None, outro: Decimal | None, vezes: int) -> bool:
    return bool(um and outro and um > 0 < outro and max(um, outro) >= vezes * min(um, outro))


def _destoam(valores: list[Decimal | None], com_pontas: bool) -> list[int]:
    """A value far from both neighbours, on the same side of both; or an end far from a neighbour that is sound."""
    picos = [
        i
        for i, (antes, valor, depois) in enumerate(zip(valores, valores[1:], valores[2:], strict=False), 1)
        if antes and valor and depois and (valor > antes) == (valor > depois)
        if _longe(valor, antes, VEZES_OS_VIZINHOS) and _longe(valor, depois, VEZES_OS_VIZINHOS)
    ]
    fim = len(valores) - 1
    pontas = [(fim, fim - 1), *([(0, 1)] if fim > 1 else [])] if com_pontas and fim > 0 else []
    return picos + [
        i for i, vizinho in pontas if vizinho not in picos and _longe(valores[i], valores[vizinho], VEZES_OS_VIZINHOS)
    ]


@regra("aviso")
def fora_de_escala(autos: Autos) -> Iterator[Achado]:
    """No price is five times, or a fifth of, its neighbours in the column."""
    for tabela in (tabela for tabela in autos.tabelas if tabela.especie.em_serie):
        for coluna in (coluna for coluna in tabela.colunas if coluna.papel == "valor"):
            valores = [tabela.numero(i, coluna.nome) for i in range(len(tabela.linhas))]
            for i in _destoam(valores, com_pontas=coluna.nome != "fixo"):
                yield na_linha(
                    tabela,
                    i,
                    coluna.nome,
                    f"{formatar(valores[i] or 0)} destoa das linhas vizinhas; confira a vírgula.",
                )


@regra("aviso")
def longe_do_vigente(autos: Autos) -> Iterator[Achado]:
    """No price is twice or half the one in force; for a fixed term, three times or a third."""
    for tabela in autos.tabelas:
        if not (vigente := autos.vigente(tabela)):
            continue
        antigas, achados = vigente.por_identidade(), []
        for i, (identidade, linha) in enumerate(tabela.por_identidade().items()):
            for coluna in (coluna for coluna in tabela.colunas if coluna.papel == "valor"):
                if (novo := linha[coluna.nome]) and (velho := antigas.get(identidade, {}).get(coluna.nome)):
                    extras = [
                        t.acrescimo if t.acrescimo and coluna.nome == "variavel" else 0 for t in (tabela, vigente)
                    ]
                    vezes = VEZES_O_FIXO_VIGENTE if coluna.nome == "fixo" else VEZES_O_VIGENTE
                    if _longe(Decimal(novo) + extras[0], Decimal(velho) + extras[1], vezes):
                        achados.append(
                            na_linha(
                                tabela,
                                i,
                                coluna.nome,
                                f"“{coluna.rotulo}” vai de {formatar(velho)}, em vigor, para {formatar(novo)}.",
                            )
                        )
        if len(achados) > 4 * CELULAS_CITADAS:
            achados = [
                *achados[:CELULAS_CITADAS],
                Achado(f"Ao todo, {len(achados)} valores ficam longe dos que estão em vigor.", tabela.chave),
            ]
        yield from achados


def _com_correcao(achado: Achado, tabela: Tabela, celula: CelulaAlterada | None) -> Achado:
    """The row stays out of the finding's place, which is part of the id that stored justifications answer to."""
    linhas = [i for i, linha in enumerate(tabela.linhas) if celula and tabela.nome_da_linha(linha) == celula.linha]
    if not celula or not celula.antes or len(linhas) != 1:
        return achado
    correcao = (linhas[0] + 1, celula.coluna, celula.antes)
    return replace(na_linha(tabela, linhas[0], celula.coluna, achado.mensagem), linha=None, correcoes=(correcao,))


@regra("aviso")
def difere_do_calculo(autos: Autos) -> Iterator[Achado]:
    """The tables are those that the act's calculation gave."""
    por_chave = {tabela.chave: tabela for tabela in autos.tabelas}
    for calculada in autos.ato.calculo.tabelas if autos.ato and autos.ato.calculo else ():
        if not (tabela := por_chave.get(calculada.chave)):
            yield Achado("O cálculo gerou esta tabela, que não está no ato.", calculada.chave)
            continue
        nomes = ("linhas", "regra", "custo_gas", "acrescimo", "repassadas", "tipo")
        de_calculo = {nome: getattr(calculada, nome) for nome in nomes}
        alterada = comparar_tabela(tabela.com(**de_calculo), tabela)
        celulas = dict(enumerate(alterada.celulas, len(alterada.campos)))
        for n, (onde, antes, depois) in enumerate(diferencas(alterada)[: 4 * CELULAS_CITADAS]):
            mensagem = f"{onde}: o cálculo dá {antes or 'nada'}, e a tabela traz {depois or 'nada'}."
            yield _com_correcao(Achado(mensagem, tabela.chave), tabela, celulas.get(n))
