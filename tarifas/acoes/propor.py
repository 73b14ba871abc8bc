"""Turn a calculation into a draft, or put it into a draft that is already open."""

from dataclasses import replace
from datetime import date
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction

from concessoes.models import Concessao
from portal.calculo.modelo import Modelo
from portal.models.base import travar
from portal.models.evento import registrar
from tarifas.acoes.criar import Conteudo, copia_das_vigentes, criar_deliberacao
from tarifas.acoes.editar import editando
from tarifas.acoes.redacao import escrever_tabelas
from tarifas.calculo.ato import Calculo
from tarifas.calculo.proposta import Proposta
from tarifas.models import Versao
from tarifas.models.acervo import tabelas_em_vigor
from tarifas.models.ciclo import base_de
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
    ficam = {v.marco.ato for v in tabelas_em_vigor(concessao, vigencia) if v.tabela.chave not in novas}
    return replace(
        copia,
        tabelas=[t.com(anexo=anexos.index(titulo) + 1) for t, titulo in zip(calculo.tabelas, titulos, strict=True)],
        anexos=anexos,
        revoga=[ato for ato in copia.revoga if ato.slug not in ficam],
        artigos=artigos,
        calculo=calculo,
    )


@transaction.atomic
def propor(ator: User, concessao: Concessao, metodo: str, entrada: Modelo, proposta: Proposta, **texto: Any) -> Versao:
    """The same calculation sent twice, as by a double click, gives the draft that it already made."""
    travar(f"propostas:{concessao.pk}")
    calculo, vigencia = calculo_de(metodo, entrada, proposta), texto["vigencia_inicio"]
    abertas = versoes().filter(
        deliberacao__concessao=concessao, estado__in=ABERTOS, vigencia_inicio=vigencia, editores=ator
    )
    if igual := next((versao for versao in abertas if versao.calculo == calculo.em_json()), None):
        return igual
    assunto = proposta.memoria.titulo[0].lower() + proposta.memoria.titulo[1:]
    texto.setdefault("ementa", f"Dispõe sobre as tarifas de {concessao.concessionaria.nome}: {assunto}.")
    return criar_deliberacao(ator, concessao, conteudo_de(concessao, calculo, proposta.artigos, vigencia), **texto)


def recalcular(ator: User, versao: Versao, metodo: str, entrada: Modelo, proposta: Proposta) -> Versao:
    """Replace a draft's calculated tables and its memória. Its articles are left for staff to adjust."""
    motivo = f"Cálculo aplicado: {proposta.memoria.titulo}"
    with editando(ator, versao, motivo) as atual:
        anexos = {anexa.chave: anexa.tabela.anexo for anexa in atual.tabelas.all()}
        tabelas = [t.com(anexo=anexos.get(t.chave, min(t.anexo, len(atual.anexos) or 1))) for t in proposta.tabelas]
        escrever_tabelas(ator, atual, tabelas, motivo, so_estas=False)
        atual.calculo = calculo_de(metodo, entrada, proposta).em_json()
        atual.base = base_de(atual.deliberacao.concessao, atual.vigencia_inicio, atual.deliberacao.slug)
        atual.gravar(ator, motivo)
        registrar(ator, "Cálculo aplicado", atual, proposta.memoria.titulo)
    return atual
