"""The API on acts and tables.

concessoes, tabelas, contas, calculos          search, tables in force, a whole bill, each method
deliberacoes, consolidacao, publicacoes        published acts, as amended, and their chain
minutas, minutas_modelos, achados, documentos  the workflow, its bodies, findings and files
esquema                                        each kind of table's rows, and the examples
"""
