"""Starting an act, and editing its text."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from concessoes.models import Concessao
from portal.admin.paginas import pagina_de_formulario
from portal.campos import CampoData, CampoLinhas, campo_de_texto
from portal.views.respostas import ator_de, dados_de
from tarifas.acoes.conjunto.comuns import DO_ATO_INTEIRO
from tarifas.acoes.criar import Conteudo, copia_das_vigentes, criar_deliberacao
from tarifas.acoes.editar import DO_JUIZO, IDENTIDADE, editar_texto
from tarifas.acoes.identificar import registrar_referencia
from tarifas.acoes.redacao import DA_VERSAO, TEXTO, a_oferecer
from tarifas.admin.ato import para_editar
from tarifas.admin.formularios import (
    CampoNumeroDoAto,
    Edicao,
    Identidade,
    campo_de_efeitos,
    campo_de_retificacao,
    campos_da_regulada,
    campos_do_acervo,
    campos_do_juizo,
)
from tarifas.calculo.ato import JUDICIAL, NATUREZAS
from tarifas.models import Versao


class Referencia(Identidade):
    concessao = forms.ModelChoiceField(Concessao.objects.select_related("agencia"), label="Concessão")
    field_order = ["concessao"]


class Cabecalho(Identidade):
    natureza = forms.ChoiceField(label="Natureza", choices=NATUREZAS)
    vigencia_inicio = CampoData(label="Início da vigência")
    vigencia_fim = CampoData(
        label="Fim declarado da vigência",
        required=False,
        help_text="O último dia, se o ato o diz. Depois dele as tabelas continuam a valer, com um aviso.",
    )
    ementa = campo_de_texto("Ementa")
    processo = forms.CharField(label="Processo", required=False, max_length=100)


class NovoAto(Cabecalho, Referencia):
    numero = CampoNumeroDoAto(required=False, help_text="Em branco, o portal usa o próximo número livre.")
    data = CampoData(label="Data do ato", required=False, help_text="Em branco, hoje.")  # type: ignore[assignment]
    copiar = forms.BooleanField(
        label="Começar com uma cópia das tabelas em vigor, revogando o ato de que elas vêm",
        required=False,
        initial=True,
    )


class TextoDoAto(Cabecalho, Edicao):
    preambulo = campo_de_texto("Preâmbulo", required=False)
    considerandos = CampoLinhas(label="Considerandos", help_text="Um por linha.")
    artigos = campo_de_texto(
        "Artigos",
        16,
        help_text="Um dispositivo por linha: “Art. 1º …”, “§ 1º …”, “Parágrafo único. …”, “I – …”, “a) …”.",
    )
    anexos = CampoLinhas(label="Títulos dos anexos", help_text="Um por linha; o primeiro é o Anexo 1.")
    signatario = forms.CharField(label="Signatário", required=False, max_length=200)
    ilustrativo = forms.CharField(
        label="Aviso de dados ilustrativos", required=False, help_text="Em branco em um ato real."
    )

    def __init__(self, ator: User, versao: Versao, **opcoes: Any) -> None:
        ato = versao.deliberacao
        inicial = {nome: getattr(versao, nome) for nome in TEXTO + DA_VERSAO}
        inicial |= {nome: getattr(ato, nome) for nome in IDENTIDADE + DO_JUIZO} | {"revoga": versao.revogadas()}
        super().__init__(initial=inicial, **opcoes)
        self.fields["revoga"] = forms.ModelMultipleChoiceField(
            a_oferecer(versao),
            label="Atos revogados",
            required=False,
            widget=forms.CheckboxSelectMultiple,
            help_text="Um ato que o portal não tem se cadastra em Deliberações, “Cadastrar referência”.",
        )
        if corrigida := versao.corrigida():
            for nome in IDENTIDADE:
                del self.fields[nome]
            self.fields["motivo_republicacao"] = campo_de_texto("Motivo da republicação")
            self.fields["retificacao"] = campo_de_retificacao()
            self.fields["efeitos_desde"] = campo_de_efeitos()
            self.fields.update(campos_da_regulada(corrigida.concessao))
        elif ato.especie == JUDICIAL:
            del self.fields["especie"], self.fields["numero"]
            self.fields = campos_do_juizo() | self.fields
        self.fields.update(campos_do_acervo(ator))
        for nome in DO_ATO_INTEIRO if versao.principal_id else ():
            self.fields.pop(nome, None)
        self.ao_fim(versao.revisao)


def nova(request: HttpRequest) -> HttpResponse:
    ator = ator_de(request)
    formulario = NovoAto(**dados_de(request), initial={"concessao": request.GET.get("concessao")})
    formulario.fields.update(campos_do_acervo(ator))

    def executar(dados: dict[str, Any]) -> HttpResponse:
        campos = dict(dados)
        concessao = campos.pop("concessao")
        conteudo = copia_das_vigentes(concessao, campos["vigencia_inicio"]) if campos.pop("copiar") else Conteudo()
        versao = criar_deliberacao(ator, concessao, conteudo, **campos)
        messages.success(request, "Rascunho criado.")
        return redirect(versao)

    return pagina_de_formulario(
        request, formulario, executar, "Nova deliberação", "admin/ato/nova.html", botao="Criar rascunho"
    )


def referencia(request: HttpRequest) -> HttpResponse:
    def executar(dados: dict[str, Any]) -> HttpResponse:
        ato = registrar_referencia(ator_de(request), **dados)
        messages.success(request, f"Referência cadastrada: {ato.titulo}.")
        return redirect("admin:tarifas_versao_changelist")

    explicacao = "Para um ato antigo que o portal não tem, mas que outro ato revoga."
    formulario = Referencia(**dados_de(request))
    return pagina_de_formulario(
        request, formulario, executar, "Cadastrar referência", botao="Cadastrar", explicacao=explicacao
    )


def editar(request: HttpRequest, pk: int) -> HttpResponse:
    ator, versao = ator_de(request), para_editar(request, pk)
    formulario = TextoDoAto(ator, versao, **dados_de(request))

    def executar(dados: dict[str, Any]) -> HttpResponse:
        campos = {nome: valor for nome, valor in dados.items() if nome not in ("revisao", "sobrepor")}
        editar_texto(ator, versao, revisao=formulario.revisao_vista(), **campos)
        messages.success(request, "Texto gravado.")
        return redirect(versao)

    return pagina_de_formulario(request, formulario, executar, "Editar o texto", botao="Gravar", voltar=versao)
