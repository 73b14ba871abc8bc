"""Months down the rows, under a header of any height, which may come again further down."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from concessoes.indices.colunas import Coluna, e_numero, e_rotulo, tem_valor
from concessoes.indices.identidade import citados
from concessoes.indices.medidas import e_acumulada, medida_expressa
from concessoes.indices.meses import ano_citado, ano_de, como_mes, e_titulo_de_ano, e_titulo_de_mes, mes_de, mes_sem_ano
from concessoes.indices.varredura import Varredura, juntar
from portal.calculo.colunas import como_texto
from portal.calculo.erros import Recusa
from portal.calculo.texto import dobrar
from portal.planilhas.registros import LINHAS_ATE_O_CABECALHO, RODAPE

_DE_PAGINA = ("(contin", "(conclus")
_QUASE_MES = re.compile(r"(?!acum|ano|media|total)\w{1,9}([/. -]+\w{1,9}){0,2}[/. -]+\d{2,5}\W{0,4}")


@dataclass
class _Bloco:
    titulos: dict[int, str] = field(default_factory=dict)
    contexto: str = ""
    meses: dict[int, str] = field(default_factory=dict)
    """By row."""


class _Tabela:
    def __init__(self, varredura: Varredura, do_mes: int, colunas: range) -> None:
        self.v, self.do_mes, self.colunas = varredura, do_mes, colunas
        topo = varredura.linhas[:LINHAS_ATE_O_CABECALHO]
        self.inicio = next((i for i, x in enumerate(topo) if e_titulo_de_mes(x[do_mes])), -1)
        com_anos = [j for j in colunas if j != do_mes and any(ano_de(x[j]) for x in topo)]
        titulados = [j for j in com_anos if j == do_mes - 1 or any(e_titulo_de_ano(x[j]) for x in topo)]
        self.do_ano = titulados[0] if titulados else do_mes
        self.valores = [j for j in colunas if j not in (do_mes, self.do_ano)]
        self.ano, self.anterior = "", 0

    def _mes(self, i: int, acima: list[int]) -> str:
        """Empty where the row is not a month's."""
        linha = self.v.linhas[i]
        if ano := ano_de(linha[self.do_ano]):
            self.ano, self.anterior = ano, 0
            self.v.ver(i, [self.do_ano])
        if numero := mes_sem_ano(linha[self.do_mes], em_numero=True):
            self.ano = self.ano or ano_citado(juntar(como_texto(c) for k in acima for c in self.v.linhas[k]))
            if not self.ano or {numero, self.anterior} == {1, 12}:
                raise Recusa("Falta o ano deste mês.", self.v.local_da_linha(i))
            self.anterior = numero
            return f"{numero}/{self.ano}"
        texto = como_mes(linha[self.do_mes])
        errado = _QUASE_MES.fullmatch(dobrar(texto)) and any(e_numero(linha[j]) for j in self.valores)
        return texto if mes_de(linha[self.do_mes]) or errado else ""

    def _titulos(self, cabecalho: list[int]) -> dict[int, str]:
        """A group's title reaches as far as its merge, or else over the blanks that have a title below."""
        grade = {i: {j: como_texto(self.v.linhas[i][j]) for j in self.valores} for i in cabecalho}
        for i, textos in grade.items():
            self.v.ver(i, self.colunas)
            mesclas = [(de, ate) for linha, de, _, ate in self.v.folha.mescladas if linha == i and ate > de]
            for j in self.valores:
                abaixo = any(grade[k][j] for k in cabecalho if k > i)
                if not textos[j] and (any(de < j <= ate for de, ate in mesclas) if mesclas else abaixo):
                    textos[j] = textos.get(j - 1, "")
        return {j: juntar(grade[i][j] for i in cabecalho) for j in self.valores}

    def _bloco(self, acima: list[int], anterior: _Bloco | None) -> _Bloco:
        """What the rows since the last month change: the header, the table's title, or nothing."""
        linhas = self.v.linhas
        cabecalho = [i for i in acima if self._e_cabecalho(i)][-4:]
        textos = [como_texto(c) for i in acima if i not in cabecalho for c in linhas[i] if e_rotulo(c)]
        textos = [t for t in textos if not (e_titulo_de_mes(t) or RODAPE.match(dobrar(t)) or t.startswith(_DE_PAGINA))]
        contexto = juntar([t for t in textos if dobrar(t).startswith("variavel")][-1:] or textos, "\n")
        if not anterior or any(e_titulo_de_mes(linhas[i][self.do_mes]) for i in acima):
            return _Bloco(self._titulos(cabecalho), contexto or (anterior.contexto if anterior else ""))
        sozinhos = not any(e_numero(linhas[i][j]) for i in acima for j in self.valores)
        if sozinhos and (citados(contexto) or e_acumulada(contexto) or medida_expressa(contexto)):
            return _Bloco(anterior.titulos, contexto)
        return anterior

    def _e_cabecalho(self, i: int) -> bool:
        linha = self.v.linhas[i]
        primeira = linha[self.do_mes]
        titulos = [como_texto(linha[j]) for j in self.valores if e_rotulo(linha[j])]
        if not titulos or titulos[0].startswith(_DE_PAGINA) or (i < self.inicio and como_texto(primeira)):
            return False
        return i >= self.inicio or len(titulos) > 1 or not e_rotulo(linha[self.colunas[0]])

    def _blocos(self) -> list[_Bloco]:
        blocos: list[_Bloco] = []
        acima: list[int] = []
        for i, linha in enumerate(self.v.linhas):
            if i > self.inicio and (mes := self._mes(i, acima)):
                bloco = self._bloco(acima, blocos[-1] if blocos else None) if acima or not blocos else blocos[-1]
                if not blocos or bloco is not blocos[-1]:
                    blocos.append(bloco)
                bloco.meses[i], acima = mes, []
            elif any(map(como_texto, linha)):
                acima.append(i)
        return blocos

    def _de_rotulos(self, bloco: _Bloco) -> Iterator[int]:
        """The columns that name each row's series, as in SIDRA's long form."""
        repetem = len(set(bloco.meses.values())) < len(bloco.meses)
        for j in self.valores:
            cheias = [self.v.linhas[i][j] for i in bloco.meses if tem_valor(self.v.linhas[i][j])]
            nomeia = re.match(r"variavel|serie|indi|medida|nome|descri|un\b|unidade|tipo", dobrar(bloco.titulos[j]))
            if cheias and all(map(e_rotulo, cheias)) and (repetem or nomeia):
                yield j

    def ler(self) -> None:
        for bloco in self._blocos():
            rotulos = list(self._de_rotulos(bloco))
            largura = max([self.do_mes, self.do_ano, *(j for j, titulo in bloco.titulos.items() if titulo)]) + 1
            largura = max(largura, self.do_mes + 2)
            for i, mes in bloco.meses.items():
                linha = self.v.linhas[i]
                if not self.v.folha.nome and any(map(e_numero, linha[largura : self.colunas.stop])):
                    raise Recusa(
                        "A linha tem mais células que o cabeçalho; confira o separador.", self.v.folha.local(i)
                    )
                self.v.ver(i, [self.do_mes])
                for j in (j for j in self.valores if j not in rotulos):
                    titulo = juntar([*(como_texto(linha[k]) for k in rotulos), bloco.titulos[j]], " - ")
                    modelo = Coluna(self.v.local_da_coluna(j), titulo, bloco.contexto)
                    self.v.guardar(j - self.do_mes, modelo, i, j, mes)


