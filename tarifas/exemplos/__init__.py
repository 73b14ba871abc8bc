"""The example data, loaded through the same actions that staff use.

Each concession has a module, and `base` what they share. `dia` adds work for each role, dated from the day.
"""

from collections.abc import Callable

from django.contrib.auth.models import User
from django.db import transaction

from concessoes.models import Concessao, Vinculo
from portal.acoes.contas import criar_conta
from portal.models.base import travar
from tarifas.exemplos import atacado, energia, indices, necta, noroeste, residuos, saneamento
from tarifas.exemplos.base import Equipe, exigir_uso_local

CONTAS = {
    "analista": ("Analista", ["analista"]),
    "revisor": ("Revisor", ["revisor"]),
    "diretor": ("Diretor", ["diretor"]),
    "auditor": ("Auditor", ["auditor"]),
    "arquivista": ("Arquivista", ["arquivista"]),
    "administrador": ("Administrador", []),
    "concessionaria": ("Concessionária", []),
    "municipio": ("Município", []),
    "concedente": ("Poder concedente", []),
}
CONCESSOES: dict[str, Callable[[Equipe], None]] = {
    "energia": energia.carregar,
    "noroeste": noroeste.carregar,
    "atacado": atacado.carregar,
    "residuos": residuos.carregar,
    "saneamento": saneamento.carregar,
    "necta": necta.carregar,
}


@transaction.atomic
def carregar() -> tuple[list[str], list[tuple[User, str]]]:
    """The concessions loaded and the accounts made, with their passwords. What exists already is left alone."""
    exigir_uso_local()
    travar("exemplos")
    faltam = [slug for slug in CONCESSOES if not Concessao.objects.filter(slug=slug).exists()]
    if not faltam:
        return [], []
    contas = [
        criar_conta(nome, f"{rotulo} (exemplo)", papeis, administra=nome == "administrador", exemplo=True)
        for nome, (rotulo, papeis) in CONTAS.items()
        if not User.objects.filter(username=nome).exists()
    ]
    equipe = Equipe.de_exemplo()
    indices.carregar(equipe)
    for slug in faltam:
        CONCESSOES[slug](equipe)
    if "residuos" in faltam:
        conta, concessao = User.objects.get(username="concedente"), Concessao.objects.get(slug="residuos")
        equipe.cadastrar(Vinculo, {"conta": conta, "poder_concedente": concessao})
    return faltam, contas
