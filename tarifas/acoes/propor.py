"""Turn a calculation into a draft, or put it into a draft that is already open."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction

from concessoes.calculo.insumos import contas_de
from concessoes.models import Concessao
from portal.calculo.erros import Recusa
from portal.calculo.modelo import Modelo
from portal.models.base import travar
from tarifas.acoes.compor import adotar
from tarifas.acoes.criar import Conteudo, copia_das_vigentes, criar_deliberacao
from tarifas.acoes.editar import editando
from tarifas.acoes.refazer import aplicar_etapas
from tarifas.calculo.ato import Calculo
from tarifas.calculo.proposta import Proposta
from tarifas.calculo.revisao.margem import REVISAO
from tarifas.calculo.revisao.reequilibrio import REEQUILIBRIO
from tarifas.calculo.roteiro import Etapa
from tarifas.calculo.roteiro.digitado import digitado_em
from tarifas.calculo.setores import SETORES
from tarifas.calculo.tabela import Tabela
from tarifas.models import Versao
from tarifas.models.acervo import acervo, tabelas_em_vigor
from tarifas.models.ciclo import ultimo_ciclo
from tarifas.models.roteiro.percurso import METODOS, Calculado, Percurso
from tarifas.models.roteiro.registro import roteiro_de
from tarifas.models.roteiro.texto import primeira_redacao
from tarifas.models.versao import ABERTOS, versoes


def calculo_de(metodo: str, entrada: Modelo, proposta: Proposta) -> Calculo:
    dados = entrada.model_dump(mode="json", exclude_defaults=True)
    return Calculo(
        metodo=metodo, entrada=dados, estado=proposta.estado, tabelas=proposta.tabelas, memoria=proposta.memoria
    )


def conteudo_de(concessao: Concessao, calculo: Calculo, artigos: tuple[str, ...], vigencia: date) -> Conteudo:
    """Each table goes to the annex of the one it replaces. An act is revoked only if none of its tables stays in
    force.
    """
    copia, novas = copia_das_vigentes(concessao, vigencia), {tabela.chave for tabela in calculo.tabelas}
    anexo_de = {tabela.chave: copia.anexos[tabela.anexo - 1] for tabela in copia.tabelas}
    titulos = [anexo_de.get(tabela.chave, Conteudo.anexos[0]) for tabela in calculo.tabelas]
    anexos = list(dict.fromkeys(titulos))
    restantes = (v for v in tabelas_em_vigor(concessao, vigencia) if v.tabela.chave not in novas)
    ficam = {ato for v in restantes for ato in acervo().sustentos(v.marco, v.tabela.chave)}
    return replace(
        copia,
        tabelas=[t.com(anexo=anexos.index(titulo) + 1) for t, titulo in zip(calculo.tabelas, titulos, strict=True)],
        anexos=anexos,
        revoga=[ato for ato in copia.revoga if ato.slug not in ficam],
        artigos=artigos,
        calculo=calculo,
    )


@transaction.atomic
def rascunhar(ator: User, concessao: Concessao, calculado: Calculado, **texto: Any) -> Versao:
    """A new draft. Whoever entered or changed what its calculation read is one of its editors."""
    roteiro = calculado.roteiro
    conteudo = conteudo_de(concessao, calculado.calculo, roteiro.artigos, texto["vigencia_inicio"])
    if any(etapa.metodo == REVISAO.nome for etapa in roteiro.etapas):
        texto["natureza"] = "revisao"
    campos: dict[str, Any] = {"ementa": roteiro.ementa, **texto}
    versao = criar_deliberacao(ator, concessao, replace(conteudo, roteiro=roteiro), **campos)
    adotar(ator, versao, roteiro, primeira_redacao(versao, roteiro), exceto=texto)
    versao.gravar(ator, "Redação do rascunho")
    versao.editores.add(*contas_de(roteiro.insumos))
    return versao


@transaction.atomic
def propor(ator: User, concessao: Concessao, metodo: str, entrada: Modelo, proposta: Proposta, **texto: Any) -> Versao:
    """The same calculation sent twice, as by a double click, gives the draft that it already made."""
    travar(f"propostas:{concessao.pk}")
    vigencia = texto["vigencia_inicio"]
    etapa = _etapa(metodo, entrada, Percurso(concessao, vigencia).partida(METODOS[metodo]))
    calculado = Percurso(concessao, vigencia).calcular([etapa], (entrada, proposta))
    abertas = versoes().filter(
        deliberacao__concessao=concessao, estado__in=ABERTOS, vigencia_inicio=vigencia, editores=ator
    )
    igual = next((versao for versao in abertas if versao.calculo == calculado.calculo.em_json()), None)
    return igual or rascunhar(ator, concessao, calculado, **texto)


def _etapa(metodo: str, entrada: Modelo, partida: Mapping[str, Any]) -> Etapa:
    return Etapa(metodo=metodo, digitado=digitado_em(entrada, partida))


def _sao_as_do_portal(versao: Versao, entrada: Modelo) -> bool:
    """Whether the tables given as input are those in force, or the draft's own, rather than a caller's."""
    concessao, dadas = versao.deliberacao.concessao, [t.linhas for t in getattr(entrada, "tabelas", ())]
    ciclos = [ultimo_ciclo(concessao, dia) for dia in (versao.vigencia_inicio, concessao.hoje())]
    conhecidas = [[v.tabela for v in ciclo.vigentes] for ciclo in ciclos]
    conhecidas += [list(map(Tabela.ler, ciclo.estado["tabelas"])) for ciclo in ciclos]
    conhecidas += [list(Calculo.ler(versao.calculo).tabelas)] if versao.calculo else []
    return any(dadas == [tabela.linhas for tabela in tabelas] for tabelas in conhecidas)


def _pela_tela(versao: Versao, etapas: Sequence[Etapa], metodo: str, entrada: Modelo, em: date) -> Etapa:
    """The step that a form filled from the act in force on `em` means for this draft.

    For a republication that form started from the act's own result, so what it left alone is as the act had it.
    """
    if versao.numero > 1 and not etapas:
        return _etapa(metodo, entrada, {})
    digitado = digitado_em(entrada, Percurso(versao.deliberacao.concessao, em).partida(METODOS[metodo]))
    if "tabelas" in digitado and _sao_as_do_portal(versao, entrada):
        del digitado["tabelas"]
    anterior = next((etapa.digitado for etapa in etapas if etapa.metodo == metodo and versao.numero > 1), None)
    return Etapa(metodo=metodo, digitado={**(anterior or {}), **digitado})


def _depois_da_revisao(versao: Versao, etapas: Sequence[Etapa], nova: Etapa) -> list[Etapa]:
    """Only a method that goes on from the state which the revisão left can follow it."""
    reajuste = SETORES[versao.deliberacao.concessao.setor].reajuste
    estado = versao.calculo["estado"] if versao.calculo else {}
    if reajuste.so_de_calculo and nova.metodo == reajuste.metodo and "tabelas" not in estado:
        return [*etapas, nova]
    raise Recusa("Este cálculo apagaria a revisão ou o reequilíbrio do rascunho. Envie-o a um novo.", "destino")


def juntar(versao: Versao, etapas: Sequence[Etapa], nova: Etapa, chaves: Collection[str]) -> list[Etapa]:
    """The steps with `nova`, whose tables are `chaves`.

    It takes the place of a step of its own method. It follows any other that it builds on or leaves alone, and
    replaces one that it would overwrite, unless that is the reajuste.
    """
    if any(etapa.metodo == nova.metodo for etapa in etapas):
        return [nova.com(anual=nova.anual or e.anual) if e.metodo == nova.metodo else e for e in etapas]
    continua = "tabelas" in METODOS[nova.metodo].entrada.model_fields and "tabelas" not in (nova.digitado or {})
    calculadas = {tabela["chave"] for tabela in versao.calculo["tabelas"]} if versao.calculo else set()
    if continua or calculadas.isdisjoint(chaves):
        return [*etapas, nova]
    if any(etapa.metodo in (REVISAO.nome, REEQUILIBRIO.nome) for etapa in etapas):
        return _depois_da_revisao(versao, etapas, nova)
    if any(etapa.anual for etapa in etapas):
        raise Recusa("Este cálculo apagaria o reajuste que o rascunho tem. Envie-o a um novo rascunho.", "destino")
    return [nova]


def recalcular(
    ator: User,
    versao: Versao,
    metodo: str,
    entrada: Modelo,
    proposta: Proposta,
    *,
    em: date | None = None,
    partida: Mapping[str, Any] | None = None,
) -> Versao:
    """Put a calculation into a draft, beside any that it has, and work it all out from the draft's own vigência.

    `entrada` was filled from the act in force on `em` or, where the form started from the draft, from `partida`.
    """
    motivo = f"Cálculo aplicado: {proposta.memoria.titulo}"
    with editando(ator, versao, motivo) as atual:
        etapas = roteiro.etapas if (roteiro := roteiro_de(atual)) else ()
        if partida is None:
            nova = _pela_tela(atual, etapas, metodo, entrada, em or atual.vigencia_inicio)
        else:
            nova = _etapa(metodo, entrada, partida)
        chaves = [tabela.chave for tabela in proposta.tabelas]
        aplicar_etapas(ator, atual, juntar(atual, etapas, nova, chaves), motivo, (entrada, proposta))
    return atual
