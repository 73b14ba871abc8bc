"""Gathers the tables in force on a day, with the warnings that must travel with them."""

from collections.abc import Iterator, Sequence
from datetime import date

from portal.calculo.datas import formatar_data
from portal.calculo.erros import NaoEncontrado
from portal.calculo.texto import enumerar
from tarifas.calculo.apresentacao.compilacao import Compilacao, Compilada
from tarifas.models.acervo import Acervo, Vigente
from tarifas.models.ocorrencias import ressalvados
from tarifas.models.proxima import Virada, diferentes, proxima_mudanca

NOMES_CITADOS = 4


def _tabelas(vigentes: Sequence[Vigente]) -> str:
    if len(vigentes) > NOMES_CITADOS:
        return f"{len(vigentes)} tabelas"
    return ("as tabelas " if vigentes[1:] else "a tabela ") + enumerar(f"“{v.tabela.nome}”" for v in vigentes)


def anunciar(virada: Virada | None) -> str:
    if not virada:
        return "Nenhuma mudança está marcada."
    dia, frases = formatar_data(virada.data), []
    if not virada.restam:
        return f"A partir de {dia}, nenhuma tabela estará em vigor."
    if entram := virada.entram:
        atos = dict.fromkeys(v.marco.titulo + " (dados ilustrativos)" * v.marco.ilustrativo for v in entram)
        frases.append(f"muda{'m' * (len(entram) > 1)} {_tabelas(entram)}, conforme {'; '.join(atos)}")
    if extintas := virada.extintas:
        frases.append(f"deixa{'m' * (len(extintas) > 1)} de valer {_tabelas(extintas)}")
    return f"Em {dia}, {'; '.join(frases)}."


def _ressalvas(indice: Acervo, slug: str, em: date, conhecido_em: date) -> Iterator[str]:
    for ato in ressalvados(indice, slug, em, conhecido_em):
        if ato.ocorrencia:
            yield f"{ato.marco.titulo}. {ato.ocorrencia.frase} Por: {ato.ocorrencia.por.titulo}."
        elif ato.vencido_em:
            fim = f"A vigência declarada terminou em {formatar_data(ato.vencido_em)}."
            yield f"{ato.marco.titulo}. {fim} As tabelas continuam a valer até serem substituídas."
    entao, hoje = indice.donos(slug, em, conhecido_em), indice.donos(slug, em)
    if diferentes(entao, hoje) or diferentes(hoje, entao):
        dia = formatar_data(conhecido_em)
        yield f"O que foi publicado depois de {dia} muda as tabelas desta data, e não está aqui."


def _compilada(vigente: Vigente, virada: Virada | None) -> Compilada:
    marco, mudanca = vigente.marco, ""
    if virada and any(v.tabela.chave == vigente.tabela.chave for v in virada.saem):
        verbo = "Deixa de valer" if vigente in virada.extintas else "Muda"
        mudanca = f"{verbo} em {formatar_data(virada.data)}."
    return Compilada(
        vigente.tabela, marco.ato, marco.titulo, marco.versao, marco.vale_desde, vigente.edicao.ilustrativo, mudanca
    )


def compilar(indice: Acervo, slug: str, em: date, conhecido_em: date, ressalva: str = "") -> Compilacao:
    """But for the caller's `ressalva`, it rests on what is published: even the names are the latest act's."""
    if not (vigentes := indice.vigentes(slug, em, conhecido_em)):
        sabido = f", pelo que estava publicado em {formatar_data(conhecido_em)}" * bool(indice.donos(slug, em))
        raise NaoEncontrado(f"Nenhuma tabela está em vigor em {formatar_data(em)}{sabido}.")
    virada, edicao = proxima_mudanca(indice, slug, em, conhecido_em), vigentes[0].edicao
    return Compilacao(
        slug=slug,
        concessao=edicao.concessao.nome,
        agencia=edicao.agencia,
        em=em,
        conhecido_em=conhecido_em,
        tabelas=tuple(_compilada(vigente, virada) for vigente in vigentes),
        mudanca=anunciar(virada),
        ressalvas=tuple(filter(None, (ressalva, *_ressalvas(indice, slug, em, conhecido_em)))),
    )
