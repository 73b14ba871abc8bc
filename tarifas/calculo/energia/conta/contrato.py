"""The contract's figures that a bill reads."""

from decimal import Decimal

from concessoes.calculo.setores import TipoDeParametro
from tarifas.calculo.energia.conta.baixa_renda import FAIXAS
from tarifas.calculo.energia.conta.bandeira import BANDEIRAS, parametro_de
from tarifas.calculo.energia.conta.parcelas import LIGACOES

_PUBLICADA, _DA_LEI = "O da tabela de bandeiras em vigor, se houver", "O da Lei 12.212/2010, na data da conta"


def parametros_da_conta(setor: str) -> dict[str, TipoDeParametro]:
    todos = {}
    for chave, nome in BANDEIRAS.items():
        if chave != "verde":
            todos[parametro_de(chave)] = TipoDeParametro(f"Bandeira {nome} (R$/MWh)", setor, na_falta=_PUBLICADA)
    for n in FAIXAS:
        todos[f"baixa_renda_limite_{n}"] = TipoDeParametro(
            f"Baixa renda: limite da {n}ª faixa (kWh)", setor, 1, na_falta=_DA_LEI
        )
        todos[f"baixa_renda_desconto_{n}_pct"] = TipoDeParametro(
            f"Baixa renda: desconto da {n}ª faixa (%)", setor, maximo=100, na_falta=_DA_LEI
        )
    for chave, nome, minimo in LIGACOES.values():
        todos[f"minimo_{chave}"] = TipoDeParametro(
            f"Mínimo da ligação {nome.lower()} (kWh)", setor, padrao=Decimal(minimo)
        )
    return todos
