"""What the wording of an act says, read so that the conferência can hold it against the record.

extenso     numbers written in words
citacoes    the acts that a text cites
revogacoes  those that its articles revoke
figuras     its percentages and amounts, and what each is given as
confronto   whether the change in the tables admits a figure

Every reader keeps silent where it is unsure.
"""
