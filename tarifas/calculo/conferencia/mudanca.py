"""Rules on the change from the tables that the act succeeds. `tarifas.calculo.mudanca` finds its rule."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from portal.calculo.numeros import em_texto, formatar
from portal.calculo.texto import enumerar
from tarifas.calculo.conferencia.base import Achado, Autos, na_linha, regra
from tarifas.calculo.mudanca.deslizes import Deslize, diagnosticar, possiveis
from tarifas.calculo.mudanca.leis import PARADO, Lei
from tarifas.calculo.mudanca.palavras import SEM_REGRA, movimento, sujeito
from tarifas.calculo.mudanca.paradas import fora_das_semelhantes
from tarifas.calculo.mudanca.series import Par, Serie, parear_linhas
from tarifas.calculo.tabela import Tabela

MOVIDOS_PARA_HAVER_REGRA = 8
SEM_CAUSA_POR_TABELA = 2
DESVIOS_DIAGNOSTICADOS = 200


def _calculada(autos: Autos, tabela: Tabela) -> bool:
    """A table as the act's calculation gave it is explained by the memória."""
    calculadas = autos.ato.calculo.tabelas if autos.ato and autos.ato.calculo else ()
    return any(outra.chave == tabela.chave and outra.linhas == tabela.linhas for outra in calculadas)


def _escrito(serie: Serie, par: Par) -> str:
    casas = serie.tabela.casas_de(par.linha, serie.coluna)
    return formatar(serie.tabela.linhas[par.linha][serie.coluna.nome] or 0, casas)


def _desvio(serie: Serie, pares: list[Par], lei: Lei, deslize: Deslize) -> Achado:
    """One price, which may stand in several rows."""
    par, nome = pares[0], serie.coluna.nome
    esperado = formatar(deslize.esperado, serie.tabela.casas_de(par.linha, serie.coluna))
    mensagem = f"“{serie.coluna.rotulo}” é {_escrito(serie, par)}, e esperava-se {esperado}: os demais "
    mensagem += movimento(lei, serie) + (f". Causa provável: {deslize.causa}." if deslize.causa else ".")
    mensagem += f" O mesmo ocorre em {len(pares)} linhas." if len(pares) > 1 else ""
    correcoes = tuple((par.linha + 1, nome, em_texto(deslize.esperado)) for par in pares)
    return replace(na_linha(serie.tabela, par.linha, nome, mensagem), correcoes=correcoes)


def _da_tabela(autos: Autos, desvios: list[tuple[Serie, list[Par]]]) -> Iterator[Achado]:
    """Many departures that no slip explains are a decision, and one finding."""
    leis = autos.mudanca.leis
    lidos = [(s, pares, diagnosticar(s, pares[0], leis[s])) for s, pares in desvios[:DESVIOS_DIAGNOSTICADOS]]
    sem_causa = sum(not deslize.causa for _, _, deslize in lidos)
    if sem_causa <= SEM_CAUSA_POR_TABELA and len(lidos) == len(desvios):
        yield from (_desvio(serie, pares, leis[serie], deslize) for serie, pares, deslize in lidos)
        return
    tabela = desvios[0][0].tabela
    citados = [
        f"{tabela.nome_da_linha(tabela.linhas[p[0].linha])} ({_escrito(s, p[0])}, e não {formatar(d.esperado)})"
        for s, p, d in lidos[:8]
    ]
    resto = ["outros"] if len(desvios) > len(citados) else []
    yield Achado(f"{len(desvios)} preços fogem da regra dos demais: {enumerar(citados + resto)}.", tabela.chave)


