"""Bulk audits from the admin: bills, passages, and the impact of a version."""

from typing import Any

from django import forms
from django.core.exceptions import PermissionDenied
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect

from concessoes.models import Concessao
from portal.admin.paginas import pagina_de_formulario
from portal.calculo.erros import NaoEncontrado, Recusa, SemPermissao
from portal.campos import CampoData
from portal.models import Execucao
from portal.views.erros import responder
from portal.views.respostas import ator_de, dados_de
from tarifas.acoes.auditar import abrir_resultado, iniciar_auditoria
from tarifas.admin.ato import versao_de
from tarifas.calculo.setores import SETORES
from tarifas.lote.pedido import de_impacto, pelas_vigentes
from tarifas.models import Estado

FATURAS = (
    "Faturas: id, tabela, data, volume e, se houver, classe e cobrado. Para calcular a conta completa, com os encargos "
    "gerais, inclua alguma destas colunas: leitura_anterior e leitura_atual (datas, que dispensam a coluna data), "
    "economias, fator_correcao, tarifa_social e sem_esgoto (sim ou não), pis_cofins_pct e icms_pct (18 para 18%). "
    "O que ficar em branco não é cobrado, e o valor em cobrado só deve conter os tributos informados."
)


class Arquivo(forms.Form):
    arquivo = forms.FileField(label="Arquivo", help_text=f"CSV, XLSX ou Parquet. {FATURAS}")
    formato = forms.ChoiceField(label="Formato do resultado", choices={"csv": "CSV", "parquet": "Parquet"})


class Auditoria(Arquivo):
    concessao = forms.ModelChoiceField(
        Concessao.objects.filter(setor__in=[nome for nome, setor in SETORES.items() if setor.lote]), label="Concessão"
    )
    arquivo = forms.FileField(
        label="Arquivo",
        help_text=f"CSV, XLSX ou Parquet. {FATURAS} Passagens: placa, praça, sentido, instante, categoria e pagamento.",
    )
    conhecido_em = CampoData(
        label="Conforme publicado até", required=False, help_text="Em branco, valem todas as republicações."
    )
    field_order = ["concessao", "arquivo"]


def auditar(request: HttpRequest) -> HttpResponse:
    def executar(dados: dict[str, Any]) -> HttpResponse:
        concessao = dados["concessao"]
        pedido = pelas_vigentes(concessao, SETORES[concessao.setor].lote, dados["conhecido_em"])
        return redirect(
            iniciar_auditoria(ator_de(request), concessao, pedido.com(formato=dados["formato"]), dados["arquivo"])
        )

    explicacao = (
        "Cada linha é calculada pela tabela em vigor em sua data, ou em cada dia entre as duas leituras. O arquivo "
        "fica restrito a você e é apagado em poucos dias."
    )
    return pagina_de_formulario(
        request,
        Auditoria(**dados_de(request)),
        executar,
        "Auditar faturas ou passagens",
        botao="Auditar",
        explicacao=explicacao,
    )


def impacto(request: HttpRequest, pk: int) -> HttpResponse:
    versao, formulario = versao_de(pk), Arquivo(**dados_de(request))
    explicacao = "Cada fatura é calculada pelas tabelas em vigor hoje e pelas deste rascunho."
    if versao.estado == Estado.PUBLICADA:
        anteriores = [(n, f"Versão {n}") for n in range(versao.numero - 1, 0, -1)]
        formulario.fields["desde"] = forms.TypedChoiceField(label="Comparar com", choices=anteriores, coerce=int)
        explicacao = (
            "Cada fatura é calculada pelas duas versões. Um impacto negativo é o que se deve devolver ao usuário."
        )

    def executar(dados: dict[str, Any]) -> HttpResponse:
        pedido = de_impacto(versao, dados.get("desde")).com(formato=dados["formato"])
        return redirect(iniciar_auditoria(ator_de(request), versao.deliberacao.concessao, pedido, dados["arquivo"]))

    return pagina_de_formulario(
        request,
        formulario,
        executar,
        f"Impacto nas faturas: {versao}",
        botao="Calcular o impacto",
        explicacao=explicacao,
        voltar=versao,
    )


def arquivo(request: HttpRequest, pk: int, nome: str) -> HttpResponseBase:
    try:
        aberto = abrir_resultado(ator_de(request), get_object_or_404(Execucao, pk=pk), nome)
    except SemPermissao as recusa:
        raise PermissionDenied(str(recusa)) from None
    except NaoEncontrado:
        raise Http404 from None
    except Recusa as recusa:
        return responder(request, 410, "Arquivo indisponível", str(recusa))
    return FileResponse(aberto, as_attachment=True, filename=nome)
