"""The public simulator: a consumer and the month's kWh. Given the postos, it compares convencional and Branca."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any, Literal

from portal.calculo.erros import Problema, Recusa
from portal.calculo.numeros import dinheiro
from portal.calculo.texto import em_chave
from tarifas.calculo.conta.base import Conta
from tarifas.calculo.energia.conta.bandeira import BANDEIRAS
from tarifas.calculo.energia.conta.cobranca import ausencias, cobrar_energia
from tarifas.calculo.energia.conta.linhas import IDENTIDADE, Publicada, escolher, publicadas
from tarifas.calculo.energia.conta.parcelas import LIGACOES
from tarifas.calculo.energia.conta.pedido import PedidoDeEnergia
from tarifas.calculo.setores.simulador import Pergunta, Resposta, Simulador
from tarifas.calculo.tabela import Tabela

_NO_FORMULARIO = {"kwh_ponta": "ponta", "kwh_intermediario": "intermediario", "kwh_fora_ponta": "fora-ponta"}
_DEMANDAS = ("demanda_kw", "demanda_ponta_kw", "demanda_fora_ponta_kw")
_OUTROS = ("bandeira_100kwh", "pis_cofins_pct", "icms_pct", "leitura_anterior", "leitura_atual")
_BRANCA = "Comparar com a tarifa Branca"
_DOS_POSTOS = {
    "kwh_ponta": "As horas mais caras dos dias úteis, em geral no começo da noite.",
    "kwh_intermediario": "As horas vizinhas às de ponta.",
    "kwh_fora_ponta": "Em branco, o que resta do consumo do mês.",
}
_SEM_CONSUMO = ("geracao", "distribuicao", "energia-suprimento", "")


def _extra(nome: str, opcoes: Mapping[str, str] | None = None) -> Pergunta:
    rotulo = PedidoDeEnergia.model_fields[nome].title or nome
    tipo: Literal["opcao", "quantidade"] = "opcao" if opcoes else "quantidade"
    return Pergunta(_NO_FORMULARIO.get(nome, nome), rotulo, tipo, opcoes or {}, obrigatoria=False, extra=True)


def _comparar(convencional: Conta, branca: Conta) -> str:
    diferenca = branca.total - convencional.total
    lado = "mais cara" if diferenca > 0 else "mais barata"
    return f"A Branca sai {dinheiro(abs(diferenca), branca.moeda)} {lado}." if diferenca else "As duas empatam."


class DeEnergia(Simulador):
    tipos, rapidas = ("energia",), ("kwh",)

    @staticmethod
    def ressalva(tabela: Tabela | None) -> str:
        return "Sem tributos, bandeira nem iluminação pública."

    @cached_property
    def linhas(self) -> list[Publicada]:
        todas = publicadas(self.vigencias.no_dia(self.vigencias.em))
        return [linha for linha in todas if em_chave(linha.nomes["modalidade"]) not in _SEM_CONSUMO]

    @cached_property
    def consumidores(self) -> dict[str, Publicada]:
        """Low voltage first, and in each subgroup the ordinary consumer."""

        def ordem(linha: Publicada) -> tuple[bool, str, int]:
            subgrupo = linha.nomes["subgrupo"].upper()
            return not subgrupo.startswith("B"), subgrupo, linha.consumidor.count(",")

        return {em_chave(linha.consumidor): linha for linha in sorted(self.linhas, key=ordem)}

    def perguntas(self) -> list[Pergunta]:
        modalidades = {em_chave(x.nomes["modalidade"]): x.nomes["modalidade"] for x in self.linhas}
        return [
            Pergunta("kwh", "Consumo no mês (kWh)", "quantidade", obrigatoria=False),
            Pergunta("consumidor", "Consumidor", "opcao", {c: x.consumidor for c, x in self.consumidores.items()}),
            *(replace(_extra(nome), dobra=_BRANCA, ajuda=ajuda) for nome, ajuda in _DOS_POSTOS.items()),
            _extra("fases", {str(fases): nome for fases, (_, nome, _) in LIGACOES.items()}),
            _extra("bandeira", {chave: nome.removeprefix("de ").capitalize() for chave, nome in BANDEIRAS.items()}),
            *(Pergunta.do_pedido(PedidoDeEnergia, nome) for nome in _OUTROS),
            _extra("modalidade", modalidades),
            *map(_extra, _DEMANDAS),
        ]

    def respostas(self, pedido: Mapping[str, Any]) -> dict[str, Any]:
        linha = escolher(self.linhas, PedidoDeEnergia.ler(pedido))[0]
        respostas = {_NO_FORMULARIO.get(nome, nome): v for nome, v in pedido.items() if nome not in IDENTIDADE}
        modalidade = {"modalidade": em_chave(linha.nomes["modalidade"])} if "modalidade" in pedido else {}
        return {"consumidor": em_chave(linha.consumidor), **respostas, **modalidade}

    def simular(self, dados: dict[str, Any]) -> Resposta:
        linha = self.consumidores[dados["consumidor"]]
        campos = {nome: dados.get(_NO_FORMULARIO.get(nome, nome)) for nome in PedidoDeEnergia.model_fields}
        campos |= {campo: linha.nomes[campo] for campo in IDENTIDADE}
        try:
            return self._responder(PedidoDeEnergia.ler({n: v for n, v in campos.items() if v not in (None, "")}))
        except Recusa as recusa:
            nomes = _NO_FORMULARIO | dict.fromkeys(IDENTIDADE, "consumidor")
            raise Recusa(Problema(nomes.get(p.local, p.local), p.mensagem) for p in recusa.problemas) from None

    def _responder(self, pedido: PedidoDeEnergia) -> Resposta:
        conta, dia = cobrar_energia(pedido, self.vigencias), pedido.periodo(self.vigencias.em)[1]
        linha = escolher(publicadas(self.vigencias.no_dia(dia)), pedido)[0]
        totais, conclusao = [(linha.nomes["modalidade"], dinheiro(conta.total, conta.moeda))], ""
        if pedido.consumos and not pedido.modalidade:
            conclusao = "Este consumidor não tem a Branca. "
            if self._tem_branca(linha):
                branca = cobrar_energia(pedido.com(modalidade="Branca"), self.vigencias)
                totais.append(("Branca", dinheiro(branca.total, branca.moeda)))
                conclusao = f"{_comparar(conta, branca)} Os itens abaixo são os da convencional. "
        tabela = linha.tarifa.tabela
        return Resposta(totais, conta.memoria, tabela, conclusao + ausencias(pedido), None, conta, pedido.leitura_atual)

    def _tem_branca(self, linha: Publicada) -> bool:
        return any(
            x.consumidor == linha.consumidor and em_chave(x.nomes["modalidade"]) == "branca" for x in self.linhas
        )
