"""The agency's standard texts. A placeholder is a name in braces, replaced by its value: nothing is evaluated."""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal

from portal.calculo.datas import formatar_mes, por_extenso
from portal.calculo.erros import Problema, Recusa
from portal.calculo.numeros import formatar
from portal.calculo.texto import citar, enumerar, limpar, paragrafos
from tarifas.calculo.ato import ESPECIES, artigo_de
from tarifas.calculo.minuta import citar_anexos
from tarifas.calculo.redacao.blocos import blocos
from tarifas.calculo.redacao.extenso import em_palavras
from tarifas.calculo.redacao.fatos import TIPOS, Fatos

_PUBLICAR = "Art. 1º Ficam publicadas as tabelas {dos_anexos} {deste_ato}, a serem aplicadas por {concessionaria}."
DO_PORTAL = {
    "preambulo": "A {agencia}, no uso de suas atribuições,",
    "considerandos": "",
    **{
        f"{parte}_{tipo}": texto for tipo in TIPOS for parte, texto in (("ementa", "{assunto}"), ("artigos", _PUBLICAR))
    },
    "fecho": "{Este_ato} entra em vigor em {vigencia}.",
    "signatario": "",
}
MARCADORES = {
    "agencia": "nome da agência",
    "sigla": "sigla da agência",
    "concessionaria": "nome da concessionária",
    "concessao": "nome da concessão",
    "contrato": "contrato",
    "processo": "número do processo",
    "assunto": "ementa que o cálculo sugere",
    "este_ato": "espécie do ato, com “este” ou “esta”",
    "Este_ato": "o mesmo, em início de frase",
    "deste_ato": "espécie do ato, com “deste” ou “desta”",
    "dos_anexos": "anexos do ato, com “do” ou “dos”",
    "ato_anterior": "ato cujas tabelas são substituídas",
    "data": "data do ato",
    "vigencia": "início da vigência",
    "ano": "ano da data-base",
    "percentual": "percentual do reajuste",
    "percentual_por_extenso": "percentual do reajuste, por extenso",
    "percentual_da_base": "percentual das tarifas base",
    "efeito_medio": "efeito médio para os consumidores",
    "periodo_do_indice": "período do índice",
}
_MARCADOR = re.compile(r"\{([^{}\n]*)\}")


def _pct(valor: Decimal | None) -> str:
    return "" if valor is None else f"{formatar(valor, 2)}%"


def valores(fatos: Fatos) -> dict[str, str]:
    """Empty for what this draft does not have."""
    especie = ESPECIES[fatos.especie]
    este = f"{'este' if artigo_de(especie) == 'o' else 'esta'} {especie}"
    return {
        **{n: getattr(fatos, n) for n in ("agencia", "sigla", "concessionaria", "concessao", "contrato", "processo")},
        "assunto": fatos.ementa,
        "este_ato": este,
        "Este_ato": f"E{este[1:]}",
        "deste_ato": f"d{este}",
        "dos_anexos": citar_anexos(len(fatos.anexos)),
        "ato_anterior": enumerar(fatos.substituidos),
        "data": por_extenso(fatos.data),
        "vigencia": por_extenso(fatos.vigencia),
        "ano": str((fatos.data_base or fatos.vigencia).year),
        "percentual": _pct(fatos.percentual),
        "percentual_por_extenso": "" if fatos.percentual is None else em_palavras(fatos.percentual),
        "percentual_da_base": _pct(fatos.percentual if fatos.da_base is None else fatos.da_base),
        "efeito_medio": _pct(fatos.efeito_medio),
        "periodo_do_indice": " a ".join(map(formatar_mes, fatos.janela or ())),
    }


def preencher(padrao: Mapping[str, str], fatos: Fatos) -> dict[str, str]:
    """Every text, the agency's or else the portal's. A value that is missing leaves a gap, for the conferência."""
    dados = valores(fatos)
    textos = {
        campo: _MARCADOR.sub(lambda nome: dados[nome[1]] or f"[informar: {MARCADORES[nome[1]]}]", texto)
        for campo, texto in {**DO_PORTAL, **padrao}.items()
    }
    return {campo: re.sub(r"(?<!\.)\.\.(?!\.)", ".", texto) for campo, texto in textos.items()}


def _problemas(campo: str, texto: str) -> Iterator[str]:
    for nome in dict.fromkeys(nome for nome in _MARCADOR.findall(texto) if nome not in MARCADORES):
        yield f"O marcador {citar('{' + nome + '}')} não existe. Use os da lista desta página."
    if re.search("[{}]", _MARCADOR.sub("", texto)):
        yield "Há uma chave sem par. Um marcador se escreve assim: {vigencia}."
    if campo == "fecho" and re.match(r"art(?:igo|\.)? ?\d", texto, re.IGNORECASE):
        yield "Escreva o artigo sem o número, que o portal lhe dá."
    if campo == "fecho" or campo.startswith("artigos"):
        try:
            blocos(f"Art. 1º {texto}" if campo == "fecho" else texto)
        except Recusa as recusa:
            yield from (problema.mensagem for problema in recusa.problemas)


def ler_padrao(textos: Mapping[str, str]) -> dict[str, str]:
    """Those that differ from the portal's. A blank one is the portal's."""
    limpos = {
        campo: "\n".join(paragrafos(texto))
        if campo.startswith(("artigos", "considerandos", "fecho"))
        else limpar(texto)
        for campo, texto in textos.items()
    }
    proprios = {campo: texto for campo, texto in limpos.items() if texto and texto != DO_PORTAL.get(campo)}
    problemas = [Problema(campo, "Campo desconhecido.") for campo in proprios if campo not in DO_PORTAL]
    problemas += [Problema(campo, causa) for campo, texto in proprios.items() for causa in _problemas(campo, texto)]
    if problemas:
        raise Recusa(problemas)
    return proprios
