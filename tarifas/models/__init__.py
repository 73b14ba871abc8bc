"""Storage and queries.

deliberacao, versao, documento, linha_do_tempo  an act, a version being worked on, its files, its timeline
publicacao, circulacao                          a frozen version, and where the gazette printed it
acervo, lembrancas, consultas                   the index of what is published, its kept answers, what the public sees
situacao, ocorrencias, efeito, consolidacao     where an act stands, what was done to it, and its text now
conjunto, compilacao, proxima, serie            an act's concessions; tables in force, next and through time
impacto, adiamento                              what an act, or a delay, changes for those who pay
ciclo, cenarios, ensaio_da_formula              where a calculation starts, and trials that store nothing
busca, procura                                  the searches over acts and over concessions
marcacao, redacao, webhook                      staff's marks on files, standard texts, and webhooks
"""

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
