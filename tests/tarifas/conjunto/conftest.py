from datetime import date

import pytest

from concessoes.models import Concessao
from tarifas.acoes.conjunto.reunir import reunir
from tarifas.acoes.criar import Conteudo, criar_deliberacao
from tests.apoio.fabrica import tabela

INICIO = date(2024, 1, 1)
MODOS = {"norte": "meio_acima", "sul": "truncar", "leste": "meio_par"}
PRECOS = {"norte": "2.005000", "sul": "3.005000", "leste": "4.015000"}


class Trio:
    """Three concessions that use the same table key, each with its own rounding and price."""

    def __init__(self, f):
        self.f = f
        for slug, modo in MODOS.items():
            f.nova_concessao(slug)
            Concessao.objects.filter(slug=slug).update(arredondamento=modo)
            setattr(self, slug, Concessao.objects.get(slug=slug))

    def rascunho(self, slug, tabelas=None, revoga=(), ator=None, vigencia=INICIO, **campos):
        conteudo = Conteudo([tabela(preco=PRECOS[slug])] if tabelas is None else tabelas, revoga=revoga)
        campos = {
            "ementa": f"Fixa as tarifas de {slug.title()}.",
            "vigencia_inicio": vigencia,
            "data": vigencia,
            **campos,
        }
        return criar_deliberacao(ator or self.f.analista, getattr(self, slug), conteudo, **campos)

    def reunido(self):
        primeiro, *outros = map(self.rascunho, MODOS)
        return reunir(self.f.analista, primeiro, outros)


@pytest.fixture
def trio(f):
    return Trio(f)
