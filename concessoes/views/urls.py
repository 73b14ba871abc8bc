from django.urls import path

from concessoes.views import area, declaracoes, medicao_passos, medicoes

urlpatterns = [
    path("", area.inicio, name="area"),
    path("avisos/", area.avisos, name="area-avisos"),
    path("partes/<slug:parte>/extrato.<slug:formato>", area.extrato_da_parte, name="area-extrato-da-parte"),
    path("modelos/<slug:nome>.xlsx", area.modelo, name="area-modelo"),
    path("concessoes/<slug:slug>/", area.concessao, name="area-concessao"),
    path("concessoes/<slug:slug>/extrato.<slug:formato>", area.extrato, name="area-extrato"),
    path("concessoes/<slug:slug>/declarar/", declaracoes.por_formulario, name="area-declarar"),
    path("concessoes/<slug:slug>/planilha/", declaracoes.por_planilha, name="area-planilha"),
    path("repasses/<int:pk>/", area.repasse, name="area-repasse"),
    path("medicoes/enviar/", medicoes.enviar, name="medicao-enviar"),
    path("medicoes/<int:pk>/", medicoes.medicao, name="medicao"),
    path("medicoes/<int:pk>/pesagens.xlsx", medicoes.pesagens, name="medicao-pesagens"),
    path("medicoes/<int:pk>/pesagens/", medicoes.lista_de_pesagens, name="medicao-lista"),
    path("medicoes/<int:pk>/ajustes/<int:numero>/quitar/", medicao_passos.quitar, name="medicao-quitar"),
    path("medicoes/<int:pk>/passo/<slug:nome>/", medicoes.passo, name="medicao-passo"),
]
