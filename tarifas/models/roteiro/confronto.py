"""A version against today's data."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from concessoes.calculo.insumos import Alteracao, Insumo, comparar_insumos
from portal.calculo.erros import Recusa
from portal.calculo.texto import citar, enumerar
from tarifas.calculo.ato import Calculo
from tarifas.calculo.roteiro import Roteiro
from tarifas.calculo.roteiro.movimento import em_uma_frase
from tarifas.calculo.tabela import Tabela
from tarifas.models.ciclo import base_de, mesma_base
from tarifas.models.publicacao import edicao_de, edicao_para
from tarifas.models.roteiro.percurso import Calculado, Percurso
from tarifas.models.roteiro.registro import calculada_em, roteiro_de
from tarifas.models.versao import Versao

CAUSAS_CITADAS = 8


@dataclass(frozen=True)
class Confronto:
    roteiro: Roteiro | None = None
    tabelas: Sequence[Tabela] = ()
    """As they were calculated."""
    insumos: Sequence[Insumo] = ()
    """As they would be read today."""
    alteracoes: Sequence[Alteracao] = ()
    novo: Calculado | None = None
    falha: str = ""
    """Why it cannot be calculated today."""
    desatualizado: bool = False
    herdado: bool = False
    """Whether the calculation came from the version before, and so is already published."""
    impede: bool = True
    duvidas: list[str] = field(default_factory=list)
    desfaria: str = ""
    """For a copy, the tables that would go back to their old values."""

    @property
    def difere(self) -> bool:
        return self.novo is not None and _valores(self.novo.calculo.tabelas) != _valores(self.tabelas)

    @property
    def efeito(self) -> str:
        if self.desfaria:
            return f"Voltariam aos valores antigos: {self.desfaria}."
        if not self.novo:
            return f"O cálculo não pode ser refeito agora. {self.falha}" if self.falha else ""
        de: Decimal | None = self.roteiro.percentual if self.roteiro else None
        frase = em_uma_frase(self.tabelas, self.novo.calculo.tabelas, de, self.novo.roteiro.percentual)
        return frase if self.difere else "As tabelas seriam as mesmas."

    @property
    def fatos(self) -> str:
        return " ".join(f"{alteracao.fato}." for alteracao in self.alteracoes)

    @property
    def causas(self) -> list[str]:
        mais = len(self.alteracoes) - CAUSAS_CITADAS
        causas = [*map(str, self.alteracoes[:CAUSAS_CITADAS]), *[f"Outros dados alterados: {mais}."] * (mais > 0)]
        return causas or ["O cálculo, refeito hoje, não dá o mesmo resultado."]


def _valores(tabelas: Sequence[Tabela]) -> dict[str, object]:
    return {t.chave: (t.linhas, t.regra, t.custo_gas, t.acrescimo, t.repassadas) for t in tabelas}


def _do_calculo(versao: Versao, roteiro: Roteiro) -> Confronto:
    percurso, novo, falha = Percurso.de(versao), None, ""
    try:
        novo = percurso.calcular(roteiro.etapas)
    except Recusa as recusa:
        falha = " ".join(map(str, recusa.problemas))
    insumos, tabelas = percurso.fontes.lidos, Calculo.ler(versao.calculo).tabelas
    alteracoes, herdado = comparar_insumos(roteiro.insumos, insumos), calculada_em(versao) is not versao
    outro = not novo or _valores(novo.calculo.tabelas) != _valores(tabelas)
    # What is already published is questioned only if an input that changed would change it.
    ja_saiu = herdado or not versao.aberta
    desatualizado = (outro and bool(alteracoes)) if ja_saiu else (outro or bool(alteracoes))
    duvidas = [] if ja_saiu or not versao.roteiro else percurso.duvidas
    return Confronto(roteiro, tabelas, insumos, alteracoes, novo, falha, desatualizado, herdado, not herdado, duvidas)


def tabelas_copiadas(versao: Versao) -> dict[str, Tabela]:
    """Those in force when the draft was started, or last brought up to date."""
    vistas = (edicao_para(sha, versao.deliberacao.concessao.slug) for sha in (versao.base or {}).get("versoes", ()))
    edicoes = sorted(vistas, key=lambda e: (e.vigencia_inicio, e.data, e.numero))
    if donos := (versao.base or {}).get("tabelas"):
        concessao = versao.deliberacao.concessao.slug
        return {c: t for c, sha in donos.items() for t in edicao_para(sha, concessao).tabelas if t.chave == c}
    return {tabela.chave: tabela for edicao in edicoes for tabela in edicao.tabelas}


def _da_copia(versao: Versao) -> Confronto:
    """It stops the act if a table still as it was copied would undo a change published since."""
    ato = versao.deliberacao
    if not versao.base or mesma_base(versao.base, base_de(ato.concessao, versao.vigencia_inicio, ato.slug_do_ato)):
        return Confronto()
    percurso, copiadas = Percurso.de(versao), _valores(list(tabelas_copiadas(versao).values()))
    vigentes, tabelas = _valores([v.tabela for v in percurso.base.vigentes]), versao.ato().tabelas
    velhas = [
        t.nome
        for t in tabelas
        if _valores([t])[t.chave] == copiadas.get(t.chave) != vigentes.get(t.chave, copiadas.get(t.chave))
    ]
    antes = "; ".join(f"{e.titulo} (versão {e.versao})" for e in map(edicao_de, versao.base["versoes"]))
    return Confronto(
        alteracoes=[Alteracao(antes, percurso.fontes.lidos[0])],
        desatualizado=True,
        impede=bool(velhas or versao.calculo),
        desfaria=enumerar(map(citar, velhas[:CAUSAS_CITADAS])),
    )


def confrontar(versao: Versao) -> Confronto:
    return _do_calculo(versao, roteiro) if (roteiro := roteiro_de(versao)) else _da_copia(versao)
