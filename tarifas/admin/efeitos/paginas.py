"""Opening a draft from a published act; adding, correcting and removing an effect."""

from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from concessoes.models import Concessao
from portal.admin.paginas import pagina_de_formulario
from portal.views.respostas import ator_de, dados_de
from tarifas.acoes.efeitos import atingir, atingiveis, trocar_efeito
from tarifas.admin.ato import para_editar, versao_de
from tarifas.admin.efeitos.formularios import CamposDoEfeito, campos_da_decisao, campos_do_ato
from tarifas.admin.efeitos.painel import VERBOS
from tarifas.admin.formularios import Edicao, campos_do_acervo, campos_do_juizo
from tarifas.calculo.ato import JUDICIAL
from tarifas.calculo.efeitos.dizer import em_palavras
from tarifas.calculo.efeitos.efeito import Efeito, Tipo
from tarifas.models import Estado, Versao
from tarifas.models.acervo import acervo

EXPLICACOES: dict[Tipo, str] = {
    "altera": "O ato continua em vigor, com a nova redação e as novas tabelas no lugar das que tinha.",
    "revoga_parte": "O que for marcado deixa de valer. O resto do ato continua em vigor.",
    "prorroga": "Muda o fim que o ato declara. As tabelas valem de todo modo até serem substituídas.",
    "suspende": "Nos dias de suspensão o ato conta como se não existisse, e valem as tabelas anteriores a ele.",
    "restabelece": "O ato volta a valer. Terminam todas as suspensões determinadas até aqui, inclusive as judiciais.",
    "anula": "O ato passa a contar como nunca editado, também no passado, e valem as tabelas anteriores a ele.",
}


def _tipo(nome: str) -> Tipo:
    if not (tipo := next((tipo for tipo in VERBOS if tipo == nome), None)):
        raise Http404
    return tipo


def abrir(request: HttpRequest, pk: int, tipo: str) -> HttpResponse:
    ator, versao, judicial = ator_de(request), versao_de(pk).titular, "judicial" in request.GET
    if versao.estado != Estado.PUBLICADA:
        raise PermissionDenied("Só um ato publicado pode ser alterado, suspenso ou anulado por outro.")
    if judicial and not ator.has_perm("tarifas.registrar_acervo"):
        raise PermissionDenied("Uma decisão judicial é registrada por quem registra atos do acervo.")
    ato = versao.deliberacao
    concessoes = Concessao.objects.filter(slug__in=acervo().concessoes(ato.slug)).select_related("agencia")
    concessao = get_object_or_404(concessoes, slug=request.GET.get("concessao", ato.concessao.slug))
    campos = CamposDoEfeito(_tipo(tipo), ato.slug, concessao.slug)
    formulario = forms.Form(**dados_de(request), initial={"especie": ato.especie})
    do_ato = campos_do_juizo() | campos_da_decisao() if judicial else campos_do_ato() | campos_do_acervo(ator)
    formulario.fields.update(campos.campos() | do_ato)

    def executar(dados: dict[str, Any]) -> HttpResponse:
        resto = {"especie": JUDICIAL, "vigencia_inicio": dados["acervo_data"], **dados} if judicial else dict(dados)
        efeito = campos.tirar(resto)
        nova = atingir(ator, concessao, efeito, **resto)
        editar = " Edite agora as tabelas alteradas." * (efeito.tipo == "altera" and bool(efeito.tabelas))
        messages.success(request, f"Rascunho criado. Nada muda até ele ser aprovado e publicado.{editar}")
        return redirect(nova)

    return pagina_de_formulario(
        request,
        formulario,
        executar,
        f"{VERBOS[campos.tipo]}: {ato}",
        "admin/ato/atingir.html",
        botao="Criar rascunho",
        voltar=versao,
        explicacao=EXPLICACOES[campos.tipo],
        judicial=judicial,
        concessao=concessao,
        outras=concessoes.exclude(pk=concessao.pk) if tipo == "altera" else (),
    )


def escolher(request: HttpRequest, pk: int) -> HttpResponse:
    versao = para_editar(request, pk)
    formulario, ato = forms.Form(**dados_de(request)), versao.deliberacao
    formulario.fields["tipo"] = forms.ChoiceField(label="O que este ato faz", choices=VERBOS)
    formulario.fields["alvo"] = forms.ModelChoiceField(atingiveis(ato.concessao).exclude(pk=ato.pk), label="A que ato")

    def executar(dados: dict[str, Any]) -> HttpResponse:
        return redirect("admin:ato_efeito", pk, dados["tipo"], dados["alvo"].slug)

    titulo = "Incluir efeito sobre outro ato"
    return pagina_de_formulario(request, formulario, executar, titulo, botao="Continuar", voltar=versao)


def _gravado(request: HttpRequest, versao: Versao, tipo: str, alvo: str) -> tuple[int | None, Efeito | None]:
    """With `?n=`, the effect in that place, if it is still the one named."""
    for posicao, efeito in enumerate(map(Efeito.ler, versao.efeitos)):
        if (str(posicao), efeito.tipo, efeito.alvo.slug) == (request.GET.get("n"), tipo, alvo):
            return posicao, efeito
    if "n" in request.GET:
        raise Http404
    return None, None


def editar(request: HttpRequest, pk: int, tipo: str, alvo: str) -> HttpResponse:
    versao = para_editar(request, pk)
    ato, (posicao, gravado) = versao.deliberacao, _gravado(request, versao, tipo, alvo)
    atingido = get_object_or_404(atingiveis(ato.concessao), slug=alvo)
    campos = CamposDoEfeito(_tipo(tipo), alvo, ato.concessao.slug, exceto=ato.slug)
    formulario = Edicao(**dados_de(request), initial=campos.inicial(gravado) if gravado else {})
    formulario.fields.update(campos.campos())
    formulario.ao_fim(versao.revisao)

    def executar(dados: dict[str, Any]) -> HttpResponse:
        efeito = campos.tirar(dict(dados))
        trocar_efeito(ator_de(request), versao, posicao, efeito, dados["motivo"], formulario.revisao_vista())
        messages.success(request, "Efeito gravado. Confira se os artigos dizem o mesmo.")
        return redirect(versao)

    titulo, explicacao = f"{VERBOS[campos.tipo]}: {atingido}", EXPLICACOES[campos.tipo]
    return pagina_de_formulario(
        request, formulario, executar, titulo, botao="Gravar", voltar=versao, explicacao=explicacao
    )


def excluir(request: HttpRequest, pk: int, tipo: str, alvo: str) -> HttpResponse:
    versao = para_editar(request, pk)
    posicao, gravado = _gravado(request, versao, tipo, alvo)
    if not gravado:
        raise Http404
    formulario = Edicao(**dados_de(request))
    formulario.ao_fim(versao.revisao)

    def executar(dados: dict[str, Any]) -> HttpResponse:
        trocar_efeito(ator_de(request), versao, posicao, None, dados["motivo"], formulario.revisao_vista())
        messages.success(request, "Efeito excluído. Confira a ementa e os artigos.")
        return redirect(versao)

    tabelas = " As tabelas alteradas saem do rascunho." * (gravado.tipo == "altera" and bool(gravado.tabelas))
    explicacao = em_palavras([gravado], versao.vigencia_inicio)[0] + tabelas
    return pagina_de_formulario(
        request, formulario, executar, "Excluir o efeito", botao="Excluir", voltar=versao, explicacao=explicacao
    )
