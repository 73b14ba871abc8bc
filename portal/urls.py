from django.contrib import admin
from django.contrib.auth.views import LogoutView
from django.urls import include, path, re_path

from portal.api import documentacao
from portal.views import contas, diretorio, entrada, erros, identidade, saude

admin.autodiscover()

urlpatterns = [
    path("api/v1/", include("tarifas.api.urls")),
    path("api/v1/", include("concessoes.api.urls")),
    path("api/v1/schema/", documentacao.esquema, name="esquema"),
    path("api/v1/docs/", documentacao.visualizador, name="api-docs"),
    path("", include("tarifas.views.urls")),
    path("area/", include("concessoes.views.urls")),
    path("area/", include("tarifas.views.area.urls")),
    path("conta/", contas.conta, name="conta"),
    path("conta/email/", contas.email, name="trocar-email"),
    path("conta/senha/", entrada.TrocarSenha.as_view(), name="trocar-senha"),
    path("conta/segundo-fator/", contas.segundo_fator, name="segundo-fator"),
    path("conta/tokens/<int:pk>/revogar/", contas.revogar, name="revogar-token"),
    path("admin/", admin.site.urls),
    path("entrar/", entrada.Entrar.as_view(), name="entrar"),
    path("entrar/oidc/", diretorio.iniciar, name="diretorio"),
    path("entrar/oidc/retorno/", diretorio.retorno, name="diretorio-retorno"),
    path("entrar/oidc/codigo/", diretorio.codigo, name="diretorio-codigo"),
    path("conta/vincular/", diretorio.vincular, name="diretorio-vincular"),
    path("sair/", LogoutView.as_view(), name="sair"),
    path("senha/", entrada.PedirSenha.as_view(), name="pedir-senha"),
    path("senha/<slug:uidb64>/<slug:token>/", entrada.RedefinirSenha.as_view(), name="redefinir-senha"),
    path("saude/", saude.saude, name="saude"),
    path("logotipo.png", identidade.logotipo, name="logotipo"),
    re_path(r"^tema/(?P<cor>[0-9a-f]{6})\.css$", identidade.tema, name="tema"),
]
handler400 = erros.pedido_invalido
handler403 = erros.proibido
handler404 = erros.nao_encontrado
handler500 = erros.falha
