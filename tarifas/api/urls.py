from django.urls import path
from rest_framework.routers import SimpleRouter

from tarifas.api import (
    calculos,
    concessoes,
    consolidacao,
    contas,
    deliberacoes,
    documentos,
    minutas,
    publicacoes,
    tabelas,
)

rotas = SimpleRouter()
rotas.register("concessoes", concessoes.Concessoes, "api-concessao")
urlpatterns = [
    path("concessoes/<slug:slug>/tabelas/", tabelas.Tabelas.as_view(), name="api-tabelas"),  # the busiest first
    *calculos.rotas,
    *minutas.rotas,
    *documentos.rotas,
    *rotas.urls,
    path("cadeia/", publicacoes.Cadeia.as_view(), name="api-cadeia"),
    path("publicacoes/", publicacoes.Publicacoes.as_view(), name="api-publicacoes"),
    path("deliberacoes/", deliberacoes.Deliberacoes.as_view(), name="api-deliberacoes"),
    path("concessoes/<slug:slug>/fatura/", tabelas.Faturas.as_view(), name="api-fatura"),
    path("concessoes/<slug:slug>/conta/", contas.Contas.as_view(), name="api-conta"),
    path("deliberacoes/<slug:slug>/", deliberacoes.Deliberacao.as_view(), name="api-deliberacao"),
    path("deliberacoes/<slug:slug>/consolidado/", consolidacao.TextoConsolidado.as_view(), name="api-consolidado"),
    path("deliberacoes/<slug:slug>/versoes/<int:numero>/", deliberacoes.InteiroTeor.as_view(), name="api-versao"),
    path(
        "deliberacoes/<slug:slug>/versoes/<int:numero>/errata/",
        deliberacoes.ErrataDaVersao.as_view(),
        name="api-errata",
    ),
]
