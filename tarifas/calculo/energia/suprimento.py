"""TE suprimento and the bandeiras of a supplied distributor (PRORET 7.3, §§ 21 to 25)."""

from decimal import Decimal
from fractions import Fraction
from typing import Literal

from pydantic import Field

from portal.calculo.descricao import escolha
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno, conta, parcelas
from portal.calculo.modelo import Modelo, NaoNegativo, Nome, Numero, Positivo, Valor
from tarifas.calculo.energia.entrada import clausula
from tarifas.calculo.proposta import Proposta, valores

MERCADO_MAXIMO_GWH = 500
UNIDADE = "R$/MWh"
NATUREZAS = {
    "energia": "Energia comprada para revenda",
    "ess": "Encargos de serviços do sistema",
    "perdas_rede_basica": "Perdas na rede básica",
    "transporte": "TE Transporte",
    "outro": "Outro",
}


class CustoDaTe(Modelo):
    nome: Nome = Field(title="Componente")
    natureza: Literal["energia", "ess", "perdas_rede_basica", "transporte", "outro"] = escolha("Natureza", NATUREZAS)
    custo: Numero = Field(title="Custo (R$)")


class EntradaSuprimento(Modelo):
    mercado_referencia: Positivo = Field(title="Mercado de referência da supridora (MWh)")
    energia_regulatoria: Positivo = Field(title="Energia regulatória da supridora (MWh)")
    proinfa: NaoNegativo = Field(Decimal(0), title="Energia do Proinfa (MWh)")
    mercado_proprio_gwh: Positivo = Field(title="Mercado próprio da suprida (GWh/ano)")
    agente_ccee: bool = Field(False, title="A suprida é agente da CCEE")
    cotista_itaipu: bool = Field(False, title="A suprida tem quota de Itaipu")
    cooperativa_permissionaria: bool = Field(False, title="A suprida é cooperativa permissionária")
    mercado_cativo: Positivo | None = Field(None, title="Mercado cativo da suprida (MWh)")
    energia_requerida: Positivo | None = Field(None, title="Energia requerida da suprida (MWh)")
    adicional_amarela: NaoNegativo = Field(Decimal(0), title="Adicional da bandeira amarela (R$/MWh)")
    adicional_vermelha: NaoNegativo = Field(Decimal(0), title="Adicional da bandeira vermelha (R$/MWh)")
    componentes: tuple[CustoDaTe, ...] = Field(title="Componentes da TE", min_length=1, max_length=60)


class Suprimento(Proposta):
    verde: Valor
    amarela: Valor
    vermelha: Valor


def _parcela(caderno: Caderno, entrada: EntradaSuprimento, item: CustoDaTe) -> Fraction:
    custo = caderno.entrada(f"Custo: {item.nome}", item.custo, "R$")
    if entrada.agente_ccee and item.natureza in ("ess", "perdas_rede_basica"):
        return caderno.passo(item.nome, "não se aplica a agente da CCEE", "0", 0, UNIDADE, clausula("24"))
    if entrada.cotista_itaipu and item.natureza == "transporte":
        return caderno.passo(item.nome, "não se aplica a quotista de Itaipu", "0", 0, UNIDADE, clausula("25"))
    if item.natureza == "energia":
        feita = conta("{} ÷ ({} − {})", custo, entrada.energia_regulatoria, entrada.proinfa)
        valor = custo / (Fraction(entrada.energia_regulatoria) - Fraction(entrada.proinfa))
        return caderno.passo(
            item.nome, "custo ÷ (energia regulatória − Proinfa)", feita, valor, UNIDADE, clausula("21")
        )
    mercado = Fraction(entrada.mercado_referencia)
    return caderno.passo(
        item.nome,
        "custo ÷ mercado de referência",
        conta("{} ÷ {}", custo, mercado),
        custo / mercado,
        UNIDADE,
        clausula("21"),
    )


def _fator_de_perdas(caderno: Caderno, entrada: EntradaSuprimento) -> Fraction:
    if entrada.cooperativa_permissionaria:
        return caderno.passo(
            "Fator das bandeiras", "não incidem sobre cooperativa permissionária", "0", 0, "", clausula("23")
        )
    if not (entrada.adicional_amarela or entrada.adicional_vermelha):
        return Fraction(0)
    cativo, requerida = entrada.mercado_cativo, entrada.energia_requerida
    if not cativo or not requerida:
        raise Recusa(
            "É preciso para o fator de perdas das bandeiras.", "energia_requerida" if cativo else "mercado_cativo"
        )
    if cativo > requerida:
        raise Recusa("Não pode passar da energia requerida.", "mercado_cativo")
    feita, valor = conta("{} ÷ {}", cativo, requerida), Fraction(cativo) / Fraction(requerida)
    return caderno.passo("Fator de perdas", "mercado cativo ÷ energia requerida", feita, valor, "", clausula("22"))


def calcular_suprimento(entrada: EntradaSuprimento) -> Suprimento:
    if entrada.mercado_proprio_gwh >= MERCADO_MAXIMO_GWH:
        raise Recusa(
            f"A TE suprimento só vale para mercados abaixo de {MERCADO_MAXIMO_GWH} GWh/ano.", "mercado_proprio_gwh"
        )
    if entrada.proinfa >= entrada.energia_regulatoria:
        raise Recusa("Deve ser menor que a energia regulatória.", "proinfa")
    caderno = Caderno("TE suprimento e bandeiras")
    partes = [_parcela(caderno, entrada, item) for item in entrada.componentes]
    verde = caderno.passo(
        "TE suprimento", "soma dos componentes", parcelas(partes), sum(partes), UNIDADE, clausula("21")
    )
    if verde < 0:
        raise Recusa("A TE ficaria negativa.", "componentes")
    fator, tarifas = (
        _fator_de_perdas(caderno, entrada),
        {"verde": caderno.arredondar("Bandeira verde", verde, 2, UNIDADE)},
    )
    for cor, adicional in (("amarela", entrada.adicional_amarela), ("vermelha", entrada.adicional_vermelha)):
        feita, valor = conta("{} + {} × {}", verde, adicional, fator), verde + Fraction(adicional) * fator
        te = caderno.passo(
            f"TE com a bandeira {cor}", "verde + adicional × fator", feita, valor, UNIDADE, clausula("22")
        )
        tarifas[cor] = caderno.arredondar(f"Bandeira {cor}", te, 2, UNIDADE)
    tabela = valores(
        "te-suprimento", "TE suprimento", ((f"Bandeira {cor}", UNIDADE, te) for cor, te in tarifas.items())
    )
    return Suprimento.ler({**tarifas, "tabelas": (tabela,), "memoria": caderno.fechar()})
