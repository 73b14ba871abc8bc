"""Requests to an address that a user typed, which must not become a way into the portal's own network.

- `enderecos`: pure rules: reading a URL, and which IP addresses are public.
- `destino`: resolving a URL's host into addresses that may be connected to.
- `envio`: one POST to those very addresses, within a time limit.
"""
