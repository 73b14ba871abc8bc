"""A concession's typical bills, its last change and its next."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import partial

from concessoes.models import Concessao, Parametro
from tarifas.acoes.cobrar import contas_tipicas, vigencias_de
from tarifas.acoes.panorama.mudancas import Mudanca, futuras, ultima
from tarifas.calculo.conta.base import Conta
from tarifas.calculo.setores import SETORES
from tarifas.calculo.setores.setor import Tipico
from tarifas.models.acervo import Acervo


@dataclass(frozen=True)
class Panorama:
    hoje: date
    contas: list[tuple[Tipico, Conta]]
    ultima: Mudanca | None
    futuras: list[Mudanca]
    reajuste: date | None
    """When the contract has the next one due. It is no promise: only an act changes a tariff."""
    ressalva: str = ""
    """What the typical bill leaves out."""

    @property
    def tipico(self) -> Tipico | None:
        return self.contas[0][0] if self.contas else None

    @property
    def conta(self) -> Conta | None:
        return self.contas[0][1] if self.contas else None

    @property
    def atrasado(self) -> bool:
        return self.reajuste is not None and self.reajuste < self.hoje


def _ressalva(indice: Acervo, concessao: Concessao, contas: Sequence[tuple[Tipico, Conta]]) -> str:
    chave = contas[0][0].pedido.get("tabela") if contas else None
    tabelas = (v.tabela for v in indice.vigentes(concessao.slug, concessao.hoje()) if v.tabela.chave == chave)
    return SETORES[concessao.setor].simulador.ressalva(next(tabelas, None))


def _apurar(indice: Acervo, concessao: Concessao) -> Panorama:
    hoje, slug = concessao.hoje(), concessao.slug
    if not indice.da_concessao(slug):
        return Panorama(hoje, [], None, [], None)
    contas = contas_tipicas(concessao, vigencias_de(concessao, hoje))
    reajuste, ressalva = indice.proximo_reajuste(concessao), _ressalva(indice, concessao, contas)
    return Panorama(hoje, contas, ultima(indice, slug, hoje), futuras(indice, slug, hoje), reajuste, ressalva)


def panoramas(indice: Acervo, concessoes: Sequence[Concessao]) -> list[Panorama]:
    """One query, once they are known. They are kept under all that they read besides what is published."""
    parametros = Parametro.objects.filter(concessao__in=concessoes).order_by("pk")
    lidos: defaultdict[int, list[tuple]] = defaultdict(list)
    for linha in parametros.values_list("concessao", "nome", "qualificador", "vigente_desde", "valor"):
        lidos[linha[0]].append(linha)
    return [
        indice.lembrar(("panorama", c.setor, c.data_base, c.hoje(), *lidos[c.pk]), partial(_apurar, indice, c), c.slug)
        for c in concessoes
    ]


def panorama_de(indice: Acervo, concessao: Concessao) -> Panorama:
    return panoramas(indice, [concessao])[0]
