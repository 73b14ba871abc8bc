"""Rules on the wording of an act."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from portal.calculo.datas import formatar_data, ler_data
from portal.calculo.erros import Recusa
from portal.calculo.texto import citar, dobrar, palavras
from tarifas.calculo.conferencia.base import Achado, Autos, regra
from tarifas.calculo.dispositivos import escrever, sem_citacoes, separar
from tarifas.calculo.dispositivos.numeracao import falhas_de_numeracao
from tarifas.calculo.edicao import Edicao

_ANEXOS = re.compile(
    r"\banexos? (\d{1,3}\b(?:(?:, | e | a )\d{1,3}\b)*)"
    r"(?! d[oa] (?:contrato|edital|lei|decreto|portaria|resolucao|deliberacao))"
)
_TABELAS_DO_ANEXO = re.compile(
    r"\btabelas?\b[^.;]{0,80}?\b[dn]os? anexos?\b((?:(?: |, | e | a )(?:\d{1,3}|[ivx]{1,4}|unico)\b)*+)"
    r"(?!,? d[oa] (?!presente))|\btabelas? (?:anexas?|em anexo)\b"
)
_ROMANOS = {nome: n for n, nome in enumerate(("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x"), 1)}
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


def textos_e_considerandos(autos: Autos) -> Iterator[tuple[str, Achado]]:
    yield from _textos(autos)
    if autos.ato:
        yield autos.ato.preambulo, Achado("O preâmbulo")
        yield from ((texto, Achado(f"O {n}º considerando")) for n, texto in enumerate(autos.ato.considerandos, 1))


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
    proprios = replace(autos, dispositivos=sem_citacoes(autos.dispositivos))
    for texto, onde in _textos(proprios) if autos.anexos else ():
        citados = {int(n) for lista in _ANEXOS.findall(dobrar(texto)) for n in re.findall(r"\d+", lista)}
        for numero in sorted(citados - autos.anexos.keys() - set(autos.anexos_das_partes)):
            yield replace(onde, mensagem=f"{onde.mensagem} cita o Anexo {numero}, que não existe no ato.")


def _anexos_de_tabelas(autos: Autos) -> Iterator[tuple[str, list[int]]]:
    """Each provision that cites tables in this act's annexes, with the annexes that it numbers."""
    for dispositivo in autos.dispositivos:
        if listas := _TABELAS_DO_ANEXO.findall(dobrar(dispositivo.proprio)):
            nomes = " ".join(listas).replace(",", " ").split()
            numeros = {int(nome) if nome.isdigit() else _ROMANOS.get(nome, 0) for nome in nomes}
            yield dispositivo.caminho, sorted(numeros - {0})


@regra("aviso")
def tabelas_citadas_ausentes(autos: Autos) -> Iterator[Achado]:
    """An article that cites “as tabelas do Anexo 1” is in an act with tables, and that annex has one."""
    vazios = autos.anexos.keys() - {tabela.anexo for tabela in autos.tabelas}
    for caminho, numeros in _anexos_de_tabelas(autos):
        if not autos.tabelas:
            yield Achado("O texto cita tabelas em anexo, mas o ato não tem nenhuma tabela.", dispositivo=caminho)
            return
        for numero in sorted(vazios.intersection(numeros)):
            yield Achado(f"O texto cita as tabelas do Anexo {numero}, que não tem nenhuma.", dispositivo=caminho)


@regra("aviso")
def anexo_vazio(autos: Autos) -> Iterator[Achado]:
    """Every annex of an act with tables has one."""
    apontados = {numero for _, numeros in _anexos_de_tabelas(autos) for numero in numeros}
    vazios = autos.anexos.keys() - {tabela.anexo for tabela in autos.tabelas} - apontados
    for numero in sorted(vazios) if autos.ato and autos.tabelas else ():
        yield Achado(f"O Anexo {numero}, {citar(autos.anexos[numero])}, não tem tabelas.")


@regra("erro")
def vigencia_diverge_do_texto(autos: Autos) -> Iterator[Achado]:
    """The date in “entra em vigor em …” is the act's start of vigência."""
    for dispositivo in autos.dispositivos:
        if autos.ato and (dita := _VIGOR.search(dobrar(dispositivo.proprio))):
            with suppress(Recusa):
                if (dia := ler_data(dita[1])) != autos.ato.vigencia_inicio:
                    mensagem = (
                        f"O texto diz {formatar_data(dia)}, mas a vigência cadastrada começa em "
                        f"{formatar_data(autos.ato.vigencia_inicio)}."
                    )
                    yield Achado(mensagem, dispositivo=dispositivo.caminho)


@regra("aviso")
def numeracao_fora_de_sequencia(autos: Autos) -> Iterator[Achado]:
    """Headings, articles, paragraphs, incisos, alíneas and itens are numbered with no gap or repeat."""
    for caminho, falha in falhas_de_numeracao(autos.dispositivos):
        yield Achado(falha, dispositivo=caminho)


@regra("aviso")
def texto_mal_formado(autos: Autos) -> Iterator[Achado]:
    """A text that came from a file or an earlier release has no quotation left open, nor a paragraph out of place."""
    for problema in separar(escrever(autos.dispositivos))[1]:
        causa = str(problema).partition(": ")[2]
        yield Achado(causa[:1].upper() + causa[1:])
