"""What an act says of the gas cost, put into the tables read from it."""

from typing import TYPE_CHECKING

from portal.calculo.erros import Problema
from portal.calculo.numeros import formatar
from portal.calculo.texto import citar
from tarifas.calculo.faixas import manda_acrescer
from tarifas.calculo.gas.declarado import DEMAIS, custos_declarados, grupo_citado

if TYPE_CHECKING:
    from tarifas.leitura.lido import Lido


def completar_custos(lido: "Lido") -> None:
    """The gas cost of a table may be stated elsewhere in the act: in an article, or under another table."""
    totais = custos_declarados(lido.dispositivos).totais
    acrescimos = {tabela.acrescimo for tabela in lido.tabelas if tabela.acrescimo}
    for lida in lido.lidas:
        tabela = lida.tabela
        if tabela.mercado != "cativo" or tabela.custo_gas is not None:
            continue
        grupo = citado if (citado := grupo_citado(tabela.titulo)) in totais else DEMAIS
        if not manda_acrescer(list(tabela.notas)) and tabela.acrescimo is None:
            lida.tabela = tabela.com(grupo=grupo, custo_gas=totais[grupo][0]) if grupo in totais else tabela
        elif tabela.acrescimo is None and len(acrescimos) == 1:
            lida.tabela = tabela.com(grupo=grupo, acrescimo=(unico := min(acrescimos)))
            aviso = (
                f"{citar(tabela.nome)} manda somar o custo do gás sem dizer quanto; usou-se o único que o ato dá, "
                f"{formatar(unico)}."
            )
            lido.avisos.append(Problema(lida.locais[0], aviso))
        elif tabela.acrescimo is None:
            lido.soltos.append(
                (
                    Problema(lida.locais[0], "As notas mandam somar o custo do gás, mas não dizem quanto."),
                    lido.lidas.index(lida),
                )
            )
        elif not tabela.grupo:
            lida.tabela = tabela.com(grupo=grupo if grupo in totais else "")