def coluna_dos_meses(varredura: Varredura) -> tuple[int, int]:
    """Its index, and how many different months it has. One headed as such comes first, and “Mês” before “Data”."""
    notas = []
    for j, coluna in enumerate(zip(*varredura.linhas[:500], strict=True)):
        titulo = next((dobrar(como_texto(c)) for c in coluna[:LINHAS_ATE_O_CABECALHO] if e_titulo_de_mes(c)), "")
        meses = {mes_de(c) or mes_sem_ano(c, em_numero=bool(titulo)) for c in coluna} - {None}
        de_referencia = bool(titulo) and not re.search("divulga|publica|atualiza", titulo)
        notas.append((bool(meses), de_referencia, len(meses), titulo.startswith("mes"), -j))
    melhor = max(notas, default=(False, False, 0, False, 0))
    return -melhor[4], melhor[2]


def ler(varredura: Varredura, do_mes: int) -> None:
    """Tables side by side each have their own column of months, under the same title."""
    topo = varredura.linhas[:LINHAS_ATE_O_CABECALHO]
    titulos = next((x for x in topo if e_titulo_de_mes(x[do_mes])), topo[0])
    iguais = [j for j, c in enumerate(titulos) if j == do_mes or (e_titulo_de_mes(c) and c == titulos[do_mes])]
    iguais = [j for j in iguais if j == do_mes or any(mes_de(x[j]) or mes_sem_ano(x[j]) for x in topo)]
    inicios = [0, *(j - e_titulo_de_ano(titulos[j - 1]) for j in iguais[1:]), len(titulos)]
    for n, j in enumerate(iguais):
        _Tabela(varredura, j, range(inicios[n], inicios[n + 1])).ler()
