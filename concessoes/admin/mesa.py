"""The work desk's panels on repasses and indices."""

from collections import defaultdict
from datetime import date

from django.contrib.auth.models import User
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone

from concessoes.calculo.indice import citar_meses
from concessoes.models import Divergencia, Indice, ValorDeIndice
from concessoes.models.livro.atraso import MESES_ATE_SAIR
from concessoes.models.repasse import repasses, vencidos
from portal.calculo.datas import formatar_data, formatar_mes, meses_entre, somar_meses
from portal.calculo.numeros import dinheiro
from portal.mesa import ITENS_POR_PAINEL, Item, Painel, painel


@painel(4, "concessoes.view_repasse")
def repasses_vencidos(conta: User) -> Painel:
    todos = vencidos(repasses()).order_by("vencimento", "id")
    itens = [
        Item(
            str(r),
            r.get_absolute_url(),
            f"{r.concessao}{' (ilustrativa)' * r.concessao.ilustrativa}: "
            f"{dinheiro(r.saldo, r.concessao.moeda)}, desde {formatar_data(r.vencimento)}",
        )
        for r in todos[:ITENS_POR_PAINEL]
    ]
    lista = f"{reverse('admin:concessoes_repasse_changelist')}?situacao=vencido"
    return Painel("Repasses vencidos", itens, "Nenhum repasse vencido.", lista, todos.count())


def faltas_da_serie(meses: set[date], ate: date) -> str:
    if not meses:
        return "A série está vazia."
    buracos = [mes for mes in meses_entre(min(meses), max(meses)) if mes not in meses]
    novos = meses_entre(somar_meses(max(meses), 1), ate)
    if len(novos) > 2:
        fim = f"Faltam os meses de {formatar_mes(novos[0])} a {formatar_mes(novos[-1])}."
        return f"{fim} Também: {citar_meses(buracos)}." if buracos else fim
    return f"Meses que faltam: {citar_meses(buracos + novos)}." if buracos or novos else ""


def _a_confirmar(conta: User) -> list[Item]:
    esperam: defaultdict[Indice, list[date]] = defaultdict(list)
    for valor in ValorDeIndice.objects.filter(a_confirmar=True).select_related("indice").order_by("mes"):
        esperam[valor.indice].append(valor.mes)
    confirma = conta.has_perm("concessoes.change_valordeindice")
    return [
        Item(
            f"{indice} de {citar_meses(meses)}",
            reverse("admin:indice_confirmar", args=[indice.pk]) if confirma else indice.get_absolute_url(),
            "Destoa da série, e fica fora dos cálculos até ser confirmado ou corrigido.",
            "A confirmar",
            "aguardando",
        )
        for indice, meses in esperam.items()
    ]


@painel(5, "concessoes.view_indice")
def indices_incompletos(conta: User) -> Painel:
    usados = Indice.objects.filter(Q(regradereajuste__isnull=False) | Q(parceladaformula__isnull=False)).distinct()
    meses: defaultdict[int, set[date]] = defaultdict(set)
    for indice, mes in ValorDeIndice.objects.filter(indice__in=usados).order_by().values_list("indice", "mes"):
        meses[indice].add(mes)
    ate = somar_meses(timezone.localdate().replace(day=1), -MESES_ATE_SAIR)
    # A series that only archives use may stop where it does.
    em_dia = Q(regradereajuste__isnull=False, regradereajuste__concessao__completa_ate=None)
    em_dia |= Q(parceladaformula__isnull=False, parceladaformula__concessao__completa_ate=None)
    correntes = set(Indice.objects.filter(em_dia).values_list("pk", flat=True))
    importar = conta.has_perm("concessoes.add_valordeindice") and reverse("admin:indice_importar")
    itens = _a_confirmar(conta) + [
        Item(indice.nome, importar or indice.get_absolute_url(), falta)
        for indice in usados
        if (falta := faltas_da_serie(meses[indice.pk], ate if indice.pk in correntes else date.min))
    ]
    itens += [
        Item(str(d), reverse("admin:concessoes_divergencia_change", args=[d.pk]), "", "A decidir", "aguardando")
        for d in Divergencia.objects.filter(decisao="pendente").select_related("valor__indice")
    ]
    lista = reverse("admin:concessoes_indice_changelist")
    return Painel("Índices incompletos", itens, "As séries usadas nos reajustes estão em dia.", lista)
