"""The check of the waste categories."""

from collections.abc import Iterator
from fractions import Fraction

from portal.calculo.arredondamento import arredondar
from portal.calculo.numeros import formatar
from tarifas.calculo.conferencia.base import Achado, Autos, na_linha, regra
from tarifas.calculo.residuos.tarifas import FU_PADRAO


@regra("erro")
def categoria_fora_do_fu(autos: Autos) -> Iterator[Achado]:
    """Each waste category is the residential tariff times its FU, give or take rounding."""
    do_calculo = autos.ato.calculo.estado if autos.ato and autos.ato.calculo else {}
    fatores = {
        c: Fraction(do_calculo.get(f"fu_{c}_pct", autos.parametros.get(f"fu_{c}_pct", fu)))
        for c, fu in FU_PADRAO.items()
    }
    for tabela in autos.do_tipo("rdo"):
        base = next((linha for linha in tabela.linhas if linha["classe"] == "residencial"), None)
        for i, linha in enumerate(tabela.linhas if base and fatores["residencial"] else ()):
            fator = fatores.get((linha["classe"] or "").split("-")[0])
            for coluna in (coluna for coluna in tabela.colunas if coluna.papel == "valor"):
                if base and fator is not None and (valor := linha[coluna.nome]) and (residencial := base[coluna.nome]):
                    razao = fator / fatores["residencial"]
                    if abs(Fraction(valor) - Fraction(residencial) * razao) > (1 + razao) / 10**coluna.casas:
                        esperado = formatar(arredondar(Fraction(residencial) * razao, coluna.casas))
                        yield na_linha(
                            tabela, i, coluna.nome, f"{formatar(valor)} foge do fator de uso, que dá {esperado}."
                        )
