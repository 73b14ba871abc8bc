"""Rules on what an act does to others, short of revoking them whole."""

from collections.abc import Iterator
from datetime import date

from portal.calculo.datas import formatar_data
from portal.calculo.erros import Recusa
from portal.calculo.texto import citar, enumerar
from tarifas.calculo.ato import JUDICIAL, Ato
from tarifas.calculo.conferencia.base import Achado, Autos, regra
from tarifas.calculo.consolidacao.redacoes import conferir_redacoes
from tarifas.calculo.efeitos.ditos import Dito, ditos
from tarifas.calculo.efeitos.dizer import com_artigo, detalhe
from tarifas.calculo.efeitos.efeito import TIPOS, Efeito, Referencia
from tarifas.calculo.vigencia import Quadro, fim_declarado, suspensoes


def _efeitos(autos: Autos) -> Iterator[tuple[Ato, Efeito, str]]:
    for efeito in autos.ato.efeitos if autos.ato else ():
        assert autos.ato
        yield autos.ato, efeito, com_artigo(efeito.alvo.titulo)


def _diz(dito: Dito, efeito: Efeito) -> bool:
    """An amendment may revoke a provision. A court's order has no number to be cited by."""
    revoga = efeito.tipo == "altera" and any(not redacao.texto for redacao in efeito.dispositivos)
    cita = efeito.alvo.titulo.startswith("Decisão Judicial") or any(c.e_de(efeito.alvo) for c in dito.citados)
    return cita and (dito.tipo == efeito.tipo or (revoga and dito.tipo == "revoga_parte"))


def _citados(autos: Autos, dito: Dito) -> list[Referencia]:
    """Only an act whose text the portal has can be reached."""
    publicados = {marco.ato for marco in autos.marcos}
    return [a for a in autos.conhecidos if a.slug in publicados and any(c.e_de(a) for c in dito.citados)]


@regra("aviso")
def efeito_sem_registro(autos: Autos) -> Iterator[Achado]:
    """An article that suspends, annuls, amends, extends or partly revokes a published act, or lifts its suspension,
    has that effect recorded."""
    for dito in ditos(autos.dispositivos) if (ato := autos.ato) else ():
        assert ato
        for alvo in _citados(autos, dito):
            inteiro = dito.tipo == "revoga_parte" and alvo.slug in {revogado.slug for revogado in ato.revoga}
            if not inteiro and not any(e.alvo.slug == alvo.slug and _diz(dito, e) for e in ato.efeitos):
                yield Achado(
                    f"O texto atinge {com_artigo(alvo.titulo)}, mas o efeito “{TIPOS[dito.tipo]}” não está cadastrado: "
                    "para o portal, nada mudaria nesse ato.",
                    dispositivo=dito.dispositivo,
                )


@regra("aviso")
def efeito_sem_artigo(autos: Autos) -> Iterator[Achado]:
    """A recorded effect is stated by an article, with the same dates."""
    for ato, efeito, alvo in _efeitos(autos):
        if not (artigos := [dito for dito in ditos(autos.dispositivos) if _diz(dito, efeito)]):
            yield Achado(f"O cadastro tem o efeito “{TIPOS[efeito.tipo]}” sobre {alvo}, mas nenhum artigo diz isso.")
            continue
        exigidas = {dia for dia in (efeito.desde, efeito.ate) if dia} - {ato.vigencia_inicio}
        admitidas = exigidas | {efeito.desde or ato.vigencia_inicio, efeito.ate}
        if ato.especie != JUDICIAL and not any(exigidas <= dito.datas <= admitidas for dito in artigos):
            yield Achado(
                f"As datas do artigo não são as do efeito cadastrado: {detalhe(efeito, ato.vigencia_inicio)}.",
                dispositivo=artigos[0].dispositivo,
            )


def _faltas(autos: Autos, efeito: Efeito, alvo: Ato) -> Iterator[str]:
    emendas = (marco for marco in autos.marcos if marco.efeitos)
    chaves = {t.chave for t in alvo.tabelas} | {c for m in emendas for c in m.chaves if m.emendado(c) == alvo.slug}
    yield from (f"o Anexo {numero}" for numero in efeito.anexos if numero > len(alvo.anexos))
    yield from (f"a tabela {citar(chave)}" for chave in efeito.tabelas if chave not in chaves)


