from collections.abc import Sequence
from decimal import Decimal

from portal.calculo.arredondamento import arredondar
from tarifas.calculo.setores.setor import Tipico
from tarifas.calculo.setores.simulador import PorVolume
from tarifas.calculo.tabela import Tabela


class DeAtacado(PorVolume):
    tipos, rotulo = ("atacado",), "Município"
    rapidas = ("tabela", "volume")
    extras = ("leitura_anterior", "leitura_atual", "pis_cofins_pct")


def tipicos(tabelas: Sequence[Tabela]) -> list[Tipico]:
    """The first municipality of each class, at a twelfth of its yearly volume."""
    por_classe: dict[str | None, Tipico] = {}
    for tabela in (tabela for tabela in tabelas if tabela.tipo == "atacado"):
        for linha in tabela.linhas:
            if (municipio := linha["municipio"]) and (vae := linha["vae"]):
                tipico = Tipico.por_volume(municipio, tabela.chave, arredondar(Decimal(vae) / 12, 0), municipio)
                por_classe.setdefault(linha["classe"], tipico)
    return list(por_classe.values())
