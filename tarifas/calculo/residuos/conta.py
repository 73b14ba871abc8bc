"""The whole bill of solid waste: a volume, or the mean of the two months before."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Self

from pydantic import Field, model_validator

from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno
from portal.calculo.modelo import NaoNegativo
from tarifas.calculo.conta.base import Conta, Vigencias
from tarifas.calculo.conta.pedido import Condicoes
from tarifas.calculo.conta.volume import cobrar_medido
from tarifas.calculo.escala import classes_de
from tarifas.calculo.residuos.fatura import media_do_bimestre
from tarifas.calculo.setores.setor import Tipico
from tarifas.calculo.tabela import Tabela

_VOLUMES_TIPICOS = {"residencial": 15, "social": 10, "comercial": 30}


class PedidoDeResiduos(Condicoes):
    volume: NaoNegativo | None = Field(None, title="Volume", description="Em m³; em toneladas, para o RPU.")
    consumo_1: NaoNegativo | None = Field(None, title="Consumo de água do último mês (m³)")
    consumo_2: NaoNegativo | None = Field(None, title="Consumo de água do penúltimo mês (m³)")

    @model_validator(mode="after")
    def _volume_ou_bimestre(self) -> Self:
        faltam = [nome for nome in ("consumo_1", "consumo_2") if getattr(self, nome) is None]
        if self.volume is not None and len(faltam) < 2:
            raise Recusa("Informe o volume ou os consumos dos dois meses, não ambos.", "volume")
        if self.volume is None and faltam:
            raise Recusa("Informe o volume, ou os consumos dos dois meses.", "volume" if faltam[1:] else faltam[0])
        return self


def cobrar_residuos(pedido: PedidoDeResiduos, vigencias: Vigencias) -> Conta:
    vigentes = [tarifa.tabela for tarifa in vigencias.no_dia(pedido.leitura_atual or vigencias.em)]
    if not pedido.tabela and len(domiciliares := [t.chave for t in vigentes if t.tipo == "rdo"]) == 1:
        pedido = pedido.com(tabela=domiciliares[0])
    if pedido.consumo_1 is None or pedido.consumo_2 is None:
        return cobrar_medido(pedido, Fraction(pedido.volume or 0), vigencias)
    if any(tabela.tipo == "rpu" and pedido.tabela in (None, tabela.chave) for tabela in vigentes):
        raise Recusa("O consumo de água só vale para a tabela de resíduos domiciliares.", "tabela")
    caderno = Caderno("Volume")
    media = media_do_bimestre(caderno, pedido.consumo_1, pedido.consumo_2)
    return cobrar_medido(pedido, media, vigencias, caderno.fechar())


def tipicos(tabelas: Sequence[Tabela]) -> list[Tipico]:
    return [
        Tipico(f"{t.rotulo(classe)}, {volume} m³ de água", {"tabela": t.chave, "classe": classe, "volume": volume})
        for t in tabelas
        if t.tipo == "rdo"
        for classe, volume in _VOLUMES_TIPICOS.items()
        if classe in classes_de(t)
    ]
