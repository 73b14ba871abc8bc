"""When the page no longer stands for what confirming it would do, it is shown again instead."""

from django.http import QueryDict

from portal.arquivos import sha256
from portal.calculo.texto import enumerar
from tarifas.acoes.editar import IDENTIDADE
from tarifas.admin.ato_inteiro.destino import Destino
from tarifas.admin.ato_inteiro.formulario import DA_REPUBLICACAO, DO_ACERVO, DO_ATO, AtoInteiro, do_alvo
from tarifas.admin.ato_inteiro.resultado import Resultado
from tarifas.admin.importacao.tela import Tela


def _herancas(tela: Tela) -> list[object]:
    return [(previa.chave, previa.herdados, list(previa.form.fields)) for previa in tela.previas]


def mudanca(antiga: Tela, tela: Tela, visto: Destino, destino: Destino) -> str:
    """What differs between the page that was sent and the one that its fields lead to now."""
    if destino.alvo != visto.alvo or destino.substitui != antiga.estado["substitui"]:
        return f"O portal já tem {destino.alvo}." if destino.alvo else "Com esses dados, o ato é novo."
    if destino.estado()["visto"] != antiga.estado["visto"]:
        return "O rascunho mudou depois que você abriu esta página."
    if novas := [tabela.nome for tabela in tela.ausentes if tabela.chave not in antiga.estado["ausentes"]]:
        return f"Assim, também sairia do ato: {enumerar(novas)}."
    if _herancas(antiga) != _herancas(tela):
        return "Com essa concessão e essa vigência, mudam os campos das tabelas ou o que elas mantêm das em vigor."
    return ""


def ja_gravado(tela: Tela, destino: Destino, formulario: AtoInteiro) -> bool:
    """As when the same page is sent twice."""
    resultado = Resultado(tela, destino, formulario)
    if not (destino.substitui and formulario.is_valid()) or resultado.por_corrigir:
        return False
    fora_da_errata = (*IDENTIDADE, "vigencia_fim", *DA_REPUBLICACAO, *DO_ACERVO)
    dados, atuais = formulario.cleaned_data, do_alvo(destino)
    errata = resultado.errata()
    return bool(errata and errata.vazia) and all(dados[n] == atuais[n] for n in fora_da_errata if n in dados)


def _sinal(valor: object) -> str:
    """A browser sends line breaks its own way."""
    return sha256(" ".join(str(valor or "").split()).encode())[:12]


def propostas(formulario: AtoInteiro) -> dict[str, str]:
    """A sign of what each field was filled with, to tell later whether staff changed it."""
    return {campo.name: _sinal(campo.field.prepare_value(campo.initial)) for campo in formulario.visible_fields()}


def reaproveitado(novo: AtoInteiro, propostas_vistas: dict[str, str]) -> QueryDict:
    """What staff typed stays. A field that they left as proposed takes the new proposal."""
    post = (novo.post or QueryDict()).copy()
    for campo in (novo[nome] for nome in (*DO_ATO, "revoga", "manter") if nome in novo.fields):
        digitado = campo.name in propostas_vistas and _sinal(campo.data) != propostas_vistas[campo.name]
        if not digitado and (valor := campo.field.prepare_value(campo.initial)):
            post.setlist(campo.name, list(map(str, valor)) if isinstance(valor, list) else [str(valor)])
    return post
