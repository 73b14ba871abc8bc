"""Rules that hold the figures of the articles against the tables, and against their own words."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from decimal import Decimal

from portal.calculo.numeros import casas_de, dinheiro, formatar
from portal.calculo.texto import dobrar
from tarifas.calculo.conferencia.base import Achado, Autos, regra
from tarifas.calculo.conferencia.texto import textos_e_considerandos
from tarifas.calculo.dispositivos import numerar_artigos, separar
from tarifas.calculo.dizeres.confronto import admite_percentual, admite_quantia
from tarifas.calculo.dizeres.extenso import com_extenso
from tarifas.calculo.dizeres.figuras import Figura, figuras, valor_de
from tarifas.calculo.mudanca.palavras import em_palavras
from tarifas.calculo.tabela import Tabela

_SEM_TRIBUTOS = re.compile(r"custo total|nao (?:inclu|integr|contem)\w* .*(?:tribut|pis|valores)")


@regra("erro")
def extenso_diverge(autos: Autos) -> Iterator[Achado]:
    """A figure is the number that its words in brackets say."""
    for texto, onde in textos_e_considerandos(autos):
        for numero, extenso, lido in com_extenso(texto):
            if lido != valor_de(numero):
                mensagem = f"{onde.mensagem} traz {numero} em algarismos e {formatar(lido)} por extenso: “{extenso}”."
                yield replace(onde, mensagem=mensagem)


def _do_calculo(autos: Autos, figura: Figura) -> bool:
    """The portal wrote both the figure and the tables. An act with no roteiro has only its memória to show it."""
    if not autos.ato or not (calculo := autos.ato.calculo):
        return False
    linhas = {tabela.chave: tabela.linhas for tabela in autos.tabelas}
    if any(linhas.get(tabela.chave, tabela.linhas) != tabela.linhas for tabela in calculo.tabelas):
        return False
    if autos.roteiro:
        ditas = figuras(separar(numerar_artigos(autos.roteiro.artigos))[0])
        return any((dita.valor, dita.percentual) == (figura.valor, figura.percentual) for dita in ditas)
    memoria = re.findall(r"-?\d+[.,]\d+(?![.,]?\d)", calculo.memoria.model_dump_json())
    return _entre(figura, (Decimal(numero.replace(",", ".")) for numero in memoria))


def _entre(figura: Figura, valores: Iterable[Decimal]) -> bool:
    return any(abs(valor - figura.valor) <= figura.folga for valor in valores)


def _dita(autos: Autos, figura: Figura) -> str:
    valor = abs(figura.valor)
    return f"{formatar(valor)}%" if figura.percentual else dinheiro(valor, autos.tabelas[0].moeda)


@regra("aviso")
def mudanca_difere_das_tabelas(autos: Autos) -> Iterator[Achado]:
    """A percentage or an amount that an article gives as the change is the one in the tables, with its sign and to the
    places stated. It is not asked where no rule explains the change, nor of the portal's own calculation."""
    for figura in figuras(autos.dispositivos):
        if figura.papel != "mudanca" or not (mudanca := autos.mudanca).tem_regra or _do_calculo(autos, figura):
            continue
        if not autos.ato and not mudanca.movidos:  # the file is the act in force
            return
        if not (admite_percentual if figura.percentual else admite_quantia)(mudanca, figura.valor, figura.folga):
            dita = f"{'uma redução' if figura.valor < 0 else 'um aumento'} de {_dita(autos, figura)}"
            mensagem = f"O texto dá {dita}, mas as tabelas mostram outra mudança. {em_palavras(mudanca)}"
            yield Achado(mensagem, dispositivo=figura.dispositivo)


def _precos(tabelas: Iterable[Tabela]) -> set[Decimal]:
    """A table of margins also gives each price with the cost added."""
    return {
        Decimal(valor) + acrescimo
        for tabela in tabelas
        for acrescimo in {Decimal(0), tabela.acrescimo or Decimal(0)}
        for coluna in tabela.colunas
        if coluna.papel in ("valor", "medida")
        for linha in tabela.linhas
        if (valor := linha.get(coluna.nome))
    }


def _custos(autos: Autos) -> set[Decimal]:
    """None where the articles state totals, which `total-nao-confere` checks, or costs before taxes."""
    if any(_SEM_TRIBUTOS.search(dobrar(dispositivo.proprio)) for dispositivo in autos.dispositivos):
        return set()
    return {custo for tabela in autos.tabelas if (custo := tabela.custo_gas or tabela.acrescimo)}


def _parecido(figura: Figura, valor: Decimal) -> bool:
    """Near it, or one slip away. A figure like none in the tables is the price of something else."""
    dito, certo = (f"{numero:.{casas_de(figura.valor)}f}".replace(".", "") for numero in (figura.valor, valor))
    um_digito = len(dito) == len(certo) and sum(a != b for a, b in zip(dito, certo, strict=True)) == 1
    trocados = sorted(dito.strip("0")) == sorted(certo.strip("0"))
    return um_digito or trocados or 4 * abs(figura.valor - valor) <= abs(valor)


@regra("aviso")
def valor_difere_das_tabelas(autos: Autos) -> Iterator[Achado]:
    """An amount that an article gives as a tariff, or as the cost that the tables include, is in the tables, to the
    places stated."""
    for figura in figuras(autos.dispositivos):
        if figura.papel == "mudanca" or _do_calculo(autos, figura):
            continue
        valores = _custos(autos) if figura.papel == "custo" else _precos(autos.tabelas)
        parecidos = [valor for valor in valores if figura.papel == "custo" or _parecido(figura, valor)]
        if parecidos and not _entre(figura, valores):
            proximo = min(parecidos, key=lambda valor: (abs(valor - figura.valor), valor))
            mensagem = (
                f"O texto dá {'um custo' if figura.papel == 'custo' else 'uma tarifa'} de {_dita(autos, figura)}, que "
                f"não está nas tabelas. O valor mais parecido é {dinheiro(proximo, autos.tabelas[0].moeda)}."
            )
            yield Achado(mensagem, dispositivo=figura.dispositivo)
