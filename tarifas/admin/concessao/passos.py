"""What a new concession needs for its first publication and its routine."""

from typing import Any

from django.contrib.auth.models import User

from concessoes.models import Concessao, Vinculo
from tarifas.calculo.setores import SETORES


def passos_de(concessao: Concessao) -> dict[str, Any]:
    return {
        "metodo": SETORES[concessao.setor].primeiro_calculo,
        "tem_revisor": User.objects.filter(is_active=True, groups__name__in=("revisor", "diretor")).exists(),
        "tem_vinculo": Vinculo.objects.filter(concessionaria=concessao.concessionaria).exists(),
    }
