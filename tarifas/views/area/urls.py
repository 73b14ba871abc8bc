from django.urls import path

from tarifas.views.area import envio, resultado

urlpatterns = [
    path("concessoes/<slug:slug>/auditar/", envio.auditar, name="area-auditar"),
    path("concessoes/<slug:slug>/impacto/", envio.impacto, name="area-impacto"),
    path("concessoes/<slug:slug>/modelo-de-auditoria.xlsx", envio.modelo, name="area-modelo-de-auditoria"),
    path("concessoes/<slug:slug>/auditorias/", resultado.lista, name="area-auditorias"),
    path("auditorias/<int:pk>/", resultado.auditoria, name="area-auditoria"),
    path("auditorias/<int:pk>/andamento/", resultado.andamento, name="area-andamento"),
    path("auditorias/<int:pk>/arquivos/<str:nome>", resultado.arquivo, name="area-resultado"),
]
