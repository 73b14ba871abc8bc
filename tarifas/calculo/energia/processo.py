"""A distributor's whole tariff process: TUSD and TE in both bases, discounts, subsidies and the efeito."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

from portal.calculo.arredondamento import arredondar, guardar, taxa
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno
from portal.calculo.modelo import Valor
from portal.calculo.numeros import formatar
from portal.calculo.texto import citar, em_chave
from tarifas.calculo.energia.branca import RAZOES
from tarifas.calculo.energia.efeito import GERAL, Receitas, medir_efeito
from tarifas.calculo.energia.entrada import EntradaTarifa
from tarifas.calculo.energia.processo_entrada import EntradaProcesso, LinhaDoProcesso
from tarifas.calculo.energia.subsidios import Beneficiada, somar_subsidios
from tarifas.calculo.energia.tarifa import Apurada, apurar
from tarifas.calculo.proposta import Proposta, tabela_de

ISENCOES_DA_BAIXA_RENDA = ("proinfa", "ccc")
BASES = {"aplicacao": ("tarifas-aplicacao", "Tarifas de aplicação"), "economica": ("base-economica", "Base econômica")}


class Processo(Proposta):
    subsidios: dict[str, Valor]
    efeitos_pct: dict[str, Valor]


@dataclass(frozen=True)
class _Preco:
    """One tariff of one line: in full, and the share of it that the consumer pays."""

    apurada: Apurada
    paga: Fraction

    def em(self, base: str) -> Fraction:
        return (self.apurada.aplicacao if base == "aplicacao" else self.apurada.base) * self.paga


def _parte_paga(entrada: EntradaProcesso, linha: LinhaDoProcesso, componente: str) -> Fraction:
    do_fio_b = entrada.componentes[componente].grupo_de(componente) == "fio_b"
    return (1 - taxa(linha.desconto)) * (1 - taxa(linha.desconto_fio_b_pct or 0) * do_fio_b)


def _linha(entrada: EntradaProcesso, linha: LinhaDoProcesso, tarifa: str) -> dict[str, Any]:
    """A discount that the CDE does not fund lowers the reference tariff, so the other lines bear it."""
    isentos = ISENCOES_DA_BAIXA_RENDA if linha.beneficio == "baixa_renda" else ()
    referencia = {
        nome: valor if linha.beneficio else guardar(Fraction(valor) * _parte_paga(entrada, linha, nome))
        for nome, valor in linha.referencia.items()
        if entrada.componentes[nome].tarifa == tarifa and em_chave(nome) not in isentos
    }
    if tarifa == "TE":
        return {"id": linha.nome, "mercado": linha.mercado_te, "referencia": referencia}
    razao = linha.razao_branca or (RAZOES.get(em_chave(linha.posto)) if linha.kz else None)
    proprios = linha.model_dump(include={"fixa", "segue_igpm", "tust", "kz"})
    return {
        "id": linha.nome,
        "mercado": linha.mercado_tusd,
        "referencia": referencia,
        "razao_branca": razao,
        **proprios,
    }


def _precos(caderno: Caderno, entrada: EntradaProcesso, tarifa: str) -> list[_Preco]:
    componentes = {
        nome: c.model_dump(exclude={"tarifa"}) for nome, c in entrada.componentes.items() if c.tarifa == tarifa
    }
    if not componentes:
        raise Recusa(f"Informe ao menos um componente da {tarifa}.", "componentes")
    dados = {
        "componentes": componentes,
        "linhas": [_linha(entrada, linha, tarifa) for linha in entrada.linhas],
        "financeiros": [f.model_dump(exclude={"tarifa"}) for f in entrada.financeiros if f.tarifa == tarifa],
        "conexoes": entrada.conexoes if tarifa == "TUSD" else (),
        "igpm_pct": entrada.igpm_pct,
    }
    proprio, precos = Caderno(tarifa, caderno.modo), []
    for linha, apurada in zip(entrada.linhas, apurar(proprio, EntradaTarifa.ler(dados)), strict=True):
        liquida = sum(valor * _parte_paga(entrada, linha, nome) for nome, valor in apurada.economica.items())
        precos.append(_Preco(apurada, liquida / apurada.base if linha.beneficio and apurada.base else Fraction(1)))
    caderno.incluir(proprio.fechar(), tarifa)
    return precos


def _conferir(entrada: EntradaProcesso) -> None:
    for i, linha in enumerate(entrada.linhas):
        if estranhos := [nome for nome in linha.referencia if nome not in entrada.componentes]:
            raise Recusa(
                f"O componente {citar(estranhos[0])} não tem custo informado.", f"linhas[{i}].referencia.{estranhos[0]}"
            )
    for i, item in enumerate(entrada.financeiros):
        if item.tarifa == "TE" and item.criterio != "referencia":
            raise Recusa("Na TE, o financeiro só segue a tarifa de referência (§ 20).", f"financeiros[{i}].criterio")


def _receitas(entrada: EntradaProcesso, precos: dict[str, list[_Preco]]) -> list[Receitas]:
    """Lines with no tariff in force, new ones for instance, stay out of the efeito."""
    return [
        (
            linha.subgrupo,
            linha.modalidade,
            preco.apurada.mercado * Fraction(vigente),
            preco.apurada.mercado * preco.em("aplicacao"),
        )
        for tarifa, lista in precos.items()
        for linha, preco in zip(entrada.linhas, lista, strict=True)
        if (vigente := getattr(linha, f"{tarifa}_vigente")) is not None
    ]


def _estado(entrada: EntradaProcesso, publicadas: list[dict[str, Any]], tusd: list[_Preco]) -> dict[str, Any]:
    """The next process starts with these tariffs as the ones in force, and with the IGP-M lines already moved."""
    linhas = []
    for linha, publicada, preco in zip(entrada.linhas, publicadas, tusd, strict=True):
        fator = 1 + taxa(entrada.igpm_pct or 0) * linha.segue_igpm
        referencia = {
            n: guardar(Fraction(v) * fator) if n in preco.apurada.referencia else v for n, v in linha.referencia.items()
        }
        linhas.append(linha.com(tusd_vigente=publicada["tusd"], te_vigente=publicada["te"], referencia=referencia))
    return entrada.com(linhas=linhas, igpm_pct=None).model_dump(mode="json", exclude_defaults=True)


def calcular_processo(entrada: EntradaProcesso) -> Processo:
    _conferir(entrada)
    caderno = Caderno("Processo tarifário de energia elétrica", entrada.arredondamento)
    precos = {tarifa.lower(): _precos(caderno, entrada, tarifa) for tarifa in ("TUSD", "TE")}
    linhas: dict[str, list[dict[str, Any]]] = {
        base: [
            {
                **linha.chaves,
                **{tarifa: arredondar(lista[i].em(base), 2, caderno.modo) for tarifa, lista in precos.items()},
            }
            for i, linha in enumerate(entrada.linhas)
        ]
        for base in BASES
    }
    if com_desconto := [x for x in entrada.linhas if x.desconto or x.desconto_fio_b_pct]:
        caderno.quadro(
            "Descontos",
            ("Linha", "Desconto (%)", "No Fio B (%)", "Quem custeia"),
            (
                (x.nome, x.desconto, x.desconto_fio_b_pct or Decimal(0), "CDE" if x.beneficio else "Demais linhas")
                for x in com_desconto
            ),
            "As tabelas publicam a tarifa já com o desconto (§§ 41 a 45).",
        )
    beneficiadas = (
        Beneficiada(
            f"{tarifa.upper()}: {linha.nome}",
            linha.beneficio,
            p.apurada.mercado,
            p.apurada.mercado * p.paga,
            p.apurada.aplicacao,
        )
        for tarifa, lista in precos.items()
        for linha, p in zip(entrada.linhas, lista, strict=True)
        if linha.beneficio
    )
    subsidios, tabela_de_subsidios = somar_subsidios(caderno, beneficiadas)
    efeitos, tabela_de_efeitos = medir_efeito(caderno, _receitas(entrada, precos))
    notas = ["Valores em R$/kW ou R$/MWh, conforme a unidade da linha, sem tributos."]
    tabelas = [tabela_de("energia", *BASES[base], linhas[base], notas=notas) for base in BASES]
    return Processo(
        subsidios=subsidios,
        efeitos_pct=efeitos,
        tabelas=(*tabelas, tabela_de_subsidios, *([tabela_de_efeitos] if efeitos else [])),
        artigos=(f"O efeito médio a ser percebido pelos consumidores é de {formatar(efeitos[GERAL])}%.",)
        if efeitos
        else (),
        estado=_estado(entrada, linhas["aplicacao"], precos["tusd"]),
        memoria=caderno.fechar(),
    )
