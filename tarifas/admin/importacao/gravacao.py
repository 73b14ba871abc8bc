"""The last checks of an import, and the write."""

from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.http import HttpRequest

from portal.calculo.erros import Problema, Recusa
from portal.calculo.texto import enumerar
from portal.views.respostas import ator_de
from tarifas.acoes.importar_tabelas import Importacao, MarcaUsada, importar_tabelas
from tarifas.admin.importacao.marcas import descrever
from tarifas.admin.importacao.tela import Tela
from tarifas.admin.previa import Previa
from tarifas.calculo.tabela import Tabela
from tarifas.leitura.lido import Lido
from tarifas.leitura.marcacao import lembranca_de
from tarifas.models import Versao


def _anexos(versao: Versao, do_arquivo: dict[int, str], tabelas: list[Tabela], so_estas: bool) -> list[str]:
    atuais = {} if so_estas and do_arquivo else dict(enumerate(versao.anexos, 1))
    ultimo = max([*atuais, *(tabela.anexo for tabela in tabelas)])
    return [atuais.get(n) or do_arquivo.get(n, "Tabelas tarifárias") for n in range(1, ultimo + 1)]


def _em_aberto(tela: Tela) -> list[Problema]:
    problemas = []
    if abertas := tela.pendencias.abertas:
        problemas.append(f"Sobras e problemas por resolver: {abertas}. Marque a tabela deles ou dispense-os.")
    if tela.marcar.comecado:
        problemas.append("Há uma marcação preenchida que não foi aplicada. Aplique-a ou limpe-a.")
    return [Problema("", mensagem) for mensagem in problemas]


def _tabelas(marcadas: list[Previa], problemas: list[Problema]) -> list[Tabela]:
    tabelas = []
    for previa in marcadas:
        try:
            tabelas.append(previa.tabela())
        except Recusa as recusa:
            problemas = [*problemas, *recusa.problemas]
    if problemas:
        raise Recusa(problemas)
    return tabelas


def _marcas(tela: Tela) -> list[MarcaUsada]:
    folhas = tela.leitura.lido.folhas
    return [
        MarcaUsada(descrever(a.marca, folhas), lembranca_de(a.marca, folhas) if a.alterada else None, a.lembrada)
        for a in tela.leitura.marcas
    ]


def importacao_de(tela: Tela) -> Importacao:
    """The tables as confirmed, still without annexes. Refused while anything is left to correct or dismiss."""
    tabelas = _tabelas(tela.marcadas, _em_aberto(tela))
    return Importacao(tela.estado["origem"], tabelas, (), tela.pendencias.dispensados, _marcas(tela))


def texto_do_ato(lido: Lido) -> str:
    """In words, the parts of an act that the file has besides its tables."""
    if not (ato := lido.ato):
        return ""
    partes = {
        "a ementa": ato.ementa,
        "o preâmbulo": ato.preambulo,
        "os considerandos": ato.considerandos,
        "os artigos": ato.artigos,
        "a vigência": ato.vigencia_inicio,
        "as revogações": ato.revoga,
    }
    return enumerar(ditas) if (ditas := [nome for nome, valor in partes.items() if valor]) else ""


def avisar(request: HttpRequest, tela: Tela, importacao: Importacao) -> None:
    if any(usada.lembranca for usada in importacao.marcas):
        messages.info(request, "A marcação fica guardada para o próximo arquivo desta concessão com o mesmo cabeçalho.")
    for previa in tela.marcadas:
        if previa.mantido and previa.chave != previa.modelo.chave:  # the preview may have shown another key
            messages.info(request, previa.mantido)


def _dizer_das_ausentes(request: HttpRequest, tela: Tela, retiradas: bool) -> None:
    """A republication's file is usually the whole act, so what it lacks never stays or leaves unsaid."""
    nomes = "; ".join(tabela.nome for tabela in tela.ausentes)
    if nomes and retiradas:
        messages.warning(request, f"Saíram do rascunho, por não estarem no arquivo: {nomes}.")
    elif nomes and tela.versao.numero > 1:
        messages.warning(request, f"Não estão no arquivo e continuam no ato: {nomes}. Exclua as que devem sair.")


def gravar(request: HttpRequest, tela: Tela, dados: dict[str, Any]) -> None:
    importacao = importacao_de(tela)
    if not importacao.tabelas:
        raise Recusa("Marque ao menos uma tabela.")
    anexos = _anexos(tela.versao, tela.leitura.lido.anexos, list(importacao.tabelas), dados["so_estas"])
    importacao = replace(importacao, anexos=anexos)
    importar_tabelas(ator_de(request), tela.versao, importacao, dados["motivo"], so_estas=dados["so_estas"])
    messages.success(request, f"Tabelas importadas: {len(importacao.tabelas)}. Veja a conferência.")
    _dizer_das_ausentes(request, tela, dados["so_estas"])
    if de_fora := texto_do_ato(tela.leitura.lido):
        messages.warning(request, f"Só as tabelas foram gravadas. Do arquivo, ficaram de fora: {de_fora}.")
    avisar(request, tela, importacao)
