"""What a visitor asks of a concession: what do I pay, is it going up, and why?

- mudancas: the last change of its tables, and those published for later.
- resposta: those with its typical bills, for one concession or for all.
"""
