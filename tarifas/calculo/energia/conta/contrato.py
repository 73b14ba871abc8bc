"""The contract's figures that a bill reads."""

from concessoes.calculo.setores import TipoDeParametro
from tarifas.calculo.energia.conta.baixa_renda import FAIXAS
from tarifas.calculo.energia.conta.bandeira import BANDEIRAS, parametro_de
from tarifas.calculo.energia.conta.parcelas import LIGACOES


def parametros_da_conta(setor: str) -> dict[str, TipoDeParametro]:
    todos = {}
    for chave, nome in BANDEIRAS.items():
        if chave != "verde":
            todos[parametro_de(chave)] = TipoDeParametro(f"Bandeira {nome} (R$/MWh)", setor)
    for n in FAIXAS:
        todos[f"baixa_renda_limite_{n}"] = TipoDeParametro(f"Baixa renda: limite da {n}ª faixa (kWh)", setor, 1)
        todos[f"baixa_renda_desconto_{n}_pct"] = TipoDeParametro(
            f"Baixa renda: desconto da {n}ª faixa (%)", setor, maximo=100
        )
    for chave, nome, _ in LIGACOES.values():
        todos[f"minimo_{chave}"] = TipoDeParametro(f"Mínimo da ligação {nome.lower()} (kWh)", setor)
    return todos
