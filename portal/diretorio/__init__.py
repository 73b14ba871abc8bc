"""The agency's directory, or gov.br, reached through OpenID Connect. See docs/sign-in.md.

- `configuracao`: the variables that describe it. The settings import it, so it imports no model.
- `provedor`: the exchange with it, which ends in a verified `Pessoa`.
"""
