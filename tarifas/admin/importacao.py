"""Tables from a file or a paste: a preview to correct and confirm, and only then the draft, all or nothing."""

from typing import Any

from django import forms
from django.contrib import messages
from django.core import signing
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from portal.admin.paginas import pagina, pagina_de_formulario
from portal.calculo.erros import Conflito, Problema, Recusa
from portal.campos import campo_de_texto
from portal.planilhas.leitura import conteudo_de
from portal.views.respostas import ator_de, dados_de
from tarifas.acoes.editar import gravar_tabelas
from tarifas.admin.ato import para_editar
from tarifas.admin.grade import da_grade, para_a_grade
from tarifas.admin.previa import Destino as Destino
from tarifas.admin.previa import Existentes, Previa
from tarifas.calculo.grade import ler_grade
from tarifas.calculo.tabela import Tabela
from tarifas.leitura import ler_tabelas
from tarifas.leitura.heranca import omitidos
from tarifas.models import Versao

MODELO = "admin/ato/importacao.html"
CELULAS_NA_PREVIA = 40_000


class Origem(forms.Form):
    arquivo = forms.FileField(
        label="Arquivo", required=False, help_text="CSV, XLSX, XLS, ODS, DOCX, PDF com texto, ou o texto de um ato."
    )
    texto = campo_de_texto("Ou cole do Excel ou do Word, com o cabeçalho", 8, required=False, strip=False)


class Confirmacao(forms.Form):
    lido = forms.CharField(widget=forms.HiddenInput)
    so_estas = forms.BooleanField(
        label="Retirar do rascunho as tabelas que não estão aqui, e usar os anexos do arquivo", required=False
    )
    motivo = forms.CharField(label="Motivo da alteração", max_length=500)


def _mostrar(request: HttpRequest, versao: Versao, dados: dict[str, Any]) -> HttpResponse:
    if bool(arquivo := dados["arquivo"]) == bool(dados["texto"].strip()):
        raise Recusa("Envie um arquivo ou cole o texto, um dos dois.")
    lido = ler_tabelas(conteudo_de(arquivo) if arquivo else dados["texto"].encode())
    if sum(len(tabela.linhas) * len(tabela.especie.colunas) for tabela in lido.tabelas) > CELULAS_NA_PREVIA:
        raise Recusa("As tabelas passam de 40.000 células. Divida o arquivo; o da ANEEL se importa como acervo.")
    previas, existentes = [], Existentes(versao)
    for n, lida in enumerate(lido.lidas):
        digitadas = para_a_grade(lida.tabela)
        for falha in lida.falhas:
            digitadas[falha.linha][falha.coluna] = lida.textos[falha.linha].get(falha.coluna, "")
        leitura = {"omitidos": omitidos(lida, lido), "aviso": str(lida.aviso_da_regra or "")}
        previas.append(Previa(lida.tabela, leitura, f"t{n}", digitadas, lida.falhas, existentes))
    das_regras = [lida.aviso_da_regra for lida in lido.lidas]
    estado = {
        "fichas": [tabela.em_json() | {"linhas": []} for tabela in lido.tabelas],
        "anexos": lido.anexos,
        "avisos": [
            str(problema) for problema in [*(p for p, _ in lido.soltos), *lido.avisos] if problema not in das_regras
        ],
        "leituras": _leituras(previas),
        "visto": versao.ato().resumo(),
    }
    motivo = f"Importação de {arquivo.name}" if arquivo else "Tabelas coladas"
    formulario = Confirmacao(initial={"lido": signing.dumps(estado, compress=True), "motivo": motivo})
    return pagina(request, MODELO, "Prévia da importação", form=formulario, **_contexto(versao, previas, estado))


def _leituras(previas: list[Previa]) -> list[dict[str, Any]]:
    return [previa.leitura | {"propostos": previa.propostos} for previa in previas]


