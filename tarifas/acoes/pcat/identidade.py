"""Whether a workbook is of the concession's distributor. It holds ANEEL's number for it, but not its name."""

from concessoes.models import Concessao
from portal.calculo.texto import citar, palavras
from portal.models import Execucao


def cita(texto: str, nome: str) -> bool:
    """Whether `nome` is whole words of `texto`, however they are spaced. One word in common is not enough."""
    procurado, partes = "".join(palavras(nome)), palavras(texto)
    return any("".join(partes[inicio:fim]) == procurado for fim in range(len(partes) + 1) for inicio in range(fim))


def _numerada(distribuidora: str | None) -> bool:
    return any(map(str.isdigit, distribuidora or ""))


def avisos_de_identidade(execucao: Execucao, concessao: Concessao, distribuidora: str) -> list[str]:
    """The concession's number is that of the last earlier workbook whose file was named after its distributor."""
    empresa, arquivo = concessao.concessionaria, execucao.entrada["arquivo"]

    def dela(texto: str) -> bool:
        return cita(texto, empresa.nome_curto) or cita(texto, empresa.nome)

    anteriores = Execucao.objects.filter(tarefa=execucao.tarefa, escopo=execucao.escopo, pk__lt=execucao.pk)
    lidas = anteriores.values_list("entrada__arquivo", "resultado__distribuidora")
    outro, conhecida = next(((nome, qual) for nome, qual in lidas if _numerada(qual) and dela(str(nome))), ("", ""))
    if conhecida and _numerada(distribuidora):
        causa = (
            ""
            if conhecida == distribuidora
            else f"É de {citar(distribuidora)}; {citar(outro)} era de {citar(conhecida)}."
        )
    else:
        causa = "" if dela(arquivo) or dela(distribuidora) else f"O nome do arquivo, {citar(arquivo)}, não a cita."
    return [f"Esta planilha pode não ser de {empresa.nome_curto}. {causa} Confira antes de usá-la."] if causa else []
