from concessoes.acoes import apurar, atualizar_indices, medir, trocar, vigiar
from portal.acoes.rodar import rodar
from portal.celery import app
from portal.models import Pulso


@app.task(name="concessoes.varrer")
def varrer() -> None:
    trocar.efetivar_trocas()
    atualizar_indices.agendar_atualizacoes()
    vigiar.varrer_livros()
    apurar.agendar_taxas_vencidas()
    medir.agendar_acertos()
    Pulso.marcar("concessoes.varrer")


@app.task(name="concessoes.atualizar_indice")
def atualizar_indice(execucao: int) -> None:
    rodar(execucao, atualizar_indices.atualizar_indice)


@app.task(name="concessoes.apurar_repasses")
def apurar_repasses(execucao: int) -> None:
    rodar(execucao, apurar.apurar_repasses)


@app.task(name="concessoes.apurar_taxa")
def apurar_taxa(execucao: int) -> None:
    rodar(execucao, apurar.apurar_taxa_do_ano)


@app.task(name="concessoes.acertar_medicoes")
def acertar_medicoes(execucao: int) -> None:
    rodar(execucao, medir.rodar_acerto)


@app.task(name=apurar.DO_LIVRO)
def apurar_livro(execucao: int) -> None:
    rodar(execucao, apurar.apurar_livro)
