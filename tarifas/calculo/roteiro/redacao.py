"""The steps of a calculation as one act: one set of tables, one memória, and an Art. 1º that says what it does."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from portal.calculo.datas import formatar_mes
from portal.calculo.memoria import Caderno, Memoria
from portal.calculo.metodo import Metodo
from portal.calculo.modelo import Modelo
from portal.calculo.numeros import formatar
from portal.calculo.texto import enumerar, inicial_minuscula
from tarifas.calculo.ato import Calculo
from tarifas.calculo.proposta import Proposta
from tarifas.calculo.roteiro import Etapa, Roteiro


@dataclass(frozen=True)
class Feita:
    etapa: Etapa
    metodo: Metodo
    entrada: Modelo
    proposta: Proposta
    percentual: Decimal | None
    do_ciclo: Mapping[str, str] = field(default_factory=dict)
    """What a yearly step leaves for the next cycle: its `data_base`, and its `financeiro_pct` if it has one."""
    da_base: Decimal | None = None
    """The base tariffs' percentage, where a financial term sets it apart from that of the tariffs applied."""

    @property
    def janela(self) -> str:
        anual = self.etapa.anual
        return " a ".join(map(formatar_mes, anual.janela)) if anual and anual.janela else ""

    @property
    def assunto(self) -> str:
        return "reajuste anual" if self.etapa.anual else inicial_minuscula(self.proposta.memoria.titulo)


def _memoria(feitas: Sequence[Feita]) -> Memoria:
    if len(feitas) == 1:
        return feitas[0].proposta.memoria
    titulos = [feita.proposta.memoria.titulo for feita in feitas]
    caderno = Caderno(enumerar([titulos[0], *map(inicial_minuscula, titulos[1:])]))
    for numero, feita in enumerate(feitas, 1):
        caderno.dado(f"Etapa {numero}", feita.proposta.memoria.titulo)
        caderno.incluir(feita.proposta.memoria, f"Etapa {numero}")
    caderno.nota("Cada etapa parte dos valores sem arredondamento da anterior. Publicam-se os da última.")
    return caderno.fechar()


def reunir(feitas: Sequence[Feita], estado: Mapping[str, Any]) -> Calculo:
    """`metodo` and `entrada` are those of the last step to move the state, whose input holds the steps before it."""
    com_estado = [feita for feita in feitas if feita.proposta.estado]
    ultima = (com_estado or feitas)[-1]
    guardado = {n: v for n, v in estado.items() if com_estado and (n != "tabelas" or n in ultima.proposta.estado)}
    if anual := next((feita.etapa.anual for feita in feitas if feita.etapa.anual), None):
        guardado["indice_ate"] = f"{anual.janela[1]:%Y-%m}" if anual.janela else ""
    guardado |= {nome: valor for feita in feitas for nome, valor in feita.do_ciclo.items()}
    return Calculo(
        metodo=ultima.metodo.nome,
        entrada=ultima.entrada.model_dump(mode="json", exclude_defaults=True),
        estado=guardado,
        tabelas=tuple({tabela.chave: tabela for feita in feitas for tabela in feita.proposta.tabelas}.values()),
        memoria=_memoria(feitas),
    )


def _o_que_faz(assunto: str) -> str:
    verbo = {"tarifas": "fixa as", "reajuste": "faz o"}.get(assunto.partition(" ")[0], "faz a")
    return f"{verbo} {assunto}"


def _artigos(feitas: Sequence[Feita], reajuste: Feita | None) -> tuple[str, ...]:
    if not reajuste or reajuste.percentual is None:
        return tuple(artigo for feita in feitas for artigo in feita.proposta.artigos)
    qual = f"reajuste anual, apurado de {reajuste.janela}," if reajuste.janela else "reajuste"
    primeiro = (
        f"O percentual do {qual} é de {formatar(reajuste.percentual, 2)}%, aplicado conforme a memória de cálculo"
    )
    if reajuste.da_base is not None:
        primeiro = (
            f"O percentual do {qual} é de {formatar(reajuste.da_base, 2)}% sobre as tarifas base, de que parte o ciclo "
            f"seguinte; com os termos financeiros, as tarifas aplicadas variam {formatar(reajuste.percentual, 2)}%, "
            "conforme a memória de cálculo"
        )
    outras = [feita for feita in feitas if feita is not reajuste]
    seus = [artigo for feita in outras for artigo in feita.proposta.artigos]
    if outras:
        primeiro += f", e o mesmo ato {enumerar(_o_que_faz(feita.assunto) for feita in outras)}"
    return (f"{primeiro}.", *seus, *reajuste.proposta.artigos)


def redigir(feitas: Sequence[Feita], concessionaria: str) -> Roteiro:
    reajuste = next((feita for feita in feitas if feita.percentual is not None), None)
    ementa = f"Dispõe sobre as tarifas de {concessionaria}: {enumerar(feita.assunto for feita in feitas)}."
    if len(feitas) == 1 and feitas[0].etapa.anual:
        ementa = f"Dispõe sobre o reajuste anual das tarifas de {concessionaria.rstrip('.')}."
    return Roteiro(
        etapas=tuple(feita.etapa for feita in feitas),
        percentual=reajuste.percentual if reajuste else None,
        da_base=reajuste.da_base if reajuste else None,
        ementa=ementa,
        artigos=_artigos(feitas, reajuste),
    )
