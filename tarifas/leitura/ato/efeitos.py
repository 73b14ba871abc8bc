"""What the act does to others, and what the file says was done to it."""

import re
from collections.abc import Iterator, Sequence

from portal.calculo.erros import Problema
from portal.calculo.texto import dobrar, enumerar
from tarifas.calculo.dispositivos import Dispositivo, sem_citacoes
from tarifas.calculo.dispositivos.anexos import corpo_e_anexos
from tarifas.calculo.dizeres.citacoes import Citacao, citacoes
from tarifas.calculo.dizeres.revogacoes import revogados
from tarifas.leitura.ato.modelo import AtoCitado, AtoLido
from tarifas.leitura.ato.paragrafos import Paragrafo

_EFEITOS = {
    "uma revogação": r"(?<!foi )(?<!foram )\brevog(?:a|am|ar|ando|ad[ao]s?)\b(?! pel[ao])",
    "uma alteração": r"passam? a (?:vigorar|ter) (?:com|acrescid|a seguinte)|^(?:alterar|ficam? alterad)",
    "uma prorrogação": r"\bprorrog(?:a|am|ar|ad[ao]s?)\b",
    "uma suspensão": r"^suspender|\bsuspender (?:os efeitos|a vigencia|a aplicacao|a eficacia)|\bficam? suspens",
    "uma anulação": r"^anular|\bficam? anulad|\bsem efeito\b|\bdeclarar? (?:a )?nul",
}
_ANOTACAO = re.compile(
    r"\((?:efeitos |vigencia )?(?:suspen|revogad|anulad|prorrogad|sem efeito)[^()]* (?:pel[ao]|por|conforme) "
)
_SOLTA = re.compile(r"\W*(?:(?:efeitos|vigencia|ato) )?(?:suspen[sd]|revogad|anulad)\w+ .{0,30}\b(?:pel[ao]|por) ")
_RESSALVA = re.compile(
    r"\b(?:exceto|salvo|excecao|ressalvad\w+|no que|na parte|em parte|parcialmente|apenas|somente)\b"
)


def palavras_do_ato(ato: AtoLido) -> list[Dispositivo]:
    """The act's own words: no annex, heading or quotation. A despacho may say all in its preamble."""
    if not ato.dispositivos:
        return [Dispositivo(nivel=0, marca="", caminho="preâmbulo", texto=ato.preambulo)]
    return sem_citacoes(corpo_e_anexos(ato.dispositivos)[0])


def _citado(citacao: Citacao, texto: str, ato: AtoLido) -> AtoCitado:
    """An issuer that is left out is the act's own."""
    sigla = "-".join(citacao.orgao).upper()
    da_casa = not sigla or set(citacao.orgao) <= set(re.findall(r"\w+", dobrar(ato.sigla)))
    escrita = texto[citacao.inicio : citacao.fim] if len(texto) == len(dobrar(texto)) else ""
    escrita = escrita if dobrar(escrita[:3]) == dobrar(citacao.nome[:3]) else citacao.nome
    return AtoCitado(citacao.especie, ato.sigla if da_casa else sigla, citacao.numero, citacao.data, escrita)


def ler_efeitos(ato: AtoLido, proprios: Sequence[Dispositivo]) -> None:
    """Only a revocation of a whole act, with no reservation, fills `revoga`. The rest is for staff to record."""
    textos = {dispositivo.caminho: dispositivo.texto for dispositivo in proprios}
    inteiros = [
        revogado
        for revogado in revogados(proprios)
        if revogado.inteiro and not _RESSALVA.search(dobrar(textos[revogado.dispositivo]))
    ]
    ato.revoga = tuple(_citado(x.citacao, textos[x.dispositivo], ato) for x in inteiros)
    lidos, abertura = {(x.citacao.especie, x.citacao.numero) for x in inteiros}, ""
    caminhos: dict[str, list[str]] = {}
    for dispositivo in proprios:
        texto = dobrar(dispositivo.texto)
        frase, abertura = (f"{abertura} {texto}", abertura) if dispositivo.nivel > 1 else (texto, texto)
        citados = {(citacao.especie, citacao.numero) for citacao in citacoes(texto)}
        for efeito, forma in _EFEITOS.items():
            pendente = citados - lidos if efeito == "uma revogação" else citados or efeito == "uma suspensão"
            if pendente and re.search(forma, frase):
                caminhos.setdefault(efeito, []).append(dispositivo.caminho)
    for efeito, seus in caminhos.items():
        nome = "uma revogação que não é a de um ato inteiro" if efeito == "uma revogação" else efeito
        ato.avisos.append(
            Problema(enumerar(seus), f"O texto traz {nome}. A leitura não a registra: confira e registre-a.")
        )


def anotacoes(paragrafos: Sequence[Paragrafo]) -> Iterator[Problema]:
    """An editor's note that the act, or part of it, was later suspended, revoked or annulled."""
    for paragrafo in paragrafos:
        texto = dobrar(paragrafo.texto)
        if achada := _ANOTACAO.search(texto) or _SOLTA.match(texto):
            nota = re.split(r"(?<=\))", paragrafo.texto[achada.start() :])[0][:200]
            sorte = "a suspensão dos efeitos" if "suspen" in achada[0] else "uma mudança posterior"
            yield Problema(paragrafo.local, f"O arquivo anota {sorte} do ato: “{nota}”. Confira e registre-a.")
