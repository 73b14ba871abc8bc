"""Tables changed, added and dropped, down to the cell."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from portal.calculo.arredondamento import arredondar
from portal.calculo.modelo import Modelo, Valor
from tarifas.calculo.apresentacao import ROTULOS_DA_FICHA, escrever_celula, ficha
from tarifas.calculo.tabela import Linha, Tabela


class CampoAlterado(Modelo):
    campo: str
    antes: str
    depois: str


class CelulaAlterada(Modelo):
    linha: str
    coluna: str
    rotulo: str
    antes: str | None
    depois: str | None
    variacao_pct: Valor | None


class TabelaAlterada(Modelo):
    chave: str
    titulo: str
    regra_antes: str | None
    regra_depois: str | None
    campos: tuple[CampoAlterado, ...]
    celulas: tuple[CelulaAlterada, ...]
    linhas_incluidas: tuple[CampoAlterado, ...]
    linhas_excluidas: tuple[CampoAlterado, ...]


class ErrataDasTabelas(Modelo):
    alteradas: tuple[TabelaAlterada, ...]
    incluidas: tuple[Tabela, ...]
    excluidas: tuple[Tabela, ...]


def variacao_pct(antes: str | Decimal | None, depois: str | Decimal | None) -> Decimal | None:
    if antes is None or depois is None or not Decimal(antes):
        return None
    return arredondar((Decimal(depois) - Decimal(antes)) * 100 / abs(Decimal(antes)))


def campos_alterados(antes: dict[str, str], depois: dict[str, str]) -> tuple[CampoAlterado, ...]:
    return tuple(CampoAlterado(campo=c, antes=antes[c], depois=depois[c]) for c in antes if antes[c] != depois[c])


def _campos(tabela: Tabela, comuns: set[tuple[object, ...]]) -> dict[str, str]:
    ordem = [tabela.nome_da_linha(linha) for chave, linha in tabela.por_identidade().items() if chave in comuns]
    return {
        "Título": tabela.titulo,
        "Tipo": tabela.especie.rotulo,
        "Moeda": tabela.moeda,
        **{ROTULOS_DA_FICHA[nome]: texto for nome, texto in ficha(tabela).items()},
        "Notas": "\n".join(tabela.notas),
        "Nomes e ordem das linhas": "; ".join(ordem),
    }


def _descricoes(tabela: Tabela, pares: Iterable[tuple[Linha, Linha]]) -> Iterator[CampoAlterado]:
    for velha, nova in pares:
        for coluna in tabela.especie.colunas:
            if coluna.descritiva and (antes := velha.get(coluna.nome)) != (depois := nova.get(coluna.nome)):
                campo = f"{coluna.rotulo}, {tabela.nome_da_linha(nova)}"
                yield CampoAlterado(campo=campo, antes=antes or "", depois=depois or "")


def _descrever(tabela: Tabela, linha: Linha) -> str:
    colunas = (coluna for coluna in tabela.colunas if coluna.papel != "chave")
    return "; ".join(f"{c.rotulo}: {escrever_celula(tabela, c, linha) or '–'}" for c in colunas)


def _celulas(tabela: Tabela, velha: Linha, nova: Linha) -> Iterator[CelulaAlterada]:
    for coluna in tabela.especie.colunas:
        antes, depois = velha.get(coluna.nome), nova.get(coluna.nome)
        if antes != depois and not coluna.descritiva:
            yield CelulaAlterada(
                linha=tabela.nome_da_linha(nova),
                coluna=coluna.nome,
                rotulo=("Limite de " + coluna.rotulo.lower()) if coluna.papel == "limite" else coluna.rotulo,
                antes=antes,
                depois=depois,
                variacao_pct=variacao_pct(antes, depois) if coluna.papel == "valor" else None,
            )


def comparar_tabela(antes: Tabela, depois: Tabela) -> TabelaAlterada:
    velhas, novas = antes.por_identidade(), depois.por_identidade()
    comuns = set(velhas) & set(novas) if antes.tipo == depois.tipo else set()
    pares = [(velhas[chave], nova) for chave, nova in novas.items() if chave in comuns]
    return TabelaAlterada(
        chave=depois.chave,
        titulo=depois.nome,
        regra_antes=antes.regra,
        regra_depois=depois.regra,
        campos=(*campos_alterados(_campos(antes, comuns), _campos(depois, comuns)), *_descricoes(depois, pares)),
        celulas=tuple(c for velha, nova in pares for c in _celulas(depois, velha, nova)),
        linhas_incluidas=tuple(
            CampoAlterado(campo=depois.nome_da_linha(linha), antes="", depois=_descrever(depois, linha))
            for chave, linha in novas.items()
            if chave not in comuns
        ),
        linhas_excluidas=tuple(
            CampoAlterado(campo=antes.nome_da_linha(linha), antes=_descrever(antes, linha), depois="")
            for chave, linha in velhas.items()
            if chave not in comuns
        ),
    )


def comparar_tabelas(antes: Sequence[Tabela], depois: Sequence[Tabela]) -> ErrataDasTabelas:
    velhas, novas = {t.chave: t for t in antes}, {t.chave: t for t in depois}
    return ErrataDasTabelas(
        alteradas=tuple(comparar_tabela(velhas[c], t) for c, t in novas.items() if c in velhas and velhas[c] != t),
        incluidas=tuple(tabela for chave, tabela in novas.items() if chave not in velhas),
        excluidas=tuple(tabela for chave, tabela in velhas.items() if chave not in novas),
    )
