"""The admin's shared parts, and its pages on the portal itself.

base, paginas            base classes for lists and forms, and pages of our own
preenchimento            the form of any `Modelo`
contas, tokens, eventos  accounts, their tokens, and the log
provedor                 an account's ties to the directory
execucoes, identidade    runs, and the agency's look
"""

from portal.admin import contas, eventos, execucoes, identidade, tokens

__all__ = ["contas", "eventos", "execucoes", "identidade", "tokens"]
