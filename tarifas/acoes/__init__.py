"""Operations on acts.

criar, identificar, republicar, efeitos           starting an act, numbering it, correcting it, affecting another
editar, redacao, documentos, comentar             editing a draft: its text and tables, its files, remarks on it
importar_tabelas, importar_ato, importar_aneel    from a file: tables, a whole act, a distributor's archive
metodos, propor, cenarios, refazer, rever         calculating, drafting the result or a variant, and doing it again
compor, redigir                                   a calculated draft's text, and staff's choices of wording
conferir, corrigir                                the conferência, and taking the value that it expects
submeter, devolver, aprovar, descartar, publicar  the workflow
passos, trava, editores                           who may take which step, the lock, and the four-eyes rule
ancorar, gazeta, fator_x, revisao_pendente        what follows a publication
verificar                                         finding damage to what was published
cobrar, simular, panorama                         a whole bill, one table's bill, and a concession at a glance
auditar, autoauditar                              bulk audits, by staff and by a concessionaire
"""
