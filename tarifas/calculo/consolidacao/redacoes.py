"""The wording that an amending article quotes, read and checked against the act that it amends."""

import re
from collections.abc import Sequence
from datetime import date

from portal.calculo.erros import Problema, Recusa
from portal.calculo.texto import citar, paragrafos, repetidos
from tarifas.calculo.ato import Referencia
from tarifas.calculo.consolidacao.modelo import Autoria
from tarifas.calculo.consolidacao.texto import Texto, partir
from tarifas.calculo.dispositivos import Dispositivo, separar
from tarifas.calculo.dispositivos.aspas import achar_citacoes
from tarifas.calculo.dispositivos.contexto import e_o_seguinte
from tarifas.calculo.dispositivos.marcas import ARTIGO, PONTILHADO, TITULO
from tarifas.calculo.efeitos.efeito import Redacao

_SIGLA = re.compile(r" ?\((?:NR|AC)\)\.?$", re.MULTILINE)
_ULTIMA_ASPA = re.compile(r" ?[“”\"»’'](?: ?[.;,]?(?: ?\((?:NR|AC)\)[.;,]?)?(?: e| ou)?)$")
_OMITIDO = re.compile(rf"(?:^| )(?:{PONTILHADO.pattern})[.;:]?$")
_REVOGADO = re.compile(r"\(?revogad[oa]\.?\)?[.;]?", re.IGNORECASE)
_DO_ANEXO = re.compile(r"(?:^|\b(?:[dn]o|ao|O) )((?i:anexo)\b(?: (?:[IVX]+|\d+|[A-H]|(?i:único))\b)?)")
_ENSAIO = Autoria(tipo="redacao", ato=Referencia(slug="", titulo=""), desde=date.min)


def _sem_aspas(texto: str) -> str:
    """What stands between the quotes, if the text has them. The words that announce it only name the annex."""
    texto = "\n".join(paragrafos(texto))
    citacoes, sem_fecho = achar_citacoes(texto)
    if sem_fecho:
        raise Recusa(f"As aspas abertas em {citar(texto[sem_fecho[0] + 1 :])} não se fecham.")
    trechos = [
        _ULTIMA_ASPA.sub("", "".join(texto[i] for i in range(c.inicio + 1, c.fim) if i not in c.repetidas))
        for c in citacoes
    ]
    depois = [texto[c.fim : ate] for c, ate in zip(citacoes, [*(c.inicio for c in citacoes[1:]), None], strict=False)]
    if fora := next((t for t in depois if PONTILHADO.sub("", t).strip()), None):
        raise Recusa(f"{citar(fora)} está fora das aspas. Deixe só a nova redação.")
    if citacoes and (anexo := _DO_ANEXO.search(texto[: citacoes[0].inicio])):
        trechos.insert(0, anexo[1].upper())
    return _SIGLA.sub("", "\n".join(trechos) or texto).replace("…", "...")


def _sem_pontilhado(texto: str) -> str:
    while (curto := _OMITIDO.sub("", texto)) != texto:
        texto = curto
    return texto


def _falta(texto: Texto, caminho: str, acrescimo: bool) -> str:
    """Why a provision that the act lacks cannot be one that is being added."""
    pai, marca = partir(caminho)
    if pai and texto.posicao(pai) is None:
        return f"O ato alterado não tem o {pai}."
    irmas = [irma for _, irma in texto.irmaos(caminho)]
    seguinte = any(e_o_seguinte(marca, irma) for irma in irmas) if irmas else e_o_seguinte(marca, None)
    if not seguinte or (irmas and not marca.numero):
        onde = f": a lista termina em “{irmas[-1].citada}”" if irmas else ""
        return f"O ato alterado não tem o {caminho}{onde}."
    if marca.nivel == ARTIGO and not (marca.letra or acrescimo):
        return f"O ato alterado não tem o {caminho}. Se ele está sendo acrescentado, escreva “(AC)” ao final."
    return ""


