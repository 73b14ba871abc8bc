"""Staff's pages on acts.

mesa, versoes, ato                        the work desk, the list of acts, and an act's page
partes, rotulos, diferencas, formularios  what those pages share
texto, grade, documentos, previa          editing text, tables and files; a table about to be imported
conferencia, transicoes, gazeta           findings, each step's confirmation, the gazette's reference
conjunto, comparar, acervo                an act of several concessions, two versions side by side, the archive
calculos, bancada, conta                  any method: its page, one request's work on it, and the whole bill
reajustes, regra, desatualizados          reajustes, their rule, and what rests on corrected data
guia, redacao                             the guided form for a concession, and the agency's standard texts
auditorias, integridade                   bulk audits, and verifying and recovering publications
"""

from tarifas.admin import mesa, regra, versoes, webhooks

__all__ = ["mesa", "regra", "versoes", "webhooks"]
