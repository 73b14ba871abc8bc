"""The list of acts, and the routes of the workflow."""

from typing import Any

from django.contrib import admin, messages
from django.db.models import Prefetch, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, reverse

from portal.admin.base import AdminDeLeitura, etiqueta
from portal.admin.paginas import rota
from portal.calculo.texto import enumerar
from portal.views.respostas import ator_de
from tarifas.acoes.aprovar import aprovar
from tarifas.acoes.passos import a_espera_de
from tarifas.acoes.publicar import publicar
from tarifas.admin import (
    acervo,
    ato,
    ato_inteiro,
    auditorias,
    calculos,
    comparar,
    conferencia,
    conjunto,
    desatualizados,
    documentos,
    gazeta,
    grade,
    guia,
    importacao,
    integridade,
    reajustes,
    redacao,
    texto,
    transicoes,
)
from tarifas.admin.cenarios import adiamento
from tarifas.admin.cenarios import pagina as cenarios
from tarifas.admin.efeitos.rotas import dos_efeitos
from tarifas.admin.pcat import paginas as pcat
from tarifas.admin.rotulos import PorSituacao, de_uma_concessao, rotulo_de
from tarifas.calculo.busca import numero_buscado, radicais
from tarifas.models import Estado, Versao
from tarifas.models.acervo import acervo as acervo_publicado
from tarifas.models.busca import com_as_palavras
from tarifas.models.versao import versoes

VER, REDIGIR = "tarifas.view_versao", "tarifas.redigir"
PESADOS = ("calculo", "roteiro", "artigos")


class Vez(admin.SimpleListFilter):
    title = "de quem é a vez"
    parameter_name = "vez"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [("minha", "À minha espera")]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Versao]) -> QuerySet[Versao]:
        return queryset.filter(pk__in=a_espera_de(ator_de(request)).values("pk")) if self.value() else queryset


