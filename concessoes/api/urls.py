from rest_framework.routers import SimpleRouter

from concessoes.api.concessoes import Concessoes

rotas = SimpleRouter()
rotas.register("concessoes", Concessoes, "api-concessao")
urlpatterns = rotas.urls
