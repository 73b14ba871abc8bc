"""A provision, and the text that a list of them makes."""

from collections.abc import Iterable

from portal.calculo.modelo import Modelo
from tarifas.calculo.dispositivos.aspas import repartir
from tarifas.calculo.dispositivos.marcas import TITULO


class Dispositivo(Modelo):
    nivel: int
    marca: str
    caminho: str
    texto: str

    def __str__(self) -> str:
        if self.nivel == TITULO:
            return f"{self.marca}\n{self.texto}".strip()
        return f"{self.marca} {self.texto}"

    @property
    def em_anexo(self) -> bool:
        return self.caminho.startswith("Anexo")

    @property
    def abertura(self) -> str:
        """What is printed beside the mark."""
        return self.texto.partition("\n")[0]

    @property
    def citados(self) -> list[str]:
        """The lines printed under it, indented: the provisions that it quotes."""
        return self.texto.split("\n")[1:]

    @property
    def proprio(self) -> str:
        """What the act itself says here, less the wording that it gives to another act."""
        return repartir(self.texto)[0]


def escrever(dispositivos: Iterable[Dispositivo]) -> str:
    """The text as it is stored, which reads back the same."""
    return "\n".join(map(str, dispositivos))


def sem_citacoes(dispositivos: Iterable[Dispositivo]) -> list[Dispositivo]:
    """What the act itself lays down: no headings, and no quoted provisions."""
    return [d if (texto := d.proprio) == d.texto else d.com(texto=texto) for d in dispositivos if d.nivel != TITULO]


def numerar_artigos(artigos: Iterable[str]) -> str:
    return "\n".join(f"Art. {n}{'º' if n < 10 else '.'} {texto}" for n, texto in enumerate(artigos, 1))
