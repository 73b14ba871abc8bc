"""Text into provisions."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import accumulate

from portal.calculo.erros import Problema, Recusa
from portal.calculo.texto import citar, limpar, repetidos
from tarifas.calculo.dispositivos import contexto
from tarifas.calculo.dispositivos.aspas import ABREM, FECHO, abre_dispositivo, achar_citacoes
from tarifas.calculo.dispositivos.marcas import ARTIGO, PARAGRAFO, PONTILHADO, TITULO, Marca, ler_marca
from tarifas.calculo.dispositivos.modelo import Dispositivo, escrever

_MARCADOR = re.compile(r"^(?:[-–•*]|#{1,6}) ")
_FIM_VISIVEL = 120


@dataclass
class _Linha:
    numero: int
    texto: str
    marca: Marca | None = None
    """None inside a quotation, whatever the line looks like."""
    citada: bool = False
    a_parte: bool = False
    """It opens a quotation or follows one."""
    repete_aspas: bool = False
    sem_fecho: bool = False


def _linhas(texto: str) -> list[_Linha]:
    linhas = [_Linha(n, linha) for n, linha in enumerate(map(limpar, texto.splitlines()), 1) if linha]
    for linha in linhas:
        if (sem := _MARCADOR.sub("", linha.texto)) != linha.texto and abre_dispositivo(sem.lstrip(ABREM)):
            linha.texto = sem
        linha.marca = ler_marca(linha.texto)
    inicios = [0, *accumulate(len(linha.texto) + 1 for linha in linhas)]
    citacoes, sem_fecho = achar_citacoes("\n".join(linha.texto for linha in linhas))
    for citacao in citacoes:
        primeira, ultima = (bisect_right(inicios, em) - 1 for em in (citacao.inicio, citacao.fim - 1))
        linhas[primeira].a_parte |= inicios[primeira] == citacao.inicio
        for i in range(primeira + 1, ultima + 1):
            linhas[i].citada, linhas[i].marca, linhas[i].repete_aspas = True, None, inicios[i] in citacao.repetidas
        if ultima + 1 < len(linhas) and PONTILHADO.match(linhas[ultima + 1].texto):
            linhas[ultima + 1].a_parte = True
    for em in sem_fecho:
        linhas[bisect_right(inicios, em) - 1].sem_fecho = True
    return linhas


def _emenda(linha: _Linha, acima: str) -> str:
    """A line that opens no provision, with what joins it to the text above. Each quoted provision gets a line."""
    if not linha.citada:
        return ("\n" if linha.a_parte and not contexto.em_suspenso(acima) else " ") + linha.texto
    texto = linha.texto[1:].lstrip() if linha.repete_aspas else linha.texto
    marca = ler_marca(texto)
    if abre_dispositivo(texto) and not (marca and contexto.e_remissao(marca, acima)):
        return f"\n{linha.texto}"
    if PONTILHADO.fullmatch(acima.rpartition("\n")[2]) and not FECHO.match(texto, 1):
        return f"\n{linha.texto}"
    return f" {texto}"


@dataclass
class _Leitura:
    linhas: list[_Linha]
    lidos: list[tuple[Marca, str, list[str]]] = field(default_factory=list)
    trilha: dict[int, Marca] = field(default_factory=dict)
    titulos: dict[int, str] = field(default_factory=dict)
    problemas: list[Problema] = field(default_factory=list)

    @property
    def acima(self) -> str:
        return "".join(self.lidos[-1][2][-8:])[-_FIM_VISIVEL:].strip() if self.lidos else ""

    @property
    def em_artigo(self) -> bool:
        return bool(self.lidos) and self.lidos[-1][0].nivel != TITULO

    def _proximo_artigo(self, i: int) -> Marca | None:
        """Before any other annex."""
        for j in range(i + 1, len(self.linhas)):
            if (marca := self.linhas[j].marca) and marca.nivel == TITULO and not marca.grau:
                break
            if marca and marca.nivel == ARTIGO and not contexto.e_remissao(marca, ""):
                return marca
        return None

    def _abre(self, i: int, marca: Marca) -> bool:
        linha, acima = self.linhas[i].texto, self.acima if self.em_artigo else "."
        if marca.nivel > ARTIGO and not self.em_artigo:
            return False
        if not contexto.e_dispositivo(marca, linha, self.trilha, acima):
            return False
        if marca.nivel == TITULO and not marca.grau:
            return contexto.abre_anexo(marca, linha, acima, self.trilha.get(ARTIGO), self._proximo_artigo(i))
        return True

    def _abrir(self, marca: Marca) -> None:
        if marca.nivel == TITULO:
            self.titulos = {g: nome for g, nome in self.titulos.items() if g < marca.grau} | {marca.grau: marca.citada}
            self.trilha = self.trilha if marca.grau else {}
            partes = list(self.titulos.values())
        else:
            self.trilha = {n: m for n, m in self.trilha.items() if n < marca.nivel} | {marca.nivel: marca}
            partes = [self.titulos.get(0, ""), *(m.citada for m in self.trilha.values())]
        self.lidos.append((marca, ", ".join(filter(None, partes)), [marca.resto]))

    def _apontar(self, linha: _Linha, causa: str) -> None:
        self.problemas.append(Problema("", f"Linha {linha.numero}: {causa}"))

    def _continuar(self, linha: _Linha) -> None:
        marca = linha.marca
        if not self.lidos:
            self._apontar(linha, f"{citar(linha.texto)} vem antes do “Art. 1º”.")
            return
        if not self.em_artigo and marca and marca.nivel == PARAGRAFO and not contexto.e_remissao(marca, self.acima):
            self._apontar(linha, f"{citar(linha.texto)} vem depois de {self.lidos[-1][1]}, fora de um artigo.")
        self.lidos[-1][2].append(_emenda(linha, self.acima))

    def ler(self) -> Iterator[Dispositivo]:
        for i, linha in enumerate(self.linhas):
            if linha.marca and self._abre(i, linha.marca):
                self._abrir(linha.marca)
            else:
                self._continuar(linha)
            if linha.sem_fecho and self.lidos:
                self._apontar(linha, f"as aspas abertas no {self.lidos[-1][1]} não se fecham. Feche a citação com ”.")
        for marca, caminho, partes in self.lidos:
            yield Dispositivo(nivel=marca.nivel, marca=marca.impressa, caminho=caminho, texto="".join(partes).strip())


@lru_cache(maxsize=32)
def _separar(texto: str) -> tuple[tuple[Dispositivo, ...], tuple[Problema, ...]]:
    leitura = _Leitura(_linhas(texto))
    return tuple(leitura.ler()), tuple(leitura.problemas)


def separar(texto: str) -> tuple[list[Dispositivo], list[Problema]]:
    """Provisions in order, and what could not be placed. A line with no mark continues the one above."""
    dispositivos, problemas = _separar(texto)
    return list(dispositivos), list(problemas)


def ler_dispositivos(texto: str) -> tuple[Dispositivo, ...]:
    dispositivos, problemas = separar(texto)
    problemas += [Problema("", f"{c} aparece mais de uma vez.") for c in repetidos(d.caminho for d in dispositivos)]
    problemas += [Problema("", f"{d.caminho} está sem texto.") for d in dispositivos if not d.texto and d.nivel >= 0]
    if problemas:
        raise Recusa(problemas)
    return tuple(dispositivos)


def reler(dispositivos: Sequence[Dispositivo]) -> list[Dispositivo]:
    """Provisions that an earlier release froze, as their text is read today."""
    if not dispositivos or dispositivos[0].nivel > ARTIGO:
        return list(dispositivos)
    return separar(escrever(dispositivos))[0]
