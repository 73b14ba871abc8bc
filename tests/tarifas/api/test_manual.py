"""The requests that open docs/api.md give what it says."""

import json
import re

from tests.apoio.compartilhado import RAIZ

PEDIDO = re.compile(r"```sh\ncurl 'http://127.0.0.1:8000([^']+)'\n```\n\n```json\n(.*?)```", re.DOTALL)


def _so_o_citado(resposta, citado):
    """The manual shows some of the fields, and the first items of a list."""
    if isinstance(citado, dict):
        return {nome: _so_o_citado(resposta[nome], parte) for nome, parte in citado.items()}
    if isinstance(citado, list):
        return [_so_o_citado(*par) for par in zip(resposta, citado, strict=False)]
    return resposta


def test_the_three_opening_requests(client, db):
    abertura = (RAIZ / "docs/api.md").read_text().partition("## Routes")[0]
    pedidos = PEDIDO.findall(abertura)
    assert len(pedidos) == abertura.count("curl ") == 3
    for url, citado in pedidos:
        resposta = client.get(url).json()
        assert "avisos" not in resposta
        assert _so_o_citado(resposta, json.loads(citado)) == json.loads(citado)
