from django.urls import path

from portal.cache.politica import publicas
from tarifas.views import autenticidade, busca, concessoes, deliberacoes, documentos, feed, historico, vigentes, word

_DO_SITIO = [
    path("", concessoes.inicio, name="inicio"),
    path("feed.atom", feed.Publicacoes(), name="feed"),
    path("autenticidade/", autenticidade.conferir, name="autenticidade"),
    path("autenticidade/<slug:codigo>/", autenticidade.por_codigo, name="autenticidade-codigo"),
    path("concessoes/<slug:slug>/", concessoes.concessao, name="concessao"),
    path("concessoes/<slug:slug>/simulador/", concessoes.simulador, name="simulador"),
    path("concessoes/<slug:slug>/historico/", historico.historico, name="historico"),
    path("concessoes/<slug:slug>/feed.atom", feed.Publicacoes(), name="feed-da-concessao"),
    path("concessoes/<slug:slug>/pacote.zip", concessoes.pacote, name="pacote"),
    path("concessoes/<slug:slug>/vigentes.<slug:formato>", vigentes.vigentes, name="vigentes"),
    path("deliberacoes/", busca.busca, name="busca"),
    path("deliberacoes/<slug:slug>/", deliberacoes.deliberacao, name="deliberacao"),
    path("deliberacoes/<slug:slug>/versoes/<int:numero>/", deliberacoes.deliberacao, name="versao"),
    path("deliberacoes/<slug:slug>/versoes/<int:numero>/errata/", deliberacoes.errata, name="errata"),
    path("deliberacoes/<slug:slug>/versoes/<int:numero>/memoria/", deliberacoes.memoria, name="memoria"),
    path(
        "deliberacoes/<slug:slug>/versoes/<int:numero>/documentos/<slug:sha256>/",
        documentos.documento,
        name="documento",
    ),
    path("deliberacoes/<slug:slug>/versoes/<int:numero>/ato.docx", word.ato, name="ato-docx"),
    path("deliberacoes/<slug:slug>/versoes/<int:numero>/inteiro-teor.docx", word.inteiro_teor, name="inteiro-teor"),
    path("deliberacoes/<slug:slug>/versoes/<int:numero>/arquivo.<slug:formato>", deliberacoes.arquivo, name="arquivo"),
]
urlpatterns = publicas(_DO_SITIO)
