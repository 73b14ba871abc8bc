"""An act as its amendments leave it.

modelo      what a consolidated act holds
texto       new wording, added and revoked provisions, applied to a text
redacoes    the wording that an amending article quotes, read and checked against the act that it amends
tabelas     the act's tables, changed, added and revoked
alteracoes  what changed the act, and what to warn of
ato       the whole, on one day as known on another
"""
