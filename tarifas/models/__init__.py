from tarifas.models.busca import Palavra
from tarifas.models.circulacao import Circulacao
from tarifas.models.deliberacao import Deliberacao
from tarifas.models.documento import DocumentoAnexo
from tarifas.models.marcacao import Marcacao
from tarifas.models.publicacao import Publicacao
from tarifas.models.redacao import RedacaoPadrao
from tarifas.models.versao import Estado, Justificativa, Revogacao, TabelaAnexa, Versao
from tarifas.models.webhook import Webhook

__all__ = [
    "Circulacao",
    "Deliberacao",
    "DocumentoAnexo",
    "Estado",
    "Justificativa",
    "Marcacao",
    "Palavra",
    "Publicacao",
    "RedacaoPadrao",
    "Revogacao",
    "TabelaAnexa",
    "Versao",
    "Webhook",
]
