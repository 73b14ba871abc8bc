from rest_framework.routers import SimpleRouter

from concessoes.api.medicoes import Medicoes
from concessoes.api.obrigacoes import Declaracoes, Execucoes, Repasses

rotas = SimpleRouter()
rotas.register("declaracoes", Declaracoes, "api-declaracao")
rotas.register("repasses", Repasses, "api-repasse")
rotas.register("medicoes", Medicoes, "api-medicao")
rotas.register("execucoes", Execucoes, "api-execucao")
urlpatterns = rotas.urls
