"""What one day's tables charge for the whole consumption, before taxes."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction

from portal.calculo.arredondamento import taxa
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno, conta
from portal.calculo.texto import em_chave, enumerar
from tarifas.calculo.conta.base import Parcela, Tarifa
from tarifas.calculo.energia.conta.baixa_renda import Faixa, faixas_de, fatiar
from tarifas.calculo.energia.conta.bandeira import adicional, rotulo_de
from tarifas.calculo.energia.conta.linhas import escolher, publicadas
from tarifas.calculo.energia.conta.pedido import PedidoDeEnergia
from tarifas.calculo.energia.conta.precos import Precos
from tarifas.calculo.energia.fatura import CLAUSULA, POSTOS, custo

LIGACOES = {1: ("monofasico", "Monofásica", 30), 2: ("bifasico", "Bifásica", 50), 3: ("trifasico", "Trifásica", 100)}
_DISPONIBILIDADE = "REN ANEEL 1.000/2021, custo de disponibilidade"
_ARREDONDAMENTO = Fraction(2, 100)
"""How far rounding can set a band's published TUSD + TE from the discount on the full tariff."""


def _no_posto(nome: str, posto: str) -> str:
    return f"{nome}: {POSTOS[posto].lower()}" if posto else nome


def _campo_da_demanda(posto: str) -> str:
    return "_".join(filter(None, ("demanda", posto.replace("-", "_"), "kw")))


