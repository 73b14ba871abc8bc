"""The provisions of an act, read from text typed the way a lawyer writes it (Lei Complementar 95/1998, art. 10)."""

import re
from collections.abc import Iterable

from portal.calculo.erros import Problema, Recusa
from portal.calculo.modelo import Modelo
from portal.calculo.texto import citar, limpar, repetidos

_ORDINAL = r"(\d{1,4}) ?[º°o]?(-[A-Z]\b)?"
_MARCAS = (
    (0, re.compile(rf"(?i:art(?:igo|\.)?) ?{_ORDINAL}(?:[.:]| [-–—])?(?: |$)")),
    (1, re.compile(rf"§ ?{_ORDINAL}(?:[.:]| [-–—])?(?: |$)")),
    (1, re.compile(r"(?i:par[áa]grafo [úu]nico)(?:[.:]| [-–—])? ?")),
    (2, re.compile(r"([IVXLC]{1,8})(?: ?[-–—.)]) ?")),
    (3, re.compile(r"([a-z])\) ?")),
)


class Dispositivo(Modelo):
    nivel: int
    marca: str
    caminho: str
    texto: str

    def __str__(self) -> str:
        return f"{self.marca} {self.texto}"


def _marca(nivel: int, achado: re.Match[str]) -> tuple[str, str]:
    """The mark as printed, and as cited."""
    if not achado.groups():
        return "Parágrafo único.", "parágrafo único"
    if nivel == 2:
        return f"{achado[1]} –", f"inciso {achado[1]}"
    if nivel == 3:
        return f"{achado[1]})", f"alínea {achado[1]}"
    numero = int(achado[1])
    citada = f"{'§' if nivel else 'Art.'} {numero}{'º' if numero < 10 else ''}{achado[2] or ''}"
    return citada + ("" if numero < 10 else "."), citada


def separar(texto: str) -> tuple[list[Dispositivo], list[Problema]]:
    """Provisions in order, and the lines before the first article. A line with no mark continues the one above."""
    dispositivos: list[Dispositivo] = []
    problemas = []
    trilha: dict[int, str] = {}
    for numero, linha in enumerate(map(limpar, texto.splitlines()), 1):
        nivel, achado = next(((n, a) for n, marca in _MARCAS if (a := marca.match(linha))), (0, None))
        if achado and (dispositivos or nivel == 0):
            marca, citada = _marca(nivel, achado)
            trilha = {n: parte for n, parte in trilha.items() if n < nivel} | {nivel: citada}
            caminho = ", ".join(trilha.values())
            dispositivos.append(Dispositivo(nivel=nivel, marca=marca, caminho=caminho, texto=linha[achado.end() :]))
        elif linha and dispositivos:
            dispositivos[-1] = dispositivos[-1].com(texto=f"{dispositivos[-1].texto} {linha}".strip())
        elif linha:
            problemas.append(Problema("", f"Linha {numero}: {citar(linha)} vem antes do “Art. 1º”."))
    return dispositivos, problemas


def ler_dispositivos(texto: str) -> tuple[Dispositivo, ...]:
    dispositivos, problemas = separar(texto)
    problemas += [Problema("", f"{c} aparece mais de uma vez.") for c in repetidos(d.caminho for d in dispositivos)]
    problemas += [Problema("", f"{d.caminho} está sem texto.") for d in dispositivos if not d.texto]
    if problemas:
        raise Recusa(problemas)
    return tuple(dispositivos)


def numerar_artigos(artigos: Iterable[str]) -> str:
    return "\n".join(f"Art. {n}{'º' if n < 10 else '.'} {texto}" for n, texto in enumerate(artigos, 1))
