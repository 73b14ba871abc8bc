"""Next year's act, made from the tables in force by a rule and given one slip. It uses none of the code under test."""

import random
from collections import Counter
from decimal import ROUND_HALF_UP, Decimal

from tarifas.calculo.conferencia import Autos, conferir
from tarifas.calculo.tabela import Tabela

DA_MUDANCA = ("foge-da-regra", "tabela-parada", "mudanca-sem-regra", "limite-alterado")
DE_QUALQUER_SETOR = ("percentual", "percentual por coluna", "quantia")
REGRAS = {
    "gas": ("percentual", "quantia por grupo", "margem", "margem, com fixos e TUSD parados", "margem e quantia"),
    "pedagio": ("percentual", "cabine", "categoria 1 primeiro"),
}
DESLIZES = ("algarismo", "troca", "ano passado", "vizinha", "vírgula", "tabela parada", "limite")
MOEDA = Decimal("0.10")


def arredondar(valor, passo):
    return (valor / passo).quantize(1, ROUND_HALF_UP) * passo


def precos(tabela):
    colunas = [coluna for coluna in tabela.colunas if coluna.papel == "valor"]
    return [(i, coluna) for i in range(len(tabela.linhas)) for coluna in colunas if tabela.numero(i, coluna.nome)]


def trocar(tabela, valores):
    linhas = [dict(linha) for linha in tabela.linhas]
    for (i, nome), valor in valores.items():
        linhas[i][nome] = f"{valor:f}"
    return tabela.model_copy(update={"linhas": tuple(linhas)})


