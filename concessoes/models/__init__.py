"""Storage and queries.

cadastro, troca, parametro    agencies, companies and concessions; who held each and when; its figures
indice, partes_da_formula     series and rules, and what a formula is made of
periodos_da_formula, formula  a formula over time, and applied to one cycle
fontes                        the one way in which a calculation reads these
declaracao, repasse, livro    what is declared, what is owed and paid, and the books
medicao, ajuste_de_medicao    measurements, and their changes after the invoice
acesso, visiveis, partes      who may see what, and the parties that an account speaks for
"""

from concessoes.models.acesso import Municipio, Vinculo
from concessoes.models.ajuste_de_medicao import AjusteDeMedicao, Quitacao
from concessoes.models.cadastro import Agencia, Concessao, Concessionaria
from concessoes.models.declaracao import Declaracao
from concessoes.models.indice import Divergencia, Indice, RegraDeReajuste, ValorDeIndice
from concessoes.models.livro import Livro
from concessoes.models.livro.selo import Selo
from concessoes.models.medicao import Feriado, Medicao
from concessoes.models.parametro import Parametro
from concessoes.models.partes_da_formula import ParcelaDaFormula, TermoDaFormula, ValorDoCiclo
from concessoes.models.repasse import Lancamento, Pagamento, Repasse
from concessoes.models.troca import TrocaDeConcessionaria

__all__ = [
    "Agencia",
    "AjusteDeMedicao",
    "Concessao",
    "Concessionaria",
    "Declaracao",
    "Divergencia",
    "Feriado",
    "Indice",
    "Lancamento",
    "Livro",
    "Medicao",
    "Municipio",
    "Pagamento",
    "Parametro",
    "ParcelaDaFormula",
    "Quitacao",
    "RegraDeReajuste",
    "Repasse",
    "Selo",
    "TermoDaFormula",
    "TrocaDeConcessionaria",
    "ValorDeIndice",
    "ValorDoCiclo",
    "Vinculo",
]  # fmt: skip
