from concessoes.models.cadastro import Agencia, Concessao, Concessionaria

__all__ = ["Agencia", "Concessao", "Concessionaria"]
