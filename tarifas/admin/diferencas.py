"""Two acts' differences as staff read them: the public errata's summary and tables, folded when they are long."""

from collections.abc import Sequence, Sized
from dataclasses import dataclass

from tarifas.calculo.apresentacao import Apresentacao
from tarifas.calculo.apresentacao.dobras import LINHAS_A_VISTA, o_que_muda
from tarifas.calculo.ato import Ato
from tarifas.calculo.edicao import Edicao
from tarifas.calculo.errata import Errata
from tarifas.calculo.errata.exposicao import Exposicao, TabelaCorrigida, expor
from tarifas.models import Versao
from tarifas.models.publicacao import edicao_anterior

LETRAS_A_VISTA = 2000


@dataclass(frozen=True)
class Diferencas:
    exposicao: Exposicao
    alteradas: list[tuple[TabelaCorrigida, str, Apresentacao | None]]
    """Each with what changed in a line, and perhaps with each value's change in %."""
    texto_curto: bool
    tabelas_curtas: bool

    @property
    def contagem(self) -> str:
        e = self.exposicao
        partes = [f"{quadro.titulo}: {len(quadro.linhas)}" for quadro in e.texto]
        tabelas: dict[str, Sized] = {"alteradas": e.alteradas, "incluídas": e.incluidas, "excluídas": e.excluidas}
        return ". ".join(partes + [f"Tabelas {feito}: {len(quais)}" for feito, quais in tabelas.items() if quais])


def diferencas_de(errata: Errata, antes: Ato | None, depois: Ato, variacoes: Sequence[Apresentacao] = ()) -> Diferencas:
    exposicao, tabelas = expor(errata, antes, depois), errata.tabelas
    frases, vistas = {t.chave: o_que_muda(t) for t in tabelas.alteradas}, {v.chave: v for v in variacoes}
    trechos = (trecho for quadro in exposicao.texto for linha in quadro.linhas for trecho in linha.antes + linha.depois)
    linhas = sum(len(t.campos) + sum(len(c.linhas) for c in t.confrontos) for t in exposicao.alteradas)
    linhas += sum(len(tabela.linhas) for tabela in (*tabelas.incluidas, *tabelas.excluidas))
    return Diferencas(
        exposicao,
        [(tabela, frases[tabela.chave], vistas.get(tabela.chave)) for tabela in exposicao.alteradas],
        sum(len(texto) for texto, _ in trechos) <= LETRAS_A_VISTA,
        linhas <= LINHAS_A_VISTA,
    )


def da_republicacao(versao: Versao, edicao: Edicao) -> Diferencas | None:
    return diferencas_de(edicao.errata, edicao_anterior(versao), edicao) if edicao.errata else None
