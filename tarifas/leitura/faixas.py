"""A block of bands or classes, as one or more tables' rows."""

import re
from collections.abc import Iterator
from decimal import Decimal

from portal.calculo.colunas import Celula, como_texto
from portal.calculo.erros import Problema, Recusa
from portal.calculo.texto import citar, dobrar, em_chave
from tarifas.calculo.faixas import e_faixa, ler_faixa
from tarifas.leitura.blocos import Bloco

Linhas = list[tuple[str, dict[str, Celula]]]


def _texto(celulas: dict[str, Celula], nome: str) -> str:
    return como_texto(celulas.get(nome, ""))


def _por_classe(linhas: Linhas) -> Linhas:
    """Mends names that an extractor broke over two rows, or ran into the cell beside them."""
    inteiras: Linhas = []
    comeco: Linhas = []
    for local, celulas in linhas:
        nome = _texto(celulas, "classe") or _texto(celulas, "grupo")
        if not _texto(celulas, "variavel") and not _texto(celulas, "fixo"):
            comeco.append((local, {**celulas, "classe": nome}))
            continue
        partida = comeco and _texto(comeco[-1][1], "grupo").endswith(("-", "–"))
        if partida:
            nome = f"{comeco.pop()[1]['classe']} {nome}"
        if repetido := re.fullmatch(r"(.+?) .+ [-–] \1", nome):
            nome = repetido[1]
        inteiras += [*comeco, (local, {**celulas, "classe": nome})]
        comeco = []
    return inteiras + comeco


def _com_minimo(linhas: Linhas) -> Linhas:
    """Water tariffs put the fixed charge in a row: one called “Fixa”, or a first band before the “excedente” ones."""
    if any(_texto(celulas, "fixo") for _, celulas in linhas) or len(linhas) < 2:
        return linhas
    (local, primeira), resto = linhas[0], linhas[1:]
    if re.fullmatch(r"(tarifa |parcela |termo )?fix[oa]", dobrar(_texto(primeira, "ate"))):
        return [(lugar, {**celulas, "fixo": primeira.get("variavel", "")}) for lugar, celulas in resto]
    if all(
        dobrar(_texto(celulas, "ate")).startswith("excedente") for _, celulas in resto
    ) and "excedente" not in dobrar(_texto(primeira, "ate")):
        minimo = {"fixo": primeira.get("variavel", "")}
        return [
            (local, {**primeira, **minimo, "variavel": Decimal(0)}),
            *((lugar, celulas | minimo) for lugar, celulas in resto),
        ]
    return linhas


def _faixa(celulas: dict[str, Celula]) -> tuple[bool, bool] | None:
    """Whether the band starts the scale and whether it is open; None if it cannot be read."""
    try:
        faixa = ler_faixa(_texto(celulas, "ate"), "virgula")
    except Recusa:
        return None
    return not faixa.de and e_faixa(_texto(celulas, "ate"), escrita=True), faixa.ate is None


def _escalas(bloco: Bloco, linhas: Linhas) -> Iterator[Linhas]:
    """After an open band, a row starts another table, or is debris, or is left for the conferência to flag."""
    escala: Linhas = []
    terminada = False
    for local, celulas in linhas:
        faixa = _faixa(celulas)
        if terminada and faixa is None:
            texto = " ".join(filter(None, map(como_texto, celulas.values())))
            bloco.problemas.append(
                Problema(local, f"A linha {citar(texto)}, depois da última faixa, está ilegível e não foi lida.")
            )
            continue
        if terminada and faixa and faixa[0] and _texto(celulas, "classe") in ("", "1"):
            yield escala
            escala = []
        escala.append((local, celulas))
        terminada = bool(faixa and faixa[1])
    yield escala


def tabelas_do_bloco(bloco: Bloco) -> Iterator[tuple[str, Linhas]]:
    """Each table's rows, with what its title takes from the group column and the price column."""
    leiaute = bloco.leiaute
    precos = {
        j: t
        for j, t in leiaute.precos.items()
        if any(re.search(r"\d", como_texto(x.get(j, ""))) for _, x in bloco.linhas)
    }
    for do_preco, nome_do_preco in precos.items() or ([] if leiaute.precos else [(-2, "")]):
        nomes = {-1: "classe", **leiaute.colunas, do_preco: "variavel"}
        linhas: Linhas = [
            (local, {nomes[j]: c for j, c in linha.items() if j in nomes}) for local, linha in bloco.linhas
        ]
        if not leiaute.por_faixas:
            yield nome_do_preco, _por_classe(linhas)
            continue
        grupos: dict[str, Linhas] = {}
        nomes_dos_grupos: dict[str, str] = {}
        grupo = ""
        for local, celulas in linhas:
            grupo = nomes_dos_grupos.setdefault(
                em_chave(_texto(celulas, "grupo") or grupo), _texto(celulas, "grupo") or grupo
            )
            if de := _texto(celulas, "de"):
                celulas["ate"] = f"{de} a {ate}" if (ate := _texto(celulas, "ate")) not in ("", "-") else f"> {de}"
            grupos.setdefault(grupo, []).append((local, celulas))
        for grupo, suas in grupos.items():
            for escala in _escalas(bloco, _com_minimo(suas)):
                numeradas = [
                    (local, c if "classe" in c else {**c, "classe": str(n)}) for n, (local, c) in enumerate(escala, 1)
                ]
                yield " – ".join(filter(None, (grupo, nome_do_preco if len(precos) > 1 else ""))), numeradas
