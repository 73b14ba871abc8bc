from portal.models.envio import Envio
from portal.models.evento import Evento
from portal.models.execucao import Andamento, Execucao, Pulso
from portal.models.identidade import Identidade
from portal.models.token import Token

__all__ = ["Andamento", "Envio", "Evento", "Execucao", "Identidade", "Pulso", "Token"]
