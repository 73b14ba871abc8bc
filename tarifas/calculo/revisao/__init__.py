"""The revisão tarifária and the reequilíbrio, for any sector.

`wacc` gives the rate, `margem` the P0, `fator_x` the productivity factor and `reequilibrio` the change that offsets an
event. `fluxo` discounts and shows their cash flows, and `tabelas` moves the tables by their result.
"""

PREFIXO = "revisao_"
"""Of the keys of a calculation's state that belong to the revisão's own act, and that no later one inherits."""
VARIACAO, FATOR_X, PRECOS_DE = (f"{PREFIXO}{nome}" for nome in ("variacao_pct", "fator_x_pct", "precos_de"))
