"""What every API view shares."""

from typing import TypeVar

from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.views import APIView

from portal.calculo.modelo import Modelo

M = TypeVar("M", bound=Modelo)


class VisaoPublica(APIView):
    """Ignores credentials, so that its answers are the same for everyone."""

    authentication_classes = ()
    permission_classes = (AllowAny,)


def consulta(request: Request, modelo: type[M]) -> M:
    """The query string as `modelo`. An empty parameter counts as absent, and an unknown one is ignored."""
    return modelo.ler({nome: valor for nome, valor in request.GET.items() if valor and nome in modelo.model_fields})
