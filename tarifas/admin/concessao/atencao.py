"""What needs someone's attention in a concession, the gravest first."""

from collections.abc import Iterator
from dataclasses import replace

from django.contrib.auth.models import User
from django.urls import reverse

from concessoes.admin.livros import pendencias_dos_livros
from concessoes.admin.medicoes import A_DECIDIR
from concessoes.calculo.indice import citar_meses
from concessoes.models import Concessao, Medicao
from portal.calculo.datas import formatar_data
from portal.calculo.numeros import formatar
from portal.mesa import Item
from portal.templatetags.portal import dinheiro
from tarifas.acoes.passos import a_espera_de
from tarifas.acoes.reajuste.iniciar import Previsto
from tarifas.admin.concessao.atos import Atos
from tarifas.admin.concessao.reajuste import Serie
from tarifas.admin.concessao.repasses import Divida
from tarifas.admin.mesa import item_do_reajuste, pendencias_do_cadastro
from tarifas.models.ocorrencias import afastados
from tarifas.models.roteiro.publicados import divergentes

GRAVES = ("vencido", "falhou", "suspensa", "anulada")


def dos_atos(concessao: Concessao, atos: Atos, conta: User) -> Iterator[Item]:
    for ato in afastados(atos.indice, concessao.slug, atos.hoje):
        if (fato := ato.ocorrencia) and fato.tipo == "suspende":
            yield Item(
                ato.marco.titulo, reverse("deliberacao", args=[ato.marco.ato]), fato.frase, "Suspensa", "suspensa"
            )
    for item in pendencias_do_cadastro(concessao, atos.indice):
        yield replace(item, texto=item.detalhe, detalhe="")
    proprias = {versao.pk for versao in atos.todas}
    for d in (divergente for divergente in divergentes() if divergente.versao in proprias):
        yield Item(d.nome, reverse("admin:ato_rever", args=[d.versao]), d.efeito, "Dado corrigido", "aguardando")
    comigo = set(a_espera_de(conta).values_list("pk", flat=True))
    for versao in (aberta for aberta in atos.abertas if (aberta.principal_id or aberta.pk) in comigo):
        yield Item(
            str(versao), versao.get_absolute_url(), "Espera por você.", versao.get_estado_display(), versao.estado
        )


def do_reajuste(previsto: Previsto | None, conta: User) -> Iterator[Item]:
    if previsto and previsto.na_hora:
        yield replace(item_do_reajuste(previsto, conta), texto="Reajuste anual")


def das_series(series: list[Serie], conta: User) -> Iterator[Item]:
    importar = conta.has_perm("concessoes.add_valordeindice") and reverse("admin:indice_importar")
    confirma = conta.has_perm("concessoes.change_valordeindice")
    for serie in series:
        nome, valores = serie.indice.nome, serie.indice.get_absolute_url()
        if serie.faltas and serie.do_reajuste:
            yield Item(nome, importar or valores, serie.faltas, "Incompleto", "aguardando")
        if serie.a_confirmar:
            endereco = reverse("admin:indice_confirmar", args=[serie.indice.pk]) if confirma else valores
            yield Item(f"{nome} de {citar_meses(serie.a_confirmar)}", endereco, "", "A confirmar", "aguardando")
        if serie.divergencias:
            lista = f"{reverse('admin:concessoes_divergencia_changelist')}?decisao__exact=pendente"
            yield Item(f"Divergências no {nome}: {serie.divergencias}", lista, "", "A decidir", "aguardando")


def dos_repasses(concessao: Concessao, divida: Divida) -> Iterator[Item]:
    if vencidos := divida.vencidos:
        lista = f"{reverse('admin:concessoes_repasse_changelist')}?situacao=vencido&concessao__id__exact={concessao.pk}"
        texto = f"{formatar(len(vencidos))} {'repasses' if vencidos[1:] else 'repasse'}"
        desde = f"{'O mais antigo venceu' if vencidos[1:] else 'Venceu'} em {formatar_data(vencidos[0].vencimento)}."
        yield Item(f"{dinheiro(divida.vencido, concessao.moeda)} em {texto}", lista, desde, "Vencido", "vencido")
    for item in pendencias_dos_livros(pk=concessao.pk):
        yield replace(item, texto=item.detalhe, detalhe="")
    if medicoes := Medicao.objects.filter(A_DECIDIR, municipio__concessao=concessao).count():
        lista = f"{reverse('admin:concessoes_medicao_changelist')}?pendencia=agencia"
        yield Item(f"Medições à espera da agência: {medicoes}", lista, "", "A decidir", "aguardando")


def por_gravidade(*grupos: Iterator[Item]) -> list[Item]:
    return sorted((item for grupo in grupos for item in grupo), key=lambda item: item.classe not in GRAVES)
