from django.urls import URLPattern

from portal.admin.paginas import rota
from tarifas.admin.efeitos import paginas

REDIGIR = "tarifas.redigir"


def dos_efeitos() -> list[URLPattern]:
    return [
        rota("<int:pk>/atingir/<slug:tipo>/", paginas.abrir, "ato_atingir", REDIGIR),
        rota("<int:pk>/efeitos/", paginas.escolher, "ato_efeitos", REDIGIR),
        rota("<int:pk>/efeitos/<slug:tipo>/<slug:alvo>/", paginas.editar, "ato_efeito", REDIGIR),
        rota("<int:pk>/efeitos/<slug:tipo>/<slug:alvo>/excluir/", paginas.excluir, "ato_efeito_excluir", REDIGIR),
    ]
