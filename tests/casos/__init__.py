"""Small cases for `calculo/` and `acoes/`, with round inputs: each rule's limits, signs and wording.

A figure beside a comment, or compared as a `Decimal`, was worked out from the rule. A block compared through `dito` or
`recusa` is the portal's own wording, recorded and then read against the rule: when it fails, read it again before
changing it. `calcular` also redoes each step of a memória from the numbers that the step shows.
"""
