"""A measurement's page, and its weighings on screen and as a file."""

import re
from functools import partial
from typing import Any

from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache

from concessoes.acoes import medir
from concessoes.acoes.medir.partes import partes_de
from concessoes.calculo.pesagens import Pesagem
from concessoes.views.medicao_envio import enviar
from concessoes.views.medicao_passos import POR_PAGINA, ROTULOS, SOBRE_UMA_PESAGEM, medicao_de, passo
from portal.calculo.descricao import como_celula, descrever
from portal.models.historico import diferencas_de_campos, mudancas_de
from portal.planilhas.escrita import Aba, escrever_xlsx
from portal.views.respostas import ator_de, baixar

__all__ = ["ROTULOS", "enviar", "lista_de_pesagens", "medicao", "passo", "pesagens"]

INTERNOS = ("pesagens", "memoria", "rejeitadas", "insumos", "arredondamento", "revisao", "diferenca_a_confirmar")


def _com_centavos(memoria: dict[str, Any]) -> dict[str, Any]:
    """A memória keeps an exact amount with no trailing zeros, as R$ 1.485,8."""

    def completar(texto: str) -> str:
        return re.sub(r"(\$\s[0-9.]+)(?:,([0-9]))?$", lambda achado: f"{achado[1]},{achado[2] or 0}0", texto)

    return {**memoria, "passos": [{**linha, "texto": completar(linha["texto"])} for linha in memoria["passos"]]}


@login_required
@never_cache
def medicao(request: HttpRequest, pk: int) -> HttpResponse:
    ator, medicao = ator_de(request), medicao_de(request, pk)
    cabem = set(medir.passos_de(ator, medicao)) - set(SOBRE_UMA_PESAGEM)
    contexto = {
        "titulo": str(medicao),
        "medicao": medicao,
        "moeda": medicao.municipio.concessao.moeda,
        "memoria": _com_centavos(medicao.memoria),
        "ajustes": [(ajuste, _com_centavos(ajuste.memoria)) for ajuste in medicao.ajustes.all()],
        "partes": partes_de(ator, medicao),
        "passos": [(nome, rotulo) for nome, rotulo in ROTULOS.items() if nome in cabem],
        "mudancas": mudancas_de(medicao.historico.all(), partial(diferencas_de_campos, ignorar=INTERNOS))[::-1],
    }
    return render(request, "area/medicao.html", contexto)


@login_required
@never_cache
def lista_de_pesagens(request: HttpRequest, pk: int) -> HttpResponse:
    medicao = medicao_de(request, pk)
    pagina = Paginator(medicao.pesagens, POR_PAGINA).get_page(request.GET.get("pagina"))
    lidas = enumerate(map(Pesagem.ler, pagina), pagina.start_index())
    contexto = {
        "titulo": f"Pesagens: {medicao}",
        "medicao": medicao,
        "pagina": pagina,
        "linhas": [(numero, pesagem, medicao.rejeitadas.get(pesagem.chave)) for numero, pesagem in lidas],
        "rejeita": "rejeitar_pesagem" in medir.passos_de(ator_de(request), medicao),
    }
    return render(request, "area/medicao_pesagens.html", contexto)


@login_required
@never_cache
def pesagens(request: HttpRequest, pk: int) -> HttpResponse:
    """Rejections go in a column of their own, which is there only if there are any."""
    medicao, campos = medicao_de(request, pk), descrever(Pesagem)
    linhas: list[list[Any]] = [[campo.rotulo for campo in campos]]
    linhas += [[como_celula(campo, pesagem[campo.nome]) for campo in campos] for pesagem in medicao.pesagens]
    if medicao.rejeitadas:
        motivos = ["Motivo da rejeição", *(medicao.rejeitadas.get(p.chave, "") for p in medicao.lidas())]
        linhas = [[*linha, motivo] for linha, motivo in zip(linhas, motivos, strict=True)]
    return baixar(escrever_xlsx([Aba("Pesagens", linhas)]), f"pesagens-{medicao.competencia:%Y-%m}.xlsx")
