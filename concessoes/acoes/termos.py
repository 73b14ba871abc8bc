"""The rates of a concession's repasses in a month. Solid waste has the contract's defaults; other sectors
owe only what is entered.
"""

from datetime import date
from decimal import Decimal

from concessoes.calculo.calendario import aniversarios, posicao_no_contrato
from concessoes.calculo.indice import acumular
from concessoes.calculo.repasses import DIA_DO_VENCIMENTO, PADROES, PARCELA_SOCIAL, EntradaRepasses, do_ano
from concessoes.models import Concessao, Declaracao
from concessoes.models.indice import indice_chamado
from concessoes.models.parametro import Contrato
from portal.calculo.arredondamento import taxa
from portal.calculo.datas import formatar_data, somar_meses
from portal.calculo.memoria import Caderno, conta


class Termos:
    def __init__(self, concessao: Concessao, competencia: date) -> None:
        self.concessao, self.competencia = concessao, competencia
        self.contrato = Contrato(concessao, max(competencia, concessao.inicio))
        self.com_padroes = concessao.setor == "residuos"
        self.valores = (PADROES if self.com_padroes else {}) | self.contrato.valores()

    def valor(self, nome: str) -> Decimal:
        return self.valores.get(nome, Decimal(0))

    @property
    def dia_do_vencimento(self) -> int:
        return int(self.valores.get("dia_vencimento", DIA_DO_VENCIMENTO))

    def _estrutura_anual(self, caderno: Caderno) -> Decimal:
        """Corrected on each base date by the IPCA of the 12 months before it."""
        if not (inicial := self.valor("estrutura_anual")):
            return inicial
        concessao, parametro = self.concessao, self.contrato.parametro("estrutura_anual")
        desde, ipca = parametro.vigente_desde if parametro else concessao.inicio, indice_chamado("IPCA")
        valor = caderno.entrada(f"Estrutura administrativa anual em {formatar_data(desde)}", inicial, concessao.moeda)
        datas = aniversarios(concessao.data_base, desde, self.competencia)
        serie = ipca.serie() if ipca and datas else []
        for dia in datas:
            mes = dia.replace(day=1)
            pct, _ = acumular(caderno, "IPCA", serie, somar_meses(mes, -12), somar_meses(mes, -1))
            feita, descricao = conta("{} × (1 + {}%)", valor, pct), f"Valor anual em {formatar_data(dia)}"
            valor = caderno.passo(
                descricao,
                "valor × (1 + IPCA)",
                feita,
                valor * (1 + taxa(pct)),
                concessao.moeda,
                "Estrutura tarifária, item 6",
            )
        return caderno.arredondar("Valor anual corrigido", valor, 2, concessao.moeda) if datas else inicial

    def entrada(self, caderno: Caderno, declaracao: Declaracao) -> EntradaRepasses:
        ano, mes = posicao_no_contrato(self.concessao.inicio, self.competencia)
        proprios = {int(a): pct for a, pct in self.contrato.por_qualificador("parcela_social_pct").items()}
        # From the first year that the contract data names, it replaces the default scale.
        padrao = {a: pct for a, pct in PARCELA_SOCIAL.items() if self.com_padroes and a < min(proprios, default=999)}
        return EntradaRepasses(
            competencia=self.competencia,
            ano_contratual=ano,
            mes_contratual=mes or 1,
            arrecadado_rdo=declaracao.arrecadado_rdo,
            arrecadado_rpu=declaracao.arrecadado_rpu,
            estrutura_anual=self._estrutura_anual(caderno) if mes else Decimal(0),
            parcela_social_pct=do_ano(padrao | proprios, ano),
            fiscalizacao_pct=self.valor("fiscalizacao_pct"),
            dia_vencimento=self.dia_do_vencimento,
            moeda=self.concessao.moeda,
            arredondamento=self.concessao.modo,
        )
