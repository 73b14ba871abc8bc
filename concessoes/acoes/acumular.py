"""The `indice` method, on a stored series."""

from concessoes.calculo.indice import Acumulado, EntradaIndice, calcular_indice
from concessoes.models.indice import Indice, indice_chamado
from portal.calculo.erros import Recusa
from portal.calculo.texto import citar, enumerar


def acumular_indice(entrada: EntradaIndice) -> Acumulado:
    if entrada.serie:
        return calcular_indice(entrada)
    if not (indice := indice_chamado(entrada.indice)):
        outros = enumerar(Indice.objects.values_list("nome", flat=True)) or "nenhum; importe a série antes"
        raise Recusa(f"O índice {citar(entrada.indice)} não está cadastrado. Cadastrados: {outros}.", "indice")
    return calcular_indice(entrada.com(indice=indice.nome, serie=indice.serie()))
