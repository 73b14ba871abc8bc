"""A mark without its place. Another file has the same layout where the same headings stand over the same columns."""

import hashlib
import re
from collections.abc import Iterator, Sequence

from portal.calculo.colunas import Celula, como_texto
from portal.calculo.modelo import Modelo
from portal.calculo.texto import dobrar
from portal.planilhas.leitura import Folha
from tarifas.leitura.marcacao.marca import Marca
from tarifas.leitura.marcacao.trecho import Trecho

_MESES = "janeiro|fevereiro|marco|abril|maio|junho|julho|agosto|setembro|outubro|novembro|dezembro"
_DA_EDICAO = re.compile(
    rf"\bn[o°.]+ ?\d[\d./-]*|(\d\d?[o°]? de )?\b({_MESES})\b|\b(\d\d?[/.-]){{0,2}}(19|20)\d\d\b|\b\d\d?/\d\d?/\d\d\b"
)


def _sem_edicao(celula: Celula) -> str:
    """A title's dates and act numbers change with every file."""
    return _DA_EDICAO.sub("#", dobrar(como_texto(celula)))


class Lembranca(Modelo):
    marca: Marca
    cabecalho: tuple[tuple[str, ...], ...]
    titulos: tuple[str, ...]
    com_subtitulo: bool = False
    """Whether the range starts at the name of its first segment."""
    intervalos: tuple[tuple[str, ...], ...] = ()
    """The rows with no data that the range went over."""
    fim: str | None = None
    """The label of the row of numbers, such as a total, that was left out below it."""
    aba: str | None = None
    vezes: int = 1
    ordem: int = 0
    """Where the headings repeat: the sheet's name, how many times they do in it, and which one this is."""

    @property
    def assinatura(self) -> str:
        """Equal for two marks of the same prices."""
        precos = [j - min(self.marca.colunas) for j in self.marca.de_valores]
        return hashlib.sha256(repr((self.cabecalho, self.titulos, self.aba, self.ordem, precos)).encode()).hexdigest()


def _cabecalho(trecho: Trecho, inicio: int) -> tuple[tuple[str, ...], ...]:
    """With the cell on each side, where a new column would be. A lone date is the edition's; two name columns."""
    colunas = range(trecho.colunas[0] - 1, trecho.colunas[-1] + 2)
    linhas = [[dobrar(trecho.texto(i, j)) if j >= 0 else "" for j in colunas] for i in trecho.cabecalho(inicio)]
    datados = {tuple(achado[0] for achado in _DA_EDICAO.finditer(texto)) for linha in linhas for texto in linha}
    return tuple(tuple(linha if len(datados - {()}) > 1 else map(_sem_edicao, linha)) for linha in linhas)


def _titulos(trecho: Trecho, inicio: int) -> tuple[str, ...]:
    return tuple(_sem_edicao(trecho.texto(*celula)) for celula in trecho.titulos(inicio))


def _rotulo(trecho: Trecho, i: int) -> str:
    return "|".join(dobrar(trecho.texto(i, j)) for j in trecho.colunas if j not in trecho.valores)


def _ultima(lembranca: Lembranca, trecho: Trecho, inicio: int) -> int:
    ultima = inicio
    for i in range(inicio + 1, len(trecho.folha.linhas)):
        if trecho.de_dados(i) and _rotulo(trecho, i) != lembranca.fim:
            ultima = i
        elif trecho.textos(i) not in lembranca.intervalos:
            break
    return ultima


def _trechos(lembranca: Lembranca, folhas: Sequence[Folha]) -> Iterator[Trecho]:
    """The mark, moved sideways to wherever the first word of its header is."""
    marca = lembranca.marca
    recuo, ancora = next(
        (j, _sem_edicao(t)) for j, t in enumerate(lembranca.cabecalho[-1][1:], min(marca.colunas)) if t
    )
    for f, folha in enumerate(folhas):
        if lembranca.aba in (None, _sem_edicao(folha.nome)):
            achadas = {j for linha in folha.linhas for j, c in enumerate(linha) if c and _sem_edicao(c) == ancora}
            for passo in sorted(j - recuo for j in achadas if j - recuo + min(marca.colunas) >= 0):
                yield Trecho(folha, marca.com(folha=f, colunas={j + passo: p for j, p in marca.colunas.items()}))


def _ocorrencias(lembranca: Lembranca, folhas: Sequence[Folha]) -> Iterator[Marca]:
    for trecho in _trechos(lembranca, folhas):
        ultima, de_dados = -1, [trecho.de_dados(i) for i in range(len(trecho.folha.linhas))]
        for i in (i for i, e in enumerate(de_dados) if e and i and not de_dados[i - 1]):
            if i > ultima and (_cabecalho(trecho, i), _titulos(trecho, i)) == (lembranca.cabecalho, lembranca.titulos):
                ultima = _ultima(lembranca, trecho, i)
                subtitulo = trecho.titulo_sobre(i) if lembranca.com_subtitulo else None
                yield trecho.marca.com(primeira=subtitulo[0] if subtitulo else i, ultima=ultima)


def localizar(lembranca: Lembranca, folhas: Sequence[Folha]) -> Marca | None:
    achadas = list(_ocorrencias(lembranca, folhas))
    return achadas[lembranca.ordem] if len(achadas) == lembranca.vezes else None


def _descrever(trecho: Trecho, linhas: list[int]) -> Lembranca:
    inicio, seguinte = next(i for i in linhas if trecho.de_dados(i)), linhas[-1] + 1
    cortada = seguinte < len(trecho.folha.linhas) and trecho.de_dados(seguinte)
    return Lembranca(
        marca=trecho.marca.com(primeira=0, ultima=0),
        cabecalho=_cabecalho(trecho, inicio),
        titulos=_titulos(trecho, inicio),
        com_subtitulo=linhas[0] < inicio,
        intervalos=tuple({trecho.textos(i): i for i in range(inicio, seguinte) if not trecho.de_dados(i)}),
        fim=_rotulo(trecho, seguinte) if cortada else None,
    )


def lembranca_de(marca: Marca, folhas: Sequence[Folha]) -> Lembranca | None:
    """None where its headings would not lead back to the same rows, even in this file."""
    trecho = Trecho(folhas[marca.folha], marca)
    linhas = trecho.marcadas()
    if not (lembranca := _descrever(trecho, linhas)).cabecalho:
        return None
    if len({achada.folha for achada in _ocorrencias(lembranca, folhas)}) > 1:
        lembranca = lembranca.com(aba=_sem_edicao(trecho.folha.nome))
    achadas = list(_ocorrencias(lembranca, folhas))
    extremos = (marca.folha, marca.colunas, linhas[0], max(filter(trecho.de_dados, linhas)))
    lugares = [(achada.folha, achada.colunas, achada.primeira, achada.ultima) for achada in achadas]
    return lembranca.com(vezes=len(achadas), ordem=lugares.index(extremos)) if extremos in lugares else None
