"""The portal's own records, and what every app's models share.

base, historico, autoria   history with who, when and why; as people read it; and who gave a value
gatilhos                   triggers on frozen rows
evento, execucao, envio    the log, runs and uploads
papeis, token, identidade  roles, API tokens and the agency's look
conta_no_provedor          who an account is in the agency's directory
atalho                     the busiest route's one query, without the ORM
"""

from portal.models.conta_no_provedor import ContaNoProvedor
from portal.models.envio import Envio
from portal.models.evento import Evento
from portal.models.execucao import Andamento, Execucao, Pulso
from portal.models.identidade import Identidade
from portal.models.token import Token

__all__ = ["Andamento", "ContaNoProvedor", "Envio", "Evento", "Execucao", "Identidade", "Pulso", "Token"]
