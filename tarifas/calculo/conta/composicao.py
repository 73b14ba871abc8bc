"""Which tables a bill by volume takes on each day of its period."""

from dataclasses import dataclass, replace
from datetime import date, timedelta

from portal.calculo.datas import formatar_data
from portal.calculo.erros import NaoEncontrado, Recusa
from portal.calculo.texto import citar, enumerar
from tarifas.calculo.conta.pedido import Condicoes
from tarifas.calculo.conta.social import Social
from tarifas.calculo.conta.vigencias import Tarifa, Vigencias
from tarifas.calculo.escala import FATURAVEIS
from tarifas.calculo.tabela import Tabela


@dataclass(frozen=True)
class Composicao:
    principal: Tarifa
    esgotos: tuple[Tarifa, ...]
    encargos: tuple[Tarifa, ...]
    social: Social | None

    @property
    def tarifas(self) -> tuple[Tarifa, ...]:
        """The consumer's own table comes last."""
        return (*self.esgotos, *self.encargos, self.principal)


@dataclass(frozen=True)
class Trecho:
    inicio: date
    dias: int
    composicao: Composicao

    def __str__(self) -> str:
        return f"{formatar_data(self.inicio)} a {formatar_data(self.inicio + timedelta(self.dias - 1))}"


def e_principal(tabela: Tabela) -> bool:
    """Whether a consumer is billed under this table, which does not merely ride on another."""
    return tabela.tipo in FATURAVEIS and not tabela.esgoto_de and not tabela.encargo_geral


def compor(
    vigencias: Vigencias, chave: str, dia: date, tarifa_social: bool = False, sem_esgoto: bool = False
) -> Composicao:
    principal, vigentes = vigencias.tarifa(chave, dia), vigencias.no_dia(dia)
    tabela = principal.tabela
    esgotos = () if sem_esgoto else tuple(t for t in vigentes if t.tabela.esgoto_de == chave)
    if esgotos and tabela.esgoto_pct:
        duas = f"pelo percentual de {citar(chave)} e pela tabela {citar(esgotos[0].tabela.chave)}"
        raise Recusa(f"O esgoto seria cobrado duas vezes: {duas}.", "tabela")
    if tarifa_social and not tabela.tarifa_social:
        raise Recusa(f"A tabela {citar(tabela.nome)} não prevê o desconto da tarifa social.", "tarifa_social")
    encargos = tuple(
        t for t in vigentes if e_principal(tabela) and (nome := t.tabela.encargo_geral) and nome not in tabela.inclui
    )
    social = Social.do_contrato(vigencias.parametros(dia)) if tarifa_social else None
    return Composicao(principal, esgotos, encargos, social)


def _unica(vigencias: Vigencias, dia: date) -> str:
    tabelas = [tarifa.tabela for tarifa in vigencias.no_dia(dia) if tarifa.tabela.tipo in FATURAVEIS]
    chaves = [tabela.chave for tabela in list(filter(e_principal, tabelas)) or tabelas]
    if not chaves:
        raise NaoEncontrado(f"Nenhuma tabela está em vigor em {formatar_data(dia)}.", "tabela")
    if len(chaves) > 1:
        raise Recusa(f"Informe a tabela: {enumerar(chaves, 'ou')}.", "tabela")
    return chaves[0]


def trechos_de(pedido: Condicoes, vigencias: Vigencias) -> list[Trecho]:
    """The period, cut wherever what is billed changes. A day with no table is refused."""
    ultimo = pedido.leitura_atual or vigencias.em
    chave = pedido.tabela or _unica(vigencias, ultimo)
    vigencias.tarifa(chave, ultimo)
    trechos: list[Trecho] = []
    for inicio, dias in vigencias.trechos(*pedido.periodo) if pedido.periodo else [(ultimo, pedido.dias)]:
        try:
            composicao = compor(vigencias, chave, inicio, pedido.tarifa_social, pedido.sem_esgoto)
        except NaoEncontrado:
            falta = f"{citar(chave)} não estava em vigor em {formatar_data(inicio)}"
            raise Recusa(f"O período da conta tem dias sem tabela: {falta}.", "leitura_anterior") from None
        if trechos and trechos[-1].composicao == composicao:
            trechos[-1] = replace(trechos[-1], dias=trechos[-1].dias + dias)
        else:
            trechos.append(Trecho(inicio, dias, composicao))
    if len({tarifa.tabela.moeda for trecho in trechos for tarifa in trecho.composicao.tarifas}) > 1:
        raise Recusa("As tabelas desta conta estão em moedas diferentes.", "tabela")
    return trechos
