"""The upload of a whole act, the page on which staff confirm it, and the write."""

from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from portal.admin.paginas import pagina, pagina_de_formulario
from portal.calculo.erros import Recusa
from portal.campos import campo_de_texto
from portal.views.respostas import ator_de, dados_de, processar
from tarifas.acoes.conferir import conferir_versao
from tarifas.acoes.importar_ato import AtoConfirmado, importar_ato, recusar_conjunto
from tarifas.admin.ato import para_editar, versao_de
from tarifas.admin.ato_inteiro import palpites
from tarifas.admin.ato_inteiro.destino import Destino
from tarifas.admin.ato_inteiro.formulario import DO_ATO, AtoInteiro
from tarifas.admin.ato_inteiro.mudanca import ja_gravado, mudanca, propostas, reaproveitado
from tarifas.admin.ato_inteiro.resultado import Resultado, mantidas
from tarifas.admin.importacao.botoes import apertar
from tarifas.admin.importacao.envio import Origem, abrir, estado_de, recebida, retomar
from tarifas.admin.importacao.gravacao import avisar, importacao_de
from tarifas.admin.importacao.leitura import guardar
from tarifas.admin.importacao.pendencias import Pendencias
from tarifas.admin.importacao.tela import Tela
from tarifas.leitura.ato import AtoLido
from tarifas.models import Estado, Versao


class Envio(Origem):
    texto = campo_de_texto("Ou cole o texto do ato, com as tabelas", 12, required=False, strip=False)


def _exibir(request: HttpRequest, tela: Tela, destino: Destino, formulario: AtoInteiro) -> HttpResponse:
    a_vista = {"campos": propostas(formulario), "ausentes": [tabela.chave for tabela in tela.ausentes]}
    (formulario.post or formulario.initial).update({"lido": tela.assinada(**a_vista, **destino.estado())})
    resultado, contexto, ato = Resultado(tela, destino, formulario), tela.contexto(), formulario.ato
    faltam = [] if formulario.is_bound else formulario.visible_fields()
    contexto |= {
        "avisos": [*map(str, ato.avisos), *contexto["avisos"]],
        "voltar": destino.alvo,
        "botao": destino.botao,
        "destino": destino,
        "sem_a_original": ato.republicacao and not destino.republica,
        "divergencia": destino.divergencia(ato),
        "a_completar": [c for c in faltam if c.field.required and not c.value() and c.name != "outro_ato"],
        "erros": resultado.erros(),
        "diferencas": resultado.diferencas(),
    }
    return pagina(request, "admin/ato/inteiro/conferir.html", "Conferir o ato", form=formulario, **contexto)


def _ler(request: HttpRequest, versao: Versao | None, dados: dict[str, Any]) -> HttpResponse:
    leitura, origem = recebida(dados)
    lido, ato = leitura.lido, leitura.lido.ato or AtoLido()
    if ato.retificacao:
        raise Recusa("O arquivo traz só correções (“Onde se lê”, “Leia-se”). Envie o ato inteiro, já corrigido.")
    if not lido.ato and not lido.lidas:
        raise Recusa(
            lido.problemas or "Não há ato nem tabela reconhecível no arquivo. Um ato tem artigos: “Art. 1º …”."
        )
    if versao:
        destino = Destino.da_versao(versao)
    elif concessao := palpites.concessao_citada(lido):
        destino = Destino.de(concessao, vars(ato))
    else:
        destino = Destino(palpites.concessao_provisoria(lido), provisoria=True)
    if destino.alvo:
        recusar_conjunto(destino.alvo)
    tela = abrir(leitura, destino.existentes, {"origem": origem, **destino.estado()})
    return _exibir(request, tela, destino, AtoInteiro(ator_de(request), tela, destino))


def _pedir_de_novo(request: HttpRequest, estado: dict[str, Any], versao: Versao | None) -> HttpResponse:
    """The kept file is gone. All that was typed waits in this page for the same file."""

    def executar(dados: dict[str, Any]) -> HttpResponse:
        arquivo = guardar(recebida(dados)[0].conteudo)
        if arquivo[1] != estado["arquivo"][1]:
            raise Recusa(f"Este não é o mesmo conteúdo de antes ({estado['origem']}).")
        return _continuar(request, estado | {"arquivo": arquivo}, versao) or _ler(request, versao, dados)

    proprios = ("csrfmiddlewaretoken", "atualizar", *Envio.base_fields)
    guardados = [(nome, valor) for nome, valores in request.POST.lists() if nome not in proprios for valor in valores]
    return pagina_de_formulario(
        request,
        Envio(**dados_de(request) if "texto" in request.POST else {}),
        executar,
        "Enviar o ato de novo",
        "admin/ato/inteiro/envio.html",
        botao="Continuar",
        explicacao="O portal já não tem o arquivo, e nada foi gravado. Envie-o de novo: o que você digitou se mantém.",
        guardados=[*guardados, ("atualizar", "")],
    )


