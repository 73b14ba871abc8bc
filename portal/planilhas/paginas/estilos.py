"""Word's styles, and the properties that a paragraph or a run inherits from them."""

from collections.abc import Iterator
from typing import Any

Elemento = Any
W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"


def valor(elemento: Elemento, *caminho: str) -> str | None:
    """Empty for a property that is there with no value."""
    achado = elemento.find("/".join(W + nome for nome in caminho))
    return None if achado is None else str(achado.get(f"{W}val", ""))


def ligado(dado: str | None) -> bool:
    return dado not in (None, "0", "false", "off")


class Estilos:
    def __init__(self, raiz: Elemento) -> None:
        self.por_id = {estilo.get(f"{W}styleId"): estilo for estilo in raiz.iter(f"{W}style")}

    def linhagem(self, estilo: str | None) -> Iterator[tuple[str, Elemento]]:
        """The style, then those on which it is based."""
        vistos = set()
        while estilo and estilo in self.por_id and estilo not in vistos:
            vistos.add(estilo)
            yield estilo, self.por_id[estilo]
            estilo = valor(self.por_id[estilo], "basedOn")

    def herdado(self, estilo: str | None, *caminho: str) -> str | None:
        dados = (valor(elemento, *caminho) for _, elemento in self.linhagem(estilo))
        return next((dado for dado in dados if dado is not None), None)

    def nome(self, estilo: str | None) -> str:
        """As Word shows it: the file has its own styles' names in lower case."""
        nome = (valor(self.por_id[estilo], "name") if estilo in self.por_id else "") or ""
        return nome.capitalize() if nome.startswith("heading ") else nome
