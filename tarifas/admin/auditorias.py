"""Bulk audits from the admin: bills, passages, and the impact of a version."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect

from concessoes.models import Concessao
from portal.admin.paginas import pagina_de_formulario
from portal.campos import CampoData
from portal.models import Execucao
from portal.views.respostas import ator_de, dados_de
from tarifas.acoes.auditar import iniciar_auditoria
from tarifas.admin.ato import versao_de
from tarifas.calculo.setores import SETORES
from tarifas.lote.modelo import NOTAS
from tarifas.lote.pedido import de_impacto, pelas_vigentes
from tarifas.models import Estado
from tarifas.views.area.arquivos import baixar_resultado

FATURAS = f"Faturas: id, tabela, data, volume e, se houver, classe e cobrado. {NOTAS['faturas']}"
PASSAGENS = "Passagens: placa, praça, sentido, instante, categoria e pagamento."


class Arquivo(forms.Form):
    arquivo = forms.FileField(label="Arquivo", help_text=f"CSV, XLSX ou Parquet. {FATURAS}")
    formato = forms.ChoiceField(label="Formato do resultado", choices={"csv": "CSV", "parquet": "Parquet"})


class Auditoria(Arquivo):
    concessao = forms.ModelChoiceField(
        Concessao.objects.filter(setor__in=[nome for nome, setor in SETORES.items() if setor.lote]), label="Concessão"
    )
    arquivo = forms.FileField(label="Arquivo", help_text=f"CSV, XLSX ou Parquet. {FATURAS} {PASSAGENS}")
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
    tipo = SETORES[versao.deliberacao.concessao.setor].lote or "faturas"
    if tipo == "passagens":
        formulario.fields["arquivo"].help_text = f"CSV, XLSX ou Parquet. {PASSAGENS}"
    explicacao = "Cada fatura é calculada pelas tabelas em vigor hoje e pelas deste rascunho."
    if versao.estado == Estado.PUBLICADA:
        anteriores = [(n, f"Versão {n}") for n in range(versao.numero - 1, 0, -1)]
        formulario.fields["desde"] = forms.TypedChoiceField(label="Comparar com", choices=anteriores, coerce=int)
        explicacao = (
            "Cada linha é calculada pelas duas versões. Um impacto negativo é o que se deve devolver ao usuário."
        )

    def executar(dados: dict[str, Any]) -> HttpResponse:
        pedido = de_impacto(versao, dados.get("desde")).com(formato=dados["formato"])
        return redirect(iniciar_auditoria(ator_de(request), versao.deliberacao.concessao, pedido, dados["arquivo"]))

    return pagina_de_formulario(
        request,
        formulario,
        executar,
        f"Impacto nas {tipo}: {versao}",
        botao="Calcular o impacto",
        explicacao=explicacao,
        voltar=versao,
    )


def arquivo(request: HttpRequest, pk: int, nome: str) -> HttpResponseBase:
    return baixar_resultado(request, get_object_or_404(Execucao, pk=pk), nome)
