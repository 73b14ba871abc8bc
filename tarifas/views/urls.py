from django.urls import path

from tarifas.views import concessoes, deliberacoes

urlpatterns = [
    path("", concessoes.inicio, name="inicio"),
    path("concessoes/<slug:slug>/", concessoes.concessao, name="concessao"),
    path("deliberacoes/<slug:slug>/", deliberacoes.deliberacao, name="deliberacao"),
    path("deliberacoes/<slug:slug>/versoes/<int:numero>/", deliberacoes.deliberacao, name="versao"),
    path("deliberacoes/<slug:slug>/versoes/<int:numero>/errata/", deliberacoes.errata, name="errata"),
    path("deliberacoes/<slug:slug>/versoes/<int:numero>/memoria/", deliberacoes.memoria, name="memoria"),
    path("deliberacoes/<slug:slug>/versoes/<int:numero>/arquivo.<slug:formato>", deliberacoes.arquivo, name="arquivo"),
]