def _gravar(request: HttpRequest, tela: Tela, destino: Destino, formulario: AtoInteiro) -> HttpResponse:
    dados, importacao = formulario.cleaned_data, importacao_de(tela)
    campos = {nome: dados[nome] for nome in DO_ATO if nome in dados and (dados[nome] or nome != "artigos")}
    importacao = replace(importacao, tabelas=[*importacao.tabelas, *mantidas(tela, dados)], anexos=dados["anexos"])
    confirmado = AtoConfirmado(campos, formulario.revogados(), importacao)
    versao = importar_ato(ator_de(request), destino.alvo or destino.concessao, confirmado, tela.estado["visto"])
    messages.success(request, f"Rascunho gravado, com o texto e as tabelas ({len(importacao.tabelas)}).")
    avisar(request, tela, importacao)
    for aviso in formulario.ato.avisos:
        if aviso.local.startswith(("Art", "Anexo")):  # what a provision does, and is still to be recorded
            messages.warning(request, str(aviso))
    if not importacao.tabelas:
        messages.warning(request, "Nenhuma tabela foi lida. Se o ato as tem, use “Nova tabela” ou importe-as.")
    pronto = importacao.tabelas and versao.estado == Estado.RASCUNHO
    if pronto and (versao.do_acervo or not conferir_versao(versao).erros):
        return redirect("admin:ato_passo", versao.pk, "submeter")
    return redirect(versao)


def _das_tabelas(request: HttpRequest, estado: dict[str, Any], versao: Versao) -> HttpResponse | None:
    """From the preview of tables alone, keeping what was typed there."""
    destino = Destino.da_versao(versao)
    if not (tela := retomar(request, destino.existentes, estado)):
        return None
    tela.pendencias = Pendencias(tela.leitura.lido, (), tela.pendencias.dispensados, com_o_texto=True)
    return _exibir(request, tela, destino, AtoInteiro(ator_de(request), tela, destino))


def _continuar(request: HttpRequest, estado: dict[str, Any], versao: Versao | None) -> HttpResponse | None:
    """None if the file is gone."""
    if "destino" not in estado:
        return _das_tabelas(request, estado, versao) if versao else None
    ator, visto, post = ator_de(request), Destino.guardado(estado["destino"]), request.POST.copy()
    if not (antiga := retomar(request, visto.existentes, estado)):
        return None
    so_atualiza = apertar(request, antiga)
    destino = visto.agora(AtoInteiro(ator, antiga, visto, post).valores())
    tela = antiga.sobre(destino.existentes)
    aviso = mudanca(antiga, tela, visto, destino)
    formulario = AtoInteiro(ator, tela, destino, post)
    if aviso:
        if not so_atualiza and destino.alvo and ja_gravado(tela, destino, formulario):
            messages.info(request, "Este conteúdo já estava gravado.")
            return redirect(destino.alvo)
        formulario = AtoInteiro(ator, tela, destino, reaproveitado(formulario, estado["campos"]))
        messages.warning(request, f"{aviso} Nada foi gravado; confira a página e confirme de novo.")
    elif not so_atualiza and (feito := processar(formulario, lambda _: _gravar(request, tela, destino, formulario))):
        return feito
    return _exibir(request, tela, destino, formulario)


def enviar(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    """With `pk`, the file is for that version: it replaces an open one, and republishes a published one."""
    versao = versao_de(pk) if pk else None
    if pk and versao and versao.estado != Estado.PUBLICADA:
        para_editar(request, pk)
    if "lido" in request.POST:
        estado = estado_de(request)
        return _continuar(request, estado, versao) or _pedir_de_novo(request, estado, versao)
    return pagina_de_formulario(
        request,
        Envio(**dados_de(request)),
        lambda dados: _ler(request, versao, dados),
        f"Enviar o ato corrigido: {versao}" if versao else "Enviar um ato",
        botao="Ler o ato",
        explicacao="O portal lê o ato inteiro, e você confere tudo em uma página antes de gravar.",
        voltar=versao,
    )