@admin.register(Versao)
class VersaoAdmin(AdminDeLeitura):
    list_display = ("nome", "situacao", "concessao", "data", "vigencia_inicio", "natureza")
    list_filter = (Vez, PorSituacao, "natureza", "deliberacao__concessao")
    search_fields = ("ementa", "processo", "deliberacao__concessao__nome")
    search_help_text = "Número do ato, processo, concessão ou palavras da ementa."
    ordering = ("-id",)
    list_per_page = 50
    show_full_result_count = False
    view_on_site = False
    actions = ("comparar_duas", "aprovar_acervo", "registrar_acervo")

    @admin.action(description="Comparar os dois selecionados", permissions=["view"])
    def comparar_duas(self, request: HttpRequest, escolhidas: QuerySet[Versao]) -> HttpResponse | None:
        if len(pks := escolhidas.order_by("vigencia_inicio", "id").values_list("pk", flat=True)[:3]) == 2:
            return redirect(f"{reverse('admin:ato_comparar')}?de={pks[0]}&para={pks[1]}")
        messages.warning(request, "Para comparar, marque exatamente dois atos.")
        return None

    def has_aprovar_permission(self, request: HttpRequest) -> bool:
        return request.user.has_perm("tarifas.aprovar")

    def has_registrar_permission(self, request: HttpRequest) -> bool:
        return request.user.has_perm("tarifas.registrar_acervo")

    @admin.action(description="Aprovar os atos do acervo selecionados", permissions=["aprovar"])
    def aprovar_acervo(self, request: HttpRequest, escolhidas: QuerySet[Versao]) -> HttpResponse | None:
        return acervo.em_lote(request, escolhidas, Estado.EM_REVISAO, aprovar, "Aprovar")

    @admin.action(description="Registrar os atos do acervo selecionados", permissions=["registrar"])
    def registrar_acervo(self, request: HttpRequest, escolhidas: QuerySet[Versao]) -> HttpResponse | None:
        return acervo.em_lote(request, escolhidas, Estado.APROVADA, publicar, "Registrar em definitivo")

    def get_queryset(self, request: HttpRequest) -> QuerySet[Versao]:
        todas = versoes().select_related("deliberacao__conjunto").defer(*PESADOS)
        return todas.prefetch_related(Prefetch("partes", versoes().defer(*PESADOS))).order_by("-id")

    def get_changelist_instance(self, request: HttpRequest) -> Any:
        """The page's labels come from one snapshot of what is published."""
        lista, indice = super().get_changelist_instance(request), acervo_publicado()
        for versao in lista.result_list:
            versao.rotulo = rotulo_de(versao, indice, na_concessao=de_uma_concessao(request))
        return lista

    def get_search_results(self, request: HttpRequest, queryset: QuerySet, search_term: str) -> tuple[QuerySet, bool]:
        """Published acts are found by the index of words. The others are few, and are read here."""
        if not de_uma_concessao(request):  # a part stands for its act only in its own list
            queryset = queryset.filter(principal=None)
        if (numero := numero_buscado(search_term)) is not None:
            return queryset.filter(deliberacao__numero=numero), False
        if not (buscados := radicais(search_term)):
            return queryset, False
        ineditas = Versao.objects.filter(estado__in=[estado for estado in Estado if estado != Estado.PUBLICADA])
        textos = ineditas.values_list("deliberacao", *self.search_fields)
        atos = {ato for ato, *partes in textos if buscados <= radicais(" ".join(partes))}
        publicados = com_as_palavras(search_term, "deliberacao") | com_as_palavras(search_term, "deliberacao__conjunto")
        return queryset.filter(publicados | Q(deliberacao__in=atos)), False

    @admin.display(description="ato", ordering="deliberacao__numero")
    def nome(self, versao: Versao) -> str:
        return str(versao)

    @admin.display(description="situação", ordering="estado")
    def situacao(self, versao: Any) -> str:
        return etiqueta(versao.rotulo.classe, versao.rotulo.texto)

    @admin.display(description="concessão", ordering="deliberacao__concessao__nome")
    def concessao(self, versao: Versao) -> str:
        return enumerar(parte.deliberacao.concessao.nome for parte in (versao, *versao.partes.all()))

    @admin.display(description="data", ordering="deliberacao__data")
    def data(self, versao: Versao) -> Any:
        return versao.deliberacao.data

    def pagina_do_registro(self, request: HttpRequest, versao: Any) -> HttpResponse:
        return ato.pagina_do_ato(request, versao.pk)

    def history_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        return redirect("../change/#linha-do-tempo")

    def get_urls(self) -> list[URLPattern]:
        return [
            rota("add/", texto.nova, "ato_novo", REDIGIR),
            rota("enviar/", ato_inteiro.enviar, "ato_enviar", REDIGIR),
            rota("<int:pk>/enviar/", ato_inteiro.enviar, "ato_substituir", REDIGIR),
            rota("referencia/", texto.referencia, "ato_referencia", REDIGIR),
            rota("comparar/", comparar.comparacao, "ato_comparar", VER),
            rota("integridade/", integridade.integridade, "integridade", VER),
            rota("nova-concessao/", guia.guia, "concessao_guia", "concessoes.add_concessao"),
            rota("primeiros-passos/<slug:slug>/", guia.primeiros_passos, "concessao_passos", VER),
            rota("<int:pk>/comentar/", ato.novo_comentario, "ato_comentar", VER),
            rota("calculos/", calculos.escolher, "calculos", VER),
            rota("calculos/<slug:slug>/<slug:nome>/", calculos.calcular, "calcular", VER),
            rota("reajustes/", reajustes.lista, "reajustes", VER),
            rota("verificar-reajustes/", reajustes.varrer, "reajustes_varrer", "portal.executar"),
            rota("reajustes/<slug:slug>/", reajustes.iniciar, "reajuste_iniciar", "portal.executar"),
            rota("cenarios/<slug:slug>/", cenarios.do_reajuste, "cenarios", VER),
            rota("cenarios/<slug:slug>/<slug:nome>/", cenarios.do_calculo, "cenarios_do_calculo", VER),
            rota("<int:pk>/adiamento/", adiamento.perda, "ato_adiamento", VER),
            rota("auditar/", auditorias.auditar, "auditar", "portal.executar"),
            rota("auditorias/<int:pk>/<str:nome>", auditorias.arquivo, "auditoria_arquivo", "portal.executar"),
            rota("<int:pk>/impacto/", auditorias.impacto, "ato_impacto", "portal.executar"),
            rota("aneel/", acervo.aneel, "acervo_aneel", "tarifas.registrar_acervo"),
            rota("pcat/", pcat.enviar, "pcat_enviar", VER),
            rota("pcat/<int:pk>/", pcat.resultado, "pcat", VER),
            rota("pcat/<int:pk>/tarifas/<int:linha>/", pcat.tarifa, "pcat_tarifa", VER),
            rota("pcat/<int:pk>/memoria/", pcat.memoria, "pcat_memoria", VER),
            rota("pcat/<int:pk>/cenario/", pcat.cenario, "pcat_cenario", "portal.executar"),
            rota("a-rever/", desatualizados.lista, "atos_a_rever", VER),
            rota("<int:pk>/rever/", desatualizados.rever, "ato_rever", VER),
            rota("<int:pk>/recalcular/", desatualizados.recalcular, "ato_recalcular", REDIGIR),
            rota("<int:pk>/importar/", importacao.importar, "ato_importar", REDIGIR),
            rota("<int:pk>/justificar/", conferencia.justificar_avisos, "ato_justificar", VER),
            rota("<int:pk>/corrigir/", conferencia.usar_o_esperado, "ato_corrigir", REDIGIR),
            rota("<int:pk>/memoria/", ato.memoria, "ato_memoria", VER),
            rota("<int:pk>/incluir-concessao/", conjunto.incluir, "ato_incluir_concessao", REDIGIR),
            rota("<int:pk>/retirar-do-ato/", conjunto.tirar, "ato_retirar_concessao", REDIGIR),
            rota("<int:pk>/texto/", texto.editar, "ato_texto", REDIGIR),
            rota("<int:pk>/diario/", gazeta.informar, "ato_diario", VER),
            rota("<int:pk>/anexar/", documentos.anexar, "ato_anexar", REDIGIR),
            rota("<int:pk>/documentos/<slug:sha256>/", documentos.arquivo, "ato_documento", VER),
            rota("<int:pk>/documentos/<slug:sha256>/retirar/", documentos.retirar, "ato_documento_retirar", REDIGIR),
            rota("<int:pk>/ato.docx", ato.em_word, "ato_docx", VER),
            rota("<int:pk>/redigir/", redacao.de_novo, "ato_redigir", REDIGIR),
            rota("redacao/", redacao.agencias, "redacao", "concessoes.change_agencia"),
            rota("redacao/<int:pk>/", redacao.padrao, "redacao_padrao", "concessoes.change_agencia"),
            rota("<int:pk>/previa.pdf", ato.previa, "ato_previa", VER),
            rota("<int:pk>/nova-tabela/<slug:tipo>/", grade.editar, "ato_tabela_nova", REDIGIR),
            rota("<int:pk>/tabelas/<slug:chave>/", grade.editar, "ato_tabela", REDIGIR),
            rota("<int:pk>/tabelas/<slug:chave>/excluir/", grade.excluir, "ato_tabela_excluir", REDIGIR),
            rota("<int:pk>/passo/<slug:nome>/", transicoes.confirmar, "ato_passo", VER),
            *dos_efeitos(),
            *super().get_urls(),
        ]