@regra("aviso")
def foge_da_regra(autos: Autos) -> Iterator[Achado]:
    """Each price moves by the rule that explains the others, give or take the rounding of the old price and the new."""
    if not (mudanca := autos.mudanca).tem_regra:
        return
    por_tabela: dict[str, dict[object, tuple[Serie, list[Par]]]] = defaultdict(dict)
    for serie, par in mudanca.desvios:
        por_tabela[serie.tabela.chave].setdefault((serie, par[:2]), (serie, []))[1].append(par)
    for desvios in (list(iguais.values()) for iguais in por_tabela.values()):
        yield from () if _calculada(autos, desvios[0][0].tabela) else _da_tabela(autos, desvios)
    for tabela, _ in mudanca.tabelas:
        nomes = [sujeito(serie) for serie in mudanca.avulsas if serie.tabela is tabela]
        if nomes and not _calculada(autos, tabela):
            yield Achado(f"Nesta tabela, {enumerar(nomes)} não seguem a regra do resto do ato.", tabela.chave)


@regra("aviso")
def tabela_parada(autos: Autos) -> Iterator[Achado]:
    """No table stands still, or takes another group's amount, while its like move."""
    por_tabela: dict[str, list[tuple[Serie, Lei]]] = defaultdict(list)
    for serie, lei in fora_das_semelhantes(autos.mudanca) if autos.mudanca.tem_regra else ():
        por_tabela[serie.tabela.chave] += [] if _calculada(autos, serie.tabela) else [(serie, lei)]
    for chave, series in ((chave, series) for chave, series in por_tabela.items() if series):
        frases = []
        for serie, lei in series:
            sua = autos.mudanca.leis[serie]
            aqui = "ficaram como estão em vigor" if sua == PARADO else movimento(sua, serie)
            frases.append(f"{sujeito(serie)} {aqui}, mas nas tabelas semelhantes {movimento(lei, serie)}")
        correcoes = tuple(
            (par.linha + 1, serie.coluna.nome, em_texto(possiveis(serie, par, lei)[0]))
            for serie, lei in series
            if not lei.soma or any(s is not serie and s.semelhantes == serie.semelhantes for s in autos.mudanca.series)
            for par in serie.pares
        )
        yield Achado(f"Nesta tabela, {'; '.join(frases)}.", chave, correcoes=correcoes)


@regra("aviso")
def mudanca_sem_regra(autos: Autos) -> Iterator[Achado]:
    """One or two rules explain the change of prices, unless the act is a revisão or a fixação, or was calculated."""
    mudanca, livre = autos.mudanca, autos.ato and (autos.ato.calculo or autos.ato.natureza in ("revisao", "fixacao"))
    if not livre and not mudanca.tem_regra and mudanca.movidos >= MOVIDOS_PARA_HAVER_REGRA:
        yield Achado(f"{SEM_REGRA} Os valores não puderam ser conferidos um a um.")


def _limite(valor: str | None) -> str:
    return formatar(valor) if valor else "sem limite"


@regra("aviso")
def limite_alterado(autos: Autos) -> Iterator[Achado]:
    """A table keeps its bands and their limits."""
    for tabela, antiga in autos.mudanca.tabelas:
        limites = [c for c in tabela.colunas if c.papel == "limite" or (c.papel == "medida" and tabela.especie.escala)]
        if _calculada(autos, tabela) or not (limites := [coluna for coluna in limites if coluna in antiga.colunas]):
            continue
        if len(tabela.linhas) != len(antiga.linhas):
            yield Achado(
                f"A tabela em vigor tem {len(antiga.linhas)} linhas, e esta tem {len(tabela.linhas)}.", tabela.chave
            )
            continue
        mudados = [
            (i, c.nome, antes, depois)
            for i, j in parear_linhas(tabela, antiga)
            for c in limites
            if (antes := antiga.linhas[j][c.nome]) != (depois := tabela.linhas[i][c.nome])
        ]
        if mudados:
            ditos = enumerar(f"de {_limite(antes)} para {_limite(depois)}" for _, _, antes, depois in mudados[:6])
            frase = f"O limite muda {ditos}." if len(mudados) == 1 else f"Mudam {len(mudados)} limites, como {ditos}."
            correcoes = tuple((i + 1, nome, antes) for i, nome, antes, _ in mudados if antes)
            yield replace(na_linha(tabela, *mudados[0][:2], frase), correcoes=correcoes)
