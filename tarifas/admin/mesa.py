"""The work desk's panels on acts, reajustes and concessions still being set up."""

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
from tarifas.models.acervo import acervo
from tarifas.models.ocorrencias import ressalvados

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


def _reajuste(previsto: Previsto, conta: User) -> Item:
    concessao, detalhe = previsto.regra.concessao, f"Vigência em {formatar_data(previsto.vigencia)}"
    if execucao := previsto.execucao:
        rotulo = "Calculado" if execucao.estado == "concluida" else execucao.get_estado_display()
        return Item(concessao.nome, execucao.get_absolute_url(), detalhe, rotulo, execucao.estado)
    inicia = conta.has_perm("portal.executar")
    endereco = reverse("admin:reajuste_iniciar", args=[concessao.slug]) if inicia else reverse("admin:reajustes")
    return Item(concessao.nome, endereco, detalhe, "A iniciar" if previsto.na_hora else "", "aguardando")


@painel(2, "tarifas.view_versao")
def reajustes(conta: User) -> Painel:
    proximos = [p for p in previstos() if p.na_hora or p.vigencia <= p.regra.concessao.hoje() + HORIZONTE]
    itens = [_reajuste(previsto, conta) for previsto in proximos if previsto.esperado or previsto.execucao]
    return Painel("Reajustes a vencer", itens, "Nenhum nos próximos 90 dias.", reverse("admin:reajustes"))


@painel(6, "tarifas.view_versao")
def cadastro(conta: User) -> Painel:
    indice, itens = acervo(), []
    todas = list(Concessao.objects.select_related("agencia"))
    for concessao in todas:
        passos = reverse("admin:concessao_passos", args=[concessao.slug])
        if not indice.da_concessao(concessao.slug):
            itens.append(Item(concessao.nome, passos, "Ainda não tem tabelas publicadas."))
        elif desde := concessao.revisao_pendente_desde:
            detalhe = f"Revisão tarifária pendente desde {formatar_data(desde)}."
            itens.append(Item(concessao.nome, reverse("admin:calcular", args=[concessao.slug, "revisao"]), detalhe))
        itens += [
            Item(
                concessao.nome,
                reverse("deliberacao", args=[vencido.marco.ato]),
                f"{vencido.marco.titulo}: a vigência declarada terminou em {formatar_data(vencido.vencido_em)}, "
                "e as tabelas continuam a valer. Publique novas tabelas ou prorrogue o ato.",
            )
            for vencido in ressalvados(indice, concessao.slug, concessao.hoje())
            if vencido.vencido_em and concessao.acompanha(vencido.vencido_em + timedelta(1))
        ]
    vazio = "Nenhuma pendência." if todas else "Ainda não há concessões. Comece por “Nova concessão”."
    return Painel("Concessões com pendências", itens, vazio, reverse("admin:concessoes_concessao_changelist"))