def _contexto(versao: Versao, previas: list[Previa], estado: dict[str, Any]) -> dict[str, Any]:
    celulas = sum(len(previa.falhas) for previa in previas)
    return {
        "previas": previas,
        "avisos": estado["avisos"] + [previa.aviso for previa in previas if previa.aviso],
        "celulas": celulas,
        "chaves": list(previas[0].existentes.todas),
        "voltar": versao,
        "botao": "Gravar no rascunho",
    }


def _anexos(versao: Versao, do_arquivo: dict[str, str], tabelas: list[Tabela], so_estas: bool) -> list[str]:
    atuais = {} if so_estas and do_arquivo else dict(enumerate(versao.anexos, 1))
    ultimo = max([*atuais, *(tabela.anexo for tabela in tabelas)])
    return [atuais.get(n) or do_arquivo.get(str(n), "Tabelas tarifárias") for n in range(1, ultimo + 1)]


def _gravar(request: HttpRequest, versao: Versao) -> HttpResponse:
    try:
        estado = signing.loads(str(request.POST["lido"]))
    except signing.BadSignature:
        raise BadRequest from None
    if "leituras" not in estado:
        raise BadRequest
    previas, post, existentes = [], request.POST.copy(), Existentes(versao)
    for n, (modelo, leitura) in enumerate(zip(map(Tabela.ler, estado["fichas"]), estado["leituras"], strict=True)):
        digitadas = da_grade(request, modelo.especie, f"t{n}-celula")
        falhas = ler_grade(modelo.especie, digitadas, "virgula").falhas
        previas.append(Previa(modelo, leitura, f"t{n}", digitadas, falhas, existentes, request.POST))
    novo = estado | {"leituras": _leituras(previas)}
    if "atualizar" in request.POST:
        inicial = {
            "motivo": post.get("motivo"),
            "so_estas": "so_estas" in post,
            "lido": signing.dumps(novo, compress=True),
        }
        contexto = _contexto(versao, previas, estado)
        return pagina(request, MODELO, "Prévia da importação", form=Confirmacao(initial=inicial), **contexto)
    # After a warning that the draft has changed, sending the page again is a choice.
    post["lido"] = signing.dumps(novo | {"visto": (atual := versao.ato().resumo())}, compress=True)

    def executar(dados: dict[str, Any]) -> HttpResponse:
        if estado["visto"] != atual:
            raise Conflito(
                "O rascunho mudou depois da prévia. Nada foi gravado; confira-o e, se for o caso, grave de novo."
            )
        tabelas: list[Tabela] = []
        problemas: list[Problema] = []
        for previa in (marcadas := [previa for previa in previas if previa.form["incluir"].value()]):
            try:
                tabelas.append(previa.tabela())
            except Recusa as recusa:
                problemas += recusa.problemas
        if problemas or not tabelas:
            raise Recusa(problemas or "Marque ao menos uma tabela.")
        anexos = _anexos(versao, estado["anexos"], tabelas, dados["so_estas"])
        gravar_tabelas(ator_de(request), versao, tabelas, dados["motivo"], so_estas=dados["so_estas"], anexos=anexos)
        messages.success(request, f"Tabelas importadas: {len(tabelas)}. Veja a conferência.")
        for previa in marcadas:
            if previa.mantido and previa.chave != previa.modelo.chave:  # the preview may have shown another key
                messages.info(request, previa.mantido)
        return redirect(versao)

    return pagina_de_formulario(
        request, Confirmacao(post), executar, "Prévia da importação", MODELO, **_contexto(versao, previas, estado)
    )


def importar(request: HttpRequest, pk: int) -> HttpResponse:
    versao = para_editar(request, pk)
    if "lido" in request.POST:
        return _gravar(request, versao)
    return pagina_de_formulario(
        request,
        Origem(**dados_de(request)),
        lambda dados: _mostrar(request, versao, dados),
        "Importar tabelas",
        botao="Ver a prévia",
        voltar=versao,
    )
