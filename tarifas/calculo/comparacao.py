"""New tables beside the ones in force, with the change in %."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from portal.calculo.numeros import com_sinal, formatar
from tarifas.calculo.apresentacao import Apresentacao, apresentar
from tarifas.calculo.errata.tabelas import variacao_pct
from tarifas.calculo.tabela import Tabela


@dataclass(frozen=True)
class _Lado:
    cabecalho: str
    numerica: bool
    celulas: list[str]


def _com_sinal(antes: str | None, depois: str | None) -> str:
    variacao = variacao_pct(antes, depois)
    return "–" if variacao is None else com_sinal(variacao, "%")


def ao_lado(nova: Tabela, vigente: Tabela | None, qual: str = "em vigor") -> Apresentacao:
    vista = apresentar(nova)
    if not vigente or vigente.tipo != nova.tipo:
        return vista
    antigas, novas = vigente.por_identidade(), nova.por_identidade()
    lados = []
    for j, coluna in sorted(enumerate(nova.colunas), key=lambda par: par[1].papel != "chave"):
        propria = _Lado(vista.cabecalho[j], vista.numericas[j], [linha[j] for linha in vista.linhas])
        if coluna.papel != "valor" and coluna.nome != "valor":
            lados.append(propria)
            continue
        pares = [(antigas.get(chave, {}).get(coluna.nome), linha[coluna.nome]) for chave, linha in novas.items()]
        em_vigor = _Lado(f"{coluna.rotulo} {qual}", True, [formatar(antes) if antes else "–" for antes, _ in pares])
        lados += [em_vigor, propria, _Lado("Variação", True, [_com_sinal(*par) for par in pares])]
    saem = [vigente.nome_da_linha(linha) for chave, linha in antigas.items() if chave not in novas]
    return replace(
        vista,
        cabecalho=[lado.cabecalho for lado in lados],
        numericas=[lado.numerica for lado in lados],
        linhas=[list(linha) for linha in zip(*(lado.celulas for lado in lados), strict=True)],
        notas=[f"Linhas que deixam de existir: {'; '.join(saem)}."] if saem else [],
    )


def comparar_com_vigentes(
    novas: Sequence[Tabela], vigentes: Sequence[Tabela], qual: str = "em vigor"
) -> list[Apresentacao]:
    por_chave = {tabela.chave: tabela for tabela in vigentes}
    return [ao_lado(tabela, por_chave.get(tabela.chave), qual) for tabela in novas]
