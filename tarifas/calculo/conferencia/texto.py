"""Rules on the wording of an act."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from portal.calculo.datas import formatar_data, ler_data
from portal.calculo.erros import Recusa
from portal.calculo.texto import citar, dobrar, palavras
from tarifas.calculo.conferencia.base import Achado, Autos, regra
from tarifas.calculo.edicao import Edicao

_ANEXOS = re.compile(
    r"\banexos? (\d{1,3}\b(?:(?:, | e | a )\d{1,3}\b)*)"
    r"(?! d[oa] (?:contrato|edital|lei|decreto|portaria|resolucao|deliberacao))"
)
_AREA = re.compile(r"[áa]rea de concess[ãa]o d[aeo] ([^\s,;.()]+)", re.IGNORECASE)
_VIGOR = re.compile(r"entra(?:ra)? em vigor (?:em|a partir de|no dia) (\d{1,2}o? de \w+ de \d{4}|[\d/]{8,10})")


def _textos(autos: Autos) -> Iterator[tuple[str, Achado]]:
    """Every piece of wording, with a finding that points to it and says what it is."""
    for tabela in autos.tabelas:
        yield autos.cabecalhos.get(tabela.chave, ""), Achado("O cabeçalho do anexo", tabela.chave)
        yield tabela.titulo, Achado("O título", tabela.chave)
        yield from ((nota, Achado(f"A nota {n}", tabela.chave)) for n, nota in enumerate(tabela.notas, 1))
    yield from ((d.texto, Achado(f"O {d.caminho}", dispositivo=d.caminho)) for d in autos.dispositivos)
    if autos.ato:
        yield autos.ato.ementa, Achado("A ementa")
        yield from ((titulo, Achado(f"O título do Anexo {n}")) for n, titulo in autos.anexos.items())


def _marca(texto: str) -> str:
    return f" {' '.join(palavras(texto))} "


def _nomes_de_entao(autos: Autos, anterior: Edicao) -> list[str]:
    """What a former concessionaire was called: parts of its name, and the names published with no finding."""
    publicados = Autos(anterior.tabelas, anterior.dispositivos, dict(enumerate(anterior.anexos, 1)), ato=anterior)
    texto = " ; ".join([anterior.concessao.concessionaria, *(texto for texto, _ in _textos(publicados))])
    corrido = _marca(texto)
    apontados = _marca(" ".join(r.mensagem for r in anterior.ressalvas if r.regra == "outra-concessionaria"))
    nomes = (*autos.nomes_alheios, *_AREA.findall(texto))
    return [nome for nome in nomes if _marca(nome) in corrido and _marca(nome) not in apontados]


def _nomes_proprios(autos: Autos) -> list[str]:
    """Today's names and the act's own, which a republication inherits."""
    if not (ato := autos.ato) or not isinstance(anterior := autos.anterior, Edicao):
        return list(autos.nomes_proprios)
    empresa = ato.concessao.concessionaria
    sucedida = empresa == anterior.concessao.concessionaria and empresa not in autos.nomes_proprios
    return [*autos.nomes_proprios, empresa, ato.concessao.nome, *(_nomes_de_entao(autos, anterior) if sucedida else ())]


@regra("aviso")
def outra_concessionaria(autos: Autos) -> Iterator[Achado]:
    """No title, note or article names another concessionaire. Giving the concession area as another's is an erro."""
    proprios = {" ".join(palavras(nome)) for nome in _nomes_proprios(autos)}
    alheios = {nome: _marca(nome) for nome in autos.nomes_alheios if palavras(nome)}
    for texto, onde in _textos(autos) if proprios else ():
        area, corrido = _AREA.search(texto), _marca(texto)
        for proprio in sorted(proprios, key=len, reverse=True):
            corrido = corrido.replace(f" {proprio} ", " ")
        citado = next((nome for nome, marca in alheios.items() if marca in corrido), None)
        if area and not set(palavras(area[1])) & set(" ".join(proprios).split()) and area[1][0].isupper():
            yield replace(
                onde,
                mensagem=f"{onde.mensagem} dá a área de concessão como de {area[1]}, outra concessionária.",
                gravidade="erro",
            )
        elif citado:
            yield replace(onde, mensagem=f"{onde.mensagem} cita outra concessionária: {citado}.")


@regra("erro")
def anexo_inexistente(autos: Autos) -> Iterator[Achado]:
    """An annex that an article or a note cites exists, unless it is said to be another document's."""
    for texto, onde in _textos(autos) if autos.anexos else ():
        citados = {int(n) for lista in _ANEXOS.findall(dobrar(texto)) for n in re.findall(r"\d+", lista)}
        for numero in sorted(citados - autos.anexos.keys()):
            yield replace(onde, mensagem=f"{onde.mensagem} cita o Anexo {numero}, que não existe no ato.")


@regra("aviso")
def anexo_vazio(autos: Autos) -> Iterator[Achado]:
    """Every annex of an act with tables has one."""
    for numero in (
        sorted(autos.anexos.keys() - {tabela.anexo for tabela in autos.tabelas}) if autos.ato and autos.tabelas else ()
    ):
        yield Achado(f"O Anexo {numero}, {citar(autos.anexos[numero])}, não tem tabelas.")


@regra("erro")
def vigencia_diverge_do_texto(autos: Autos) -> Iterator[Achado]:
    """The date in “entra em vigor em …” is the act's start of vigência."""
    for dispositivo in autos.dispositivos:
        if autos.ato and (dita := _VIGOR.search(dobrar(dispositivo.texto))):
            with suppress(Recusa):
                if (dia := ler_data(dita[1])) != autos.ato.vigencia_inicio:
                    mensagem = (
                        f"O texto diz {formatar_data(dia)}, mas a vigência cadastrada começa em "
                        f"{formatar_data(autos.ato.vigencia_inicio)}."
                    )
                    yield Achado(mensagem, dispositivo=dispositivo.caminho)
