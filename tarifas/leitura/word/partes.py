"""The blocks of the portal's DOCX, sorted by their styles. A paragraph in any other style goes by its place."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from portal.calculo.erros import Problema
from portal.calculo.texto import citar, dobrar, limpar, paragrafos
from portal.planilhas.paginas.montagem import Bloco, Paragrafo, Quadro
from tarifas.calculo.dispositivos.marcas import TITULO, ler_marca
from tarifas.documentos.word import estilos
from tarifas.leitura.ato.linhas import RISCADO

CABECA = (estilos.EPIGRAFE, estilos.EMENTA, estilos.PROCESSO, estilos.PREAMBULO, estilos.CONSIDERANDO)
# Word in Portuguese takes "Citação" for its own style of that name, which it saves as "Quote".
DO_TEXTO = (*estilos.NIVEIS.values(), estilos.CITACAO, "Quote")
_DO_RODAPE = (estilos.NOTA, estilos.REGRA, estilos.FICHA)
_ARTIGO = re.compile(r"art(igo|\.)? ?\d", re.IGNORECASE)
_TITULO_DO_ANEXO = re.compile(r"(anexo(?: \w+)?)\s*[-–—:.]?\s*(.*)", re.IGNORECASE)


def abre_anexo(texto: str) -> bool:
    marca = ler_marca(limpar(texto))
    return bool(marca and marca.nivel == TITULO and texto.startswith("ANEXO"))


@dataclass(frozen=True)
class Linha:
    local: str
    texto: str
    estilo: str = ""


@dataclass
class Painel:
    local: str
    subtitulo: str
    quadro: Quadro


@dataclass
class Impressa:
    """A table as printed. `blocos` are the indices of all that it is made of."""

    titulo: Linha
    anexo: int
    blocos: list[int]
    paineis: list[Painel] = field(default_factory=list)
    rodape: list[Linha] = field(default_factory=list)


@dataclass
class Anexo:
    marca: str
    titulo: str
    bloco: int
    linhas: list[str] = field(default_factory=list)


class Partes:
    def __init__(self, blocos: Sequence[Bloco]) -> None:
        self.campos: dict[str, list[str]] = defaultdict(list)
        """By style. Under `CORRIDO` is a republication's notice."""
        self.artigos: list[str] = []
        self.anexos: list[Anexo] = []
        self.tabelas: list[Impressa] = []
        self.avisos: list[Problema] = []
        self.alheios: dict[int, Linha] = {}
        """The blocks that the portal did not write and that are no part of the text."""
        self._onde, self._subtitulo = "", ""
        cheios = _cheios(blocos, self.avisos)
        inicio = next((n for n, (_, linha) in enumerate(cheios) if linha.estilo in CABECA + DO_TEXTO), len(cheios))
        if any(linha.estilo == estilos.TITULO_DO_AVISO for _, linha in cheios[:inicio]):
            for _, linha in cheios[:inicio]:
                if linha.estilo in (estilos.TITULO_DO_AVISO, estilos.CORRIDO):
                    self.campos[linha.estilo].append(linha.texto)
            cheios = cheios[inicio:]
        for n, (i, linha) in enumerate(cheios):
            if isinstance(bloco := blocos[i], Quadro):
                self._quadro(i, linha, bloco)
            else:
                self._paragrafo(i, linha, n + 1 < len(cheios) and isinstance(blocos[cheios[n + 1][0]], Quadro))

    def _quadro(self, i: int, linha: Linha, quadro: Quadro) -> None:
        if self._onde == estilos.TABELA:
            self.tabelas[-1].paineis.append(Painel(linha.local, self._subtitulo, quadro))
            self.tabelas[-1].blocos.append(i)
            self._subtitulo = ""
        else:
            self.alheios[i] = linha
            self._onde = "" if self._onde == estilos.NOTA else self._onde

    def _presumir(self, linha: Linha, antes_de_quadro: bool) -> str:
        """The style that a paragraph typed in some other would have had. Empty if it has no place."""
        if _ARTIGO.match(linha.texto):
            return estilos.NIVEIS[0]
        if self._onde in CABECA:
            return estilos.CONSIDERANDO if dobrar(linha.texto).startswith("considerando") else self._onde
        if abre_anexo(linha.texto):
            return estilos.ANEXO
        if self._onde in (estilos.TABELA, estilos.NOTA):
            return "" if antes_de_quadro else estilos.NOTA
        if self._onde == estilos.ORDEM or (self._onde in DO_TEXTO and not antes_de_quadro):
            return estilos.NIVEIS[0]
        return self._onde if self._onde == estilos.SIGNATARIO and not antes_de_quadro else ""

    def _estilo(self, linha: Linha, antes_de_quadro: bool) -> str:
        de_tabela = (estilos.PAINEL, *_DO_RODAPE) if self._onde in (estilos.TABELA, estilos.NOTA) else ()
        outros = (estilos.TIMBRE, estilos.AVISO, estilos.ORDEM, estilos.SIGNATARIO, estilos.ANEXO, estilos.TABELA)
        if linha.estilo in (*DO_TEXTO, *outros, *de_tabela) or (
            linha.estilo in CABECA and linha.estilo not in self.campos
        ):
            return linha.estilo
        if linha.estilo in CABECA and not _ARTIGO.match(linha.texto):
            return estilos.CONSIDERANDO if dobrar(linha.texto).startswith("considerando") else linha.estilo
        return self._presumir(linha, antes_de_quadro)

    def _paragrafo(self, i: int, linha: Linha, antes_de_quadro: bool) -> None:
        estilo = self._estilo(linha, antes_de_quadro)
        if estilo in (estilos.TIMBRE, estilos.AVISO):
            self.campos[estilo].append(linha.texto)
            return
        self._onde = {estilos.PAINEL: estilos.TABELA, **dict.fromkeys(_DO_RODAPE, estilos.NOTA)}.get(estilo, estilo)
        if estilo == estilos.TABELA:
            self.tabelas.append(Impressa(linha, max(1, len(self.anexos)), [i]))
        elif estilo == estilos.PAINEL:
            self._subtitulo = linha.texto
            self.tabelas[-1].blocos.append(i)
        elif estilo in _DO_RODAPE:
            self.tabelas[-1].rodape.append(Linha(linha.local, limpar(linha.texto), estilo))
            self.tabelas[-1].blocos.append(i)
        elif estilo == estilos.ANEXO:
            achado = _TITULO_DO_ANEXO.fullmatch(texto := limpar(linha.texto))
            self.anexos.append(Anexo(achado[1], achado[2], i) if achado else Anexo("", texto, i))
        elif estilo in DO_TEXTO:
            (self.anexos[-1].linhas if self.anexos else self.artigos).extend(paragrafos(linha.texto))
        elif estilo:
            self.campos[estilo].append(limpar(linha.texto))
        else:
            self.alheios[i] = linha

    def campo(self, estilo: str) -> str:
        return " ".join(self.campos.get(estilo, ()))


def _cheios(blocos: Sequence[Bloco], avisos: list[Problema]) -> list[tuple[int, Linha]]:
    """Each block that is not blank, with its index. Places are counted as on the sheet that staff are shown."""
    cheios, quadros = [], 0
    for i, bloco in enumerate(blocos):
        if not isinstance(bloco, Paragrafo):
            quadros += 1
            cheios.append((i, Linha(f"quadro {quadros}", "")))
            continue
        local, texto = f"parágrafo {i + 1 - quadros}", RISCADO.sub("", bloco.texto).strip()
        if riscados := RISCADO.findall(bloco.texto):
            avisos.append(Problema(local, f"O texto riscado não foi lido: {citar(' '.join(riscados))}."))
        if limpar(texto):
            cheios.append((i, Linha(local, texto, bloco.estilo)))
    return cheios
