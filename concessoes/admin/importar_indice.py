"""Uploading an index: a preview that names every column, where staff may choose others."""

from typing import Any

from django import forms
from django.contrib import messages
from django.core import signing
from django.core.files.storage import default_storage
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from concessoes.acoes.importar_indice import abrir_arquivo, confrontar, importar_indice
from concessoes.calculo.indice import MesDoIndice
from concessoes.indices.colunas import Coluna
from concessoes.indices.leitura import Leitura
from concessoes.models.indice import MEDIDAS, indice_chamado
from portal.acoes.envios import envio_valido, receber
from portal.admin.paginas import pagina, pagina_de_formulario
from portal.arquivos import armazenando
from portal.calculo.colunas import como_texto
from portal.calculo.datas import formatar_mes
from portal.calculo.erros import Recusa, em
from portal.calculo.numeros import formatar
from portal.calculo.texto import enumerar
from portal.planilhas.leitura import conteudo_de
from portal.views.respostas import ator_de, dados_de


class Envio(forms.Form):
    nome = forms.CharField(label="Índice", max_length=40, help_text="IPCA, IGP-M ou o nome de uma nova série.")
    arquivo = forms.FileField(
        label="Arquivo", help_text="Do SGS, do SIDRA, do IBGE, do Ipeadata, ou uma planilha com mês e valor."
    )


class Importacao(forms.Form):
    lido = forms.CharField(widget=forms.HiddenInput)
    confirmar = forms.BooleanField(
        label="Conferi na fonte os valores que destoam, e estão certos",
        help_text="Sem isto, esses meses ficam fora dos cálculos até que alguém os confirme ou corrija.",
        required=False,
    )


def _campo(coluna: Coluna) -> forms.Field:
    amostra = "; ".join(como_texto(celula.valor) for celula in coluna.celulas[:3])
    return forms.ChoiceField(
        label=str(coluna),
        choices={"": "Não usar", **{medida: f"Usar como {rotulo}" for medida, rotulo in MEDIDAS.items()}},
        initial=coluna.medida,
        required=False,
        help_text=f"Valores: {formatar(len(coluna.celulas))}, a começar por {amostra}. {coluna.motivo}",
    )


def _confronto(leitura: Leitura, serie: list[MesDoIndice]) -> dict[str, Any]:
    confronto = confrontar(indice_chamado(leitura.nome), serie)
    linhas = [
        (formatar_mes(v.mes), formatar(lido), formatar(getattr(v, m)), MEDIDAS[m])
        for v, m, lido in confronto.divergentes
    ]
    linhas += [(formatar_mes(mes), formatar(lido), "–", MEDIDAS[m]) for mes, m, lido in reversed(confronto.novos)]
    medidas = enumerar(dict.fromkeys(MEDIDAS[c.medida] for c in leitura.colunas if c.medida))
    periodo = f"de {formatar_mes(serie[0].mes)} a {formatar_mes(serie[-1].mes)}"
    return {
        "explicacao": f"Leitura: {medidas}, {periodo}. {confronto} Nada foi gravado ainda.",
        "quadro": {"titulo": "Valores", "colunas": ("Mês", "Lido", "Guardado", "Medida"), "linhas": linhas},
        "duvidas": list(confronto.duvidas.values()),
    }


def _previa(request: HttpRequest, leitura: Leitura, fonte: str, envio: int) -> HttpResponse:
    try:
        serie = leitura.serie()
        contexto = _confronto(leitura, serie)
    except Recusa as recusa:
        serie, contexto = [], {"recusas": recusa.problemas}
    estado = [leitura.nome, fonte, envio, [c.medida for c in leitura.colunas], [mes.em_json() for mes in serie]]
    formulario = Importacao(initial={"lido": signing.dumps(estado, compress=True)})
    confirmar = formulario.fields.pop("confirmar")
    formulario.fields.update({f"coluna-{n}": _campo(coluna) for n, coluna in enumerate(leitura.colunas, 1)})
    if contexto.get("duvidas"):
        formulario.fields["confirmar"] = confirmar
    titulo = f"Prévia: {indice_chamado(leitura.nome) or f'nova série {leitura.nome}'}"
    botao = "Importar" if serie else "Ler com estas colunas"
    return pagina(
        request, "admin/indice_previa.html", titulo, form=formulario, leitura=leitura, botao=botao, **contexto
    )


def _enviar(request: HttpRequest, dados: dict[str, Any]) -> HttpResponse:
    arquivo = dados["arquivo"]
    envio = receber(arquivo)
    return _previa(request, _reabrir(dados["nome"], envio.pk), arquivo.name, envio.pk)


def _reabrir(nome: str, pk: int) -> Leitura:
    envio = envio_valido(pk)
    with armazenando():
        arquivo = default_storage.open(envio.caminho())
    with em(envio.nome):
        return abrir_arquivo(nome, conteudo_de(arquivo))


def _decidir(request: HttpRequest) -> HttpResponse:
    """Only what was previewed is imported: another choice of columns brings another preview."""
    try:
        nome, fonte, envio, vistas, serie = signing.loads(str(request.POST["lido"]))
    except (signing.BadSignature, ValueError):
        raise Recusa("A prévia venceu. Envie o arquivo de novo.") from None
    pedidas = [request.POST.get(f"coluna-{n}", vista) for n, vista in enumerate(vistas, 1)]
    if pedidas != vistas or not serie or "reler" in request.POST:
        leitura = _reabrir(nome, envio)
        leitura.escolher({n: medida for n, medida in enumerate(pedidas, 1) if medida in MEDIDAS})
        return _previa(request, leitura, fonte, envio)
    meses, confirmou = [MesDoIndice.ler(mes) for mes in serie], bool(Importacao(request.POST)["confirmar"].data)
    confronto = importar_indice(ator_de(request), nome, meses, fonte, confirmar=confirmou)
    (messages.warning if confronto.a_confirmar else messages.success)(request, str(confronto))
    return redirect(f"admin:concessoes_{'divergencia' if confronto.divergentes else 'indice'}_changelist")


def importar(request: HttpRequest) -> HttpResponse:
    titulo = "Importar índice"
    if "lido" in request.POST:
        formulario = forms.Form(request.POST)
        return pagina_de_formulario(request, formulario, lambda _: _decidir(request), titulo, botao="Recomeçar")
    envio = Envio(**dados_de(request))
    return pagina_de_formulario(request, envio, lambda dados: _enviar(request, dados), titulo, botao="Ver a prévia")
