"""What a published act, an errata or a date changes for those who pay."""

from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import Decimal
from functools import cached_property, lru_cache

from concessoes.models.parametro import Parametro
from portal.calculo.texto import inicial_minuscula
from tarifas.calculo.ato import Regulada
from tarifas.calculo.conta.base import Tarifa
from tarifas.calculo.impacto.contas import ContaComparada, comparar_contas
from tarifas.calculo.impacto.motivo import Motivo, motivo_de, percentual_aplicado
from tarifas.calculo.impacto.resultado import Comparacao
from tarifas.calculo.setores import SETORES
from tarifas.calculo.vigencia import Marco
from tarifas.calculo.vigencia.troca import Donos, com_a_versao, dia_do_efeito, troca
from tarifas.models.acervo import Acervo, com_tabelas, edicao_do_marco


@lru_cache(maxsize=128)
def _comparacao(saem: tuple[tuple[str, Marco], ...], entram: tuple[tuple[str, Marco], ...]) -> Comparacao:
    """Each `Marco` holds its content's hash, so this outlives the index."""
    antigas, novas = ([vigente.tabela for vigente in com_tabelas(dict(lado))] for lado in (saem, entram))
    return Comparacao.de(antigas, novas)


def _so_de(um: Donos, outro: Donos) -> tuple[tuple[str, Marco], ...]:
    return tuple((chave, marco) for chave, marco in um.items() if outro.get(chave) != marco)


def _tarifas(donos: Donos) -> list[Tarifa]:
    return [Tarifa(vigente.tabela, vigente.edicao.concessao.arredondamento) for vigente in com_tabelas(donos)]


@dataclass(frozen=True)
class Impacto:
    """In one concession. Each part is worked out when first asked for. Keep it no longer than a request: bills
    rest on contract figures, which staff may correct."""

    desde: date
    antes: Donos
    depois: Donos
    marco: Marco | None = None
    """The version that makes the change, if one does."""
    hipotetico: bool = False
    """Whether `antes` is what would apply without the act, as for a suspension, and not what applied the day before."""
    lacuna: bool = False
    """Whether the portal lacks an act that may have come between the two."""

    @cached_property
    def tabelas(self) -> Comparacao:
        return _comparacao(_so_de(self.antes, self.depois), _so_de(self.depois, self.antes))

    @property
    def minimo_pct(self) -> Decimal | None:
        return self.tabelas.minimo_pct

    @property
    def maximo_pct(self) -> Decimal | None:
        return self.tabelas.maximo_pct

    @property
    def bases(self) -> list[Marco]:
        """The versions that set the old prices."""
        return list(dict.fromkeys(marco for _, marco in _so_de(self.antes, self.depois)))

    @property
    def concessao(self) -> Regulada | None:
        dono = next(iter((self.depois or self.antes).values()), None)
        return edicao_do_marco(dono).concessao if dono else None

    @property
    def oficial(self) -> Decimal | None:
        """The percentage that the act's calculation applies, if it applies one."""
        return percentual_aplicado(edicao_do_marco(self.marco)) if self.marco else None

    @property
    def primeiro(self) -> bool:
        """Whether there are no earlier prices to compare with."""
        return bool(self.depois) and not self.antes and not self.hipotetico

    @cached_property
    def frases(self) -> list[str]:
        """The first is the headline."""
        if self.primeiro:
            return ["O portal não tem preços anteriores para comparar."]
        parcial = len(_so_de(self.depois, self.antes)) < len(self.depois)
        if (precos := self.tabelas.dos_precos(parcial, self.oficial)) and self.hipotetico:
            precos = f"Em relação ao que valeria sem este ato, {inicial_minuscula(precos)}"
        elif precos and self.lacuna:
            precos = f"Em relação aos últimos que o portal tem, {inicial_minuscula(precos)}"
        frases = [frase for frase in (precos, *self.tabelas.do_resto()) if frase]
        return frases or [f"Nenhum preço muda{' nessa data' * self.hipotetico}."]

    @property
    def frase(self) -> str:
        return " ".join(self.frases)

    @cached_property
    def contas(self) -> list[ContaComparada]:
        """Every typical bill, moved or not. It takes one query."""
        if not (concessao := self.concessao):
            return []
        vigentes = Parametro.objects.filter(concessao__slug=concessao.slug, vigente_desde__lte=self.desde)
        parametros = dict(vigentes.filter(qualificador="").order_by("vigente_desde", "id").values_list("nome", "valor"))
        antes, depois = _tarifas(self.antes), _tarifas(self.depois)
        return comparar_contas(SETORES[concessao.setor], antes, depois, self.desde, parametros)

    @cached_property
    def motivo(self) -> Motivo | None:
        """None for an act with no tables, whose reason is its own text."""
        if not (self.marco and self.marco.chaves):
            return None
        return motivo_de(edicao_do_marco(self.marco), self.tabelas.pares)


