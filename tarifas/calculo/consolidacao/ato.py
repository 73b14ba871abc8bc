"""The whole consolidated act, on one day as known on another. `vigencia` says which amendments count."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date

from portal.calculo.datas import formatar_data
from portal.calculo.erros import NaoEncontrado
from tarifas.calculo.ato import Ato, Referencia
from tarifas.calculo.conjunto.marcas import marcar
from tarifas.calculo.consolidacao import alteracoes
from tarifas.calculo.consolidacao.modelo import AnexoConsolidado, Consolidacao, TabelaConsolidada
from tarifas.calculo.consolidacao.tabelas import Leitor, autoria_de, consolidar_tabelas
from tarifas.calculo.consolidacao.texto import Texto
from tarifas.calculo.vigencia import Atuante, Marco, Quadro


def emendar(ato: Ato, atuantes: Iterable[Atuante], ler: Leitor) -> tuple[Texto, list[str]]:
    """The text with each amendment applied in the order in which they took effect, and what could not be applied."""
    texto, avisos = Texto(ato.dispositivos), []
    for atuante in sorted(atuantes, key=lambda atuante: atuante.desde):
        efeito, autoria = (
            ler(atuante.marco).efeitos[atuante.indice],
            autoria_de(atuante.marco, atuante.desde, "redacao"),
        )
        for falha in texto.aplicar_todas(efeito.dispositivos, autoria):
            avisos.append(f"Uma alteração {alteracoes.da_emenda(atuante.marco)} não foi aplicada. {falha}")
        for numero in efeito.anexos:
            texto.revogar_anexo(numero, autoria)
    return texto, avisos


def _tabelas(ato: Ato, quadros: Mapping[str, Quadro], ler: Leitor) -> Iterator[TabelaConsolidada]:
    """Where there are several concessions, each key and title says whose the table is."""
    for dona in (concessao for concessao in ato.concessoes if concessao.slug in quadros):
        for cada in consolidar_tabelas(quadros[dona.slug], ato.slug, ler):
            if ato.partes:
                nova, velha = (t and marcar(t, dona.slug, dona.nome) for t in (cada.tabela, cada.original))
                nomes = {"chave": uma.chave, "titulo": uma.nome} if (uma := nova or velha) else {}
                yield cada.model_copy(update={"tabela": nova, "original": velha, **nomes})
            else:
                yield cada


def _anexos(ato: Ato, tabelas: list[TabelaConsolidada], atuantes: Sequence[Atuante]) -> Iterator[AnexoConsolidado]:
    revogados = {n: autoria_de(a.marco, a.desde, "revogacao") for a in reversed(atuantes) for n in a.efeito.anexos}
    restantes = {tabela.chave: tabela for tabela in tabelas}
    for numero, (titulo, publicadas) in enumerate(ato.por_anexo(), 1):
        suas = tuple(restantes.pop(tabela.chave) for tabela in publicadas)
        yield AnexoConsolidado(numero=numero, titulo=titulo, tabelas=suas, autoria=revogados.get(numero))
    if restantes:
        yield AnexoConsolidado(numero=None, titulo="Tabelas incluídas", tabelas=tuple(restantes.values()))


def consolidar(
    slug: str,
    marcos: Mapping[str, Sequence[Marco]],
    edicoes: Mapping[int, Ato],
    ler: Leitor,
    em: date,
    conhecido_em: date,
) -> Consolidacao:
    """`marcos` has all that is published for each of the act's concessions, and `edicoes` the act's own versions."""
    todos = {concessao: Quadro(seus, em, conhecido_em) for concessao, seus in marcos.items()}
    if not (quadros := {concessao: quadro for concessao, quadro in todos.items() if slug in quadro.versoes}):
        raise NaoEncontrado(f"O ato ainda não estava publicado em {formatar_data(conhecido_em)}.", "conhecido_em")
    quadro = next(iter(quadros.values()))
    marco = quadro.versoes[slug]
    ato, versoes = edicoes[marco.versao], [m for m in marcos[marco.concessao] if m.ato == slug]
    emendas = {
        (a.marco.ato, a.indice): (a, alteracoes.alteracao_de(seu, a, ler))
        for seu in reversed(quadros.values())
        for a in seu.sobre.get(slug, ())
        if a.efeito.tipo in alteracoes.EMENDAS
    }
    atuantes = [atuante for atuante, alteracao in emendas.values() if alteracao.aplicada]
    texto, falhas = emendar(ato, atuantes, ler)
    return Consolidacao(
        ato=Referencia(slug=slug, titulo=ato.titulo),
        versao=marco.versao,
        em=em,
        conhecido_em=None if conhecido_em == date.max else conhecido_em,
        dispositivos=tuple(texto.dispositivos),
        anexos=tuple(_anexos(ato, list(_tabelas(ato, quadros, ler)), atuantes)),
        alteracoes=tuple(sorted((alteracao for _, alteracao in emendas.values()), key=lambda a: a.desde)),
        avisos=(
            *alteracoes.aviso_de_vigencia(quadro, slug),
            *falhas,
            *(aviso for a in atuantes for aviso in alteracoes.aviso_de_republicacao(a, marco, versoes, ler)),
        ),
    )
