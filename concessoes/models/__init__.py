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
