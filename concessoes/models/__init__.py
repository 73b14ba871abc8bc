from concessoes.models.cadastro import Agencia, Concessao, Concessionaria
from concessoes.models.parametro import Parametro

__all__ = ["Agencia", "Concessao", "Concessionaria", "Parametro"]
