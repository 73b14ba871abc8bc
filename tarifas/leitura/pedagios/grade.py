"""The rows under a toll header, as one table for each kind of fare."""

import re
from collections.abc import Iterator, Sequence

from portal.calculo.colunas import TRACOS, Celula, como_texto
from portal.calculo.erros import Problema
from portal.calculo.texto import citar, dobrar
from portal.planilhas.leitura import Folha
from tarifas.calculo.pedagio.setor import TIPOS
from tarifas.leitura import cabecalhos
from tarifas.leitura.lido import Lida, Lido, Sobra, montar
from tarifas.leitura.pedagios.titulos import Cabecalho, Preco, categoria_de, meio_de, reconhecer

_TARIFA = re.compile(r"(R\$ ?)?\d[\d.,]*")
_ISENTO = re.compile(r"isent[oa]s?|gratuit[oa]s?")
_PISTA = re.compile(r"(?i)pra[cç]a|p[oó]rtico|ve[ií]culo|categoria|\bcat\b|classe")
PRACA_UNICA = "Praça única"


_Tarifas = dict[tuple[str, str], tuple[str, dict[str, Celula]]]
"""By plaza and category, a row with its place."""


class _Quadro:
    def __init__(self, f: int, folha: Folha, inicio: int, lido: Lido) -> None:
        self.f, self.folha, self.inicio, self.lido, self.fim = f, folha, inicio, lido, inicio + 1
        acima = [texto for texto in self.textos(inicio - 1) if texto] if inicio else []
        self.titulo = acima[0] if len(acima) == 1 and len(acima[0]) < 200 else ""
        self.tabelas: dict[str, _Tarifas] = {}

    def textos(self, i: int) -> list[str]:
        return [como_texto(celula) for celula in self.folha.linhas[i]] if i < len(self.folha.linhas) else []

    def _colunas(self, altura: int) -> list[list[str]]:
        """A heading above the last row spans the blank cells to its right that have a heading below."""
        linhas = [self.textos(i) for i in range(self.inicio, self.inicio + altura)]
        largura = max(map(len, linhas))
        linhas = [linha + [""] * (largura - len(linha)) for linha in linhas]
        for n, linha in enumerate(linhas[:-1]):
            for j in range(1, largura):
                if not linha[j] and any(x[j] for x in linhas[n + 1 :]) and any(x[j - 1] for x in linhas[n + 1 :]):
                    linha[j] = linha[j - 1]
        return [list(dict.fromkeys(linha[j] for linha in linhas if linha[j])) for j in range(largura)]

    def _de_dados(self, i: int, cabecalho: Cabecalho) -> bool:
        textos = dict(enumerate(self.textos(i)))
        nomes = [textos.get(j) for papel, j in cabecalho.da_linha.items() if papel != "descricao"]
        tarifas = (textos.get(j, "") for j in cabecalho.precos)
        return (
            any(nomes)
            and not any(re.match(r"total|media\b", dobrar(nome or "")) for nome in nomes)
            and any(_TARIFA.fullmatch(t) or t in TRACOS or t[:1] == "#" or _ISENTO.match(dobrar(t)) for t in tarifas)
        )

    def cabecalho(self) -> Cabecalho | None:
        proprio = cabecalhos.reconhecer(self.textos(self.inicio))
        if (proprio and proprio.tipo in TIPOS) or any(re.search(r"\d,\d\d", t) for t in self.textos(self.inicio)):
            return None
        for altura in (1, 2, 3):
            achado = reconhecer(self._colunas(altura), self.titulo)
            if achado and self._de_dados(self.inicio + altura, achado):
                self.fim = self.inicio + altura
                return achado
        return None

    def _guardar(self, i: int, j: int, preco: Preco, nomes: dict[str, str]) -> None:
        local, celula = self.folha.local(i), self.folha.linhas[i][j]
        praca = preco.praca or nomes.get("praca") or (self.titulo if _so_da_praca(self.titulo) else PRACA_UNICA)
        categoria = preco.categoria or categoria_de(nomes.get("categoria") or nomes.get("veiculo", ""))
        meio = preco.meio or meio_de(nomes.get("meio", "")) or "manual"
        tarifas = self.tabelas.setdefault(preco.variante, {})
        _, linha = tarifas.setdefault((praca, categoria), (local, {"praca": praca, "categoria": categoria}))
        for coluna in ("manual", "avi") if meio == "ambos" else (meio,):
            if coluna in linha:
                mensagem = f"{citar(como_texto(celula))} é uma segunda tarifa de {praca}, categoria {categoria}."
                self.lido.soltos.append((Problema(f"{local}, coluna {j + 1}", f"{mensagem} Não foi lida."), None))
            else:
                linha[coluna] = "0,00" if _ISENTO.fullmatch(dobrar(como_texto(celula))) else celula

    def ler(self, cabecalho: Cabecalho) -> None:
        """A blank plaza or category is the one above, as under a merged cell."""
        nomes: dict[str, str] = {}
        da_linha = {j: papel for papel, j in cabecalho.da_linha.items() if papel != "descricao"}
        while self._de_dados(i := self.fim, cabecalho):
            textos = self.textos(i)
            nomes |= {da_linha[j]: texto for j, texto in enumerate(textos) if texto and j in da_linha}
            for j, texto in enumerate(textos):
                if j in cabecalho.precos and (not texto or re.search(r"\d|^#|^-$|^isent|^gratuit", dobrar(texto))):
                    self._guardar(i, j, cabecalho.precos[j], nomes)
                elif j not in da_linha and (re.search(r"\d", texto) or j in cabecalho.precos):
                    self.lido.sobras.append(Sobra(f"{self.folha.local(i)}, coluna {j + 1}", texto, (self.f, i, j)))
            self.fim += 1

    def lidas(self) -> Iterator[Lida]:
        linhas = range(self.inicio - bool(self.titulo), self.fim)
        usadas = {(self.f, i, j) for i in linhas for j, texto in enumerate(self.textos(i)) if texto}
        for variante, tarifas in self.tabelas.items():
            if not any(como_texto(x.get(c, "")) for _, x in tarifas.values() for c in ("manual", "avi")):
                continue
            titulo = " – ".join(filter(None, (self.titulo or "Tarifas de pedágio", variante)))
            chave = "-".join(re.findall(r"[a-z0-9]+", dobrar(f"tarifas {variante}")))[:70].strip("-")
            lida = montar(TIPOS[0], list(tarifas.values()), {"titulo": titulo, "chave": chave})
            lida.usadas = usadas
            lida.presumidos |= set() if self.titulo else {"titulo"}
            self._avisar(lida)
            yield lida

    def _avisar(self, lida: Lida) -> None:
        local, linhas = self.folha.local(self.inicio), lida.tabela.linhas
        if any(linha["praca"] == PRACA_UNICA for linha in linhas):
            self.lido.avisos.append(Problema(local, f"O arquivo não diz a praça; usou-se “{PRACA_UNICA}”."))
        for coluna in lida.tabela.colunas[2:]:
            if all(linha[coluna.nome] is None for linha in linhas):
                mensagem = f"O arquivo não traz a coluna “{coluna.rotulo}”. Preencha-a antes de submeter o ato."
                self.lido.avisos.append(Problema(local, mensagem))


def _so_da_praca(titulo: str) -> bool:
    return bool(re.match(r"(praca|portico)\b", dobrar(titulo)))


def ler_pedagios(folhas: Sequence[Folha], lido: Lido) -> Iterator[Lida]:
    for f, folha in enumerate(folhas):
        i = 0
        while i < len(folha.linhas) and not folha.oculta:
            textos = [celula for celula in folha.linhas[i] if isinstance(celula, str) and celula.strip()]
            if len(textos) > 1 and _PISTA.search(" ".join(textos)):
                quadro = _Quadro(f, folha, i, lido)
                if cabecalho := quadro.cabecalho():
                    quadro.ler(cabecalho)
                    yield from quadro.lidas()
                    i = quadro.fim - 1
            i += 1
