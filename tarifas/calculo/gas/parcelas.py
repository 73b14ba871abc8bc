"""The parcels that a variable term passes through: which tables each reaches, and what it comes to in each."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal

from pydantic import Field

from portal.calculo.arredondamento import arredondar, taxa
from portal.calculo.descricao import escolha
from portal.calculo.erros import Recusa, em
from portal.calculo.memoria import Caderno
from portal.calculo.modelo import Modelo, Numero, Texto
from portal.calculo.numeros import formatar
from portal.calculo.texto import citar, em_chave
from tarifas.calculo.gas.contidos import achar_tabela
from tarifas.calculo.gas.custo import CASAS
from tarifas.calculo.reajuste.repassadas import NomeDeParcela
from tarifas.calculo.tabela import Tabela

CONTIDAS = "Parcelas repassadas que as tabelas já contêm"
ALCANCES = {"todas": "Tarifas-teto e TUSD", "cativo": "Só tarifas-teto", "livre": "Só TUSD"}


class Repassada(Modelo):
    nome: NomeDeParcela = Field(title="Parcela")
    valor: Numero = Field(title="Valor (R$/m³)")
    alcance: Literal["todas", "cativo", "livre"] = escolha("Em que tabelas", ALCANCES, "todas")
    tabela: Texto = Field("", title="Ou só na tabela (chave ou título)")
    com_tributos: bool = Field(False, title="Já com os tributos da tabela")

    @property
    def precedencia(self) -> int:
        return 2 if self.tabela else int(self.alcance != "todas")


def lista_de_contidas() -> Any:
    ajuda = (
        "Interconexão, redes locais, penalidades, perdas ou outra, só se a tabela ainda não a diz. Informe o valor "
        "de hoje, sem PIS/Cofins: ele é acrescido nas tabelas que o incluem. A parcela fica fora da margem."
    )
    return Field((), title=CONTIDAS, description=ajuda, max_length=200)


def _alcancadas(tabelas: Sequence[Tabela], item: Repassada) -> list[Tabela]:
    """Interconexão reaches the tables that say they hold it, if any does. No other parcel reaches a general charge."""
    faixas = [tabela for tabela in tabelas if tabela.tipo == "faixas"]
    if item.tabela:
        return [achar_tabela(faixas, item.tabela)]
    dizem = [t for t in faixas if "interconexao" in (*t.inclui, t.encargo_geral)]
    suas = dizem if dizem and "interconexao" in em_chave(item.nome) else [t for t in faixas if not t.encargo_geral]
    if not (suas := [t for t in suas if item.alcance in ("todas", "livre" if _e_tusd(t) else "cativo")]):
        raise Recusa("A parcela não alcança nenhuma tabela.", "alcance")
    return suas


def _e_tusd(tabela: Tabela) -> bool:
    return tabela.mercado == "livre" if tabela.mercado else tabela.chave.split("-")[0] == "tusd"


def _na_tabela(caderno: Caderno, tabela: Tabela, item: Repassada, pis_cofins_pct: Decimal) -> Decimal:
    if "icms" in tabela.inclui and item.valor and not item.com_tributos:
        raise Recusa(f"{citar(tabela.nome)} inclui ICMS: informe para ela o valor já com os tributos.", "valor")
    aliquota = taxa(pis_cofins_pct) if "pis_cofins" in tabela.inclui and not item.com_tributos else 0
    return arredondar(Fraction(item.valor) / (1 - aliquota), CASAS, caderno.modo)


def _distribuir(
    caderno: Caderno, tabelas: Sequence[Tabela], itens: Sequence[Repassada], pis_cofins_pct: Decimal, campo: str
) -> Iterator[tuple[str, Tabela, str, Decimal]]:
    """The item's place, the table, the parcel as the table names it, and its amount there. The narrowest item wins."""
    vistos: dict[tuple[str, str], int] = {}
    quadro = []
    for i, item in sorted(enumerate(itens), key=lambda par: -par[1].precedencia):
        with em(local := f"{campo}[{i}]", "."):
            valores = []
            for tabela in _alcancadas(tabelas, item):
                if vistos.get(par := (tabela.chave, em_chave(item.nome))) == item.precedencia:
                    raise Recusa(f"{citar(item.nome)} aparece mais de uma vez para {citar(tabela.nome)}.", "nome")
                valores += [] if par in vistos else [(tabela, _na_tabela(caderno, tabela, item, pis_cofins_pct))]
                vistos[par] = item.precedencia
        for tabela, valor in valores:
            nome = next((n for n in tabela.repassadas if em_chave(n) == em_chave(item.nome)), item.nome)
            quadro.append((tabela.nome, nome, item.valor, valor))
            yield local, tabela, nome, valor
    if quadro:
        titulo = CONTIDAS if campo == "parcelas_contidas" else "Novos valores das parcelas repassadas"
        nota = f"Informado sem tributos, o valor é dividido por (1 − {formatar(pis_cofins_pct)}%) onde há PIS/Cofins."
        caderno.quadro(titulo, ("Tabela", "Parcela", "Informada (R$/m³)", "Na tabela (R$/m³)"), quadro, nota)


def com_parcelas(
    caderno: Caderno, tabelas: Sequence[Tabela], itens: Sequence[Repassada], pis_cofins_pct: Decimal
) -> list[Tabela]:
    """The tables saying what they hold today. An item adds to what a table says, and never contradicts it."""
    ditas = {tabela.chave: dict(tabela.repassadas) for tabela in tabelas}
    for local, tabela, nome, valor in _distribuir(caderno, tabelas, itens, pis_cofins_pct, "parcelas_contidas"):
        if (dita := ditas[tabela.chave].setdefault(nome, valor)) != valor:
            raise Recusa(f"{citar(tabela.nome)} já diz que contém {formatar(dita)} de {citar(nome)}.", f"{local}.valor")
    completas = [tabela.com(repassadas=ditas[tabela.chave]) for tabela in tabelas] if itens else list(tabelas)
    for tabela in completas:
        _conferir_margem(tabela)
    return completas


def _conferir_margem(tabela: Tabela) -> None:
    for i, linha in enumerate(tabela.linhas if tabela.total_repassado > 0 else ()):
        if (valor := tabela.numero(i, "variavel")) is not None and valor < fora_da_margem(tabela):
            raise Recusa(
                f"Em {citar(tabela.nome)}, {tabela.nome_da_linha(linha)}, o custo do gás e as parcelas repassadas "
                f"somam {formatar(fora_da_margem(tabela))}, mais que o termo variável, {formatar(valor)}.",
                "parcelas_contidas",
            )


def fora_da_margem(tabela: Tabela) -> Decimal:
    return (tabela.custo_gas or 0) + tabela.total_repassado


def novas_parcelas(
    caderno: Caderno, tabelas: Sequence[Tabela], itens: Sequence[Repassada], pis_cofins_pct: Decimal
) -> dict[str, dict[str, Decimal]]:
    """By table, all its parcels after the update."""
    novas = {tabela.chave: dict(tabela.repassadas) for tabela in tabelas}
    for local, tabela, nome, valor in _distribuir(caderno, tabelas, itens, pis_cofins_pct, "parcelas"):
        if nome not in tabela.repassadas:
            raise Recusa(
                f"{citar(tabela.nome)} não diz quanto contém hoje de {citar(nome)}. Informe-o na lista “{CONTIDAS}” "
                "(parcelas_contidas); se a parcela é nova, informe 0.",
                f"{local}.nome",
            )
        novas[tabela.chave][nome] = valor
    return novas
