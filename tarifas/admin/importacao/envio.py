"""A file as it is sent, and as a preview's page brings it back."""

from typing import Any

from django import forms
from django.core import signing
from django.core.exceptions import BadRequest
from django.http import HttpRequest

from portal.arquivos import ArmazemForaDoAr
from portal.calculo.erros import Recusa
from portal.campos import campo_de_texto
from portal.planilhas.leitura import conteudo_de
from tarifas.admin.importacao import tabelas
from tarifas.admin.importacao.leitura import Leitura, guardar
from tarifas.admin.importacao.marcas import com_as_lembradas
from tarifas.admin.importacao.pendencias import Pendencias
from tarifas.admin.importacao.tela import Tela
from tarifas.admin.previa import Existentes

COLADO = "texto colado"


class Origem(forms.Form):
    arquivo = forms.FileField(
        label="Arquivo", required=False, help_text="CSV, XLSX, XLS, ODS, DOCX, PDF com texto, ou o texto de um ato."
    )
    texto = campo_de_texto("Ou cole do Excel ou do Word, com o cabeçalho", 8, required=False, strip=False)


def recebida(dados: dict[str, Any]) -> tuple[Leitura, str]:
    """What `Origem` brought, and its name."""
    if bool(arquivo := dados["arquivo"]) == bool(dados["texto"].strip()):
        raise Recusa("Envie um arquivo ou cole o texto, um dos dois.")
    conteudo = conteudo_de(arquivo) if arquivo else dados["texto"].encode()
    return Leitura.enviada(conteudo), arquivo.name if arquivo else COLADO


def abrir(leitura: Leitura, existentes: Existentes, estado: dict[str, Any]) -> Tela:
    leitura = com_as_lembradas(leitura, existentes.versao.deliberacao.concessao)
    lido, estado = leitura.lido, estado | {"arquivo": guardar(leitura.conteudo)}
    if not lido.lidas and not any(any(linha) for folha in lido.folhas for linha in folha.linhas):
        raise Recusa(lido.problemas or "Não há tabela reconhecível no arquivo.")
    pendencias = Pendencias(lido, com_o_texto="destino" in estado)
    return Tela(existentes, estado, leitura, tabelas.novas(lido, existentes), pendencias)


def estado_de(request: HttpRequest) -> dict[str, Any]:
    try:
        estado: dict[str, Any] = signing.loads(str(request.POST["lido"]))
    except signing.BadSignature:
        raise BadRequest from None
    if "arquivo" not in estado:
        raise BadRequest
    return estado


def retomar(request: HttpRequest, existentes: Existentes, estado: dict[str, Any]) -> Tela | None:
    """None if the file is gone, or no longer reads as the page showed it."""
    try:
        leitura = Leitura.retomada(estado)
    except ArmazemForaDoAr:
        raise
    except Recusa:
        return None
    if leitura.resumo != estado["resumo"]:
        return None
    previas = tabelas.postadas(request, leitura.lido, existentes, estado["propostos"])
    pendencias = Pendencias(leitura.lido, set(request.POST.getlist("dispensar")), com_o_texto="destino" in estado)
    return Tela(existentes, estado, leitura, previas, pendencias, request.POST)
