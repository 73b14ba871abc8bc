"""The `indice` and `reajuste-formula` methods, on stored series."""

from concessoes.calculo.formula import EntradaFormula, ReajustePorFormula, calcular_formula
from concessoes.calculo.indice import Acumulado, EntradaIndice, MesDoIndice, calcular_indice
from concessoes.models.indice import Indice, indice_chamado
from portal.calculo.erros import Recusa
from portal.calculo.texto import citar, enumerar


def _cadastrada(nome: str) -> tuple[str, list[MesDoIndice]]:
    if not (indice := indice_chamado(nome)):
        outros = enumerar(Indice.objects.values_list("nome", flat=True)) or "nenhum; importe a série antes"
        raise Recusa(f"O índice {citar(nome)} não está cadastrado. Cadastrados: {outros}.", "indice")
    return indice.nome, indice.serie()


def acumular_indice(entrada: EntradaIndice) -> Acumulado:
    if entrada.serie:
        return calcular_indice(entrada)
    nome, serie = _cadastrada(entrada.indice)
    return calcular_indice(entrada.com(indice=nome, serie=serie))


def reajustar_por_formula(entrada: EntradaFormula) -> ReajustePorFormula:
    return calcular_formula(entrada, _cadastrada)
