"""The article that states the cost of gas, of transport and the conta gráfica, by group of segments."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

from portal.calculo.arredondamento import taxa
from portal.calculo.numeros import formatar
from portal.calculo.texto import dobrar, em_chave, enumerar
from tarifas.calculo.dispositivos import separar
from tarifas.calculo.gas.custo import CASAS, Parcelas, Tributos
from tarifas.calculo.gas.declarado import DEMAIS, custos_declarados, grupo_citado, grupos_da_conta_grafica
from tarifas.calculo.redacao.extenso import com_valor, valor_em
from tarifas.calculo.redacao.fatos import DoSetor
from tarifas.calculo.redacao.passageiros import inciso
from tarifas.calculo.redacao.trechos import certo, em_volta, trechos, trocar
from tarifas.calculo.tabela import Tabela

_FOLGA = Fraction(1, 10**CASAS)
_ABERTURA = "As tarifas-teto contêm os seguintes custos, por grupo de segmentos:"


def por_m3(valor: Decimal) -> str:
    return f"R$ {formatar(valor, CASAS)}/m³"


@dataclass(frozen=True)
class Custos:
    totais: Mapping[str, Decimal]
    """By group, what its tables hold."""
    partes: Mapping[str, Parcelas]
    """Of the groups whose components are known to give that total."""
    aliquota: Decimal | None
    tabelas: Sequence[Tabela]

    def _incisos(self) -> Iterator[str]:
        for nome, p in self.partes.items():
            itens = [f"{por_m3(p.gas)} de gás", f"{por_m3(p.transporte)} de transporte"]
            itens += [f"{por_m3(p.conta_grafica)} de conta gráfica"]
            itens += [f"{por_m3(p.demais)} de outros componentes"] * bool(p.demais)
            yield f"no grupo “{nome}”, {enumerar(itens)}"

    def artigo(self) -> str:
        if not self.totais:
            return ""
        totais = [
            f"o custo total do gás e do transporte é de {por_m3(v)} no grupo “{n}”" for n, v in self.totais.items()
        ]
        incisos = list(self._incisos()) or [f"com PIS/Cofins, {total}" for total in totais]
        linhas = [f"{inciso(n)} {texto}{';' if n < len(incisos) else '.'}" for n, texto in enumerate(incisos, 1)]
        if self.partes:
            linhas += ["§ 1º Os valores dos incisos não incluem PIS/Cofins."]
            linhas += [f"§ {n}{'º' if n < 10 else '.'} Com PIS/Cofins, {total}." for n, total in enumerate(totais, 2)]
        return "\n".join([_ABERTURA, *linhas])

    def _novos(self, corpo: str) -> dict[tuple[str, str], Decimal | None] | None:
        """By component and group as the text names it; no value where the text's own stands. None if the text could
        not tell this calculation: its groups are others, or it leaves out something that has changed."""
        ditos, novos = custos_declarados(separar(f"Art. 1º {corpo}")[0]), dict[tuple[str, str], Decimal | None]()
        if sorted(map(grupo_citado, self.totais)) != sorted(ditos.totais):
            return None
        for nome, total in self.totais.items():
            grupo, p = grupo_citado(nome), self.partes.get(nome)
            seu, antes = grupo if grupo in ditos.gas_e_transporte else DEMAIS, ditos.totais[grupo][0]
            chaves = (("gas", seu), ("transporte", seu), ("conta", grupo), ("total", grupo))
            partes: Sequence[Decimal | None] = (p.gas, p.transporte, p.conta_grafica) if p else (None, None, None)
            seus = dict(zip(chaves, (*partes, total), strict=True))
            if p:
                listados = ditos.gas_e_transporte.get(seu, 0) + ditos.conta_grafica.get(grupo, Decimal(0))
                outros = Fraction(antes) * (1 - taxa(self.aliquota or 0)) - Fraction(listados)
                if abs(outros - Fraction(p.demais)) > _FOLGA or (p.conta_grafica and grupo not in ditos.conta_grafica):
                    return None
            if (not p and antes != total) or any(novos.setdefault(chave, v) != v for chave, v in seus.items()):
                return None
        return novos

    def _linha(self, linha: str, novos: Mapping[tuple[str, str], Decimal | None]) -> str | None:
        texto, quantias, grupo = dobrar(linha), trechos(linha, "quantia"), grupo_citado(linha)
        if "custo total" in texto:
            chaves = [("total", grupo)]
        elif "conta grafica" in texto:
            chaves = [("conta", citado) for citado in grupos_da_conta_grafica(texto)]
        elif re.search("gas.*transporte", texto):
            chaves = [("gas", grupo), ("transporte", grupo)]
        else:
            return self._sem_parcela(linha)
        if quantias and (len(chaves) != len(quantias) or any(chave not in novos for chave in chaves)):
            return None
        for quantia, chave in reversed(list(zip(quantias, chaves, strict=False))):
            valor = novos[chave]
            igual = valor is None or valor == valor_em(quantia[0])
            nova = quantia[0] if igual else com_valor(quantia[0], Decimal(f"{valor:f}") + Decimal(0).scaleb(-CASAS))
            linha = linha[: quantia.start()] + certo(nova) + linha[quantia.end() :]
        return linha

    def _sem_parcela(self, linha: str) -> str:
        """That a parcel is nil still holds while no table has a parcel of that name."""
        if any(v and dobrar(n) in dobrar(linha) for tabela in self.tabelas for n, v in tabela.repassadas.items()):
            return linha
        return trocar(linha, lambda t: certo(t[0]) if t.lastgroup == "quantia" and not valor_em(t[0]) else t[0])

    def _aliquota(self, trecho: re.Match[str]) -> str:
        antes = em_volta(trecho)[0]
        dela = (
            trecho.lastgroup == "percentual"
            and "cofins" in antes
            and "pis" in antes
            and "%" not in trecho.string.replace(trecho[0], "")
        )
        return certo(com_valor(trecho[0], self.aliquota)) if dela and self.aliquota is not None else trecho[0]

    def adaptar(self, corpo: str) -> str | None:
        corpo = "\n".join(trocar(linha, self._aliquota) for linha in corpo.splitlines())
        if not trata(corpo):
            return corpo
        if corpo.startswith(_ABERTURA) or (novos := self._novos(corpo)) is None:
            return None
        linhas = [self._linha(linha, novos) for linha in corpo.splitlines()]
        return None if None in linhas else "\n".join(filter(None, linhas))


def trata(corpo: str) -> bool:
    return any(re.search(r"custo total|gas.*transporte", dobrar(x)) and "/m" in x for x in corpo.splitlines())


def custos_de(tabelas: Sequence[Tabela], dados: Mapping[str, Any]) -> Custos:
    """`dados` may hold the `grupos` of the last cost update, and its rate."""
    totais = {t.grupo: custo for t in tabelas if t.grupo and (custo := t.custo_gas or t.acrescimo)}
    aliquota = Decimal(str(dados.get("pis_cofins_pct", Tributos().pis_cofins_pct)))
    dadas = {
        em_chave(g["nome"]): {n: v for n, v in g.items() if n != "nome"} for g in dados.get("grupos", ()) if "gas" in g
    }
    partes: dict[str, Parcelas] = {}
    for nome, total in totais.items():
        if p := (dada := dadas.get(em_chave(nome))) and Parcelas.ler(dada):
            soma = Fraction(p.gas + p.transporte + p.conta_grafica + p.demais)
            partes |= {nome: p} if abs(soma / (1 - taxa(aliquota)) - Fraction(total)) <= _FOLGA else {}
    return Custos(totais, partes, aliquota if partes or "pis_cofins_pct" in dados else None, tabelas)


def redigir_custos(tabelas: Sequence[Tabela], dados: Mapping[str, Any]) -> DoSetor | None:
    custos = custos_de(tabelas, dados)
    return DoSetor(custos.artigo(), trata, custos.adaptar, bool(custos.partes)) if custos.totais else None
