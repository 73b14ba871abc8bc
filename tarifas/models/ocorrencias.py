"""What other acts have done to an act, and whether it is past its stated end, as pages tell it."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from portal.calculo.datas import formatar_data
from portal.calculo.texto import enumerar
from tarifas.calculo.efeitos.dizer import partes
from tarifas.calculo.efeitos.efeito import Tipo
from tarifas.calculo.vigencia import Atuante, Marco, Quadro, Suspensao, fim_declarado, suspensoes, tabelas_vigentes
from tarifas.models.acervo import Acervo
from tarifas.models.publicacao import edicao_de


@dataclass(frozen=True)
class Ocorrencia:
    tipo: Tipo
    frase: str
    por: Marco
    desde: date | None = None
    ate: date | None = None
    grave: bool = False
    """Whether the act counts as never made on the day asked about."""


def _da_suspensao(suspensao: Suspensao, dia: date) -> Iterator[Ocorrencia]:
    por, desde, ate, levantada = suspensao
    prazo = f"de {formatar_data(desde)} a {formatar_data(ate)}" if ate else f"desde {formatar_data(desde)}"
    if ate and ate < dia:
        frase = f"Este ato esteve suspenso {prazo}."
    elif dia < desde:
        frase = f"Este ato ficará suspenso {prazo.replace('desde', 'a partir de')}."
    else:
        frase = f"Ato suspenso {prazo}. Enquanto durar a suspensão, vale o que valia sem ele."
    yield Ocorrencia("suspende", frase, por.marco, desde, ate, desde <= dia <= (ate or date.max))
    if levantada and ate:
        frase = f"Suspensão levantada a partir de {formatar_data(levantada.desde)}."
        yield Ocorrencia("restabelece", frase, levantada.marco, levantada.desde)


def _do_incidente(atuante: Atuante, alvo: Marco, dia: date) -> Ocorrencia:
    efeito = edicao_de(atuante.marco.sha256).efeitos[atuante.indice]
    if efeito.ate:
        frase = f"Vigência prorrogada até {formatar_data(efeito.ate)}."
    else:
        nomes = {t.chave: t.nome for parte in edicao_de(alvo.sha256).por_concessao() for t in parte.tabelas}
        quando = f"{'desde' if atuante.desde <= dia else 'a partir de'} {formatar_data(atuante.desde)}"
        feito = "alterado" if efeito.tipo == "altera" else "revogado em parte"
        frase = f"Ato {feito} {quando}: {enumerar(partes(efeito, nomes))}."
    return Ocorrencia(efeito.tipo, frase, atuante.marco, atuante.desde, efeito.ate)


def _na_concessao(marcos: list[Marco], alvo: Marco, dia: date, conhecido_em: date) -> Iterator[Ocorrencia]:
    agora, por_fim = Quadro(marcos, dia, conhecido_em), Quadro(marcos, date.max, conhecido_em)
    if anulacoes := agora.anulacoes(alvo.ato):
        yield Ocorrencia(
            "anula", "Ato anulado: conta como se nunca tivesse sido editado.", anulacoes[0].marco, grave=True
        )
        return
    for atuante in por_fim.anulacoes(alvo.ato)[:1]:
        yield Ocorrencia("anula", "Há uma anulação deste ato, que ainda não produz efeito nesta data.", atuante.marco)
    for suspensao in suspensoes(marcos, alvo.ato, conhecido_em):
        yield from _da_suspensao(suspensao, dia)
    futuros = (atuante for atuante in por_fim.incidentes(alvo.ato) if atuante.desde > dia)
    yield from (_do_incidente(atuante, alvo, dia) for atuante in (*agora.incidentes(alvo.ato), *futuros))


def ocorrencias(indice: Acervo, slug: str, dia: date, conhecido_em: date = date.max) -> list[Ocorrencia]:
    """Told as of `dia`, with what is past and what is to come."""

    def apurar() -> list[Ocorrencia]:
        cada = (_na_concessao(indice.da_concessao(c), alvo, dia, conhecido_em) for c in indice.concessoes(slug))
        return list({(o.frase, o.por.ato): o for da_concessao in cada for o in da_concessao}.values())

    if not indice.atingido(slug):
        return []
    alvo = indice.do_ato(slug)[-1]
    return indice.lembrar(("ocorrencias", slug, dia, conhecido_em), apurar)


def fim_de(indice: Acervo, slug: str, conhecido_em: date = date.max) -> date | None:
    """The act's stated end, as extended."""
    if not (versoes := indice.do_ato(slug)) or not (indice.atingido(slug) or any(m.vigencia_fim for m in versoes)):
        return None
    marcos = indice.da_concessao(versoes[-1].concessao)
    return indice.lembrar(("fim", slug, conhecido_em), lambda: fim_declarado(marcos, slug, conhecido_em))


@dataclass(frozen=True)
class Ressalvado:
    """An act of which a reader of the day's tables must be told."""

    marco: Marco
    ocorrencia: Ocorrencia | None = None
    vencido_em: date | None = None


def vencidos(indice: Acervo, concessao: str, em: date, conhecido_em: date = date.max) -> list[Ressalvado]:
    """The acts whose tables are in force past their stated end. An amended table has that of the act it amends."""
    if not any(marco.vigencia_fim or marco.efeitos for marco in indice.da_concessao(concessao)):
        return []
    donos = indice.donos(concessao, em, conhecido_em).items()
    slugs = dict.fromkeys(slug for chave, marco in donos for slug in indice.sustentos(marco, chave))
    fins = {slug: fim_de(indice, slug, conhecido_em) for slug in slugs}
    return [Ressalvado(indice.do_ato(slug)[-1], vencido_em=fim) for slug, fim in fins.items() if fim and fim < em]


def afastados(indice: Acervo, concessao: str, em: date, conhecido_em: date = date.max) -> list[Ressalvado]:
    """The acts that would set a table on that day, were they not suspended or annulled."""
    marcos = indice.da_concessao(concessao)
    if not any(marco.efeitos for marco in marcos):
        return []
    sem_efeitos = [marco for marco in marcos if not any(e.tipo in ("suspende", "anula") for e in marco.efeitos)]
    donos = dict.fromkeys(tabelas_vigentes(sem_efeitos, em, conhecido_em).values())
    return [Ressalvado(m, o) for m in donos for o in ocorrencias(indice, m.ato, em, conhecido_em) if o.grave]


def ressalvados(indice: Acervo, concessao: str, em: date, conhecido_em: date = date.max) -> list[Ressalvado]:
    consulta = (concessao, em, conhecido_em)
    return indice.lembrar(
        ("ressalvados", consulta), lambda: afastados(indice, *consulta) + vencidos(indice, *consulta), concessao
    )
