"""The rates of a concession's repasses in a month: its parameters, or else its sector's defaults."""

from datetime import date
from decimal import Decimal
from functools import cached_property

from concessoes.calculo.calendario import aniversarios, posicao_no_contrato
from concessoes.calculo.repasses import DIA_DO_VENCIMENTO, EntradaRepasses, do_ano
from concessoes.calculo.setores import REGISTRADOS
from concessoes.models.cadastro import Concessao
from concessoes.models.declaracao import Declaracao
from concessoes.models.fontes import Fontes
from concessoes.models.indice import Indice
from portal.calculo.arredondamento import taxa
from portal.calculo.datas import formatar_data, somar_meses
from portal.calculo.memoria import Caderno, conta


class Termos:
    def __init__(self, concessao: Concessao, competencia: date, fontes: Fontes | None = None) -> None:
        self.concessao, self.competencia, self.fontes = concessao, competencia, fontes or Fontes(concessao)
        self.setor = REGISTRADOS[concessao.setor]

    @cached_property
    def inicio(self) -> date:
        return self.fontes.do_contrato("inicio") or self.concessao.inicio

    @property
    def dia(self) -> date:
        return max(self.competencia, self.inicio)

    @property
    def posicao(self) -> tuple[int, int]:
        return posicao_no_contrato(self.inicio, self.competencia)

    def valor(self, nome: str, periodo: str = "") -> Decimal:
        return self.fontes.valor(nome, self.dia, self.setor.repasses.get(nome), periodo)

    @property
    def dia_do_vencimento(self) -> int:
        """It moves no amount, so it stays out of the record."""
        return int(self.fontes.outra().valor("dia_vencimento", self.dia, Decimal(DIA_DO_VENCIMENTO)))

    @property
    def parcela_social_pct(self) -> Decimal:
        """From the first year that the contract data names, it replaces the default scale."""
        ano, todos = self.posicao[0], self.fontes.outra().por_qualificador("parcela_social_pct", self.dia)
        proprios = {int(qual): pct for qual, pct in todos.items()}
        padrao = {a: pct for a, pct in self.setor.parcela_social.items() if a < min(proprios, default=999)}
        for qual in {*todos, *self.fontes.qualificadores("parcela_social_pct")}:
            if max((a for a in proprios if a <= ano), default=0) <= int(qual) <= ano:
                self.fontes.parametro("parcela_social_pct", self.dia, qual)
        return do_ano(padrao | proprios, ano)

    def correcoes(self) -> tuple[Decimal, date, tuple[date, ...]]:
        """The yearly amount, the day from which it holds, and the base dates on which it has been corrected since."""
        padrao = self.setor.repasses.get("estrutura_anual")
        parametro = self.fontes.parametro("estrutura_anual", self.dia, com_data=True, padrao=padrao)
        inicial, desde = (
            (parametro.valor, parametro.vigente_desde) if parametro else (padrao or Decimal(0), self.inicio)
        )
        datas = aniversarios(self.fontes.do_contrato("data_base"), desde, self.competencia) if inicial else ()
        return inicial, desde, tuple(datas)

    def estrutura_anual(self, caderno: Caderno) -> Decimal:
        """Corrected on each base date by the IPCA of the 12 months before it."""
        (inicial, desde, datas), moeda = self.correcoes(), self.concessao.moeda
        if not datas:
            return inicial
        valor = caderno.entrada(f"Estrutura administrativa anual em {formatar_data(desde)}", inicial, moeda)
        ipca = self.fontes.indice(nome="IPCA") or Indice(pk=0, nome="IPCA")
        for dia in datas:
            mes = dia.replace(day=1)
            pct = self.fontes.acumular(caderno, ipca, somar_meses(mes, -12), somar_meses(mes, -1))
            feita, descricao = conta("{} × (1 + {}%)", valor, pct), f"Valor anual em {formatar_data(dia)}"
            valor = caderno.passo(
                descricao, "valor × (1 + IPCA)", feita, valor * (1 + taxa(pct)), moeda, "Estrutura tarifária, item 6"
            )
        return caderno.arredondar("Valor anual corrigido", valor, 2, moeda)

    def entrada(self, caderno: Caderno, declaracao: Declaracao) -> EntradaRepasses:
        """The month as an input of the method `repasses`."""
        ano, mes = self.posicao
        return EntradaRepasses(
            competencia=self.competencia,
            ano_contratual=ano,
            mes_contratual=mes or 1,
            arrecadado_rdo=declaracao.arrecadado_rdo,
            arrecadado_rpu=declaracao.arrecadado_rpu,
            estrutura_anual=self.estrutura_anual(caderno) if mes else Decimal(0),
            parcela_social_pct=self.parcela_social_pct,
            fiscalizacao_pct=self.valor("fiscalizacao_pct"),
            dia_vencimento=self.dia_do_vencimento,
            moeda=self.concessao.moeda,
            arredondamento=self.concessao.modo,
        )
