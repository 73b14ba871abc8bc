"""The network. An address that a user typed must not become a way into the portal's own.

- `enderecos`: pure rules: reading a URL, and which IP addresses are public.
- `destino`: resolving a URL's host into addresses that may be connected to.
- `envio`: one POST to those very addresses, within a time limit.
- `falhas`: why a request to a service that the operator configured got no answer.
- `cliente`: the address that a request came from.
"""
