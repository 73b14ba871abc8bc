"""An errata as documents and pages show it: a summary, the text that changed, then each table beside what it was."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from tarifas.calculo.apresentacao import ROTULOS_DA_FICHA
from tarifas.calculo.apresentacao.impressa import Impressa, ficha_impressa, imprimir
from tarifas.calculo.ato import Ato
from tarifas.calculo.errata import Errata
from tarifas.calculo.errata.confronto import Confronto, confrontar
from tarifas.calculo.errata.quadros import LadoALado, QuadroDeErrata, diferencas, lado_a_lado, quadros_do_texto
from tarifas.calculo.errata.resumo import resumir
from tarifas.calculo.errata.tabelas import TabelaAlterada
from tarifas.calculo.tabela import Tabela


@dataclass(frozen=True)
class TabelaCorrigida:
    titulo: str
    campos: list[LadoALado]
    """What changed besides its cells: title, annex, billing rule, notes."""
    confrontos: list[Confronto] = field(default_factory=list)
    chave: str = ""


@dataclass(frozen=True)
class Exposicao:
    resumo: list[str]
    texto: list[QuadroDeErrata]
    alteradas: list[TabelaCorrigida]
    incluidas: list[Impressa]
    excluidas: list[Impressa]


def _notas(velha: Tabela, nova: Tabela) -> tuple[str, str]:
    """Only those that differ, unless it is their order that does."""
    comuns = set(velha.notas) & set(nova.notas) if set(velha.notas) != set(nova.notas) else set()
    antes, depois = ("\n".join(nota for nota in tabela.notas if nota not in comuns) for tabela in (velha, nova))
    return antes, depois


def _campos(alterada: TabelaAlterada, velha: Tabela, nova: Tabela, antes: Ato, depois: Ato) -> Iterator[LadoALado]:
    de, para = (ficha_impressa(t, ato.tabelas_impressas)["esgoto_de"] for t, ato in ((velha, antes), (nova, depois)))
    melhores = {"Notas": _notas(velha, nova), ROTULOS_DA_FICHA["esgoto_de"]: (de, para)}
    for campo in alterada.campos:
        yield lado_a_lado(campo.campo, *melhores.get(campo.campo, (campo.antes, campo.depois)))


def _corrigida(alterada: TabelaAlterada, antes: Ato | None, depois: Ato) -> TabelaCorrigida:
    lados = (antes.tabelas_impressas if antes else (), depois.tabelas_impressas)
    velha, nova = (next((tabela for tabela in lado if tabela.chave == alterada.chave), None) for lado in lados)
    titulo = f"{alterada.titulo} (Anexo {nova.anexo})" if nova else alterada.titulo
    if antes and velha and nova and velha.tipo == nova.tipo:
        campos = list(_campos(alterada, velha, nova, antes, depois))
        return TabelaCorrigida(titulo, campos, confrontar(velha, nova), alterada.chave)
    return TabelaCorrigida(
        titulo, [lado_a_lado(*diferenca) for diferenca in diferencas(alterada)], chave=alterada.chave
    )


def expor(errata: Errata, antes: Ato | None, depois: Ato) -> Exposicao:
    """An errata holds only the cells that changed. Without the act as it was `antes`, they are listed one by one."""
    tabelas = errata.tabelas
    corrigidas = (_corrigida(alterada, antes, depois) for alterada in tabelas.alteradas)
    return Exposicao(
        resumo=resumir(errata),
        texto=quadros_do_texto(errata),
        alteradas=[corrigida for corrigida in corrigidas if corrigida.campos or corrigida.confrontos],
        incluidas=[imprimir(tabela, depois.tabelas_impressas) for tabela in tabelas.incluidas],
        excluidas=[imprimir(tabela, (antes or depois).tabelas_impressas) for tabela in tabelas.excluidas],
    )
