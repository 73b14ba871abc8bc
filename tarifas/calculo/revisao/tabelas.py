"""Moving a concession's tables from the current mean margin to a new one, as its own sector moves them."""

from decimal import Decimal
from fractions import Fraction
from typing import Any

from pydantic import Field

from portal.calculo.arredondamento import Modo, arredondar, guardar
from portal.calculo.descricao import modo_de_arredondar
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno, Memoria, com_unidade, conta
from portal.calculo.metodo import Metodo
from portal.calculo.modelo import Positivo, Texto, Valor
from portal.calculo.numeros import com_sinal, formatar
from portal.calculo.texto import enumerar
from tarifas.calculo.proposta import Proposta
from tarifas.calculo.reajuste.linear import LINEAR
from tarifas.calculo.revisao.fluxo import CLAUSULA, ComFluxo, Descontado
from tarifas.calculo.setores import SETORES
from tarifas.calculo.tabela import Tabela

VARIACAO_INCOMUM_PCT = 50


class SobreTabelas(Descontado):
    margem_atual: Positivo | None = Field(
        None,
        title="Margem média atual",
        description="A das tabelas em vigor, por unidade de volume, sem os custos repassados, como o do gás. "
        "Sem ela, as tabelas não são calculadas.",
    )
    unidade: Texto = Field("", title="Unidade da margem", description="Para o ato, como R$/m³.", max_length=30)
    arredondamento: Modo = modo_de_arredondar()
    tabelas: tuple[Tabela, ...] = Field((), title="Tabelas", max_length=200)
    setor: Texto = Field("", title="Setor", description="O das tabelas, que diz que parte de cada preço varia.")
    estado_do_setor: dict[str, Any] = Field(
        {}, title="Estado do setor", description="O `estado` do cálculo que deu as tabelas, onde o setor parte dele."
    )

    def margem(self, valor: Decimal) -> str:
        return com_unidade(formatar(valor, 6), self.unidade)


class Movida(Proposta, ComFluxo):
    variacao_pct: Valor | None = Field(None, description="Da margem média, se a atual foi informada.")

    @property
    def alerta(self) -> str:
        if self.variacao_pct is None or abs(self.variacao_pct) <= VARIACAO_INCOMUM_PCT:
            return ""
        return f"A variação é de {com_sinal(self.variacao_pct, '%')}. Confira as unidades dos fluxos e da margem atual."


def variacao(nova: Decimal, atual: Decimal) -> Fraction:
    return (Fraction(nova) / Fraction(atual) - 1) * 100


def com_a_variacao(valor: Decimal, nova: Decimal, atual: Decimal | None) -> str:
    """A cell of the sensitivity table."""
    return formatar(valor) + (f" ({com_sinal(arredondar(variacao(nova, atual)), '%')})" if atual else "")


def _metodo_do_setor(entrada: SobreTabelas) -> tuple[Metodo, str] | None:
    """The sector's reajuste and its percentage's name, if it takes one and has all that it starts from."""
    if not (setor := SETORES.get(entrada.setor)):
        raise Recusa(f"Informe o setor das tabelas: {enumerar(SETORES, 'ou')}.", "setor")
    reajuste = setor.reajuste
    metodo = next((m for m in setor.metodos if m.nome == reajuste.metodo), LINEAR)
    serve = metodo.entrada.model_fields.keys() & {"tabelas", *entrada.estado_do_setor}
    return (metodo, reajuste.percentual) if reajuste.percentual and serve else None


def _mover(entrada: SobreTabelas, pct: Fraction) -> Proposta:
    metodo, campo = _metodo_do_setor(entrada) or (LINEAR, "reajuste_pct")
    dados = {**entrada.estado_do_setor, "tabelas": entrada.tabelas, "arredondamento": entrada.arredondamento}
    lida = metodo.entrada.ler(
        {n: v for n, v in dados.items() if n in metodo.entrada.model_fields} | {campo: guardar(pct)}
    )
    if "tabelas" in metodo.entrada.model_fields:
        lida = lida.model_copy(update={campo: pct})  # as a fraction, so that 3,00 × 4/3 is not truncated to 3,99
    proposta = metodo.funcao(lida)
    assert isinstance(proposta, Proposta)
    return proposta


def mover_tabelas(caderno: Caderno, entrada: SobreTabelas, nova: Decimal, nome: str) -> tuple[Decimal | None, Proposta]:
    """The percentage to state, and the tables: none without the current margin."""
    nenhuma = Proposta(tabelas=(), memoria=Memoria(titulo=""))
    if not (atual := entrada.margem_atual):
        return None, nenhuma
    caderno.dado("Margem média atual", atual, entrada.unidade)
    feita = conta("{} ÷ {} − 1", nova, atual)
    pct = caderno.passo("Variação", f"{nome} ÷ margem média atual − 1", feita, variacao(nova, atual), "%", CLAUSULA)
    dita = caderno.arredondar("Variação informada no ato", pct, 4, "%")
    if not (entrada.tabelas or entrada.estado_do_setor):
        return dita, nenhuma
    proposta = _mover(entrada, pct)
    caderno.nota("As tabelas recebem a variação sem arredondamento, pelo mesmo procedimento de um reajuste.")
    caderno.incluir(proposta.memoria, "Tabelas")
    return dita, proposta
