"""A block of bands or classes, as one or more tables' rows."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from portal.calculo.colunas import TRACOS, Celula, como_texto
from portal.calculo.erros import Problema
from portal.calculo.texto import citar, dobrar, em_chave
from tarifas.leitura.blocos import Bloco
from tarifas.leitura.geral import esgoto
from tarifas.leitura.geral.celulas import e_banda, e_valor
from tarifas.leitura.geral.minimo import Linhas as Linhas
from tarifas.leitura.geral.minimo import com_minimo, e_fixa, faixa_de, sem_unidades, texto_de
from tarifas.leitura.geral.series import PRECOS, Serie
from tarifas.leitura.lido import Posicao

_SEM_TETO = re.compile(r"|[-–—]+|\.{3}|∞|\+|acima|em diante|ou mais|sem limite|infinito")


@dataclass(frozen=True)
class Parte:
    """One table of a block."""

    grupo: str
    serie: Serie
    linhas: Linhas
    usadas: set[Posicao]
    esgoto_pct: Decimal | None = None

    @property
    def nome(self) -> str:
        return " – ".join(filter(None, (self.grupo, self.serie.nome)))


def _por_classe(linhas: Linhas) -> Linhas:
    """Mends names that an extractor broke over two rows, or ran into the cell beside them."""
    inteiras: Linhas = []
    comeco: Linhas = []
    for local, celulas in linhas:
        nome = texto_de(celulas, "classe") or texto_de(celulas, "grupo")
        if not texto_de(celulas, "variavel") and not texto_de(celulas, "fixo"):
            comeco.append((local, {**celulas, "classe": nome}))
            continue
        partida = comeco and texto_de(comeco[-1][1], "grupo").endswith(("-", "–"))
        if partida:
            nome = f"{comeco.pop()[1]['classe']} {nome}"
        if repetido := re.fullmatch(r"(.+?) .+ [-–] \1", nome):
            nome = repetido[1]
        inteiras += [*comeco, (local, {**celulas, "classe": nome})]
        comeco = []
    return inteiras + comeco


def _numa_celula(celulas: dict[str, Celula]) -> dict[str, Celula]:
    """A band whose limits are in two columns."""
    if not (de := texto_de(celulas, "de")) or de in TRACOS:
        return celulas
    if _SEM_TETO.fullmatch(dobrar(ate := texto_de(celulas, "ate"))):
        return celulas | {"ate": f"> {de}" if e_valor(de) else de}
    return celulas | {"ate": f"{de} a {ate}" if re.search(r"\d", de) else f"{de} {ate}"}


def _comeca(celulas: dict[str, Celula]) -> bool:
    faixa, texto = faixa_de(celulas), texto_de(celulas, "ate")
    return e_fixa(texto) or "minim" in dobrar(texto) or bool(faixa and e_banda(texto) and (faixa.de or 0) <= 1)


def _escalas(bloco: Bloco, linhas: Linhas) -> Iterator[Linhas]:
    """After an open band, a row starts another table, or is debris, or is left for the conferência to flag."""
    escala: Linhas = []
    terminada = False
    for local, celulas in linhas:
        faixa, comeca = faixa_de(celulas), _comeca(celulas) and texto_de(celulas, "classe") in ("", "1")
        if terminada and e_fixa(texto_de(celulas, "ate")) and celulas is linhas[-1][1]:
            comeca = False
        elif terminada and faixa is None and not comeca:
            texto = " ".join(como_texto(c) for nome, c in celulas.items() if c != "" and nome != "cobranca")
            bloco.problemas.append(
                Problema(local, f"A linha {citar(texto)}, depois da última faixa, está ilegível e não foi lida.")
            )
            bloco.acusadas.update(*(bloco.de_linhas.get((local, j), ()) for j in range(len(bloco.leiaute.titulos))))
            continue
        if terminada and comeca:
            yield escala
            escala = []
        escala.append((local, celulas))
        terminada = bool(faixa and faixa.ate is None)
    yield escala


def _subir_nomes(linhas: Linhas) -> None:
    """A name merged down its bands may stand beside any of them: it goes up to the band that starts the scale."""
    inicio, aberta = 0, False
    for n, (_, celulas) in enumerate(linhas):
        inicio = n if aberta and _comeca(celulas) else inicio
        if texto_de(celulas, "grupo") and not texto_de(linhas[inicio][1], "grupo"):
            linhas[inicio][1]["grupo"] = celulas["grupo"]
        aberta = bool((faixa := faixa_de(celulas)) and faixa.ate is None)


def _grupos(linhas: Linhas) -> Iterator[tuple[str, Linhas]]:
    _subir_nomes(linhas)
    grupos: dict[str, tuple[str, Linhas]] = {}
    grupo = subgrupo = ""
    for local, celulas in linhas:
        novo = texto_de(celulas, "grupo") or grupo
        grupo, subgrupo = novo, texto_de(celulas, "subgrupo") or (subgrupo if novo == grupo else "")
        nome = " – ".join(filter(None, (grupo, subgrupo)))
        grupos.setdefault(em_chave(nome), (nome, []))[1].append((local, celulas))
    yield from grupos.values()


def _partes(bloco: Bloco, serie: Serie) -> Iterator[Parte]:
    nomes = {-1: "classe"} | {j: n for j, n in bloco.leiaute.colunas.items() if n not in PRECOS} | serie.colunas
    linhas = [(local, sem_unidades({nomes[j]: c for j, c in x.items() if j in nomes})) for local, x in bloco.linhas]
    if not bloco.leiaute.por_faixas:
        tomadas = [j for j, nome in nomes.items() if nome != "esgoto_pct"]
        classes = [(local, com_minimo([(local, c)], "", [])[0][1]) for local, c in _por_classe(linhas)]
        yield Parte("", serie, classes, bloco.usadas([local for local, _ in linhas], tomadas))
        return
    for grupo, suas in _grupos([(local, _numa_celula(celulas)) for local, celulas in linhas]):
        for escala in _escalas(bloco, suas):
            if len(bloco.leiaute.series) > 1 and not any(texto_de(c, n) for _, c in escala for n in PRECOS):
                continue
            pct = esgoto.percentual([celulas.get("esgoto_pct", "") for _, celulas in escala])
            usadas = bloco.usadas([x for x, _ in escala], [j for j, n in nomes.items() if pct or n != "esgoto_pct"])
            prontas = com_minimo(escala, serie.dizeres, bloco.avisos)
            yield Parte(grupo, serie, [(x, {"classe": str(n)} | c) for n, (x, c) in enumerate(prontas, 1)], usadas, pct)


def partes_do_bloco(bloco: Bloco) -> Iterator[Parte]:
    for serie in bloco.leiaute.series:
        colunas = (como_texto(linha.get(j, "")) for _, linha in bloco.linhas for j in serie.colunas)
        if not bloco.leiaute.precos or any(re.search(r"\d|^#", texto) for texto in colunas):
            yield from _partes(bloco, serie)


def tabelas_do_bloco(bloco: Bloco) -> Iterator[tuple[str, Linhas]]:
    """Each table's rows, with what its title takes from the group column and the price column."""
    return ((parte.nome, parte.linhas) for parte in partes_do_bloco(bloco))
