"""Keeping the books current: after any write to what they are made from, and in the sweep."""

from datetime import date, timedelta
from typing import Any

from django.db import transaction
from django.db.models.signals import post_delete, post_save
from django.urls import reverse

from concessoes.acoes.apurar import agendar_livros
from concessoes.acoes.lancar import acertar, descrever
from concessoes.calculo.indice import citar_meses
from concessoes.models import Concessao, Indice, Livro, Pagamento, Parametro, TrocaDeConcessionaria, ValorDeIndice
from concessoes.models.acesso import emails_de, empresa_em
from concessoes.models.livro import com_livro, meses_sem_declaracao
from concessoes.models.livro.devido import Apuracao
from concessoes.models.livro.diferencas import Posicao
from portal.acoes.avisar import avisar
from portal.acoes.contas import emails_do_papel
from portal.calculo.datas import somar_meses
from portal.models import Execucao
from portal.models.evento import registrar
from portal.models.execucao import ATIVAS

DIFERENCA = "Diferença encontrada nos repasses"
ESPERA_PARA_LEMBRAR = timedelta(days=4)
"""After the month closes."""


def _gravado(instance: Any, raw: bool = False, **_: Any) -> None:
    if raw:
        return
    if isinstance(instance, Pagamento):
        if Apuracao(concessao := instance.repasse.concessao).atrasos.cobrados:
            agendar_livros(concessao.pk)
    else:
        agendar_livros(instance.pk if isinstance(instance, Concessao) else getattr(instance, "concessao_id", None))


def ligar_sinais() -> None:
    """A declaration asks for its own month's run, and a bulk import of an index calls `agendar_livros` itself."""
    for modelo in (Concessao, Parametro, Indice, ValorDeIndice, Pagamento, TrocaDeConcessionaria):
        post_save.connect(_gravado, modelo)
        post_delete.connect(_gravado, modelo)


def _inesperada(posicao: Posicao) -> bool:
    """Time alone brings a fixed amount due. Any other difference means that a change went by unseen."""
    nova = not posicao.lancamentos and (posicao.repasse.tipo == "estrutura" or posicao.devido.duodecimo)
    return bool(posicao.diferenca) and not nova


def _conferir(concessao: Concessao) -> None:
    if inesperadas := list(filter(_inesperada, acertar(concessao))):
        texto = "\n".join(map(descrever, inesperadas))
        evento = registrar(None, DIFERENCA, concessao, texto)
        lista = f"{reverse('admin:concessoes_repasse_changelist')}?concessao__id__exact={concessao.pk}"
        corpo = f"Os lançamentos não somavam o que o contrato dá. Foram lançados estes ajustes:\n\n{texto}"
        avisar(f"livro:{evento.pk}", emails_do_papel("analista"), f"{DIFERENCA}: {concessao}", corpo, lista)


def _lembrar(concessao: Concessao) -> None:
    """Each month is named in one reminder, sent to the company that owes it."""
    livro, hoje = Livro.objects.get(concessao=concessao), concessao.hoje()
    por_destino: dict[tuple[str, ...], list[date]] = {}
    for mes in meses_sem_declaracao(concessao):
        if str(mes) not in livro.lembrados and somar_meses(mes, 1) + ESPERA_PARA_LEMBRAR <= hoje:
            por_destino.setdefault(tuple(emails_de(concessionaria=empresa_em(concessao, mes))), []).append(mes)
    for para, meses in ((para, meses) for para, meses in por_destino.items() if para):
        quais = "Falta a declaração" if len(meses) == 1 else "Faltam as declarações"
        corpo = f"{quais} de {citar_meses(meses)}. As parcelas fixas do contrato são devidas mesmo sem declaração."
        avisar(
            f"declarar:{concessao.slug}:{meses[0]}",
            para,
            f"{quais}: {concessao}",
            corpo,
            reverse("area-concessao", args=[concessao.slug]),
        )
        livro.lembrados += map(str, meses)
    livro.save(update_fields=["lembrados"])


def varrer_livros() -> None:
    """Books with a run on its way are left to the next sweep, since their differences are expected."""
    ocupadas = Execucao.objects.filter(tarefa__startswith="concessoes.apurar", estado__in=ATIVAS).values("escopo")
    for concessao in com_livro().exclude(slug__in=ocupadas):
        with transaction.atomic():
            _conferir(concessao)
            _lembrar(concessao)
