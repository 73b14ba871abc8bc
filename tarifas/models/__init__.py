from tarifas.models.deliberacao import Deliberacao
from tarifas.models.publicacao import Publicacao
from tarifas.models.versao import Estado, Revogacao, TabelaAnexa, Versao

__all__ = ["Deliberacao", "Estado", "Publicacao", "Revogacao", "TabelaAnexa", "Versao"]
