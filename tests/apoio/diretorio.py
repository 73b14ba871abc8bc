"""A real OpenID Connect provider on loopback."""

import logging
import os
from contextlib import contextmanager
from unittest import mock

import requests
from oidc_provider_mock import run_server_in_thread


class Provedor:
    def __init__(self, porta):
        self.url = f"http://127.0.0.1:{porta}"

    def cadastrar(self, sujeito, **atributos):
        requests.put(f"{self.url}/users/{sujeito}", json=atributos, timeout=30).raise_for_status()

    def autorizar(self, endereco, **formulario):
        """Where it sends the browser back to."""
        assert endereco.startswith(self.url)
        return requests.post(endereco, formulario, allow_redirects=False, timeout=30).headers["Location"]


@contextmanager
def provedor_no_ar():
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    ambiente = {"AUTHLIB_INSECURE_TRANSPORT": "1", "no_proxy": "127.0.0.1"}
    with mock.patch.dict(os.environ, ambiente), run_server_in_thread(require_nonce=True) as servidor:
        yield Provedor(servidor.server_port)
