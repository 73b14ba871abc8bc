from collections.abc import Sequence

from tarifas.calculo.conta.composicao import e_principal
from tarifas.calculo.escala import classes_de
from tarifas.calculo.setores.setor import Tipico
from tarifas.calculo.setores.simulador import PorVolume
from tarifas.calculo.tabela import Tabela

_TIPICOS = (
    ("residencial", "Residência com fogão", 6),
    ("residencial", "Residência com fogão e aquecedor", 25),
    ("comercial", "Comércio", 500),
    ("industrial", "Indústria", 20_000),
)


class DeGas(PorVolume):
    tipos, rotulo = ("faixas",), "Segmento"
    extras = (*PorVolume.extras, "fator_correcao", "pis_cofins_pct", "icms_pct")

    @staticmethod
    def ressalva(tabela: Tabela | None) -> str:
        return "" if tabela and "icms" in tabela.inclui else "Sem ICMS."


def tipicos(tabelas: Sequence[Tabela]) -> list[Tipico]:
    """Each under its segment's plainest captive table, which is the one with the shortest key."""
    cativas = [t for t in tabelas if e_principal(t) and t.mercado != "livre" and not classes_de(t)]
    chaves = sorted((tabela.chave for tabela in cativas), key=len)
    achados = [
        Tipico.por_volume(rotulo, chave, volume)
        for segmento, rotulo, volume in _TIPICOS
        if (chave := next((chave for chave in chaves if segmento in chave.split("-")), None))
    ]
    return achados or [Tipico.por_volume(tabela.nome, tabela.chave, 25) for tabela in cativas[:4]]
