"""One act that sets the tables of several concessions.

marcas   how a table says whose it is, where those of several concessions stand side by side
texto    one text from the articles drafted for each concession
compor   one act from each concession's part
alcance  which concessions a revocation, a suspension or an annulment of such an act reaches
"""
