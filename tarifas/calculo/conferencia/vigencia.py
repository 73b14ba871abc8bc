"""Rules on how an act sits among the others."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from portal.calculo.arredondamento import MODOS
from portal.calculo.datas import formatar_data
from tarifas.calculo.anualidade import impedimento, intervalo_curto
from tarifas.calculo.ato import Ato
from tarifas.calculo.conferencia.base import Achado, Autos, regra
from tarifas.calculo.conferencia.calculo import base_desatualizada as base_desatualizada  # a released path
from tarifas.calculo.efeitos.previsao import como_marco
from tarifas.calculo.tipos import REGRAS
from tarifas.calculo.vigencia import Marco, feitos, reciprocidade, tabelas_vigentes


@regra("aviso")
def tabela_retirada(autos: Autos) -> Iterator[Achado]:
    """No table in force disappears."""
    chaves = {tabela.chave for tabela in autos.tabelas}
    for tabela in autos.substituidas:
        if tabela.chave not in chaves:
            yield Achado(f"A tabela “{tabela.nome}”, hoje em vigor, deixa de existir.", tabela.chave)


@regra("aviso")
def regra_alterada(autos: Autos) -> Iterator[Achado]:
    """A table keeps the billing rule that it has in force."""
    for tabela in autos.tabelas:
        if (vigente := autos.vigente(tabela)) and vigente.regra and tabela.regra and vigente.regra != tabela.regra:
            yield Achado(
                f"A regra de faturamento muda de “{REGRAS[vigente.regra]}” para “{REGRAS[tabela.regra]}”.", tabela.chave
            )


@regra("aviso")
def vigencia_retroativa(autos: Autos) -> Iterator[Achado]:
    """Vigência does not start before the act's own date."""
    if (ato := autos.ato) and not autos.anterior and ato.vigencia_inicio < ato.data:
        yield Achado(
            f"A vigência, {formatar_data(ato.vigencia_inicio)}, começa antes da data do ato, {formatar_data(ato.data)}."
        )
    elif ato and autos.anterior and ato.vigencia_inicio < autos.anterior.vigencia_inicio:
        yield Achado(f"A republicação antecipa a vigência para {formatar_data(ato.vigencia_inicio)}.")


@regra("aviso")
def vigencia_sobreposta(autos: Autos) -> Iterator[Achado]:
    """An act revokes the one whose every table it replaces, and no other act sets the same tables from the same date or
    a later one."""
    if not (ato := autos.ato) or (autos.anterior and autos.anterior.vigencia_inicio == ato.vigencia_inicio):
        return
    chaves, revogados = {tabela.chave for tabela in ato.tabelas}, {revogado.slug for revogado in ato.revoga}
    revogados |= {e.alvo.slug for e in ato.efeitos if e.tipo in ("altera", "anula", "suspende")}
    chaves -= {chave for efeito in ato.efeitos if efeito.tipo == "altera" for chave in efeito.tabelas}
    em_vigor = set(tabelas_vigentes(autos.marcos, ato.vigencia_inicio, date.max).values())
    for marco in feitos(autos.marcos):
        if marco.ato in revogados or not chaves & set(marco.chaves):
            continue
        if marco.vigencia_inicio >= ato.vigencia_inicio:
            yield Achado(
                f"Outro ato fixa as mesmas tabelas desde {formatar_data(marco.vigencia_inicio)}: {marco.titulo}."
            )
        elif marco in em_vigor and chaves >= set(marco.chaves):
            yield Achado(f"O ato substitui todas as tabelas de outro sem revogá-lo: {marco.titulo}.")


@regra("aviso")
def revogacao_retirada(autos: Autos) -> Iterator[Achado]:
    """A republication keeps the revocations of the version that it corrects."""
    for revogado in autos.anterior.revoga if autos.anterior and autos.ato else ():
        if autos.ato and revogado.slug not in {outro.slug for outro in autos.ato.revoga}:
            yield Achado(f"A republicação deixa de revogar: {revogado.titulo}.")


@regra("aviso")
def efeitos_alterados(autos: Autos) -> Iterator[Achado]:
    """A republication does not bring forward the effects of the version that it corrects, nor seem to put them off."""
    if not (ato := autos.ato) or not (anterior := autos.anterior) or not anterior.efeitos_desde:
        return
    era, fica = formatar_data(anterior.vale_desde), formatar_data(ato.vale_desde)
    if ato.vale_desde < anterior.vale_desde:
        yield Achado(
            f"A versão {anterior.versao} vale desde {era}, e a republicação antecipa os efeitos para {fica}: "
            "as faturas desse intervalo passam a seguir as tabelas dela."
        )
    elif ato.efeitos_desde and ato.vale_desde > anterior.vale_desde and ato.tabelas == anterior.tabelas:
        yield Achado(
            f"A republicação vale desde {fica}, mas não adia as tabelas: as da versão {anterior.versao}, que são as "
            f"mesmas, continuam a valer desde {era}."
        )


@regra("aviso")
def arredondamento_alterado(autos: Autos) -> Iterator[Achado]:
    """A republication keeps the rounding mode of the version that it corrects."""
    if (ato := autos.ato) and (anterior := autos.anterior):
        era, fica = (MODOS[versao.concessao.arredondamento] for versao in (anterior, ato))
        if era != fica:
            yield Achado(
                f"O arredondamento da versão {anterior.versao}, “{era}”, passa a “{fica}”: "
                f"as faturas desde {formatar_data(ato.vale_desde)} podem mudar."
            )


@regra("erro")
def revogacao_reciproca(autos: Autos) -> Iterator[Achado]:
    """An act does not revoke or affect one that revokes or affects it, directly or through others."""
    if not (ato := autos.ato):
        return
    revoga, atinge = [r.slug for r in ato.revoga], [efeito.alvo.slug for efeito in ato.efeitos]
    if causa := reciprocidade(autos.marcos, ato.slug, revoga, atinge):
        yield Achado(causa)


def _como_marco(ato: Ato, efeitos_desde: date | None) -> Marco:
    """A version as if it were published, for what it does to others alone: it sets no table and is no cycle."""
    return replace(como_marco(ato), natureza="atualizacao", efeitos_desde=efeitos_desde, chaves=())


@regra("erro")
def reajuste_antes_de_um_ano(autos: Autos) -> Iterator[Achado]:
    """A reajuste's base date is 12 months or more from that of any other reajuste or revisão (Lei 10.192/2001, art.
    2º). Starts closer than that are an aviso. An act annulled, or revoked before it starts, does not count;
    one suspended does."""
    if not (ato := autos.ato) or ato.natureza != "reajuste":
        return
    proprio = _como_marco(ato, ato.efeitos_desde)
    marcos = [*autos.marcos, *([_como_marco(autos.anterior, None)] if autos.anterior else ()), proprio]
    if proprio not in feitos(marcos):
        return
    if ato.data_base and (causa := impedimento(marcos, ato.data_base, autos.data_base)):
        yield Achado(causa)
    elif causa := intervalo_curto(marcos, ato.vigencia_inicio):
        yield Achado(causa, gravidade="aviso")
