"""From the epígrafe to the first article: ementa, preamble and considerandos."""

import re

from tarifas.leitura.ato import formas
from tarifas.leitura.ato.modelo import AtoLido
from tarifas.leitura.ato.notas import ler_nota, processo_em
from tarifas.leitura.ato.paragrafos import Paragrafo

_ROTULO = re.compile(r"(?i)(?:ementa|assunto|s[úu]mula) ?[:–-] ?")
_EMENTA = re.compile(r"(?:Ementa|Dispõe|Aprova|Homologa|Autoriza|Estabelece|Fixa|Reajusta|Altera)\b")
_PROCESSO_NO_FIM = re.compile(r"(?:(?<=\.) | ?\()(?i:processo)\b([^()]{1,100}?)\)?\.?$")
_ABRE_LISTA = re.compile(r"(?i)\b(?:e,? )?considerando(?P<que> que)?(?:,? ainda,?| o seguinte)? ?:?$")
_MARCADOR = re.compile(r"(?:\(?(?:[a-z]|[ivx]{1,5}|\d{1,2})[.)]|[IVXL]{1,6} ?[-–—.)]|\d{1,2} [-–]|[-–—•·]) ")
_COMPETENCIA = re.compile(
    r"(?i)no uso d[ae]|usando d[ae]s? (?:suas )?atribui|fa[çz]o? saber"
    r"|no exerc[íi]cio d[ae]s? (?:suas? )?(?:atribui|compet)"
)


def e_preambulo(texto: str) -> bool:
    return not formas.CONSIDERANDO.match(texto) and bool(formas.AUTORIDADE.match(texto) or _COMPETENCIA.search(texto))


class _Abertura:
    def __init__(self, ato: AtoLido) -> None:
        self.ato = ato
        self.considerandos: list[str] = []
        self.prefixo = ""
        """What each item lacks, in a list that follows one “Considerando:”."""
        self.com_marcador = False

    def _ementa(self, texto: str) -> bool:
        if not _ROTULO.match(texto) and texto.count(" ") < 3 and not texto.endswith("."):
            return False  # a link beside the act, such as “Voto”
        if self.ato.ementa.endswith("."):
            return False
        if no_fim := _PROCESSO_NO_FIM.search(texto):
            self.ato.processo, texto = processo_em(no_fim[0]) or no_fim[1].strip(" :"), texto[: no_fim.start()]
        texto = re.sub(r'^[“"]([^“”"]+)[”"](\.?)$', r"\1\2", texto)
        self.ato.ementa = f"{self.ato.ementa} {_ROTULO.sub('', texto, 1) if _ROTULO.match(texto) else texto}".strip()
        return True

    def _item(self, texto: str) -> None:
        marcador = _MARCADOR.match(texto)
        if self.com_marcador and not marcador:
            self.considerandos[-1] += f" {texto}"
            return
        self.com_marcador, texto = bool(marcador), texto[marcador.end() if marcador else 0 :]
        texto = re.sub(r"^(?:Que|[OA]s?|Ser)\b", lambda inicial: inicial[0].lower(), texto)
        self.considerandos.append(texto if formas.CONSIDERANDO.match(texto) else f"{self.prefixo} {texto}")

    def _guardar(self, texto: str) -> bool:
        if formas.CONSIDERANDO.match(texto):
            self.considerandos.append(texto)
        elif e_preambulo(texto) and not self.ato.preambulo:
            self.ato.preambulo = texto
        elif not self.ato.ementa and _EMENTA.match(texto):
            return self._ementa(texto)
        elif self.prefixo:
            self._item(texto)
        elif self.considerandos:
            self.considerandos[-1] += f" {texto}"
        elif self.ato.preambulo:
            self.ato.preambulo += f" {texto}"
        else:
            return self._ementa(texto)
        return True

    def ler(self, texto: str) -> bool:
        """The verb, and the “Considerando:” of a list, are left out: the portal prints its own."""
        if ler_nota(self.ato, texto):
            return True
        texto = formas.VERBO.sub("", texto).strip()
        if lista := _ABRE_LISTA.search(texto):
            texto = texto[: lista.start()].strip()
        tomado = not texto or self._guardar(texto)
        if lista:
            self.prefixo, self.com_marcador = f"Considerando{(lista['que'] or '').lower()}", False
        return tomado


def ler_abertura(ato: AtoLido, paragrafos: list[Paragrafo]) -> list[Paragrafo]:
    """Those that it took. It stops at the verb."""
    abertura, tomados = _Abertura(ato), []
    for paragrafo in paragrafos:
        if not paragrafo.de_tabela and abertura.ler(paragrafo.texto):
            tomados.append(paragrafo)
        if formas.VERBO.search(paragrafo.texto[-40:]):
            break
    ato.considerandos = tuple(abertura.considerandos)
    ato.processo = ato.processo or processo_em(f"{ato.ementa} {ato.preambulo}")
    return tomados
