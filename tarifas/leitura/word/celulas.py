"""A table's rows, from a list or from grids. A header that is not the portal's makes it no table of the portal."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from portal.calculo.erros import Problema
from portal.calculo.texto import citar, dobrar, limpar
from tarifas.calculo.apresentacao.paineis import VAZIA
from tarifas.calculo.tabela import PERIODOS
from tarifas.calculo.tipos import TIPOS, Coluna, TipoDeTabela
from tarifas.documentos.word.ocultos import DaTabela
from tarifas.leitura.word.partes import Painel

_MOEDA = re.compile(r"\b[A-Z][a-zA-Z]{0,2}\$")
Fila = tuple[str, dict[str, str]]
"""A row's place, and its cells by column."""


@dataclass
class Celulas:
    tipo: TipoDeTabela
    moeda: str
    periodo: str = "mes"
    filas: list[Fila] = field(default_factory=list)
    problemas: list[Problema] = field(default_factory=list)

    def coluna(self, titulo: str) -> Coluna | None:
        """A band's header also says its period."""
        for coluna in self.tipo.colunas:
            if dobrar(coluna.cabecalho(self.moeda)) == dobrar(titulo) and coluna.papel != "limite":
                return coluna
            for periodo, nome in PERIODOS.items() if coluna.papel == "limite" else ():
                if dobrar(replace(coluna, unidade=f"m³/{nome}").cabecalho()) == dobrar(titulo):
                    self.periodo = periodo
                    return coluna
        return None


def _matriz(painel: Painel) -> tuple[list[str], list[tuple[str, list[str]]]]:
    """The header, and the rows that are not blank. A merged cell holds for all that it covers."""
    quadro = painel.quadro
    largura = max((casa.coluna + casa.largura for casa in quadro.casas), default=0)
    matriz = [[""] * largura for _ in range(max(1, quadro.altura))]
    for casa in quadro.casas:
        for i in range(casa.linha, casa.linha + casa.altura):
            matriz[i][casa.coluna : casa.coluna + casa.largura] = [limpar(casa.texto)] * casa.largura
    numeradas = enumerate(matriz[1:], 2)
    return matriz[0], [(f"{painel.local}, linha {n}", linha) for n, linha in numeradas if any(linha)]


def _lista(celulas: Celulas, painel: Painel) -> list[Fila] | None:
    cabecalho, linhas = _matriz(painel)
    nomes = [coluna.nome for titulo in cabecalho if (coluna := celulas.coluna(titulo))]
    if len(set(nomes)) < len(cabecalho):
        return None
    return [(local, dict(zip(nomes, linha, strict=True))) for local, linha in linhas if linha != cabecalho]


def _em_lista(celulas: Celulas, paineis: Sequence[Painel]) -> bool:
    """Several are one table that was split."""
    obrigatorias = {c.nome for c in celulas.tipo.colunas if not c.opcional and c.papel != "limite"}
    for painel in paineis:
        filas = _lista(celulas, painel)
        if painel.subtitulo or filas is None or any(obrigatorias - fila.keys() for _, fila in filas):
            return False
        celulas.filas += filas
    return True


def _cruzamentos(painel: Painel) -> Iterator[tuple[str, tuple[str, str], str]]:
    cabecalho, linhas = _matriz(painel)
    for local, (lado, *precos) in linhas:
        for topo, preco in zip(cabecalho[1:], precos, strict=True):
            if preco != VAZIA:
                yield local, (lado, topo), preco


def _em_grades(celulas: Celulas, paineis: Sequence[Painel], ordem: Sequence[tuple[str | None, ...]]) -> bool:
    lado, topo = celulas.tipo.chaves
    filas: dict[tuple[str, str], Fila] = {}
    legenda: dict[str, dict[str, str]] = {}
    for painel in paineis:
        preco = celulas.coluna(painel.subtitulo.removesuffix(f", por {topo.rotulo.lower()}"))
        if preco and preco.papel != "chave" and _matriz(painel)[0][:1] == [lado.rotulo]:
            for local, onde, texto in _cruzamentos(painel):
                _, fila = filas.setdefault(onde, (local, {lado.nome: onde[0], topo.nome: onde[1]}))
                if preco.nome in fila:
                    celulas.problemas.append(Problema(local, f"{_nome(onde, topo)} aparece mais de uma vez."))
                fila[preco.nome] = texto
            continue
        descricoes, descritivas = _lista(celulas, painel), {c.nome for c in celulas.tipo.colunas if c.descritiva}
        if not descricoes or descricoes[0][1].keys() - descritivas != {topo.nome}:
            return False
        legenda |= {descricao[topo.nome]: descricao for _, descricao in descricoes}
    lugares = {onde: n for n, onde in enumerate(ordem)}
    lados = {nome: n for n, nome in enumerate(dict.fromkeys(nome for nome, _ in filas))}
    como_era = lugares.keys() >= filas.keys()
    for onde in sorted(filas, key=lambda onde: lugares[onde] if como_era else lados[onde[0]]):
        local, fila = filas[onde]
        celulas.filas.append((local, legenda.get(onde[1], {}) | fila))
        for falta in (c for c in celulas.tipo.colunas if not c.opcional and c.nome not in fila):
            celulas.problemas.append(Problema(local, f"{_nome(onde, topo)} não consta de “{falta.rotulo}”."))
    return bool(filas)


def _nome(onde: tuple[str, str], topo: Coluna) -> str:
    return f"{citar(onde[0])}, {topo.rotulo.lower()} {citar(onde[1])},"


def ler_celulas(paineis: Sequence[Painel], original: DaTabela) -> Celulas | None:
    if not paineis:
        return None
    impressa = _MOEDA.search(" ".join([paineis[0].subtitulo, *_matriz(paineis[0])[0]]))
    for tipo in sorted(TIPOS.values(), key=lambda tipo: tipo.nome != original.tipo):
        for moeda in dict.fromkeys([original.moeda, *([impressa[0]] if impressa else [])]):
            if _em_lista(celulas := Celulas(tipo, moeda), paineis):
                return celulas
            if tipo.cruzada and _em_grades(celulas := Celulas(tipo, moeda), paineis, original.ordem):
                return celulas
    return None
