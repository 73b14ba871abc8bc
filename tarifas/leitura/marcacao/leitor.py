"""A mark as a reader: the tables of its range, with the cells that they take."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from portal.calculo.colunas import TRACOS, Celula, como_texto
from portal.calculo.erros import Problema, Recusa
from portal.calculo.texto import citar, em_chave
from portal.planilhas.leitura import Folha
from tarifas.calculo.faixas import e_faixa
from tarifas.leitura import ficha
from tarifas.leitura.da_conta import periodo_dito
from tarifas.leitura.interpretacao import presumir_regra
from tarifas.leitura.leitores import Leitor
from tarifas.leitura.lido import Lida, Lido, limitar_linhas, montar
from tarifas.leitura.marcacao.marca import IGNORAR, Marca, letra
from tarifas.leitura.marcacao.trecho import Trecho

Linhas = dict[int, dict[str, Celula]]
_SEM_FIM = re.compile(r"(?i)acima|em diante|ou mais|infinito|[∞+>]|\.\.\.|…")


def _faixa(celulas: dict[str, Celula], seguinte: dict[str, Celula]) -> Celula:
    """With lower limits alone, a band ends where the next begins."""
    if "faixa" in celulas or "de" not in celulas:
        return celulas.get("faixa", celulas.get("ate", ""))
    de, ate = como_texto(celulas["de"]), como_texto(celulas.get("ate", seguinte.get("de", "")))
    if not ate or ate in TRACOS or _SEM_FIM.fullmatch(ate):
        return de if not de or e_faixa(de, escrita=True) else f"> {de}"
    if not de or de in TRACOS:
        return celulas.get("ate", ate)
    return f"{de} {ate}" if e_faixa(f"{de} {ate}") and re.search("[a-zA-Z]", de + ate) else f"{de} a {ate}"


class _Leitura:
    def __init__(self, trecho: Trecho, lido: Lido) -> None:
        self.trecho, self.marca, self.lido = trecho, trecho.marca, lido
        self.linhas = trecho.marcadas()
        if not self.linhas:
            raise Recusa("Nessas linhas não há nenhum número nas colunas indicadas como valores.")
        inicio = next(i for i in self.linhas if trecho.de_dados(i))
        self.cabecalho = [i for i in trecho.cabecalho(inicio) if i < self.linhas[0]]
        self.titulos = [celula for celula in trecho.titulos(inicio) if celula[0] not in self.linhas]
        self.titulo = self.marca.titulo or " – ".join(trecho.texto(*celula) for celula in self.titulos)
        self.por_faixas = bool(trecho.limites)
        self.subtitulos = {i for i in self.linhas if self.por_faixas and trecho.de_titulo(i) and not trecho.de_dados(i)}

    def _nome(self, coluna: int) -> str:
        return " ".join(dict.fromkeys(t for i in self.cabecalho if (t := como_texto(self.trecho.valor(i, coluna)))))

    def _segmentos(self, preco: int | None) -> dict[str, Linhas]:
        """Rows by segment. A name that is left blank is the one above it, as under a merged cell."""
        papeis = {j: p for j, p in self.marca.colunas.items() if p != IGNORAR and (p != "variavel" or j == preco)}
        herdadas = ["segmento", *(c.nome for c in self.marca.especie.chaves[:-1] if not c.opcional)]
        segmentos: dict[str, Linhas] = {}
        acima: dict[str, Celula] = {}
        for i in self.linhas:
            if i in self.subtitulos:
                acima["segmento"] = self.trecho.texto(i, self.trecho.cheias(i)[0])
                continue
            celulas = {papel: self.trecho.valor(i, j) for j, papel in papeis.items()}
            acima |= {nome: celulas[nome] for nome in herdadas if como_texto(celulas.get(nome, ""))}
            if any(map(como_texto, celulas.values())):
                celulas |= acima
                nome = celulas.get("segmento", "") if self.por_faixas or "classe" in celulas else ""
                segmentos.setdefault(como_texto(nome), {})[i] = celulas
        return segmentos

    def _de_faixas(self, linhas: Linhas) -> Linhas:
        seguintes = [*list(linhas.values())[1:], {}]
        return {
            i: {nome: celulas[nome] for nome in ("fixo", "variavel") if nome in celulas}
            | {"classe": celulas.get("classe", str(n) if self.por_faixas else celulas.get("segmento", ""))}
            | {"ate": _faixa(celulas, seguinte)}
            for n, ((i, celulas), seguinte) in enumerate(zip(linhas.items(), seguintes, strict=True), 1)
        }

    def _ficha(self, titulo: str) -> dict[str, Any]:
        campos: dict[str, Any] = {"titulo": titulo[:300], "chave": ficha.chave_de(titulo, "")}
        if moeda := re.search(r"\b[A-Z][a-zA-Z]{0,2}\$", " ".join(map(self._nome, self.trecho.valores))):
            campos["moeda"] = moeda[0]
        if self.marca.tipo == "faixas":
            campos["regra"] = self.marca.regra or None if self.por_faixas else "por_classe"
        dito = periodo_dito(" ".join(map(self._nome, self.trecho.limites)))
        if self.por_faixas and (periodo := self.marca.periodo or dito):
            campos["periodo"] = periodo
        return campos

    def _presumir(self, lida: Lida) -> None:
        lida.tabela = lida.tabela.com(regra=presumir_regra(lida.tabela))
        lida.presumidos.add("regra")
        aviso = f"A marcação não diz a regra de faturamento de {citar(lida.tabela.nome)}; confirme a que se presumiu."
        lida.aviso_da_regra = Problema(lida.locais[0], aviso)
        self.lido.avisos.append(lida.aviso_da_regra)

    def _tabela(self, titulo: str, linhas: Linhas) -> Lida:
        limitar_linhas(len(linhas))
        campos = self._ficha(titulo)
        linhas = self._de_faixas(linhas) if self.marca.tipo == "faixas" else linhas
        lida = montar(self.marca.especie, [(self.trecho.folha.local(i), x) for i, x in linhas.items()], campos)
        lida.expressos |= campos.keys() & {"periodo"}
        if self.por_faixas and not lida.tabela.regra:
            self._presumir(lida)
        return lida

    def _tomar(self, lida: Lida, linhas: list[int], alheias: set[int | None]) -> None:
        celulas = [(i, j) for i in linhas for j in self.marca.colunas.keys() - alheias]
        celulas += [(i - 1, j) for i in linhas if i - 1 in self.subtitulos for j in self.trecho.cheias(i - 1)]
        celulas += [c for c in self.titulos if em_chave(self.trecho.texto(*c)) in em_chave(self.titulo)]
        lida.usadas |= {(self.marca.folha, i, j) for i, j in celulas if self.trecho.texto(i, j)}

    def _de_cabecalho(self) -> list[int]:
        """The header and its repetitions. Rows of the range that were taken for it are named, for staff to confirm."""
        if len(dentro := [i for i in self.cabecalho if i >= self.marca.primeira]) > 1:
            aviso = f"As linhas {dentro[0] + 1} a {dentro[-1] + 1} foram tomadas como cabeçalho."
            self.lido.avisos.append(Problema(self.trecho.folha.local(dentro[0]), aviso))
        return [*self.cabecalho, *set(range(self.linhas[0], self.marca.ultima + 1)).difference(self.linhas)]

    def tabelas(self) -> Iterator[Lida]:
        precos: Sequence[int | None] = self.marca.com_papel("variavel") if self.marca.tipo == "faixas" else []
        comuns = self._de_cabecalho()
        for preco in precos or [None]:
            do_preco = (self._nome(preco) or f"coluna {letra(preco)}") if preco is not None and precos[1:] else ""
            for segmento, linhas in self._segmentos(preco).items():
                lida = self._tabela(" – ".join(filter(None, (self.titulo, segmento, do_preco))), linhas)
                self._tomar(lida, [*comuns, *linhas], set(precos) - {preco})
                yield lida


def leitor_de(marca: Marca) -> Leitor:
    """It reads the whole source, since marks may share a header or a column of bands."""

    def ler(_: Sequence[Folha], lido: Lido) -> list[Lida]:
        if marca.folha >= len(lido.folhas):
            raise Recusa("O arquivo não tem essa aba.", "folha")
        if marca.ultima >= (total := len(lido.folhas[marca.folha].linhas)):
            raise Recusa(f"O original termina na linha {total}.", "ultima")
        return list(_Leitura(Trecho(lido.folhas[marca.folha], marca), lido).tabelas())

    return ler
