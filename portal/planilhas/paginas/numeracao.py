"""Word's automatic numbering, which is in no paragraph's text."""

import re
from dataclasses import dataclass

from portal.planilhas.paginas.estilos import Elemento, Estilos, W, ligado, valor

_ROMANOS = (
    (1000, "M"), (900, "CM"), (500, "D"), (400, "CD"), (100, "C"), (90, "XC"), (50, "L"), (40, "XL"),
    (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I"),
)  # fmt: skip
MAIOR = 9999


@dataclass(frozen=True)
class _Nivel:
    formato: str = "none"
    molde: str = ""
    inicio: int = 1
    reinicio: int | None = None
    """It starts again after any level up to this one, counted from 1; by default, after any above it."""
    estilo: str | None = None
    em_algarismos: bool = False


def _romano(numero: int) -> str:
    letras = ""
    for quanto, letra in _ROMANOS:
        vezes, numero = divmod(numero, quanto)
        letras += letra * vezes
    return letras


def escrito(numero: int, formato: str) -> str:
    if formato.endswith(("Roman", "Letter")) and 0 < numero <= MAIOR:
        voltas, letra = divmod(numero - 1, 26)
        letras = _romano(numero) if formato.endswith("Roman") else chr(ord("A") + letra) * (voltas + 1)
        return letras.lower() if formato.startswith("lower") else letras
    outros = {"ordinal": f"{numero}º", "ordinalText": f"{numero}º", "decimalZero": f"{numero:02}", "none": ""}
    return outros.get(formato, str(numero))


def _nivel(elemento: Elemento) -> _Nivel:
    reinicio = valor(elemento, "lvlRestart")
    return _Nivel(
        valor(elemento, "numFmt") or "decimal",
        (valor(elemento, "lvlText") or "")[:200],
        int(valor(elemento, "start") or 1),
        int(reinicio) if reinicio else None,
        valor(elemento, "pStyle"),
        ligado(valor(elemento, "isLgl")),
    )


def _niveis(elemento: Elemento) -> dict[int, _Nivel]:
    return {int(nivel.get(f"{W}ilvl", 0)): _nivel(nivel) for nivel in elemento.iter(f"{W}lvl")}


class Numeracao:
    """Lists made from one definition share their count, unless one overrides its start."""

    def __init__(self, raiz: Elemento | None, estilos: Estilos) -> None:
        self.estilos = estilos
        self.listas: dict[str, tuple[str, dict[int, _Nivel]]] = {}
        self.reinicios: dict[tuple[str, int], int] = {}
        self.contagens: dict[str, dict[int, int]] = {}
        if raiz is not None:
            self._ler(raiz)

    def _ler(self, raiz: Elemento) -> None:
        definicoes = {d.get(f"{W}abstractNumId"): d for d in raiz.iter(f"{W}abstractNum")}
        por_estilo = {valor(d, "styleLink"): chave for chave, d in definicoes.items() if valor(d, "styleLink")}
        for lista in raiz.iter(f"{W}num"):
            nome, chave = lista.get(f"{W}numId"), valor(lista, "abstractNumId")
            if chave in definicoes:
                chave = por_estilo.get(valor(definicoes[chave], "numStyleLink"), chave)
                self.listas[nome] = (str(chave), _niveis(definicoes[chave]) | _niveis(lista))
            for troca in lista.iter(f"{W}lvlOverride"):
                if inicio := valor(troca, "startOverride"):
                    self.reinicios[nome, int(troca.get(f"{W}ilvl", 0))] = int(inicio)

    def _lugar(self, paragrafo: Elemento) -> tuple[str, int] | None:
        """Its list and level, its own or its style's."""
        estilo = valor(paragrafo, "pPr", "pStyle")
        lista = valor(paragrafo, "pPr", "numPr", "numId") or self.estilos.herdado(estilo, "pPr", "numPr", "numId")
        if not lista or lista not in self.listas:
            return None
        por_estilo = {nivel.estilo: str(n) for n, nivel in self.listas[lista][1].items()}
        ligados = (por_estilo[nome] for nome, _ in self.estilos.linhagem(estilo) if nome in por_estilo)
        herdado = next(ligados, self.estilos.herdado(estilo, "pPr", "numPr", "ilvl"))
        return lista, int(valor(paragrafo, "pPr", "numPr", "ilvl") or herdado or 0)

    def _contar(self, lista: str, n: int) -> dict[int, int]:
        definicao, niveis = self.listas[lista]
        contagem = self.contagens.setdefault(definicao, {})
        for acima in (m for m in niveis if m < n):
            contagem.setdefault(acima, niveis[acima].inicio)
        contagem[n] = self.reinicios.pop((lista, n), contagem.get(n, niveis[n].inicio - 1) + 1)
        for abaixo, nivel in niveis.items():
            if abaixo > n and (nivel.reinicio is None or n < nivel.reinicio):
                contagem.pop(abaixo, None)
        return contagem

    def marca(self, paragrafo: Elemento) -> str:
        """Paragraphs must come in order, and once each. A bullet has no mark."""
        if not (lugar := self._lugar(paragrafo)) or lugar[1] not in (niveis := self.listas[lugar[0]][1]):
            return ""
        contagem, nivel = self._contar(*lugar), niveis[lugar[1]]

        def numero(achado: re.Match[str]) -> str:
            citado = niveis.get(n := int(achado[1]) - 1, _Nivel())
            return escrito(contagem.get(n, citado.inicio), "decimal" if nivel.em_algarismos else citado.formato)

        return "" if nivel.formato == "bullet" else re.sub(r"%([1-9])", numero, nivel.molde).strip()
