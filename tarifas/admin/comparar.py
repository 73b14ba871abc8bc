"""Any two versions, of one act or of two, side by side."""

from functools import cached_property
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse

from portal.admin.paginas import pagina
from tarifas.admin.diferencas import diferencas_de
from tarifas.admin.rotulos import rotulo_de
from tarifas.calculo.comparacao import comparar_com_vigentes
from tarifas.calculo.errata import comparar
from tarifas.models import Estado, Versao
from tarifas.models.acervo import Acervo, acervo, versao_do_marco
from tarifas.models.publicacao import anterior_a, edicao_atual
from tarifas.models.versao import versoes

OFERECIDAS = 30


class Escolha(forms.ModelChoiceField):
    @cached_property
    def indice(self) -> Acervo:
        return acervo()

    def label_from_instance(self, versao: Any) -> str:
        return f"{versao.deliberacao}, versão {versao.numero} ({rotulo_de(versao, self.indice).texto.lower()})"


def _precedente(versao: Versao) -> int | None:
    """The version that this one corrects, or else the one whose tables it replaces."""
    ato = versao.deliberacao
    if anterior := anterior_a(versao):
        return ato.versoes.get(numero=anterior.numero, estado=Estado.PUBLICADA).pk
    dono = next(iter(acervo().donos(ato.concessao.slug, versao.vigencia_inicio, exceto=ato.slug_do_ato).values()), None)
    return versao_do_marco(dono).pk if dono else None


def comparacao(request: HttpRequest) -> HttpResponse:
    pedidas = {nome: request.GET.get(nome, "") for nome in ("de", "para")}
    de, para = (versoes().filter(pk=p).first() if p.isdecimal() and len(p) < 18 else None for p in pedidas.values())
    if para and not de:
        de = versoes().filter(pk=_precedente(para) or 0).first()
    proximas = versoes().filter(deliberacao__concessao=para.deliberacao.concessao) if para else versoes()
    pks = [*proximas.order_by("-id").values_list("pk", flat=True)[:OFERECIDAS], *(v.pk for v in (de, para) if v)]
    opcoes, formulario = (
        versoes()
        .filter(pk__in=pks)
        .select_related("deliberacao__conjunto")
        .defer("calculo", "roteiro", "artigos")
        .order_by("-id"),
        forms.Form(),
    )
    formulario.fields.update(
        de=Escolha(opcoes, label="De", initial=de), para=Escolha(opcoes, label="Para", initial=para)
    )
    contexto: dict[str, Any] = {}
    if de and para:
        antes, depois = edicao_atual(de), edicao_atual(para)
        if antes.concessoes != depois.concessoes and (antes.partes or depois.partes):
            antes, depois = antes.de(antes.concessao.slug), depois.de(depois.concessao.slug)
        errata = comparar(antes, depois)
        alteradas = [
            t for t in depois.tabelas_impressas if t.chave in {alterada.chave for alterada in errata.tabelas.alteradas}
        ]
        variacoes = comparar_com_vigentes(alteradas, antes.tabelas_impressas, "anterior")
        contexto = {
            "diferencas": diferencas_de(errata, antes, depois, variacoes),
            "ilustrativo": antes.ilustrativo or depois.ilustrativo,
        }
    return pagina(
        request, "admin/ato/comparar.html", "Comparar versões", form=formulario, de=de, voltar=para, **contexto
    )
