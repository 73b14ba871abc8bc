"""Sends a request to the example installation, and notes it as the schema shows it."""

import json

from django.contrib.auth.models import User
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from portal.acoes.tokens import criar_token

ITENS = 2


def abreviar(valor, nome=""):
    """A bill keeps all its items, so that they add up, and a result comes before its memória."""
    if isinstance(valor, dict):
        return {n: abreviar(valor[n], n) for n in sorted(valor, key=lambda n: n == "memoria")}
    if isinstance(valor, list):
        curta = len(valor) <= 8 and all(isinstance(item, str | int) and len(str(item)) < 40 for item in valor)
        return [abreviar(item) for item in (valor if curta or nome == "itens" else valor[:ITENS])]
    return valor


class Gravador:
    def __init__(self):
        self.exemplos, self._tokens = [], {}

    def enviar(self, rota, corpo=None, conta=None, metodo=None):
        """A request that the examples need, and that is not one of them."""
        if conta and conta not in self._tokens:
            self._tokens[conta] = criar_token(User.objects.get(username=conta), "Exemplos")
        cliente = Client(headers={"Authorization": f"Bearer {self._tokens[conta]}"} if conta else {})
        pedir = getattr(cliente, metodo or ("get" if corpo is None else "post"))
        com_arquivo = any(isinstance(valor, SimpleUploadedFile) for valor in (corpo or {}).values())
        formato = {} if corpo is None or com_arquivo else {"content_type": "application/json"}
        resposta = pedir(f"/api/v1/{rota}", **({} if corpo is None else {"data": corpo}), **formato)
        assert resposta.status_code < 300, (rota, resposta.json())
        return resposta

    def __call__(self, titulo, rota, corpo=None, conta=None, metodo=None):
        resposta = self.enviar(rota, corpo, conta, metodo)
        dados = json.loads(resposta.text.replace("http://testserver", "http://127.0.0.1:8000"))
        self.exemplos.append(
            {
                "titulo": titulo,
                "metodo": resposta.request["REQUEST_METHOD"],
                "url": f"/api/v1/{rota}",
                "corpo": corpo and {n: v.name if isinstance(v, SimpleUploadedFile) else v for n, v in corpo.items()},
                "status": resposta.status_code,
                "resposta": abreviar(dados),
                "abreviada": abreviar(dados) != dados,
            }
        )
        return dados
