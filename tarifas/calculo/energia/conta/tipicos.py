"""The typical consumers that the tables in force can bill."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from portal.calculo.erros import Recusa
from tarifas.calculo.conta.base import Vigencias
from tarifas.calculo.energia.conta.cobranca import cobrar_energia
from tarifas.calculo.energia.conta.pedido import PedidoDeEnergia
from tarifas.calculo.setores.setor import Tipico
from tarifas.calculo.tabela import Tabela

_CANDIDATOS: dict[str, dict[str, Any]] = {
    "Residência, 150 kWh por mês": {"subgrupo": "B1", "kwh": "150"},
    "Residência de baixa renda, 120 kWh por mês": {"subgrupo": "B1", "subclasse": "Baixa renda", "kwh": "120"},
    "Propriedade rural, 300 kWh por mês": {"subgrupo": "B2", "kwh": "300"},
    "Pequeno comércio, 1.000 kWh por mês": {"subgrupo": "B3", "kwh": "1000"},
    "Indústria na A4 Verde, 100 kW e 30.000 kWh por mês, 10% na ponta": {
        "subgrupo": "A4",
        "modalidade": "Verde",
        "kwh": "30000",
        "kwh_ponta": "3000",
        "demanda_kw": "100",
    },
}


def tipicos(tabelas: Sequence[Tabela]) -> list[Tipico]:
    cobraveis = []
    for rotulo, pedido in _CANDIDATOS.items():
        with suppress(Recusa):
            cobrar_energia(PedidoDeEnergia.ler(pedido), Vigencias.fixas(tabelas))
            cobraveis.append(Tipico(rotulo, pedido))
    return cobraveis
