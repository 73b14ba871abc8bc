"""Links that the store has marked and the database lacks, as after restoring an older backup."""

from typing import NamedTuple

from django.contrib.auth.models import User

from portal import arquivos
from portal.calculo.erros import Conflito
from tarifas.acoes import ancorar
from tarifas.models import Publicacao

DISPENSAS = "dispensas"
"""In the store, so that a waiver outlives the next restore, and so that the database alone cannot forge one."""
COMO_RECUPERAR = "Um administrador as recupera em Integridade, ou com o comando “recuperar_publicacoes”."


class Marca(NamedTuple):
    sequencia: int
    elo: str

    @property
    def nome(self) -> str:
        return ancorar.nome_da_marca(*self)

    @property
    def titulo(self) -> str:
        return (arquivos.abrir(self.nome) or b"").decode(errors="replace").strip()

    def __str__(self) -> str:
        return f"Publicação {self.sequencia}" + (f" ({titulo})" if (titulo := self.titulo) else "")


def dispensadas() -> set[Marca]:
    return {Marca(*marca) for marca in ancorar.ancoras(DISPENSAS)}


def pendentes(depois_de: int = 0) -> list[Marca]:
    """The marks are read first: each follows its commit, so its row is in what is read next."""
    if not (marcas := {Marca(*marca) for marca in ancorar.ancoras() if marca[0] > depois_de}):
        return []
    no_banco = set(Publicacao.objects.filter(sequencia__gt=depois_de).values_list("sequencia", "elo"))
    return sorted(marcas - no_banco - dispensadas())


def exigir_cadeia_em_dia(ultima: Publicacao | None) -> None:
    """The next link would take the place of one that the public has already seen."""
    if faltam := pendentes(ultima.sequencia if ultima else 0):
        outras = f" e mais {len(faltam) - 1}" if faltam[1:] else ""
        raise Conflito(
            f"Ainda não se pode publicar: há publicações que o banco de dados não tem, como acontece depois de "
            f"restaurar uma cópia. {COMO_RECUPERAR} Em falta: {faltam[0]}{outras}."
        )


def gravar_dispensa(ator: User | None, marca: Marca, motivo: str) -> None:
    quem = ator.get_username() if ator else "o operador"
    texto = f"{marca}\nDispensada por {quem}. Motivo: {motivo}\n"
    arquivos.pousar(ancorar.nome_da_marca(*marca, DISPENSAS), texto.encode())
