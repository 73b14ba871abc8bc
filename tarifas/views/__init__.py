"""The public site, and the audits of `/area/`.

concessoes, simuladores, historico, vigentes  a concession's page, simulator, history and tables to download
deliberacoes, mudancas, consolidacao          an act's pages, what they open with, and its amended text
documentos, word                              its attachments, and its DOCX
busca, feed, autenticidade                    search, Atom, and checking a code or a file
area                                          a concessionaire's own audits
"""