def _ha_lacuna(indice: Acervo, marco: Marco, antes: Donos, depois: Donos) -> bool:
    """The old prices are of an act that this one does not revoke, and either it revokes one that the portal lacks, or
    it is of the archive and theirs had ended."""
    bases = [base for _, base in _so_de(antes, depois) if base.ato not in marco.revoga]
    if bases and len(bases) == len(_so_de(antes, depois)) and not all(map(indice.do_ato, marco.revoga)):
        return True
    vespera = marco.vigencia_inicio - timedelta(1)
    return any((base.vigencia_fim or date.max) < vespera for base in bases) and bool(edicao_do_marco(marco).acervo)


def impacto_do_ato(indice: Acervo, marco: Marco) -> Impacto:
    """What this version does in its concession, by all that is published, as if nothing had since undone it."""
    marcos = indice.da_concessao(marco.concessao)
    dia = dia_do_efeito(marcos, marco)
    antes, depois = indice.lembrar(("troca", marco), lambda: troca(marcos, marco, dia), marco.concessao)
    if not marco.chaves:
        return Impacto(max(dia, marco.efeitos_desde or dia), antes, depois, marco, hipotetico=True)
    return Impacto(marco.vale_desde, antes, depois, marco, lacuna=_ha_lacuna(indice, marco, antes, depois))


def impacto_da_errata(indice: Acervo, marco: Marco) -> Impacto:
    """A later version against the one before it, in its concession."""
    marcos = indice.da_concessao(marco.concessao)
    anterior = next((m for m in marcos if m.ato == marco.ato and m.versao == marco.versao - 1), None)
    dia = max(dia_do_efeito(marcos, marco), marco.efeitos_desde or date.min)
    versoes = (anterior or replace(marco, chaves=(), revoga=(), efeitos=()), marco)
    antes, depois = indice.lembrar(
        ("errata", marco), lambda: [com_a_versao(marcos, v, dia) for v in versoes], marco.concessao
    )
    return Impacto(dia, antes, depois, marco)


def impacto_em(indice: Acervo, concessao: str, dia: date, conhecido_em: date = date.max) -> Impacto:
    """The tables of a day against those of the day before, whatever the cause. `marco` is the act that starts then."""
    antes = indice.donos(concessao, dia - timedelta(1), conhecido_em) if dia > date.min else {}
    depois = indice.donos(concessao, dia, conhecido_em)
    marco = next((marco for _, marco in _so_de(depois, antes) if marco.vigencia_inicio == dia), None)
    return Impacto(dia, antes, depois, marco, lacuna=bool(marco and _ha_lacuna(indice, marco, antes, depois)))


def marcos_da_publicacao(indice: Acervo, sequencia: int) -> list[Marco]:
    """One for each concession of the act, and for each that its effects reach."""
    marcos = indice.da_publicacao(sequencia)
    proprias = indice.concessoes(marcos[0].ato) if marcos else []
    return sorted(marcos, key=lambda m: proprias.index(m.concessao) if m.concessao in proprias else len(proprias))
