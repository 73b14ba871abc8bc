"""Effects against what is published: their targets, and what a draft would change."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from concessoes.models import Concessao
from tarifas.calculo.ato import Ato
from tarifas.calculo.dispositivos import Dispositivo
from tarifas.calculo.edicao import Edicao
from tarifas.calculo.efeitos.previsao import Trecho, Troca, como_marco, prever
from tarifas.calculo.tabela import Tabela
from tarifas.calculo.vigencia import Marco, incidentes
from tarifas.models.acervo import Acervo, edicao_do_marco
from tarifas.models.consolidacao import dispositivos_de
from tarifas.models.publicacao import edicao_para

NOMES_CITADOS = 4


def edicao_do_alvo(indice: Acervo, slug: str, concessao: str) -> Edicao:
    """The last version of a published act, as that concession sees it."""
    return edicao_para(indice.do_ato(slug)[-1].sha256, concessao)


def tabelas_do_alvo(indice: Acervo, slug: str, concessao: str) -> dict[str, Tabela]:
    """By key, a published act's tables as last amended."""
    tabelas = {tabela.chave: tabela for tabela in edicao_do_alvo(indice, slug, concessao).tabelas}
    for atuante in incidentes(indice.da_concessao(concessao), slug, date.max):
        emendas = edicao_do_marco(atuante.marco).tabelas if atuante.efeito.tipo == "altera" else ()
        tabelas |= {tabela.chave: tabela for tabela in emendas if tabela.chave in atuante.efeito.chaves}
    return tabelas


def alvos_de(indice: Acervo, ato: Ato) -> dict[str, Edicao]:
    slugs = (efeito.alvo.slug for efeito in ato.efeitos)
    return {slug: edicao_do_alvo(indice, slug, ato.concessao.slug) for slug in slugs if indice.do_ato(slug)}


def textos_dos_alvos(indice: Acervo, ato: Ato) -> dict[str, Sequence[Dispositivo]]:
    return {slug: dispositivos_de(indice, slug, ato.slug) for slug in alvos_de(indice, ato)}


def _mexe_com_efeitos(indice: Acervo, ato: Ato) -> bool:
    citados = (ato.slug, *(revogado.slug for revogado in ato.revoga))
    return bool(ato.efeitos) or any(indice.atingido(s) or any(m.efeitos for m in indice.do_ato(s)) for s in citados)


def previsao_de(indice: Acervo, ato: Ato) -> dict[str, list[Trecho]]:
    """By concession reached, what publishing the draft would change. Empty for one that has no bearing on effects."""
    if not _mexe_com_efeitos(indice, ato):
        return {}
    sequencia = indice.marcos[-1].sequencia + 1 if indice.marcos else 1
    ensaio = Acervo([*indice.marcos, *(como_marco(seu, sequencia) for seu in ato.por_concessao())])
    marcos = (ensaio.da_concessao(concessao) for concessao in ensaio.alcancadas(sequencia))
    return {novo.concessao: prever(publicados, novo) for *publicados, novo in marcos}


@dataclass(frozen=True)
class LinhaDaPrevisao:
    concessao: str
    quando: str
    tabelas: str
    antes: str
    depois: str


def _quem(marco: Marco | None) -> str:
    if not marco:
        return "Nenhuma tabela"
    return marco.titulo + (f" (versão {marco.versao})" if marco.versao > 1 else "") if marco.sha256 else "Este ato"


def _nomes(troca: Troca, ato: Ato) -> str:
    dono = next((marco for marco in (troca.antes, troca.depois) if marco and marco.sha256), None)
    nomes = {tabela.chave: tabela.nome for tabela in (edicao_do_marco(dono) if dono else ato).tabelas}
    citados, resto = [nomes.get(chave, chave) for chave in troca.chaves], len(troca.chaves) - NOMES_CITADOS
    return "; ".join(citados[:NOMES_CITADOS]) + f" e mais {resto}" if resto > 1 else "; ".join(citados)


def linhas_da_previsao(previsao: dict[str, list[Trecho]], ato: Ato) -> Iterator[LinhaDaPrevisao]:
    nomes = dict(Concessao.objects.filter(slug__in=previsao).values_list("slug", "nome")) if len(previsao) > 1 else {}
    for slug, trechos in previsao.items():
        for trecho, troca in ((cada, uma) for cada in trechos for uma in cada.trocas):
            quem = _quem(troca.antes), _quem(troca.depois)
            yield LinhaDaPrevisao(nomes.get(slug, ""), trecho.quando, _nomes(troca, ato), *quem)


def muda_desde(previsao: dict[str, list[Trecho]], dia: date) -> bool:
    """Whether it changes a table of that day or of a later one."""
    return any(dia <= (trecho.ate or date.max) for trechos in previsao.values() for trecho in trechos)