def conferir_redacoes(redacoes: Sequence[Redacao], alvo: Sequence[Dispositivo], acrescimo: bool = True) -> None:
    """Each is of a provision that `alvo` has, or adds one where its number belongs. `alvo` may be consolidated."""
    texto = Texto(alvo)
    causas = [f"{caminho} aparece mais de uma vez." for caminho in repetidos(r.caminho for r in redacoes)]
    for redacao in redacoes:
        if redacao.texto:
            texto.numerar_unico(redacao.caminho, _ENSAIO)
        causa = ""
        if texto.posicao(redacao.caminho) is None:
            inexistente = f"O ato alterado não tem o {redacao.caminho}."
            causa = _falta(texto, redacao.caminho, acrescimo) if redacao.texto else inexistente
        causas += [causa] if causa else texto.aplicar_todas([redacao], _ENSAIO)
    if causas:
        raise Recusa([Problema("", causa) for causa in dict.fromkeys(causas)])


def _titulo_de(lido: Dispositivo, alvo: Sequence[Dispositivo]) -> str:
    """A chapter is quoted without the título that holds it."""
    pai, marca = partir(lido.caminho)
    titulos = [d.caminho for d in alvo if d.nivel == TITULO]
    for procurado in (lido.caminho, lido.caminho.removesuffix(f"-{marca.letra}"), pai):
        achados = [caminho for caminho in titulos if caminho.endswith(f", {procurado}")]
        if procurado in titulos:
            break
        if len(achados) > 1:
            raise Recusa(f"O ato alterado tem mais de um “{procurado}”. Escreva acima dele o título que o contém.")
        if achados:
            return achados[0].removesuffix(procurado) + lido.caminho
    return lido.caminho


def ler_redacoes(texto: str, alvo: Sequence[Dispositivo]) -> tuple[Redacao, ...]:
    """Typed as an amending article quotes it, from the article's mark down, with or without quotes and “(NR)”.

    A provision with only a dotted line, or a heading with no name, just says where the next one stands. “(Revogado)”
    revokes. An annex's articles follow a line “ANEXO II”.
    """
    lidos, problemas = separar(_sem_aspas(texto))
    if problemas and not lidos:
        raise Recusa("Comece pelo artigo, mesmo que só mude parte dele: “Art. 2º (...)” e, na linha seguinte, o resto.")
    if problemas:
        raise Recusa(problemas)
    redacoes = []
    for lido in lidos:
        if not (novo := _sem_pontilhado(lido.texto)):
            continue
        if PONTILHADO.match(novo) or re.search(r"\.{5}", novo):
            raise Recusa(f"{lido.caminho}: escreva o texto inteiro do dispositivo, sem pontilhado no meio.")
        caminho = _titulo_de(lido, alvo) if lido.nivel == TITULO else lido.caminho
        redacoes.append(Redacao(caminho=caminho, texto="" if _REVOGADO.fullmatch(novo) else novo))
    if lidos and not redacoes:
        raise Recusa("Nenhum dispositivo recebe nova redação: todos estão pontilhados.")
    conferir_redacoes(redacoes, alvo, "(AC)" in texto)
    return tuple(redacoes)


def escrever_redacoes(redacoes: Sequence[Redacao]) -> str:
    """The text that `ler_redacoes` reads back as these, for a form to show."""
    linhas: list[str] = []
    abertos: list[str] = []
    for redacao in redacoes:
        passos = redacao.caminho.split(", ")
        for n in range(1, len(passos) + 1):
            marca, ultimo = partir(", ".join(passos[:n]))[1], n == len(passos)
            if ultimo:
                linhas.append(f"{marca.impressa}{' –' * (marca.nivel == TITULO)} {redacao.texto or '(Revogado)'}")
            elif abertos[:n] != passos[:n]:
                linhas.append(marca.impressa if marca.nivel == TITULO else f"{marca.impressa} (...)")
        abertos = passos
    return "\n".join(linhas)
