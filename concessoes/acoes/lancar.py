"""Bring the books to what is owed. Only differences are entered, so doing it again adds nothing."""

from collections.abc import Callable, Sequence

from django.contrib.auth.models import User
from django.db import transaction

from concessoes.models import Concessao, Livro
from concessoes.models.livro.devido import Item
from concessoes.models.livro.diferencas import Posicao, posicoes
from portal.arquivos import sha256
from portal.calculo.erros import Conflito
from portal.calculo.modelo import json_canonico
from portal.calculo.numeros import dinheiro
from portal.models.base import travar
from portal.models.evento import registrar
from portal.models.papeis import exigir


def descrever(posicao: Posicao) -> str:
    return f"{posicao.repasse}: {dinheiro(posicao.diferenca, posicao.repasse.concessao.moeda)}"


def _lancar(posicao: Posicao) -> None:
    repasse, devido = posicao.repasse, posicao.devido
    insumos = [insumo.model_dump(include={"chave", "rotulo", "valor"}) for insumo in devido.fontes.lidos]
    em_dia = {"vencimento": devido.vencimento, "duodecimo": devido.duodecimo, "insumos": insumos}
    iguais = repasse.valor == posicao.lancado and all(getattr(repasse, nome) == valor for nome, valor in em_dia.items())
    if not posicao.diferenca and (iguais or not repasse.pk):
        return
    origem = posicao.origem if posicao.diferenca else ""
    vars(repasse).update(em_dia)
    repasse.save()
    if posicao.diferenca:
        numero, memoria = len(posicao.lancamentos) + 1, devido.caderno.fechar().em_json()
        repasse.lancamentos.create(numero=numero, valor=posicao.diferenca, origem=origem, memoria=memoria)
    repasse.somar()


def acertar(
    concessao: Concessao,
    serve: Callable[[Item], bool] | None = None,
    liberada: Callable[[Posicao], bool] = lambda _: False,
) -> list[Posicao]:
    """All of its repasses, or those that `serve` accepts. It gives them as they stood, less those held for staff.

    Call it in a transaction. An amount that cannot be worked out is left as it is booked.
    """
    travar(f"repasses:{concessao.pk}")
    concessao = Concessao.objects.select_related("agencia").get(pk=concessao.pk)
    todas = posicoes(concessao, serve or (lambda _: True))
    livres = [posicao for posicao in todas if liberada(posicao) or not posicao.retida]
    for posicao in (posicao for posicao in livres if posicao.devido.valor is not None):
        _lancar(posicao)
    if not serve:
        livro = Livro.objects.get_or_create(concessao=concessao)[0]
        faltas = {p.devido.falta: f"{p.repasse}: {p.devido.falta}" for p in reversed(todas) if p.devido.falta}
        livro.pendencias = list(faltas.values())[::-1]
        livro.retido_desde = livro.retido_desde if len(livres) < len(todas) else None
        livro.save()
    return livres


def resumo_de(diferencas: Sequence[Posicao]) -> str:
    return sha256(json_canonico([descrever(posicao) for posicao in diferencas]).encode())


@transaction.atomic
def confirmar_diferencas(ator: User, concessao: Concessao, visto: str) -> int:
    """Book those that release 1.0 left. `visto` is the `resumo_de` those that were on the screen."""
    exigir(ator, "concessoes.change_parametro", "confirmar ajustes nos repasses")
    travar(f"repasses:{concessao.pk}")
    retidas = [posicao for posicao in posicoes(concessao) if posicao.retida]
    if visto != resumo_de(retidas):
        raise Conflito("As diferenças mudaram depois que você abriu a página. Confira-as de novo.")
    acertar(concessao, liberada=lambda _: True)
    registrar(ator, "Diferenças nos repasses confirmadas", concessao, "\n".join(map(descrever, retidas)))
    return len(retidas)
