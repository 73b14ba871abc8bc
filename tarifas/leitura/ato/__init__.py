"""The text of a whole act, read from the same sheet as its tables.

- modelo: what a reading gives.
- leitor: finds the act, and says which rows it took.
- formas, datas: how each part opens, and dates inside a sentence.
- linhas, margens, paragrafos: from rows to paragraphs, without page furniture.
- limites: whether there is an act, and where its opening and its body start.
- errata: the “Onde se lê / Leia-se” of a republication or a retificação.
- epigrafe, abertura, corpo, fecho, anexos, notas: the parts, in the order in which they are printed.
- vigencia, efeitos: what the articles say of dates and of other acts.
- tabelas: the annex of each table, and the paragraphs that nothing took.
- proprio: the portal's own JSON.
"""

from tarifas.leitura.ato.modelo import AtoCitado, AtoLido

__all__ = ["AtoCitado", "AtoLido"]
