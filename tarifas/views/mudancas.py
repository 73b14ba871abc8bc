"""What the pages of an act, its errata and its memória open with."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from portal.arquivos import FalhaDeArmazenamento
from portal.calculo.datas import formatar_data
from tarifas.calculo.impacto.contas import ContaComparada
from tarifas.calculo.impacto.quadros import QuadroDePrecos, quadro_de
from tarifas.calculo.vigencia import Marco
from tarifas.models import Publicacao
from tarifas.models.acervo import Acervo, edicao_do_marco
from tarifas.models.impacto import Impacto, marcos_da_publicacao
from tarifas.models.ocorrencias import ocorrencias
from tarifas.models.proxima import proxima_mudanca
from tarifas.models.situacao import Situacao, situacao

ABERTO_ATE = 12
"""The first table comes unfolded if it moves no more prices than this."""
_TEMPOS = {
    "futura": ("O que vai mudar", "A partir de"),
    "vigente": ("O que muda", "Desde"),
    "superada": ("O que este ato mudou", "Em"),
    "revogada": ("O que este ato mudou", "Em"),
    "suspensa": ("O que este ato muda, fora da suspensão", "Com início em"),
    "republicada": ("O que esta versão dizia", "Para valer em"),
}
_SEM_EFEITO = ("O que este ato mudaria", "Para valer em")
_DE_QUANDO_VALE = ("Início da vigência", "Fim da vigência", "Arredondamento")
_DE_OUTROS_ATOS = ("Atos revogados", "Efeitos sobre outros atos")


@dataclass(frozen=True)
class Painel:
    """One concession's part."""

    impacto: Impacto
    frases: list[str]
    contas: list[ContaComparada]
    """Those that move, or that have no earlier figure."""
    paradas: list[ContaComparada]
    quadros: list[QuadroDePrecos]

    @property
    def aberto(self) -> bool:
        return bool(self.quadros) and self.quadros[0].tamanho <= ABERTO_ATE

    @property
    def precos(self) -> int:
        return sum(quadro.tamanho for quadro in self.quadros)

    @property
    def movidas(self) -> int:
        return sum(bool(quadro.tamanho) for quadro in self.quadros)

    @property
    def vespera(self) -> date | None:
        marco = self.impacto.marco
        return marco.vigencia_inicio - timedelta(1) if marco else None


def _painel(impacto: Impacto) -> Painel:
    contas = impacto.contas if impacto.tabelas.mudou else []
    return Painel(
        impacto,
        impacto.frases,
        [conta for conta in contas if conta.diferenca != 0],
        [conta for conta in contas if conta.diferenca == 0],
        [quadro_de(par, impacto.oficial) for par in impacto.tabelas.alteradas],
    )


def impactos(indice: Acervo, publicacao: Publicacao, apurar: Callable[[Acervo, Marco], Impacto]) -> list[Impacto]:
    """Those of the concessions in which something changes or, if there is none, the first."""
    todos = [apurar(indice, marco) for marco in marcos_da_publicacao(indice, publicacao.sequencia)]
    return [impacto for impacto in todos if impacto.tabelas.mudou] or todos[:1]


def paineis(indice: Acervo, publicacao: Publicacao, apurar: Callable[[Acervo, Marco], Impacto]) -> list[Painel]:
    """None at all if an act that it is compared with is damaged: its own page still opens."""
    with suppress(FalhaDeArmazenamento):
        return list(map(_painel, impactos(indice, publicacao, apurar)))
    return []


def _fora_da_suspensao(indice: Acervo, slug: str, dia: date) -> date | None:
    """The first day from `dia` on that no suspension of the act covers. None if one of them has no end."""
    for fato in sorted(ocorrencias(indice, slug, dia), key=lambda fato: fato.desde or date.min):
        if fato.tipo == "suspende" and fato.desde and fato.desde <= dia <= (fato.ate or date.max):
            if not fato.ate:
                return None
            dia = fato.ate + timedelta(1)
    return dia


