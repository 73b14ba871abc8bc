"""An act's page: its state, the next step, its content and its timeline."""

from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from portal.admin.paginas import pagina, pagina_de_formulario
from portal.calculo.erros import Recusa
from portal.calculo.texto import inicial_minuscula
from portal.campos import campo_de_texto
from portal.views.respostas import ator_de, baixar, dados_de
from tarifas.acoes.comentar import comentar, comentarios_de, pode_comentar
from tarifas.acoes.conferir import conferir_versao, pode_justificar
from tarifas.acoes.passos import passos_de, proximo_passo
from tarifas.admin.diferencas import da_republicacao
from tarifas.admin.efeitos.painel import vida_de
from tarifas.admin.partes import das_partes
from tarifas.admin.rotulos import rotulo_de
from tarifas.calculo.escala import FATURAVEIS
from tarifas.calculo.revisao.margem import REVISAO
from tarifas.calculo.revisao.reequilibrio import REEQUILIBRIO
from tarifas.calculo.roteiro import Roteiro
from tarifas.calculo.setores import SETORES
from tarifas.calculo.setores.setor import Setor
from tarifas.calculo.tipos import tipos_do_setor
from tarifas.documentos.pdf import gerar_pdf
from tarifas.documentos.word import gerar_docx
from tarifas.models import Estado, Versao
from tarifas.models.acervo import acervo
from tarifas.models.adiamento import dias_de_atraso
from tarifas.models.linha_do_tempo import linha_do_tempo
from tarifas.models.publicacao import edicao_anterior, edicao_atual
from tarifas.models.roteiro.percurso import METODOS
from tarifas.models.roteiro.publicados import divergentes
from tarifas.models.versao import versoes

ETAPAS = (Estado.RASCUNHO, Estado.EM_REVISAO, Estado.APROVADA, Estado.PUBLICADA)


def versao_de(pk: int) -> Versao:
    return get_object_or_404(versoes(), pk=pk)


def para_editar(request: HttpRequest, pk: int) -> Versao:
    """A closed version offers no form. One that closed while its form was open is refused by the action."""
    versao = versao_de(pk)
    if request.method != "POST" and not versao.aberta:
        raise PermissionDenied("Esta versão já não pode ser editada.")
    return versao


def _calculos(roteiro: Roteiro | None, setor: Setor) -> list[tuple[str, str]]:
    """The draft's own methods, to correct, and those that can go on from its tables."""
    proprios = [METODOS[etapa.metodo] for etapa in (roteiro.etapas if roteiro else ())]
    somaveis = [m for m in (*setor.metodos, REVISAO, REEQUILIBRIO) if "tabelas" in m.entrada.model_fields]
    if setor.reajuste.so_de_calculo and {REVISAO, REEQUILIBRIO} & set(proprios):
        somaveis.append(METODOS[setor.reajuste.metodo])
    return [(m.nome, f"Corrigir o cálculo: {inicial_minuscula(m.titulo)}") for m in proprios] + [
        (m.nome, f"Incluir no ato: {inicial_minuscula(m.titulo)}") for m in somaveis if proprios and m not in proprios
    ]


def pagina_do_ato(request: HttpRequest, pk: int) -> HttpResponse:
    versao, ator = versao_de(pk), ator_de(request)
    if versao.principal and not versao.aberta:
        return redirect(versao.principal)
    edicao, conferencia = edicao_atual(versao), conferir_versao(versao) if versao.aberta else None
    indice, irmas = acervo(), versoes().filter(deliberacao=versao.deliberacao).select_related("deliberacao__conjunto")
    return pagina(
        request,
        "admin/ato/ato.html",
        str(versao),
        versao=versao,
        edicao=edicao,
        etapas=ETAPAS,
        vida=vida_de(versao, edicao),
        tem_impacto=(versao.aberta or versao.numero > 1) and any(t.tipo in FATURAVEIS for t in edicao.tabelas),
        atraso=dias_de_atraso(edicao, versao.deliberacao.concessao),
        conferencia=conferencia,
        justifica=pode_justificar(ator, versao),
        comentarios=comentarios_de(versao),
        comenta=pode_comentar(ator, versao),
        a_rever=not versao.aberta and versao.calculo and next((d for d in divergentes() if d.versao == pk), None),
        calculos=_calculos(
            conferencia.confronto.roteiro if conferencia else None, SETORES[versao.deliberacao.concessao.setor]
        ),
        passos=passos_de(ator, versao),
        proximo=proximo_passo(ator, versao),
        editavel=versao.aberta and ator.has_perm("tarifas.redigir"),
        **das_partes(versao, edicao, conferencia),
        tipos=tipos_do_setor(edicao.concessao.setor),
        diferencas=da_republicacao(versao, edicao),
        rotulo=rotulo_de(versao, indice),
        irmas=[(irma, rotulo_de(irma, indice)) for irma in irmas.exclude(pk=pk).order_by("id")],
        mudancas=linha_do_tempo(versao),
    )


class Comentario(forms.Form):
    comentario = campo_de_texto("Comentário", 5, help_text="Só a equipe da agência o vê.")


def novo_comentario(request: HttpRequest, pk: int) -> HttpResponse:
    ator, versao = ator_de(request), versao_de(pk)
    if request.method != "POST" and not pode_comentar(ator, versao):
        raise PermissionDenied

    def executar(dados: dict[str, Any]) -> HttpResponse:
        comentar(ator, versao, **dados)
        return redirect(f"{versao.get_absolute_url()}#comentarios")

    formulario = Comentario(**dados_de(request))
    return pagina_de_formulario(request, formulario, executar, f"Comentar: {versao}", botao="Comentar", voltar=versao)


def previa(request: HttpRequest, pk: int) -> HttpResponse:
    versao = versao_de(pk).titular
    if versao.estado == Estado.PUBLICADA:
        return redirect(versao.publicacao.enderecos()["pdf"])
    try:
        pdf = gerar_pdf(edicao_atual(versao), anterior=edicao_anterior(versao))
        return baixar(pdf, f"minuta-{versao.deliberacao.slug}.pdf", anexo=False)
    except Recusa as recusa:
        messages.error(request, str(recusa))
        return redirect(versao)


def em_word(request: HttpRequest, pk: int) -> HttpResponse:
    versao = versao_de(pk)
    if versao.estado == Estado.PUBLICADA:
        return redirect(versao.publicacao.docx)
    return baixar(gerar_docx(edicao_atual(versao), edicao_anterior(versao)), f"minuta-{versao.deliberacao.slug}.docx")


def memoria(request: HttpRequest, pk: int) -> HttpResponse:
    versao = versao_de(pk)
    if not (calculo := edicao_atual(versao).calculo):
        raise Http404
    titulo = f"Memória de cálculo: {calculo.memoria.titulo}"
    return pagina(request, "admin/memoria.html", titulo, memoria=calculo.memoria, voltar=versao)
