"""Rules that hold the text and the dates of an act against what is recorded of it and of other acts."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta

from portal.calculo.datas import formatar_data
from portal.calculo.texto import enumerar
from tarifas.calculo.ato import Ato, Referencia, artigo_de
from tarifas.calculo.conferencia.base import Achado, Autos, regra
from tarifas.calculo.conferencia.texto import textos_e_considerandos
from tarifas.calculo.dizeres.citacoes import Citacao, citacoes
from tarifas.calculo.dizeres.revogacoes import Revogado, revogados
from tarifas.calculo.setores import SETORES


def _com_artigo(titulo: str) -> str:
    return f"{artigo_de(titulo)} {titulo}"


def _dispensa_registro(autos: Autos, citacao: Citacao) -> bool:
    """Another concession's act cannot be recorded, and a revocation that a republication drops has its own rule."""
    if autos.anterior and any(map(citacao.e_de, autos.anterior.revoga)):
        return True
    citados = {conhecido.slug for conhecido in autos.conhecidos if citacao.e_de(conhecido)}
    return bool(citados) and citados.isdisjoint(autos.revogaveis) and not _de_outra_data(autos, citacao)


def _desencontros(autos: Autos, ato: Ato) -> tuple[list[Revogado], list[Referencia]]:
    """The revocations only stated, and those only recorded."""
    ditos = revogados(autos.dispositivos)
    sem_registro = [dito for dito in ditos if dito.inteiro and not any(map(dito.citacao.e_de, ato.revoga))]
    sem_artigo = [revogado for revogado in ato.revoga if not any(dito.citacao.e_de(revogado) for dito in ditos)]
    return [dito for dito in sem_registro if sem_artigo or not _dispensa_registro(autos, dito.citacao)], sem_artigo


@regra("aviso")
def revogacao_sem_registro(autos: Autos) -> Iterator[Achado]:
    """An act that an article revokes whole is recorded as revoked."""
    so_ditos, so_registrados = _desencontros(autos, autos.ato) if autos.ato else ([], [])
    for dito in so_ditos:
        cadastro = "a revogação não está cadastrada: para o portal, esse ato não seria revogado"
        if len(so_ditos) == len(so_registrados) == 1:
            cadastro = f"o cadastro revoga {_com_artigo(so_registrados[0].titulo)}"
        yield Achado(f"O texto revoga {_com_artigo(dito.citacao.nome)}, mas {cadastro}.", dispositivo=dito.dispositivo)


@regra("aviso")
def revogacao_sem_artigo(autos: Autos) -> Iterator[Achado]:
    """A recorded revocation is stated by an article, of the whole act or of its tables."""
    so_ditos, so_registrados = _desencontros(autos, autos.ato) if autos.ato else ([], [])
    for revogado in () if len(so_ditos) == len(so_registrados) == 1 else so_registrados:
        onde = (d.caminho for d in autos.dispositivos if "revog" in d.proprio.lower())
        mensagem = f"O cadastro revoga {_com_artigo(revogado.titulo)}, mas nenhum artigo diz isso."
        yield Achado(mensagem, dispositivo=next(onde, None))


def _de_outra_data(autos: Autos, citacao: Citacao) -> list[Referencia]:
    """The known acts with the number cited, if none has the date cited."""
    conhecidos = {ato.slug: ato for ato in (*autos.conhecidos, *(autos.ato.revoga if autos.ato else ()))}
    citados = [ato for ato in conhecidos.values() if citacao.e_de(ato)]
    return [] if any(map(citacao.tem_a_data_de, citados)) else citados


@regra("aviso")
def citacao_com_outra_data(autos: Autos) -> Iterator[Achado]:
    """An act that the portal knows is cited with its own date or year."""
    for texto, onde in textos_e_considerandos(autos):
        for citacao in citacoes(texto):
            if citados := _de_outra_data(autos, citacao):
                dita = formatar_data(citacao.data) if citacao.data else citacao.ano
                certos = enumerar(sorted({_com_artigo(ato.titulo) for ato in citados}))
                mensagem = f"cita {_com_artigo(citacao.nome)} como de {dita}, mas o portal conhece {certos}."
                yield replace(onde, mensagem=f"{onde.mensagem} {mensagem}")


@regra("aviso")
def publicacao_sem_antecedencia(autos: Autos) -> Iterator[Achado]:
    """A reajuste or revisão is published with the notice that its sector's law requires: 30 days for water, sewage and
    waste (Lei 11.445/2007, art. 39). An act of the archive counts from its gazette, and a draft from the first day on
    which it can still come out."""
    if not (ato := autos.ato) or ato.natureza not in ("reajuste", "revisao"):
        return
    if not (prazo := SETORES[ato.concessao.setor].antecedencia):
        return
    if autos.anterior and autos.anterior.vigencia_inicio <= ato.vigencia_inicio:
        return
    limite = ato.vigencia_inicio - timedelta(prazo.dias)
    if (ato.acervo.data if ato.acervo else max(ato.data, autos.hoje or ato.data)) > limite:
        exigencia = (
            f"Para valer em {formatar_data(ato.vigencia_inicio)}, o ato tinha de ser publicado até "
            f"{formatar_data(limite)}, {prazo.dias} dias antes ({prazo.fundamento})."
        )
        # The message names no day that moves, or its justification would lapse overnight.
        saida = "Adie a vigência ou justifique; se o ato já foi aprovado, é preciso antes devolvê-lo para ajustes."
        yield Achado(f"{exigencia} {f'Saiu em {formatar_data(ato.acervo.data)}.' if ato.acervo else saida}")
