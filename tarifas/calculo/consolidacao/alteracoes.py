"""What changed an act, and what a reader of its consolidated text should be warned of."""

from collections.abc import Iterator, Mapping, Sequence

from portal.calculo.datas import formatar_data
from portal.calculo.texto import enumerar
from tarifas.calculo.ato import Referencia, artigo_de
from tarifas.calculo.consolidacao.modelo import Alteracao
from tarifas.calculo.consolidacao.tabelas import Leitor
from tarifas.calculo.dispositivos import reler
from tarifas.calculo.efeitos.efeito import Efeito
from tarifas.calculo.vigencia import Atuante, Marco, Quadro

EMENDAS = ("altera", "revoga_parte")


def _descrever(efeito: Efeito, nomes: Mapping[str, str]) -> str:
    partes = {
        "Dá redação a": [r.caminho for r in efeito.dispositivos if r.texto],
        "Altera": [f"tabela “{nomes.get(chave, chave)}”" for chave in efeito.tabelas if efeito.tipo == "altera"],
        "Revoga": [
            *(r.caminho for r in efeito.dispositivos if not r.texto),
            *(f"Anexo {numero}" for numero in efeito.anexos),
            *(f"tabela “{nomes.get(chave, chave)}”" for chave in efeito.tabelas if efeito.tipo != "altera"),
        ],
    }
    return " ".join(f"{verbo}: {'; '.join(itens)}." for verbo, itens in partes.items() if itens)


def _sem_efeito(quadro: Quadro, slug: str) -> str:
    if quadro.anulacoes(slug):
        return "foi anulado"
    if quadro.natimorto(slug):
        return "foi revogado antes de entrar em vigor"
    return "está suspenso nesta data" if quadro.suspensoes(slug) else ""


def alteracao_de(quadro: Quadro, atuante: Atuante, ler: Leitor) -> Alteracao:
    marco, alvo = atuante.marco, quadro.versoes[atuante.efeito.alvo]
    nomes = {tabela.chave: tabela.nome for quem in (marco, alvo) for tabela in ler(quem).tabelas}
    aplicada, causa = atuante in quadro.incidentes(alvo.ato), _sem_efeito(quadro, marco.ato)
    motivo = f"Não vale: esse ato {causa}." if causa else f"Só vale a partir de {formatar_data(atuante.desde)}."
    return Alteracao(
        ato=Referencia(slug=marco.ato, titulo=marco.titulo),
        desde=atuante.desde,
        publicada_em=marco.publicada_em,
        descricao=_descrever(ler(marco).efeitos[atuante.indice], nomes),
        aplicada=aplicada,
        motivo="" if aplicada else motivo,
    )


def aviso_de_vigencia(quadro: Quadro, slug: str) -> Iterator[str]:
    causa = _sem_efeito(quadro, slug) or ("já está revogado" if quadro.revogado(slug) else "")
    if causa or quadro.em < quadro.versoes[slug].vigencia_inicio:
        yield f"Este texto não vale em {formatar_data(quadro.em)}: o ato {causa or 'ainda não entrou em vigor'}."


def da_emenda(marco: Marco) -> str:
    return f"d{artigo_de(marco.titulo)} {marco.titulo}"


def aviso_de_republicacao(atuante: Atuante, alvo: Marco, versoes: Sequence[Marco], ler: Leitor) -> Iterator[str]:
    """A republication may renumber or correct what an earlier amendment names."""
    quando = atuante.marco.publicada_em, atuante.marco.sequencia
    anteriores = [marco for marco in versoes if (marco.publicada_em, marco.sequencia) < quando]
    if not anteriores or anteriores[-1].versao >= alvo.versao:
        return
    era, ficou = ({d.caminho: d.texto for d in reler(ler(marco).dispositivos)} for marco in (anteriores[-1], alvo))
    caminhos = (redacao.caminho for redacao in ler(atuante.marco).efeitos[atuante.indice].dispositivos)
    if mudados := [caminho for caminho in caminhos if era.get(caminho) != ficou.get(caminho)]:
        yield (
            f"Depois {da_emenda(atuante.marco)}, este ato foi republicado com outro texto em {enumerar(mudados)}. "
            "A alteração foi aplicada pela numeração: confira-a nos dois atos."
        )