class Apuracao:
    def __init__(
        self, pedido: PedidoDeEnergia, tarifas: Sequence[Tarifa], contrato: Mapping[str, Decimal], dia: date
    ) -> None:
        """`contrato` holds the parameters on `dia`, the bill's date."""
        self.pedido, self.tarifas, self.contrato, self.dia = pedido, tarifas, contrato, dia
        self.todas = publicadas(tarifas)
        self.precos = Precos(escolher(self.todas, pedido), dia)
        self.linha = self.precos.linhas[0]
        self.moeda, self.caderno = self.linha.tarifa.tabela.moeda, Caderno("")
        self.faixas, self.lei = [Faixa(None, Decimal(0))], CLAUSULA
        if self.linha.baixa_renda:
            self.faixas, self.lei = faixas_de(dia, self.linha.consumidor, contrato)

    def parcelas(self, parametros: Mapping[str, Decimal]) -> list[Parcela]:
        """`parametros` are those of the tables' day: they hold the bandeiras."""
        self.caderno.dado("Tarifa", self.precos.nome)
        if self.precos.estacao:
            self.caderno.nota("O período é o do mês da conta: seco de maio a novembro, úmido nos demais.")
        energia, minimo = list(self._energia()), self._minimo()
        return [
            *energia,
            *self._disponibilidade(minimo, sum((valor for _, valor in energia), Fraction(0))),
            *self._demanda(),
            *self._bandeira(max(self.pedido.total, minimo), parametros),
        ]

    def _energia(self) -> Iterator[Parcela]:
        consumos, postos = self.pedido.consumos, self.precos.postos("mwh")
        if self.pedido.kwh is None and not consumos:
            return
        if not postos:
            raise Recusa(f"{self.precos.nome} não tem tarifa por MWh.", "kwh")
        if postos == {""}:
            yield from self._em_faixas("Energia", self.pedido.total, self.precos)
            return
        if not consumos:
            nomes = enumerar(nome.lower() for posto, nome in POSTOS.items() if posto in postos)
            raise Recusa(f"Nesta modalidade, informe o consumo por posto: {nomes}.", "kwh_ponta")
        if self.linha.baixa_renda:
            raise Recusa("A baixa renda não é cobrada por posto.", "modalidade")
        for posto, kwh in consumos.items():
            nome = _no_posto("Energia", posto)
            if preco := self.precos.achar("mwh", posto):
                yield nome, custo(self.caderno, nome, Fraction(kwh), preco, self.moeda)
            elif kwh:
                motivo = f"{self.precos.nome} não tem tarifa no posto {POSTOS[posto].lower()}."
                raise Recusa(motivo, f"kwh_{posto.replace('-', '_')}")

    def _em_faixas(self, nome: str, kwh: Decimal, precos: Precos) -> Iterator[Parcela]:
        if not (cheio := precos.achar("mwh")):
            raise Recusa(f"{precos.nome} não tem uma tarifa única por MWh.", "modalidade")
        for n, faixa, fatia in fatiar(kwh, self.faixas):
            rotulo, pct = self._na_faixa(nome, fatia, faixa), faixa.desconto_pct
            liquido, publicado = Fraction(sum(cheio)) * (1 - taxa(pct)), precos.achar("mwh", faixa=n)
            if not pct:
                yield rotulo, custo(self.caderno, rotulo, Fraction(fatia), cheio, self.moeda)
            elif publicado and abs(Fraction(sum(publicado)) - liquido) <= _ARREDONDAMENTO:
                self.caderno.nota("As tarifas publicadas para cada faixa da baixa renda já têm o desconto.")
                yield rotulo, custo(self.caderno, rotulo, Fraction(fatia), publicado, self.moeda)
            else:
                if publicado:
                    self.caderno.nota(f"Valem as faixas da data da conta ({self.lei}), sobre a tarifa sem desconto.")
                formula = "kWh × (TUSD + TE) × (1 − desconto) ÷ 1.000"
                feita = conta("{} × ({} + {}) × (1 − {}%) ÷ 1.000", fatia, *cheio, pct)
                valor = Fraction(fatia) * liquido / 1000
                yield rotulo, self.caderno.passo(rotulo, formula, feita, valor, self.moeda, self.lei)

    def _na_faixa(self, nome: str, kwh: Decimal, faixa: Faixa) -> str:
        if len(self.faixas) == 1:
            return nome
        desconto = conta("com {}% de desconto", faixa.desconto_pct) if faixa.desconto_pct else "sem desconto"
        return f"{nome}: {conta('{}', kwh)} kWh {desconto}"

    def _minimo(self) -> Decimal:
        if not self.pedido.fases:
            return Decimal(0)
        if not em_chave(self.pedido.subgrupo).startswith("b"):
            raise Recusa("O mínimo por número de fases é só do grupo B.", "fases")
        nome, rotulo, padrao = LIGACOES[self.pedido.fases]
        minimo, primeira = self.contrato.get(f"minimo_{nome}", Decimal(padrao)), self.faixas[0]
        if primeira.desconto_pct == 100 and primeira.ate and self.pedido.total <= primeira.ate:
            minimo = min(minimo, primeira.ate)
        self.caderno.dado(f"Mínimo da ligação {rotulo.lower()}", minimo, "kWh")
        return minimo

    def _disponibilidade(self, minimo: Decimal, energia: Fraction) -> Iterator[Parcela]:
        """The bill is the greater of the energy and the minimum. The Branca prices the minimum as convencional."""
        precos = self.precos
        if not minimo or (precos.postos("mwh") == {""} and self.pedido.total >= minimo):
            return
        if precos.postos("mwh") != {""}:
            precos = Precos(escolher(self.todas, self.pedido.com(modalidade="")), self.dia)
        piso = sum((valor for _, valor in self._em_faixas("Mínimo", minimo, precos)), Fraction(0))
        if piso > energia:
            nome, feita = conta("Complemento até o mínimo de {} kWh", minimo), conta("{} − {}", piso, energia)
            yield (
                nome,
                self.caderno.passo(nome, "mínimo − energia", feita, piso - energia, self.moeda, _DISPONIBILIDADE),
            )

    def _demanda(self) -> Iterator[Parcela]:
        postos, demandas = self.precos.postos("kw"), self.pedido.demandas
        for posto, kw in demandas.items():
            nome = _no_posto("Demanda", posto)
            if preco := self.precos.achar("kw", posto):
                feita, valor = conta("{} × ({} + {})", kw, *preco), Fraction(kw) * Fraction(sum(preco))
                yield nome, self.caderno.passo(nome, "kW × (TUSD + TE)", feita, valor, self.moeda, CLAUSULA)
            elif kw:
                como = "cobra a demanda por posto" if postos - {""} else "tem uma demanda única, sem posto"
                motivo = f"{self.precos.nome} {como if postos else 'não tem tarifa de demanda'}."
                raise Recusa(motivo, _campo_da_demanda(posto))
        if postos - demandas.keys():
            self.caderno.nota("Esta tarifa também cobra demanda; a que não foi informada não entra na conta.")

    def _bandeira(self, kwh: Decimal, parametros: Mapping[str, Decimal]) -> Iterator[Parcela]:
        if self.pedido.bandeira:
            por_mwh, fonte = adicional(self.pedido.bandeira, self.tarifas, parametros)
        elif self.pedido.bandeira_100kwh is not None:
            por_mwh, fonte = self.pedido.bandeira_100kwh * 10, "Adicional informado"
        else:
            return
        pagos = sum(Fraction(fatia) * (1 - taxa(faixa.desconto_pct)) for _, faixa, fatia in fatiar(kwh, self.faixas))
        nome, feita = rotulo_de(self.pedido.bandeira), conta("{} × {} ÷ 1.000", pagos, por_mwh)
        formula = f"kWh faturados{', menos os descontos,' if self.linha.baixa_renda else ''} × adicional ÷ 1.000"
        yield nome, self.caderno.passo(nome, formula, feita, pagos * Fraction(por_mwh) / 1000, self.moeda, fonte)
