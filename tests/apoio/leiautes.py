"""Known tables, written in random layouts, spellings and formats, with stray rows and columns."""

import io
import re
from decimal import Decimal as D
from itertools import pairwise

import openpyxl

from portal.calculo.colunas import como_texto
from portal.calculo.numeros import formatar

NOMES = ("Residencial", "Comercial", "Industrial", "Pública", "Social")
FAIXAS = ("Faixa", "Volume (m³/mês)", "Consumo", "Faixa de consumo (m³)")
FIXOS = ("Fixo", "Termo fixo (R$/mês)", "Parcela fixa")
VARIAVEIS = ("Variável", "Tarifa (R$/m³)", "Preço", "Termo variável (R$/m³)")


def _faixas(sorteio, limites):
    entre = sorteio.choice(("{} a {}", "{} - {} m³", "de {} até {}", "entre {} e {} m3", "{}-{}"))
    aberta = sorteio.choice(("> {}", "Acima de {} m³", "mais que {}", "superior a {}"))
    meio = [entre.format(de + 1, ate) for de, ate in pairwise(limites)]
    return [sorteio.choice(("Até {}", "0 a {} m³")).format(limites[0]), *meio, aberta.format(limites[-1])]


def _precos(sorteio, quantos, com_fixo):
    return [
        [*[D(sorteio.randrange(100, 200_000)).scaleb(-2)] * com_fixo, D(sorteio.randrange(30_000, 60_000)).scaleb(-4)]
        for _ in range(quantos)
    ]


def _grade(sorteio, limites, tabelas, com_fixo):
    titulos = [*[sorteio.choice(FIXOS)] * com_fixo, sorteio.choice(VARIAVEIS)]
    esquerda = [[sorteio.choice(FAIXAS)], *([faixa] for faixa in _faixas(sorteio, limites))]
    if sorteio.random() < 0.3:
        topo = sorteio.choice((["De", "Até"], ["Consumo (m³)", ""], ["Volume inicial", "Volume final"]))
        de, ate = ["0", *(str(limite + 1) for limite in limites)], [*map(str, limites), ""]
        esquerda = [topo, *map(list, zip(de, ate, strict=True))]
    quadros = {n: [a + b for a, b in zip(esquerda, [titulos, *precos], strict=True)] for n, precos in tabelas.items()}
    largura = len(esquerda[0]) + len(titulos)
    match sorteio.choice(("pilha", "subtitulos", "coluna", "topo", *["lado"] * (len(esquerda[0]) == 1))):
        case "pilha":
            return [linha for nome, quadro in quadros.items() for linha in ([nome.upper()], *quadro, [])]
        case "subtitulos":
            return [esquerda[0] + titulos, *(x for nome, quadro in quadros.items() for x in ([nome], *quadro[1:]))]
        case "coluna":
            topo = [sorteio.choice(("Categoria", "Tipo de cliente", "Uso")), *esquerda[0], *titulos]
            return [topo, *([n * (not i), *x] for n, quadro in quadros.items() for i, x in enumerate(quadro[1:]))]
        case "lado":
            lados = [[[nome.upper(), *[""] * (largura - 1)], *quadro] for nome, quadro in quadros.items()]
            return [[c for linha in linhas for c in (*linha, "")] for linhas in zip(*lados, strict=True)]
    nomes = [""] * len(esquerda[0]) + [c for nome in tabelas for c in (nome, *[""] * com_fixo)]
    direita = zip(*([titulos, *precos] for precos in tabelas.values()), strict=True)
    return [nomes, *(a + [c for parte in b for c in parte] for a, b in zip(esquerda, direita, strict=True))]


def _arquivo(sorteio, grade):
    if (formato := sorteio.choice((";", ";", "\t", "\t", "xlsx"))) == "xlsx":
        livro = openpyxl.Workbook()
        for linha in grade:
            livro.active.append([None if celula == "" else celula for celula in linha])
        livro.save(saida := io.BytesIO())
        return saida.getvalue()
    moeda = sorteio.choice(("", "R$ "))
    linhas = (formato.join(moeda + formatar(c) if isinstance(c, D) else c for c in linha) for linha in grade)
    return "\n".join(linhas).encode(sorteio.choice(("utf-8", "utf-8-sig", "utf-16")))


def sortear(sorteio):
    """A file, the rows of each of its tables, and the stray figures in it."""
    limites, com_fixo = sorted(sorteio.sample(range(5, 900, 5), sorteio.randint(1, 4))), sorteio.random() < 0.5
    tabelas = {n: _precos(sorteio, len(limites) + 1, com_fixo) for n in sorteio.sample(NOMES, sorteio.randint(1, 3))}
    grade, avulsos = _grade(sorteio, limites, tabelas, com_fixo), []
    if sorteio.random() < 0.4:
        largura, i = max(map(len, grade)), sorteio.randrange(len(grade))
        grade[i] = [*grade[i], *[""] * (largura + 1 - len(grade[i])), "Gás comprado", D("77.123")]
        avulsos.append("77,123")
    if sorteio.random() < 0.4:
        grade.append([sorteio.choice(("Total", "Média do setor")), D("88.456")])
        avulsos.append("88,456")
    certas = {
        nome: [(ate, p[0] if com_fixo else None, p[-1]) for ate, p in zip([*limites, None], precos, strict=True)]
        for nome, precos in tabelas.items()
    }
    return _arquivo(sorteio, grade), certas, avulsos


def linhas_de(tabela):
    return [tuple(tabela.numero(i, n) for n in ("ate", "fixo", "variavel")) for i in range(len(tabela.linhas))]


def exato(lido, certas):
    return len(lido.tabelas) == len(certas) and all(
        nome.lower() in tabela.titulo.lower() and linhas_de(tabela) == linhas
        for tabela, (nome, linhas) in zip(lido.tabelas, certas.items(), strict=True)
    )


def sumidos(lido):
    """The source's prices that are in no table, note, problem or sobra, going by values and not by `usadas`."""
    valores = {
        D(v) for t in lido.tabelas for x in t.linhas for v in x.values() if re.fullmatch(r"[\d.]*\.\d+", v or "")
    }
    falhos = [lida.textos[f.linha].get(f.coluna, "") for lida in lido.lidas for f in lida.falhas]
    nomes = [texto for t in lido.tabelas for texto in (t.titulo, *t.notas, *t.rotulos.values())]
    nomes += [x.get(nome, "") for lida in lido.lidas for x in lida.textos for nome in ("classe", "ate")]
    ditos = " ".join([*falhos, *nomes, *(s.texto for s in lido.sobras), *(p.mensagem for p in lido.problemas)])
    acusadas = {problema.local for problema, _ in lido.soltos}
    return [
        achado[1]
        for folha in lido.folhas
        for i, linha in enumerate(folha.linhas)
        for celula in (() if folha.local(i) in acusadas else linha)
        if (achado := re.fullmatch(r"(?:R\$ )?([0-9]{1,3}(?:\.[0-9]{3})*,(?:[0-9]{2}|[0-9]{4}))", como_texto(celula)))
        and achado[1] not in ditos
        and D(achado[1].replace(".", "").replace(",", ".")) not in valores
    ]
