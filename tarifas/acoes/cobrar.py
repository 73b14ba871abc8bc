"""A whole bill under a concession's published tables."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from functools import cache
from typing import Any

from concessoes.models import Concessao
from concessoes.models.parametro import Contrato, Parametro
from portal.calculo.erros import NaoEncontrado, Recusa
from tarifas.calculo.conta.base import Cobranca, Conta, Tarifa, Vigencias
from tarifas.calculo.conta.metodo import ler_pedido
from tarifas.calculo.setores import SETORES
from tarifas.calculo.setores.setor import Tipico
from tarifas.models.acervo import Vigente, acervo


def tarifa_de(vigente: Vigente) -> Tarifa:
    e = vigente.edicao
    return Tarifa(vigente.tabela, e.concessao.arredondamento, e.slug, e.versao, e.ilustrativo, e.nome)


def vigencias_de(concessao: Concessao, em: date | None = None, conhecido_em: date | None = None) -> Vigencias:
    """One snapshot of what is published, for any number of bills."""
    indice, slug = acervo(), concessao.slug
    dos_parametros = Parametro.objects.filter(concessao=concessao).values_list("vigente_desde", flat=True)
    return Vigencias(
        em or concessao.hoje(),
        cache(lambda dia: [tarifa_de(vigente) for vigente in indice.vigentes(slug, dia, conhecido_em or date.max)]),
        sorted({*indice.viradas(slug), *dos_parametros}),
        cache(lambda dia: Contrato(concessao, dia).valores()),
    )


def cobranca_de(concessao: Concessao) -> Cobranca:
    if not (cobranca := SETORES[concessao.setor].conta):
        raise NaoEncontrado("O setor desta concessão não tem conta.")
    return cobranca


def cobrar(concessao: Concessao, pedido: Mapping[str, Any], vigencias: Vigencias) -> Conta:
    cobranca = cobranca_de(concessao)
    return cobranca.cobrar(ler_pedido(cobranca, pedido), vigencias)


def contas_tipicas(concessao: Concessao, vigencias: Vigencias) -> list[tuple[Tipico, Conta]]:
    """Those that the tables in force can price."""
    tabelas, contas = [tarifa.tabela for tarifa in vigencias.no_dia(vigencias.em)], []
    for tipico in SETORES[concessao.setor].tipicos(tabelas) if tabelas else ():
        with suppress(Recusa):
            contas.append((tipico, cobrar(concessao, tipico.pedido, vigencias)))
    return contas
