"""What the text of an act suggests, for staff to confirm."""

import re

from concessoes.models import Concessao
from portal.calculo.colunas import como_texto
from portal.calculo.erros import Recusa
from portal.calculo.texto import dobrar, palavras
from tarifas.calculo.tipos import tipos_do_setor
from tarifas.leitura.ato import AtoLido
from tarifas.leitura.lido import Lido

_NATUREZAS = {"revis": "revisao", "reajust": "reajuste", "atualiz": "atualizacao", "fixa": "fixacao"}


def concessoes() -> list[Concessao]:
    return list(Concessao.objects.select_related("agencia", "concessionaria"))


def _corrido(texto: str) -> str:
    return f" {' '.join(palavras(texto))} "


def _mencoes(concessao: Concessao, textos: list[str]) -> list[int]:
    empresa = concessao.concessionaria
    nomes = [_corrido(nome) for nome in (concessao.nome, empresa.nome, empresa.nome_curto) if palavras(nome)]
    return [sum(texto.count(nome) for nome in nomes) for texto in textos]


def _cabem(lido: Lido, concessao: Concessao) -> bool:
    return all(tabela.especie in tipos_do_setor(concessao.setor) for tabela in lido.tabelas)


def concessao_citada(lido: Lido) -> Concessao | None:
    """The one most named in the ementa, or else in the whole file, among those of the act's agency. A tie is none."""
    ato, todas = lido.ato or AtoLido(), concessoes()
    da_agencia = [concessao for concessao in todas if dobrar(concessao.agencia.sigla) == dobrar(ato.sigla)]
    celulas = (como_texto(celula) for folha in lido.folhas for linha in folha.linhas for celula in linha)
    textos = [_corrido(ato.ementa), _corrido(" ".join(celulas))]
    citadas = [(concessao, _mencoes(concessao, textos)) for concessao in da_agencia or todas]
    notas = [(concessao, [*mencoes, _cabem(lido, concessao)]) for concessao, mencoes in citadas if any(mencoes)]
    melhores = [concessao for concessao, nota in notas if nota == max(outra for _, outra in notas)]
    return melhores[0] if len(melhores) == 1 else None


def concessao_provisoria(lido: Lido) -> Concessao:
    """Until staff choose one, the tables' fields are those of a sector that has such tables."""
    if not (todas := concessoes()):
        raise Recusa("Ainda não há concessões. Comece por “Nova concessão”, na mesa de trabalho.")
    sigla = dobrar(lido.ato.sigla) if lido.ato else ""
    return max(todas, key=lambda concessao: (_cabem(lido, concessao), dobrar(concessao.agencia.sigla) == sigla))


def natureza_de(ementa: str) -> str:
    """By the first of these words that the ementa uses."""
    dita = re.search(rf"\b({'|'.join(_NATUREZAS)})", dobrar(ementa))
    return _NATUREZAS[dita[1]] if dita else "atualizacao"
