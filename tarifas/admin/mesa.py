"""The work desk's panels on acts, reajustes and concessions still being set up."""

from collections.abc import Iterator
from datetime import timedelta

from django.contrib.auth.models import User
from django.urls import reverse

from concessoes.models import Concessao
from portal.calculo.datas import formatar_data
from portal.mesa import ITENS_POR_PAINEL, Item, Painel, painel
from tarifas.acoes.passos import a_espera_de
from tarifas.acoes.reajuste.iniciar import Previsto, previstos
from tarifas.admin.transicoes import decisao_na_mesa
from tarifas.models import Estado
from tarifas.models.acervo import Acervo, acervo
from tarifas.models.ocorrencias import ressalvados
from tarifas.models.proxima import proxima_mudanca

HORIZONTE = timedelta(days=90)


@painel(1, "tarifas.view_versao")
def comigo(conta: User) -> Painel:
    todas = a_espera_de(conta).defer("calculo", "roteiro", "artigos").order_by("vigencia_inicio", "id")
    itens = [
        Item(
            str(v),
            v.get_absolute_url(),
            f"{v.deliberacao.concessao}, vigência em {formatar_data(v.vigencia_inicio)}",
            v.get_estado_display(),
            v.estado,
        )
        for v in todas[:ITENS_POR_PAINEL]
    ]
    lista = f"{reverse('admin:tarifas_versao_changelist')}?vez=minha"
    # Only the next in line is laid out on the desk, since that runs a conferência.
    proxima = todas.exclude(estado=Estado.RASCUNHO).defer(None).first()
    decisao = decisao_na_mesa(conta, proxima) if proxima else None
    return Painel("À minha espera", itens, "Nenhum ato espera por você.", lista, todas.count(), decisao)


def item_do_reajuste(previsto: Previsto, conta: User) -> Item:
    concessao, (classe, rotulo) = previsto.regra.concessao, previsto.andamento
    if previsto.execucao:
        endereco = previsto.execucao.get_absolute_url()
    elif conta.has_perm("portal.executar"):
        endereco = reverse("admin:reajuste_iniciar", args=[concessao.slug])
    else:
        endereco = f"{_pagina(concessao)}#reajuste"
    if previsto.atrasado:
        detalhe = f"Devia valer desde {formatar_data(previsto.vigencia)}. {rotulo}."
        return Item(concessao.nome, endereco, detalhe, "Atrasado", "vencido")
    return Item(concessao.nome, endereco, f"Vigência em {formatar_data(previsto.vigencia)}", rotulo, classe)


@painel(2, "tarifas.view_versao")
def atrasados(conta: User) -> Painel | None:
    itens = [item_do_reajuste(previsto, conta) for previsto in previstos() if previsto.atrasado]
    return Painel("Reajustes atrasados", itens, "", reverse("admin:reajustes")) if itens else None


@painel(2, "tarifas.view_versao")
def reajustes(conta: User) -> Painel:
    proximos = [p for p in previstos() if p.na_hora or p.vigencia <= p.regra.concessao.hoje() + HORIZONTE]
    no_prazo = [p for p in proximos if not p.atrasado and (p.esperado or p.execucao)]
    itens = [item_do_reajuste(previsto, conta) for previsto in no_prazo]
    return Painel("Reajustes a vencer", itens, "Nenhum nos próximos 90 dias.", reverse("admin:reajustes"))


def _pagina(concessao: Concessao) -> str:
    return reverse("admin:concessao_situacao", args=[concessao.slug])


def pendencias_do_cadastro(concessao: Concessao, indice: Acervo) -> Iterator[Item]:
    slug, hoje, tabelas = concessao.slug, concessao.hoje(), f"{_pagina(concessao)}#tabelas"
    if indice.da_concessao(slug) and not indice.donos(slug, hoje):
        yield Item(concessao.nome, tabelas, "Nenhuma tabela em vigor hoje", "Sem tarifa", "vencido")
    elif (virada := proxima_mudanca(indice, slug, hoje)) and not virada.restam:
        detalhe = f"Nenhuma tabela em vigor a partir de {formatar_data(virada.data)}"
        yield Item(concessao.nome, tabelas, detalhe, "Sem tarifa", "vencido")
    if desde := concessao.revisao_pendente_desde:
        detalhe = f"Revisão tarifária pendente desde {formatar_data(desde)}."
        yield Item(concessao.nome, reverse("admin:calcular", args=[concessao.slug, "revisao"]), detalhe)
    for vencido in ressalvados(indice, slug, hoje):
        if vencido.vencido_em and concessao.acompanha(vencido.vencido_em + timedelta(1)):
            yield Item(
                concessao.nome,
                reverse("deliberacao", args=[vencido.marco.ato]),
                f"{vencido.marco.titulo}: a vigência declarada terminou em {formatar_data(vencido.vencido_em)}, "
                "e as tabelas continuam a valer. Publique novas tabelas ou prorrogue o ato.",
            )


@painel(6, "tarifas.view_versao")
def cadastro(conta: User) -> Painel:
    indice, itens = acervo(), list[Item]()
    todas = list(Concessao.objects.select_related("agencia"))
    for concessao in todas:
        if indice.da_concessao(concessao.slug):
            itens += pendencias_do_cadastro(concessao, indice)
        else:
            itens.append(Item(concessao.nome, _pagina(concessao), "Ainda não tem tabelas publicadas."))
    vazio = "Nenhuma pendência." if todas else "Ainda não há concessões. Comece por “Nova concessão”."
    return Painel("Concessões com pendências", itens, vazio, reverse("admin:concessoes_concessao_changelist"))


@painel(6, "tarifas.view_versao")
def concessoes(conta: User) -> Painel | None:
    itens = [Item(concessao.nome, _pagina(concessao)) for concessao in Concessao.objects.all()]
    lista = reverse("admin:concessoes_concessao_changelist")
    return Painel("Situação de cada concessão", itens, "", lista) if itens else None