class Ano:
    def __init__(self, sorte, regra, vigentes):
        self.sorte, self.regra, self.vigentes = sorte, regra, vigentes
        self.fator, self.outro = (1 + Decimal(n) / 10**6 for n in sorte.sample(range(15_000, 150_000, 7), 2))
        self.quantia = Decimal(sorte.randrange(20, 150)) / 100
        self.por_grupo = {
            t.grupo: Decimal(sorte.choice([1, -1]) * sorte.randrange(9000, 200_000)) / 10**6 for t in vigentes
        }
        self.bases, self.sem_arredondar = {}, sorte.random() < 0.5
        if regra in ("cabine", "categoria 1 primeiro"):
            self.vigentes = [self._de_cabine(tabela, 1) for tabela in vigentes]
            self.tabelas = [self._de_cabine(tabela, self.fator) for tabela in vigentes]
        else:
            self.tabelas = [self._seguinte(tabela) for tabela in vigentes]

    def _base(self, valor, passo):
        """Half of the agencies carry an unrounded price behind each printed one."""
        ruido = Decimal(self.sorte.randrange(-499, 500)) / 1000 * passo
        return self.bases.setdefault((valor, passo), valor + ruido * self.sem_arredondar)

    def _de_cabine(self, tabela, fator):
        novos, primeiras = {}, {}
        for i, coluna in precos(tabela):
            valor, nome = tabela.numero(i, coluna.nome), coluna.nome
            if tabela.tipo != "pedagio":
                novos[i, nome] = arredondar(valor * fator, Decimal("0.01"))
            elif nome == "avi":
                novos[i, nome] = arredondar(novos[i, "manual"] * Decimal("0.95"), Decimal("0.01"))
            elif self.regra == "cabine":
                novos[i, nome] = arredondar(valor * fator, MOEDA)
            else:
                primeira = primeiras.setdefault(tabela.linhas[i]["praca"], valor)
                novos[i, nome] = arredondar(primeira * fator, MOEDA) * arredondar(valor / primeira, Decimal("0.5"))
        return trocar(tabela, novos)

    def _mover(self, tabela, coluna, valor):
        ultima = coluna == [c for c in tabela.colunas if c.papel == "valor"][-1]
        custo = (tabela.custo_gas or 0) if ultima else 0
        quantia = self.por_grupo[tabela.grupo] if custo else 0
        margem = (valor - custo) * self.fator + custo
        return {
            "percentual": valor * self.fator,
            "percentual por coluna": valor * (self.fator if ultima else self.outro),
            "quantia": valor + self.quantia * ultima,
            "quantia por grupo": valor + quantia,
            "margem": margem,
            "margem, com fixos e TUSD parados": margem if ultima and tabela.mercado != "livre" else valor,
            "margem e quantia": margem + quantia,
        }[self.regra]

    def _seguinte(self, tabela):
        novos = {}
        for i, coluna in precos(tabela):
            passo = Decimal(1).scaleb(-tabela.casas_de(i, coluna))
            novos[i, coluna.nome] = arredondar(
                self._mover(tabela, coluna, self._base(tabela.numero(i, coluna.nome), passo)), passo
            )
        return trocar(tabela, novos)

    def _errar(self, deslize, tabela, antiga, i, coluna):
        """None where this slip cannot happen to this price. A wrong digit is in any place but the last."""
        certo, casas = tabela.numero(i, coluna.nome), tabela.casas_de(i, coluna)
        algarismos = list(f"{certo:.{casas}f}".replace(".", ""))
        n = self.sorte.randrange(len(algarismos) - 1)
        if deslize == "algarismo":
            algarismos[n] = self.sorte.choice([d for d in "0123456789" if d != algarismos[n]])
        algarismos[n : n + 2] = algarismos[n : n + 2][:: -1 if deslize == "troca" else 1]
        errado = {
            "ano passado": antiga.numero(i, coluna.nome),
            "vizinha": tabela.numero(i - 1 if i else min(1, len(tabela.linhas) - 1), coluna.nome),
            "vírgula": round(certo.scaleb(self.sorte.choice([-1, 1])), casas),
        }.get(deslize, Decimal("".join(algarismos)).scaleb(-casas))
        return None if errado == certo else trocar(tabela, {(i, coluna.nome): errado})

    def com_deslize(self, deslize):
        """The tables and the key of the wrong one; None where the act gives no room for it."""
        for _ in range(50):
            n = self.sorte.randrange(len(self.tabelas))
            tabela, antiga, errada = self.tabelas[n], self.vigentes[n], None
            if deslize == "tabela parada":
                outras_movem = any(
                    t.linhas != v.linhas for t, v in zip(self.tabelas, self.vigentes, strict=True) if t is not tabela
                )
                errada = antiga if antiga.linhas != tabela.linhas and outras_movem else None
            elif deslize == "limite":
                if limites := [i for i, linha in enumerate(tabela.linhas) if linha.get("ate")]:
                    i = self.sorte.choice(limites)
                    errada = trocar(tabela, {(i, "ate"): tabela.numero(i, "ate") + Decimal("0.5")})
            elif celulas := precos(tabela):
                errada = self._errar(deslize, tabela, antiga, *self.sorte.choice(celulas))
            if errada:
                return [*self.tabelas[:n], errada, *self.tabelas[n + 1 :]], tabela.chave
        return None


def como_colada(tabela: Tabela):
    return tabela.model_copy(update={"custo_gas": None, "grupo": ""})


def medir(setor, vigentes, semente, ao_falhar=lambda *_: None):
    """One act by each rule, clean and with each slip. In half of them no table states its gas cost or group."""
    sorte, contas = random.Random(f"{setor}{semente}"), Counter()
    for regra in REGRAS.get(setor, DE_QUALQUER_SETOR):
        ano, forma = Ano(sorte, regra, vigentes), como_colada if semente % 2 else lambda tabela: tabela

        def achados(tabelas, ano=ano, forma=forma):
            autos = Autos(list(map(forma, tabelas)), vigentes=list(map(forma, ano.vigentes)))
            return [achado for achado in conferir(autos) if achado.regra in DA_MUDANCA]

        contas["limpos"] += 1
        if falsos := achados(ano.tabelas):
            contas["limpos com achado"] += 1
            ao_falhar(setor, regra, semente, "limpo", falsos[0])
        for deslize in DESLIZES:
            if errado := ano.com_deslize(deslize):
                apontadas = {achado.tabela for achado in achados(errado[0])}
                contas.update(
                    {
                        "deslizes": 1,
                        "apontados": errado[1] in apontadas,
                        "em outra tabela": bool(apontadas - {errado[1]}),
                    }
                )
                if apontadas != {errado[1]}:
                    ao_falhar(setor, regra, semente, deslize, errado[1], apontadas)
    return contas
