"""An invented series under a name of its own. The official ones never get an invented month."""

from django.utils import timezone

from concessoes.acoes.importar_indice import importar_indice
from concessoes.calculo.indice import MesDoIndice
from concessoes.models import RegraDeReajuste
from concessoes.models.indice import indice_chamado
from portal.calculo.datas import meses_entre, somar_meses
from tarifas.exemplos.base import MOTIVO, Equipe

NOME = "Índice Ilustrativo"
FONTE = "Valores inventados para os exemplos"
MESES = 36
DE_CADA_MES_PCT = ("0.48", "0.71", "0.44", "0.39", "0.31", "0.18", "0.22", "0.09", "0.35", "0.41", "0.33", "0.57")


def carregar(equipe: Equipe) -> None:
    atual = timezone.localdate().replace(day=1)
    meses = meses_entre(somar_meses(atual, -MESES), somar_meses(atual, -1))
    serie = [MesDoIndice.ler({"mes": mes, "variacao_pct": DE_CADA_MES_PCT[mes.month - 1]}) for mes in meses]
    importar_indice(equipe.analista, NOME, serie, FONTE)
    # Its dates follow the day too, and would outrun the official series.
    for regra in RegraDeReajuste.objects.filter(concessao__slug="saneamento", concessao__ilustrativa=True):
        regra.indice = indice_chamado(NOME)
        regra.gravar(equipe.analista, MOTIVO)