def abertura(indice: Acervo, estado: Situacao, slug: str, desde: date, hoje: date) -> dict[str, Any]:
    """The heading, and the words around the date, in the tense that the act's status calls for."""
    codigo = "futura" if estado.codigo == "vigente" and desde > hoje else estado.codigo
    titulo, quando = _SEM_EFEITO if indice.sem_efeito(slug) else _TEMPOS.get(codigo, _SEM_EFEITO)
    if quando == _SEM_EFEITO[1] or (inicio := _fora_da_suspensao(indice, slug, desde)) == desde:
        return {"titulo": titulo, "quando": quando, "inicio": desde}
    donos = (m for concessao in indice.concessoes(slug) for m in indice.donos(concessao, inicio or desde).values())
    if inicio and any(marco.ato == slug for marco in donos):
        adiamento = f"e adiado para {formatar_data(inicio)}"
        return {"titulo": titulo, "quando": "Previsto para", "adiamento": adiamento, "inicio": inicio}
    return {"titulo": _SEM_EFEITO[0], "quando": "Previsto para", "adiamento": "e suspenso", "inicio": desde}


def alem_dos_precos(publicacao: Publicacao) -> list[str]:
    """What an errata changes that may move a bill with no price moving."""
    errata, frases = publicacao.edicao.errata, []
    for campo in errata.campos if errata else ():
        if campo.campo == "Efeitos desde":
            frases.append(f"Esta versão vale desde {campo.depois}; a anterior valia desde {campo.antes}.")
        elif campo.campo.startswith(_DE_QUANDO_VALE):
            frases.append(f"{campo.campo}: de {campo.antes or 'nenhum'} para {campo.depois or 'nenhum'}.")
        elif campo.campo in _DE_OUTROS_ATOS:
            frases.append(f"Muda a lista de {campo.campo.lower()}.")
    return frases


def _dos_arquivos(estado: Situacao, tem_tabelas: bool, desde: date) -> str:
    if not tem_tabelas or (estado.codigo == "vigente" and not (estado.parcial or estado.sucessores)):
        return ""
    if estado.codigo == "vigente":
        return "Os arquivos deste ato estão superados em parte: algumas de suas tabelas já não valem."
    if estado.codigo == "futura":
        return f"Os preços destes arquivos não valem antes de {formatar_data(desde)}."
    if estado.codigo in ("suspensa", "anulada"):
        return f"Os preços destes arquivos não valem: o ato está {estado.codigo[:-1]}o."
    return f"Os arquivos {'desta versão' if estado.codigo == 'republicada' else 'deste ato'} estão superados."


def arquivos_de(indice: Acervo, publicacao: Publicacao, hoje: date) -> dict[str, Any]:
    """Whether its files hold today's prices, and the concessions that have today's to offer."""
    marcos, slug = marcos_da_publicacao(indice, publicacao.sequencia), publicacao.marco["ato"]
    estado = situacao(indice, slug, hoje, versao=publicacao.numero)
    com_tabelas = [marco for marco in marcos if marco.chaves]
    return {
        "aviso": _dos_arquivos(estado, bool(com_tabelas), marcos[0].vale_desde),
        "concessoes": [edicao_do_marco(m).concessao for m in com_tabelas if indice.donos(m.concessao, hoje)],
    }


def por_vir(indice: Acervo, slug: str, estado: Situacao, hoje: date) -> list[tuple[date, Marco]]:
    """The acts that will next replace some of its tables without revoking it."""
    if estado.codigo != "vigente":
        return []
    achados: dict[str, tuple[date, Marco]] = {}
    revogador = estado.revogador.ato if estado.revogador else ""
    for concessao in indice.concessoes(slug):
        if virada := proxima_mudanca(indice, concessao, hoje):
            suas = {vigente.tabela.chave for vigente in virada.saem if vigente.marco.ato == slug}
            novos = (v.marco for v in virada.entram if v.tabela.chave in suas and v.marco.ato not in (slug, revogador))
            achados |= {marco.ato: (virada.data, marco) for marco in novos}
    return list(achados.values())
