"""One timeline of everything that happened to a version, its tables and its revocations."""

from dataclasses import replace
from typing import Any

from django.db.models import QuerySet

from portal.models import Evento
from portal.models.evento import alvo_de
from portal.models.historico import Diferenca, Mudanca, diferencas_de_campos, mudancas_de
from tarifas.calculo.efeitos.dizer import em_palavras
from tarifas.calculo.efeitos.efeito import Efeito
from tarifas.calculo.errata.quadros import diferencas
from tarifas.calculo.errata.tabelas import comparar_tabela
from tarifas.calculo.tabela import Tabela
from tarifas.models.deliberacao import Deliberacao
from tarifas.models.versao import Revogacao, TabelaAnexa, Versao

_JA_NOS_EVENTOS = (
    "estado",
    "revisao",
    "aprovada_por",
    "resumo_aprovado",
    "calculo",
    "base",
    "roteiro",
    "ressalvas",
    "slug",
    "descartada",
    "efeitos",
)


def _do_texto(antes: Any, depois: Any) -> list[Diferenca]:
    era, fica = (
        "\n".join(em_palavras(map(Efeito.ler, linha.efeitos), linha.vigencia_inicio, com_redacao=True))
        if getattr(antes, "efeitos", None) != getattr(depois, "efeitos", None)
        else ""
        for linha in (antes, depois)
    )
    dos_efeitos = [("Efeitos sobre outros atos", era, fica)] if era != fica else []
    return diferencas_de_campos(antes, depois, _JA_NOS_EVENTOS) + dos_efeitos


def _da_tabela(antes: Any, depois: Any) -> list[Diferenca]:
    return diferencas(comparar_tabela(Tabela.ler(antes.dados), Tabela.ler(depois.dados)))


def _das_partes(historico: QuerySet[Any], nomes: list[str], **opcoes: Any) -> list[Mudanca]:
    return [
        replace(m, acao=f"{m.acao} {nome}") for m, nome in zip(mudancas_de(historico, **opcoes), nomes, strict=True)
    ]


def linha_do_tempo(versao: Versao) -> list[Mudanca]:
    """Newest first. What was copied in when the draft was made is told by the event of its creation."""
    eventos = [Mudanca(e.instante, e.quem, e.acao, e.detalhe, []) for e in Evento.objects.filter(alvo=alvo_de(versao))]
    identidade = Deliberacao.historico.filter(id=versao.deliberacao_id)
    textos = mudancas_de(versao.historico.all(), _do_texto) + mudancas_de(identidade, _do_texto)
    tabelas = TabelaAnexa.historico.filter(versao_id=versao.pk).order_by("history_id")
    revogacoes = Revogacao.historico.filter(versao_id=versao.pk).order_by("history_id")
    mudancas = [
        *eventos,
        *(replace(mudanca, acao="Alteração do texto") for mudanca in textos if mudanca.diferencas),
        *_das_partes(tabelas, [f"da tabela {c}" for c in tabelas.values_list("chave", flat=True)], comparar=_da_tabela),
        *_das_partes(revogacoes, [f"da revogação de {s}" for s in revogacoes.values_list("revogada__slug", flat=True)]),
    ]
    criacao = min(evento.instante for evento in eventos)
    return sorted((m for m in mudancas if m.instante >= criacao), key=lambda m: m.instante, reverse=True)
