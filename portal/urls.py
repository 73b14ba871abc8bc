from django.contrib import admin
from django.contrib.auth.views import LogoutView
from django.urls import include, path
from drf_spectacular.views import SpectacularJSONAPIView, SpectacularSwaggerSplitView
from rest_framework.negotiation import DefaultContentNegotiation

from portal.views import contas, erros, saude

admin.autodiscover()
visualizador = SpectacularSwaggerSplitView.as_view(
    url_name="esquema", template_name="api/docs.html", content_negotiation_class=DefaultContentNegotiation
)
urlpatterns = [
    path("api/v1/", include("tarifas.api.urls")),
    path("api/v1/", include("concessoes.api.urls")),
    path("api/v1/schema/", SpectacularJSONAPIView.as_view(), name="esquema"),
    path("api/v1/docs/", visualizador, name="api-docs"),
    path("", include("tarifas.views.urls")),
    path("area/", include("concessoes.views.urls")),
    path("conta/", contas.conta, name="conta"),
    path("conta/tokens/<int:pk>/revogar/", contas.revogar, name="revogar-token"),
    path("admin/", admin.site.urls),
    path("entrar/", contas.Entrar.as_view(), name="entrar"),
    path("sair/", LogoutView.as_view(), name="sair"),
    path("saude/", saude.saude, name="saude"),
]

handler400 = erros.pedido_invalido
handler403 = erros.proibido
handler404 = erros.nao_encontrado
handler500 = erros.falha
