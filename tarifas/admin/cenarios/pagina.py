"""Variants side by side. The base is the next yearly reajuste or, given a method, its form of Cálculos."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse

from concessoes.models import Concessao
from portal.admin.paginas import pagina
from portal.admin.preenchimento import formulario_de, grades_de
from portal.calculo.erros import Recusa, SemPermissao, em
from portal.planilhas.leitura import conteudo_de
from portal.views.respostas import ator_de, baixar
from tarifas.acoes.cenarios import rascunhar_variante, rascunho_do_reajuste
from tarifas.admin.bancada import Bancada
from tarifas.admin.cenarios.saida import Comparacao
from tarifas.admin.cenarios.variantes import FormularioDeVariante
from tarifas.calculo.anualidade import aniversario_ate
from tarifas.calculo.cenarios.variante import Cenario
from tarifas.calculo.proposta import Proposta
from tarifas.calculo.roteiro.digitado import digitado_em
from tarifas.models.acervo import acervo
from tarifas.models.cenarios import Base
from tarifas.models.ciclo import ultimo_ciclo
from tarifas.models.roteiro.anual import METODO_DO_SETOR, PEDEM_DADOS, metodo_do_reajuste
from tarifas.models.roteiro.percurso import METODOS

VARIANTES = 3


class BancadaDaBase(Bancada):
    def digitados(self) -> dict[str, Any]:
        if arquivo := self.request.FILES.get("planilha"):
            with em("Planilha"):
                self.preenchimento.ler_planilha(conteudo_de(arquivo))
        return digitado_em(self._entrada(), self.partida)


def _natureza(base: Base, formulario: FormularioDeVariante) -> str:
    reajusta = {**base.digitado, **formulario.valores}.get(base.percentual) is not None
    return "fixacao" if not base.ciclo.vigentes else "reajuste" if reajusta else "atualizacao"


def _rascunhar(request: HttpRequest, base: Base, formulario: FormularioDeVariante) -> HttpResponse:
    visto, destino = request.POST.get(f"visto-{formulario.numero}", ""), request.POST.get("destino-do-cenario", "")
    variante = formulario.variante()
    versao = rascunhar_variante(ator_de(request), base, variante, visto, destino, _natureza(base, formulario))
    messages.success(request, f"O rascunho tem as tabelas e a memória de “{variante.nome}”.")
    return redirect(f"{versao.get_absolute_url()}{'?movimento=1' * bool(destino)}")


def _comparar(base: Base, formularios: list[FormularioDeVariante]) -> dict[int, Cenario]:
    variados = {nome for f in formularios if f.is_valid() for nome in f.valores}
    return {
        f.numero: base.cenario(f.variante(), variados) if f.is_valid() else Cenario(f.nome, causas=f.causas)
        for f in formularios
        if f.entra
    }


def _responder(request: HttpRequest, base: Base, calcular: bool, **contexto: Any) -> HttpResponse:
    formularios = [FormularioDeVariante(base, n, request.POST) for n in range(1, VARIANTES + 1)]
    escolhida = next((f for f in formularios if str(f.numero) == request.POST.get("escolhida")), None)
    try:
        if calcular and escolhida and escolhida.is_valid():
            return _rascunhar(request, base, escolhida)
    except SemPermissao as erro:
        raise PermissionDenied(str(erro)) from None
    except Recusa as recusa:
        contexto["sem_rascunho"] = str(recusa)
    if calcular:
        numerados = _comparar(base, formularios)
        comparacao = Comparacao(base, list(numerados.values()))
        if request.POST.get("acao") == "xlsx" and comparacao.calculados:
            return baixar(comparacao.em_xlsx(), f"cenarios-{base.concessao.slug}.xlsx")
        contexto |= comparacao.contexto() | {"numerados": numerados.items(), "aberto": rascunho_do_reajuste(base)}
    return _pagina(request, base.concessao, base=base, variantes=formularios, **contexto)


def _pagina(request: HttpRequest, concessao: Concessao, **contexto: Any) -> HttpResponse:
    return pagina(request, "admin/cenarios/cenarios.html", f"Cenários: {concessao}", concessao=concessao, **contexto)


def do_reajuste(request: HttpRequest, slug: str) -> HttpResponse:
    concessao = get_object_or_404(Concessao, slug=slug)
    if not (data_base := acervo().proximo_reajuste(concessao)):
        return _pagina(request, concessao)
    metodo = metodo_do_reajuste(concessao, ultimo_ciclo(concessao, data_base), data_base)
    if concessao.setor in PEDEM_DADOS and metodo == METODO_DO_SETOR[concessao.setor]:
        return redirect(f"{reverse('admin:cenarios_do_calculo', args=[slug, metodo])}?vigencia={data_base}&reajuste=1")
    return _responder(request, Base(concessao, METODOS[metodo], data_base, data_base), calcular=True)


def do_calculo(request: HttpRequest, slug: str, nome: str) -> HttpResponse:
    concessao, metodo = get_object_or_404(Concessao, slug=slug), METODOS.get(nome)
    if not (metodo and metodo.setor in (concessao.setor, "") and issubclass(metodo.saida, Proposta)):
        raise Http404
    if "rascunho" in request.GET:
        raise Http404
    bancada, recusa = BancadaDaBase(request, concessao, metodo), None
    if request.POST.get("acao") == "modelo" and (modelo := bancada.agir("modelo")):
        return modelo
    try:
        digitado = bancada.digitados() if request.method == "POST" else {}
    except Recusa as erro:
        digitado, recusa = {}, erro
    dia = bancada.vigencia
    data_base = aniversario_ate(acervo().proximo_reajuste(concessao) or dia, dia) if bancada.para_reajuste else None
    return _responder(
        request,
        Base(concessao, metodo, dia, data_base, digitado),
        calcular=request.method == "POST" and not recusa,
        bancada=bancada,
        pede=bancada.para_reajuste and PEDEM_DADOS.get(concessao.setor),
        form=formulario_de(bancada.preenchimento, recusa),
        grades=grades_de(bancada.preenchimento, recusa),
    )
