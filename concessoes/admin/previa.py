"""See before you save: a change that would move money first shows what it moves."""

from collections.abc import Callable
from decimal import Decimal
from functools import wraps
from typing import Any

from django.contrib import admin, messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse

from concessoes.calculo.mora import ZERO
from concessoes.models import Concessao
from concessoes.models.livro import com_livro
from concessoes.models.livro.diferencas import posicoes
from portal.admin.paginas import pagina
from portal.arquivos import sha256
from portal.calculo.datas import formatar_data
from portal.calculo.memoria import Quadro
from portal.calculo.numeros import com_sinal, dinheiro, formatar

CAMPO = "efeito_visto"
Retrato = dict[Concessao, dict[tuple[Any, ...], tuple[str, Decimal, str]]]


def _retratar() -> Retrato:
    """What each repasse comes to once the workers are done, and when it falls due."""
    return {
        concessao: {
            (p.repasse.competencia, p.repasse.tipo): (
                str(p.repasse),
                p.lancado + p.diferenca,
                formatar_data(p.devido.vencimento),
            )
            for p in posicoes(concessao)
        }
        for concessao in com_livro()
    }


def _quadros(antes: Retrato, depois: Retrato) -> list[Quadro]:
    quadros = []
    for concessao in {**antes, **depois}:
        velhos, novos, linhas, total = antes.get(concessao, {}), depois.get(concessao, {}), [], ZERO
        for item in sorted({**velhos, **novos}):
            nome, _, vence = novos.get(item) or velhos[item]
            (_, de, vencia), para = velhos.get(item, ("", ZERO, vence)), novos[item][1] if item in novos else ZERO
            if de != para or (para and vencia != vence):
                prazo = vence if vencia == vence else f"de {vencia} para {vence}"
                linhas.append((nome, com_sinal(para - de), formatar(de, 2), formatar(para, 2), prazo))
                total += para - de
        efeito = (
            f"{'aumenta' if total > 0 else 'diminui'} em {dinheiro(abs(total), concessao.moeda)}"
            if total
            else "não muda"
        )
        colunas = ("Repasse", "Diferença", "Hoje", "Passa a", "Vencimento")
        quadros.append(Quadro(titulo=f"{concessao}: o total devido {efeito}", colunas=colunas, linhas=tuple(linhas)))
    return [quadro for quadro in quadros if quadro.linhas]


def com_previa(visao: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """Let the view save, measure what that moved, and undo it unless those very amounts were confirmed."""

    @wraps(visao)
    def guardada(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if request.method != "POST" or request.FILES:
            return visao(request, *args, **kwargs)
        recados: list[Any] = messages.get_messages(request)._queued_messages  # type: ignore[union-attr]
        with transaction.atomic():
            antes, resposta = _retratar(), visao(request, *args, **kwargs)
            quadros = _quadros(antes, _retratar()) if resposta.status_code == 302 else []
            visto = sha256(repr(quadros).encode())
            if not quadros or request.POST.get(CAMPO) == visto:
                return resposta
            transaction.set_rollback(True)
        recados.clear()
        campos = [
            (n, v) for n, valores in request.POST.lists() for v in valores if n not in (CAMPO, "csrfmiddlewaretoken")
        ]
        contexto = {"quadros": quadros, "campos": [*campos, (CAMPO, visto)], "mudou": CAMPO in request.POST}
        return pagina(request, "admin/previa_dos_repasses.html", "Esta alteração muda repasses", **contexto)

    return guardada


class ComPrevia(admin.ModelAdmin):
    def changeform_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return com_previa(super().changeform_view)(request, *args, **kwargs)

    def delete_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return com_previa(super().delete_view)(request, *args, **kwargs)