@regra("erro")
def alvo_inexistente(autos: Autos) -> Iterator[Achado]:
    """An effect names a published act, and annexes, tables and provisions that it has. An amended table is in the
    amending act. A table that an amendment adds is an aviso."""
    for ato, efeito, nome in _efeitos(autos):
        if not (alvo := autos.alvos.get(efeito.alvo.slug)):
            yield Achado(f"O portal não tem publicad{nome[0]} {nome}.")
            continue
        for falta in _faltas(autos, efeito, alvo):
            acrescida = efeito.tipo == "altera" and falta.startswith("a tabela")
            mensagem = f"Não existe {falta} n{nome}." + " Ela será acrescentada a esse ato." * acrescida
            yield Achado(mensagem, gravidade="aviso" if acrescida else None)
        try:
            conferir_redacoes(efeito.dispositivos, autos.textos.get(alvo.slug, alvo.dispositivos))
        except Recusa as recusa:
            yield from (Achado(f"{alvo.nome}: {problema.mensagem}") for problema in recusa.problemas)
        for chave in efeito.tabelas if efeito.tipo == "altera" else ():
            if chave not in {tabela.chave for tabela in ato.tabelas}:
                yield Achado(f"O ato altera a tabela {citar(chave)}, mas não traz a nova.")


@regra("aviso")
def dia_sem_tabela(autos: Autos) -> Iterator[Achado]:
    """An effect, or the revocation of an act that has or bears one, leaves no day without a table that it had."""
    ja_ditas = {tabela.chave for tabela in autos.substituidas}
    for trecho in autos.previsao:
        if chaves := [c for t in trecho.trocas if not t.depois for c in t.chaves if c not in ja_ditas]:
            yield Achado(
                f"{trecho.quando}, nenhum ato fixará {enumerar(map(citar, chaves))}: "
                "não haverá como calcular as faturas desses dias."
            )


def _inocuo(autos: Autos, ato: Ato, efeito: Efeito) -> str:
    slug, desde = efeito.alvo.slug, efeito.desde or ato.vigencia_inicio
    quadro = Quadro(autos.marcos, desde, date.max)
    if quadro.anulacoes(slug):
        return "esse ato está anulado"
    if efeito.tipo == "restabelece":
        suspenso = any(desde <= (s.ate or date.max) for s in suspensoes(autos.marcos, slug))
        return "" if suspenso else f"esse ato não tem suspensão em {formatar_data(desde)} nem depois"
    if efeito.tipo == "prorroga":
        fim = fim_declarado(autos.marcos, slug)
        return f"a vigência já vai até {formatar_data(fim)}" if fim and efeito.ate and efeito.ate <= fim else ""
    if efeito.tipo == "altera" and not autos.anterior:
        valem = {c for trecho in autos.previsao for t in trecho.trocas if t.depois for c in t.chaves}
        if mortas := [c for c in efeito.tabelas if c not in valem and any(t.chave == c for t in ato.tabelas)]:
            return f"outro ato já substituiu, revogou ou suspendeu {enumerar(map(citar, mortas))}"
    if efeito.tipo != "anula" and quadro.revogado(slug):
        return f"esse ato já está revogado em {formatar_data(desde)}"
    return ""


@regra("aviso")
def efeito_inocuo(autos: Autos) -> Iterator[Achado]:
    """An effect can take hold: its target is not annulled or revoked, a lifting finds a suspension, an extension ends
    later, and an amended table applies on some day."""
    for ato, efeito, alvo in _efeitos(autos):
        if efeito.alvo.slug in autos.alvos and (causa := _inocuo(autos, ato, efeito)):
            yield Achado(f"O efeito “{TIPOS[efeito.tipo]}” sobre {alvo}, pode não ter resultado: {causa}.")


@regra("aviso")
def efeito_retirado(autos: Autos) -> Iterator[Achado]:
    """A republication keeps the effects of the version that it corrects."""
    mantidos = {(efeito.tipo, efeito.alvo.slug) for _, efeito, _ in _efeitos(autos)}
    for efeito in autos.anterior.efeitos if autos.anterior else ():
        if (efeito.tipo, efeito.alvo.slug) not in mantidos:
            yield Achado(
                f"A republicação retira o efeito “{TIPOS[efeito.tipo]}” sobre {com_artigo(efeito.alvo.titulo)}."
            )


@regra("aviso")
def tabelas_sob_suspensao(autos: Autos) -> Iterator[Achado]:
    """New tables do not start while an act with tables is suspended: they leave it out, and outlast its return."""
    if not (ato := autos.ato) or autos.anterior or not ato.tabelas or not any(m.efeitos for m in autos.marcos):
        return
    quadro, tratados = Quadro(autos.marcos, ato.vigencia_inicio, date.max), {r.slug for r in ato.revoga}
    tratados |= {efeito.alvo.slug for efeito in ato.efeitos}
    for slug in (slug for slug in quadro.sobre if slug in quadro.versoes and slug not in tratados):
        marco, fora = quadro.versoes[slug], quadro.anulacoes(slug) or quadro.revogado(slug)
        if not fora and quadro.suspensoes(slug) and any(tabela.chave in marco.chaves for tabela in ato.tabelas):
            indice = " Um reajuste calculado agora cobre também os meses dele." * (marco.natureza == "reajuste")
            yield Achado(
                f"Em {formatar_data(ato.vigencia_inicio)} há um ato suspenso: {marco.titulo}. As tabelas dele não são "
                f"o ponto de partida, e não voltam a valer no lugar das de um ato mais recente.{indice}"
            )
