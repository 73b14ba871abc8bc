"""What an errata changes, in a few plain sentences. It needs only the errata, so it works on any frozen one."""

from collections.abc import Iterator, Sequence

from portal.calculo.numeros import com_sinal, formatar
from portal.calculo.texto import enumerar, inicial_minuscula
from tarifas.calculo.apresentacao import ROTULOS_DA_FICHA
from tarifas.calculo.errata import Errata
from tarifas.calculo.errata.tabelas import TabelaAlterada
from tarifas.calculo.tipos import REGRAS

CITADOS = 6
MAIORES = 3


def _contar(quantos: int, singular: str, plural: str) -> str:
    return f"{formatar(quantos)} {singular if quantos == 1 else plural}"


def _lista(nomes: Sequence[str]) -> str:
    """With semicolons, since the names have commas of their own."""
    if len(nomes) > CITADOS + 1:
        nomes = [*nomes[:CITADOS], f"e mais {formatar(len(nomes) - CITADOS)}"]
    return "; ".join(nomes)


def _dados(errata: Errata) -> Iterator[str]:
    if errata.campos:
        yield f"Dados do ato alterados: {enumerar(inicial_minuscula(campo.campo) for campo in errata.campos)}."


def _dispositivos(errata: Errata) -> Iterator[str]:
    for tipo, singular, plural in (
        ("alterado", "com nova redação", "com nova redação"),
        ("incluido", "incluído", "incluídos"),
        ("excluido", "excluído", "excluídos"),
        ("renumerado", "renumerado", "renumerados"),
    ):
        if nomes := [d.dispositivo for d in errata.dispositivos if d.tipo == tipo]:
            yield f"{_contar(len(nomes), f'dispositivo {singular}', f'dispositivos {plural}')}: {_lista(nomes)}."


def _tabelas(errata: Errata) -> Iterator[str]:
    tabelas = errata.tabelas
    for feito, nomes in (
        ("incluída", [tabela.nome for tabela in tabelas.incluidas]),
        ("excluída", [tabela.nome for tabela in tabelas.excluidas]),
        ("alterada", [tabela.titulo for tabela in tabelas.alteradas]),
    ):
        if nomes:
            yield f"{_contar(len(nomes), f'tabela {feito}', f'tabelas {feito}s')}: {_lista(nomes)}."


def _regras(alteradas: Sequence[TabelaAlterada]) -> Iterator[str]:
    for tabela in alteradas:
        if tabela.regra_antes != tabela.regra_depois:
            de, para = (REGRAS.get(r or "", "Nenhuma").lower() for r in (tabela.regra_antes, tabela.regra_depois))
            yield f"A regra de faturamento de “{tabela.titulo}” passa de “{de}” para “{para}”."


def _linhas(alteradas: Sequence[TabelaAlterada]) -> Iterator[str]:
    contagens = (
        (sum(len(t.celulas) for t in alteradas), "valor alterado", "valores alterados"),
        (sum(len(t.linhas_incluidas) for t in alteradas), "linha incluída", "linhas incluídas"),
        (sum(len(t.linhas_excluidas) for t in alteradas), "linha excluída", "linhas excluídas"),
    )
    if partes := [_contar(*contagem) for contagem in contagens if contagem[0]]:
        yield f"{'Na tabela alterada' if len(alteradas) == 1 else 'Nas tabelas alteradas'}, há {enumerar(partes)}."


def _maiores(alteradas: Sequence[TabelaAlterada]) -> Iterator[str]:
    """The largest move of each table. One whose gas cost moved in or out of its prices says so, lest it mislead."""
    movimentos = []
    for tabela in alteradas:
        if medidas := [(c.variacao_pct, c) for c in tabela.celulas if c.variacao_pct is not None]:
            variacao, celula = max(medidas, key=lambda par: abs(par[0]))
            de, para = formatar(celula.antes or 0), formatar(celula.depois or 0)
            onde = f"{tabela.titulo}, {celula.linha}, {inicial_minuscula(celula.rotulo)}"
            movimentos.append(
                (abs(variacao), f"{onde}, de {de} para {para} ({com_sinal(variacao, '%')}{_base(tabela)})")
            )
    if frases := [frase for _, frase in sorted(movimentos, key=lambda par: -par[0])[:MAIORES]]:
        yield f"{'Maior variação' if len(frases) == 1 else 'Maiores variações'}: {'; '.join(frases)}."


def _base(tabela: TabelaAlterada) -> str:
    for campo in tabela.campos:
        if campo.campo == ROTULOS_DA_FICHA["acrescimo"] and not (campo.antes and campo.depois):
            return f"; o preço {'passa a incluir' if campo.antes else 'deixa de incluir'} o custo do gás"
    return ""


def resumir(errata: Errata) -> list[str]:
    alteradas = errata.tabelas.alteradas
    return [
        *_dados(errata),
        *_dispositivos(errata),
        *_tabelas(errata),
        *_linhas(alteradas),
        *_regras(alteradas),
        *_maiores(alteradas),
    ]
