from django.urls import path

from tarifas.api import calculos, deliberacoes, tabelas

urlpatterns = [
    *calculos.rotas,
    path("concessoes/<slug:slug>/tabelas/", tabelas.Tabelas.as_view(), name="api-tabelas"),
    path("concessoes/<slug:slug>/fatura/", tabelas.Faturas.as_view(), name="api-fatura"),
    path("deliberacoes/<slug:slug>/", deliberacoes.Deliberacao.as_view(), name="api-deliberacao"),
    path("deliberacoes/<slug:slug>/versoes/<int:numero>/", deliberacoes.InteiroTeor.as_view(), name="api-versao"),
    path(
        "deliberacoes/<slug:slug>/versoes/<int:numero>/errata/",
        deliberacoes.ErrataDaVersao.as_view(),
        name="api-errata",
    ),
]
