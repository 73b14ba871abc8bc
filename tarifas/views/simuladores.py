"""Each sector's simulator: a form built from the tables in force, and the bill that it gives."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django import forms

from portal.calculo.graficos import Grafico
from portal.calculo.memoria import Memoria
from portal.calculo.numeros import dinheiro
from portal.calculo.texto import enumerar
from portal.campos import CampoData, CampoNumero
from tarifas.calculo.curvas import por_viagem, por_volume
from tarifas.calculo.energia.fatura import POSTOS, comparar_modalidades, consumidores
from tarifas.calculo.escala import classes_de, escala_de
from tarifas.calculo.fatura import EntradaFatura, faturar
from tarifas.calculo.pedagio.mes import somar_mes
from tarifas.calculo.residuos.fatura import EntradaFaturaDeResiduos, faturar_residuos
from tarifas.calculo.tipos import INCLUSOES
from tarifas.models.acervo import Vigente


@dataclass(frozen=True)
class Simulacao:
    totais: list[tuple[str, str]]
    memoria: Memoria
    origem: Vigente
    conclusao: str = ""
    grafico: Grafico | None = None


def _quantidade(rotulo: str, **opcoes: Any) -> CampoNumero:
    return CampoNumero(label=rotulo, milhar=True, minimo=0, **opcoes)


class Simulador(forms.Form):
    tipos: tuple[str, ...]

    def __init__(self, vigentes: Sequence[Vigente], dados: Any) -> None:
        super().__init__(dados)
        self.vigentes = [vigente for vigente in vigentes if vigente.tabela.tipo in self.tipos]
        if self.vigentes:
            self.montar()
        self.fields["em"] = CampoData(label="Pelas tarifas do dia", required=False, help_text="Em branco, hoje.")

    def montar(self) -> None:
        raise NotImplementedError

    def simular(self, dados: dict[str, Any]) -> Simulacao:
        raise NotImplementedError


class PorVolume(Simulador):
    """One choice names the table and, where it bills by class, the row: `chave` or `chave:classe`."""

    rotulo: str

    def montar(self) -> None:
        opcoes: dict[str, str] = {}
        for tabela in (vigente.tabela for vigente in self.vigentes):
            nome = tabela.nome + (" (mercado livre)" if tabela.mercado == "livre" else "")
            prefixo = f"{nome}: " if len(self.vigentes) > 1 else ""
            por_classe = {f"{tabela.chave}:{c}": prefixo + tabela.rotulo(c) for c in classes_de(tabela)}
            opcoes |= por_classe or {tabela.chave: nome}
        self.fields["tabela"] = forms.ChoiceField(label=self.rotulo, choices=opcoes)
        self.fields.update(self.quantidades())

    def quantidades(self) -> dict[str, forms.Field]:
        return {"volume": _quantidade("Volume no mês (m³)")}

    def cobrar(self, comuns: dict[str, Any], dados: dict[str, Any]) -> tuple[Any, Decimal]:
        entrada = EntradaFatura.ler({**comuns, "volume": dados["volume"], "icms_pct": dados.get("icms_pct")})
        return faturar(entrada), entrada.volume

    def simular(self, dados: dict[str, Any]) -> Simulacao:
        chave, _, classe = dados["tabela"].partition(":")
        vigente = next(vigente for vigente in self.vigentes if vigente.tabela.chave == chave)
        tabela, modo = vigente.tabela, vigente.edicao.concessao.arredondamento
        fatura, volume = self.cobrar({"tabela": tabela, "classe": classe or None, "arredondamento": modo}, dados)
        grafico = por_volume(escala_de(tabela, classe), volume, dados.get("icms_pct"), tabela.moeda, modo)
        inclusos = enumerar([INCLUSOES[item] for item in tabela.inclui] + ["ICMS"] * bool(dados.get("icms_pct")))
        totais = [("Fatura do mês", dinheiro(fatura.total, tabela.moeda))]
        return Simulacao(totais, fatura.memoria, vigente, f"Inclui {inclusos}." if inclusos else "", grafico)


class DeGas(PorVolume):
    tipos, rotulo = ("faixas",), "Segmento"

    def quantidades(self) -> dict[str, forms.Field]:
        return {**super().quantidades(), "icms_pct": CampoNumero(label="ICMS (%)", required=False)}


class DeAtacado(PorVolume):
    tipos, rotulo = ("atacado",), "Município"


class DeResiduos(PorVolume):
    tipos, rotulo = ("rdo",), "Categoria"

    def quantidades(self) -> dict[str, forms.Field]:
        return {"consumo_1": _quantidade("Água no último mês (m³)"), "consumo_2": _quantidade("Água no penúltimo (m³)")}

    def cobrar(self, comuns: dict[str, Any], dados: dict[str, Any]) -> tuple[Any, Decimal]:
        entrada = EntradaFaturaDeResiduos.ler({**comuns, **{nome: dados[nome] for nome in self.quantidades()}})
        return faturar_residuos(entrada), (entrada.consumo_1 + entrada.consumo_2) / 2


class DePedagio(Simulador):
    tipos = ("pedagio", "duf")

    def montar(self) -> None:
        linhas = [linha for v in self.vigentes if v.tabela.tipo == "pedagio" for linha in v.tabela.linhas]
        for nome, rotulo in (("praca", "Praça"), ("categoria", "Categoria do veículo")):
            self.fields[nome] = forms.ChoiceField(label=rotulo, choices={x[nome]: x[nome] for x in linhas})
        self.fields["pagamento"] = forms.ChoiceField(
            label="Pagamento", choices={"avi": "Eletrônico (AVI)", "manual": "Manual"}
        )
        for sentido in ("ida", "volta"):
            self.fields[sentido] = forms.IntegerField(
                label=f"Viagens de {sentido} no mês", min_value=0, max_value=5000, initial=22
            )

    def simular(self, dados: dict[str, Any]) -> Simulacao:
        tabelas, avi = [vigente.tabela for vigente in self.vigentes], dados["pagamento"] == "avi"
        mes = somar_mes(tabelas, dados["praca"], dados["categoria"], avi, dados["ida"], dados["volta"])
        moeda, na_cabine = tabelas[0].moeda, mes.manual / (dados["ida"] + dados["volta"])
        economia = f"São {dinheiro(mes.manual - mes.total, moeda)} a menos que na cabine manual."
        return Simulacao(
            [("Pedágio do mês", dinheiro(mes.total, moeda))],
            mes.memoria,
            self.vigentes[0],
            economia if mes.total < mes.manual else "",
            por_viagem(mes.tarifas, na_cabine, moeda) if avi else None,
        )


class DeEnergia(Simulador):
    tipos = ("energia",)

    def montar(self) -> None:
        self.origem = next((v for v in self.vigentes if "economica" not in v.tabela.chave), self.vigentes[0])
        self.consumidores = consumidores(self.origem.tabela)
        opcoes = {chave: consumidor.nome for chave, consumidor in self.consumidores.items()}
        self.fields["consumidor"] = forms.ChoiceField(label="Consumidor", choices=opcoes)
        self.fields.update({posto: _quantidade(f"{nome} (kWh no mês)") for posto, nome in POSTOS.items()})

    def simular(self, dados: dict[str, Any]) -> Simulacao:
        moeda, modo = self.origem.tabela.moeda, self.origem.edicao.concessao.arredondamento
        conta = comparar_modalidades(self.consumidores[dados["consumidor"]], dados, moeda, modo)
        totais, conclusao = [("Convencional", dinheiro(conta.convencional, moeda))], "Este consumidor não tem a Branca."
        if conta.branca is not None:
            diferenca = conta.branca - conta.convencional
            totais.append(("Branca", dinheiro(conta.branca, moeda)))
            lado = "mais cara" if diferenca > 0 else "mais barata"
            conclusao = f"A Branca sai {dinheiro(abs(diferenca), moeda)} {lado}." if diferenca else "As duas empatam."
        return Simulacao(totais, conta.memoria, self.origem, f"{conclusao} Valores sem tributos nem bandeiras.")


SIMULADORES: dict[str, type[Simulador]] = {
    "gas": DeGas,
    "pedagio": DePedagio,
    "residuos": DeResiduos,
    "atacado": DeAtacado,
    "energia": DeEnergia,
}
