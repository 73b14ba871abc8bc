"""Random histories of one gas concession through the real actions, against a model that shares no code with them.

`vigencia` models what is in force and `calculo` what a calculation reads and gives. `mundo` sets the concession up and
`invariantes` compares the two sides. The steps are in `dados`, `redacao`, `efeitos`, `calculados` and `fluxo`;
`sorteio` draws and shrinks histories of them.
"""
