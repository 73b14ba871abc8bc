"""Keep measurements equal to today's prices: an open one follows them, an invoiced one gets an adjustment."""

from copy import copy
from decimal import Decimal

from django.contrib.auth.models import User
from django.db import transaction
from django.urls import reverse

from concessoes.acoes.medir.partes import concluir
from concessoes.acoes.medir.prazos import vencimento_desde
from concessoes.acoes.medir.valor import precos_de, valorar
from concessoes.calculo.insumos import Insumo
from concessoes.calculo.precos_lidos import PrecoEm, citar_precos, mudancas_de_preco
from concessoes.models import Concessao, Medicao
from concessoes.models.medicao import Fase
from portal.acoes.agendar import agendar
from portal.acoes.rodar import Corrida
from portal.calculo.erros import FaltamDados, Problema, Recusa
from portal.calculo.numeros import dinheiro
from portal.models.base import travar


def travada(pk: int, municipio: int) -> Medicao:
    travar(f"medicoes:{municipio}")
    return Medicao.objects.select_related("municipio__concessao__agencia").defer("pesagens").get(pk=pk)


def ajustar(medicao: Medicao, faturado: Decimal, causa: str) -> None:
    """The invoice stands: what the measurement is now worth beyond it becomes an adjustment."""
    diferenca, medicao.valor = medicao.valor - faturado, faturado
    if diferenca:
        hoje = medicao.municipio.concessao.hoje()
        medicao.ajustes.create(
            numero=medicao.ajustes.count() + 1,
            valor=diferenca,
            causa=causa,
            memoria=medicao.memoria,
            lancado_em=hoje,
            vencimento=vencimento_desde(medicao, hoje),
        )


def _causa_sem_registro(medicao: Medicao, preco_em: PrecoEm) -> str:
    """With no record of the prices read, only the amount can be compared. If it stands, today's become the record."""
    nova = copy(medicao)
    valorar(nova, medicao.toneladas, preco_em)
    diferenca = medicao.diferenca_a_confirmar = (nova.valor - medicao.valor) or None
    if not diferenca:
        medicao.insumos, medicao.arredondamento = nova.insumos, nova.arredondamento
    campos = ("diferenca_a_confirmar", "insumos", "arredondamento")
    Medicao.objects.filter(pk=medicao.pk).update(**{campo: getattr(medicao, campo) for campo in campos})
    return citar_precos([Insumo.ler(insumo) for insumo in nova.insumos]) if diferenca else ""


def causa_do_acerto(medicao: Medicao, preco_em: PrecoEm) -> str:
    """Why the measurement is out of date; empty if it is not."""
    if medicao.insumos is None:
        return _causa_sem_registro(medicao, preco_em)
    return mudancas_de_preco([Insumo.ler(i) for i in medicao.insumos], preco_em, medicao.municipio.concessao.moeda)


def acertar(medicao: Medicao, causa: str, preco_em: PrecoEm, ator: User | None = None) -> None:
    faturado, antes, moeda = medicao.valor, medicao.devido, medicao.municipio.concessao.moeda
    valorar(medicao, medicao.toneladas, preco_em)
    if fechada := medicao.fase in (Fase.FATURADA, Fase.PAGA):
        ajustar(medicao, faturado, causa)
    elif medicao.faturada:
        medicao.reabertura += f" {causa}"
    medicao.revisao += 1
    efeito = f"O valor passa de {dinheiro(antes, moeda)} para {dinheiro(medicao.devido, moeda)}."
    acao = "Ajuste lançado" if fechada and antes != medicao.devido else "Preço atualizado"
    concluir(ator, medicao, acao, f"{causa} {efeito}")


def por_em_dia(medicao: Medicao) -> str:
    """Bring a locked measurement to today's prices, and say what had changed."""
    preco_em = precos_de(medicao.municipio.concessao)
    if causa := causa_do_acerto(medicao, preco_em):
        acertar(medicao, causa, preco_em)
    return causa


def acertar_medicoes(concessao: Concessao) -> int:
    """How many were changed. One with no record of its prices is only flagged, for staff to confirm."""
    preco_em, acertadas, problemas = precos_de(concessao), 0, []
    for pk, municipio in list(Medicao.objects.filter(municipio__concessao=concessao).values_list("pk", "municipio")):
        try:
            with transaction.atomic():
                medicao = travada(pk, municipio)
                # The prices shared by the loop may be older than the lock, so a difference is read again under it.
                if causa_do_acerto(medicao, preco_em) and medicao.insumos is not None:
                    acertadas += bool(por_em_dia(medicao))
        except Recusa as recusa:
            problemas.append(Problema(str(medicao), str(recusa)))
    if problemas:
        raise FaltamDados(problemas[:20])
    return acertadas


def rodar_acerto(corrida: Corrida) -> None:
    acertadas = acertar_medicoes(Concessao.objects.get(slug=corrida.execucao.escopo))
    with corrida.conclusao() as resultado:
        resultado["dados"] = [("Medições acertadas", str(acertadas))]
        resultado["links"] = [("Ver as medições", reverse("admin:concessoes_medicao_changelist"))]


def agendar_acerto(concessao: Concessao) -> None:
    if Medicao.objects.filter(municipio__concessao=concessao).exists():
        chave, titulo = f"acertar_medicoes:{concessao.slug}", f"Conferência dos preços das medições: {concessao}"
        agendar(None, "concessoes.acertar_medicoes", chave, titulo, {}, concessao.slug, de_novo=True)


def agendar_acertos() -> None:
    for concessao in Concessao.objects.filter(municipios__medicoes__isnull=False).distinct():
        agendar_acerto(concessao)
