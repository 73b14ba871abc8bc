"""A concession's acts, open drafts, and tables in force and coming."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from concessoes.models import Concessao
from tarifas.admin.rotulos import Rotulo, rotulo_de
from tarifas.calculo.vigencia import Marco
from tarifas.models import Estado, Versao
from tarifas.models.acervo import Acervo, Vigente
from tarifas.models.proxima import Virada, proxima_mudanca
from tarifas.models.versao import versoes

RECENTES = 6


@dataclass(frozen=True)
class Fixadas:
    """Tables that one version sets."""

    versao: Versao
    marco: Marco
    nomes: list[str]


class Atos:
    def __init__(self, concessao: Concessao, indice: Acervo) -> None:
        self.slug, self.hoje, self.indice = concessao.slug, concessao.hoje(), indice
        self.data_base = indice.proximo_reajuste(concessao) if indice.da_concessao(self.slug) else None
        suas = versoes().filter(deliberacao__concessao=concessao).exclude(estado=Estado.DESCARTADA)
        suas = suas.select_related("deliberacao__conjunto").defer("calculo", "roteiro", "artigos")
        self.todas = list(suas.order_by("-vigencia_inicio", "-id"))
        self.abertas = [versao for versao in self.todas if versao.aberta]
        self._publicadas = {(v.deliberacao.slug_do_ato, v.numero): v for v in self.todas if not v.aberta}

    @cached_property
    def publicados(self) -> list[Versao]:
        """Each act's last published version, the newest first."""
        return [v for (ato, numero), v in self._publicadas.items() if (ato, numero + 1) not in self._publicadas]

    @property
    def recentes(self) -> list[tuple[Versao, Rotulo]]:
        return [(v, rotulo_de(v, self.indice, na_concessao=True)) for v in self.publicados[:RECENTES]]

    def _por_ato(self, vigentes: Iterable[Vigente]) -> list[Fixadas]:
        nomes: defaultdict[Marco, list[str]] = defaultdict(list)
        for vigente in vigentes:
            nomes[vigente.marco].append(vigente.tabela.nome)
        return [Fixadas(self._publicadas[m.ato, m.versao], m, suas) for m, suas in nomes.items()]

    @cached_property
    def em_vigor(self) -> list[Fixadas]:
        return self._por_ato(self.indice.vigentes(self.slug, self.hoje))

    @property
    def quantas_tabelas(self) -> int:
        return sum(len(fixadas.nomes) for fixadas in self.em_vigor)

    @cached_property
    def virada(self) -> Virada | None:
        return proxima_mudanca(self.indice, self.slug, self.hoje)

    @property
    def por_vir(self) -> list[Fixadas]:
        return self._por_ato(self.virada.entram if self.virada else ())
