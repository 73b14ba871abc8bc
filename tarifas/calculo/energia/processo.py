"""A distributor's whole tariff process: TUSD and TE in both bases, discounts, subsidies and the efeito."""

from decimal import Decimal
from fractions import Fraction
from typing import Any

from pydantic import Field

from portal.calculo.arredondamento import arredondar, guardar, taxa
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno, conta
from portal.calculo.modelo import Valor
from portal.calculo.numeros import formatar
from portal.calculo.texto import citar, em_chave
from tarifas.calculo.energia.apuracao.apurada import AVISO
from tarifas.calculo.energia.apuracao.faturamento import Faturado, Precos, faturar, por_linha
from tarifas.calculo.energia.apuracao.preco import Preco, TarifaAberta
from tarifas.calculo.energia.branca import RAZOES
from tarifas.calculo.energia.efeito import GERAL, medir_efeito
from tarifas.calculo.energia.entrada import EntradaTarifa
from tarifas.calculo.energia.processo_entrada import EntradaProcesso, LinhaDoProcesso
from tarifas.calculo.energia.subsidios import Beneficiada, somar_subsidios
from tarifas.calculo.energia.tarifa import apurar
from tarifas.calculo.proposta import Proposta, tabela_de
from tarifas.calculo.tabela import Tabela

ISENCOES_DA_BAIXA_RENDA = ("proinfa", "ccc")
REFERENCIAS_DADAS = (
    "As tarifas de referência são as informadas. Se um custo ou um mercado muda, as de TFSEE, P&D, perdas não técnicas "
    "e receitas irrecuperáveis não são derivadas de novo, como seriam na planilha da ANEEL."
)
BASES = {"aplicacao": ("tarifas-aplicacao", "Tarifas de aplicação"), "economica": ("base-economica", "Base econômica")}


class Processo(Proposta):
    subsidios: dict[str, Valor]
    efeitos_pct: dict[str, Valor]
    efeito_medio_pct: Valor | None = None
    efeitos_por_subgrupo: dict[str, Valor] = Field({}, description="Em %, antes da Lei 14.299.")
    subvencao: Valor | None = Field(None, description="A receita que a Lei 14.299 retira das tarifas, em R$.")
    tarifas: tuple[TarifaAberta, ...] = ()
    avisos: tuple[str, ...] = ()


def _parte_paga(entrada: EntradaProcesso, linha: LinhaDoProcesso, componente: str) -> Fraction:
    do_fio_b = entrada.componentes[componente].grupo_de(componente) == "fio_b"
    return (1 - taxa(linha.desconto)) * (1 - taxa(linha.desconto_fio_b_pct or 0) * do_fio_b)


def _linha(entrada: EntradaProcesso, linha: LinhaDoProcesso, tarifa: str) -> dict[str, Any]:
    """A discount that the CDE does not fund lowers the reference tariff, so the other lines bear it."""
    isentos = ISENCOES_DA_BAIXA_RENDA if linha.beneficio == "baixa_renda" else ()
    com_desconto = linha.desconto or linha.desconto_fio_b_pct
    referencia = {
        nome: valor
        if linha.beneficio or not com_desconto
        else guardar(Fraction(valor) * _parte_paga(entrada, linha, nome))
        for nome, valor in linha.referencia.items()
        if entrada.componentes[nome].tarifa == tarifa and em_chave(nome) not in isentos
    }
    if tarifa == "TE":
        supre = dict.fromkeys(("suprimento", "distribuidora"), linha.distribuidora)
        return {"id": linha.nome, "mercado": linha.mercado_te, "referencia": referencia, **supre}
    razao = linha.razao_branca or (RAZOES.get(em_chave(linha.posto)) if linha.kz else None)
    proprios = linha.model_dump(
        include={"fixa", "segue_igpm", "tust", "kz", "transporte_fixo", "sem_financeiros", "distribuidora"}
    )
    return {
        "id": linha.nome,
        "mercado": linha.mercado_tusd,
        "referencia": referencia,
        "razao_branca": razao,
        **proprios,
    }


def _precos(caderno: Caderno, entrada: EntradaProcesso, tarifa: str) -> list[Preco]:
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
        "tolerar_sobras": entrada.tolerar_sobras,
    }
    proprio, precos = Caderno(tarifa, caderno.modo), []
    for linha, apurada in zip(entrada.linhas, apurar(proprio, EntradaTarifa.ler(dados)), strict=True):
        paga = Fraction(1)
        if linha.beneficio and (base := apurada.base):
            paga = sum(valor * _parte_paga(entrada, linha, nome) for nome, valor in apurada.economica.items()) / base
        precos.append(Preco(apurada, paga, getattr(linha, f"{tarifa.lower()}_vizinha")))
    caderno.incluir(proprio.fechar(), tarifa)
    return precos


def _conferir(entrada: EntradaProcesso) -> None:
    for i, linha in enumerate(entrada.linhas):
        if estranhos := [nome for nome in linha.referencia if nome not in entrada.componentes]:
            raise Recusa(
                f"O componente {citar(estranhos[0])} não tem custo informado.", f"linhas[{i}].referencia.{estranhos[0]}"
            )
        for campo in ("mercado_tusd", "mercado_te"):
            if getattr(linha, campo) < 0 and not entrada.tolerar_sobras:
                raise Recusa("Deve ser maior ou igual a 0.", f"linhas[{i}].{campo}")
    for i, item in enumerate(entrada.financeiros):
        if item.tarifa == "TE" and item.criterio == "perdas_nao_tecnicas":
            raise Recusa(
                "Na TE, o financeiro segue a tarifa de referência ou é percentual.", f"financeiros[{i}].criterio"
            )


def _abrir(linha: LinhaDoProcesso, tusd: Preco, te: Preco, caderno: Caderno) -> TarifaAberta:
    return TarifaAberta(
        linha=linha.nome,
        chaves=linha.chaves,
        tusd=arredondar(tusd.em("aplicacao"), 2, caderno.modo),
        te=arredondar(te.em("aplicacao"), 2, caderno.modo),
        tusd_economica=arredondar(tusd.em("economica"), 2, caderno.modo),
        te_economica=arredondar(te.em("economica"), 2, caderno.modo),
        componentes=(*tusd.parcelas("TUSD"), *te.parcelas("TE")),
    )


def _tabelas(tarifas: list[TarifaAberta]) -> list[Tabela]:
    linhas = {
        "aplicacao": [{**x.chaves, "tusd": x.tusd, "te": x.te} for x in tarifas],
        "economica": [{**x.chaves, "tusd": x.tusd_economica, "te": x.te_economica} for x in tarifas],
    }
    notas = ["Valores em R$/kW ou R$/MWh, conforme a unidade da linha, sem tributos."]
    return [tabela_de("energia", *BASES[base], linhas[base], notas=notas) for base in BASES]


def _estado(entrada: EntradaProcesso, tarifas: list[TarifaAberta], precos: Precos) -> dict[str, Any]:
    """The next process starts with these tariffs as the ones in force, and with the IGP-M lines already moved."""
    linhas, indice = [], por_linha(precos)
    for linha, nova, preco in zip(entrada.linhas, tarifas, precos["tusd"], strict=True):
        fator = 1 + taxa(entrada.igpm_pct or 0) * linha.segue_igpm
        referencia = {
            n: guardar(Fraction(v) * fator) if n in preco.apurada.referencia else v for n, v in linha.referencia.items()
        }
        vigentes = {"tusd_vigente": nova.tusd, "te_vigente": nova.te, "tusd_vizinha": None, "te_vizinha": None}
        linhas.append(linha.com(referencia=referencia, **vigentes))
    faturamento = []
    for x in entrada.faturamento:
        cheia = Fraction(arredondar(indice[x.tarifa, x.linha].cheia, 2, entrada.arredondamento))
        faturamento.append(x.com(tarifa_vigente=guardar(cheia * (1 - taxa(x.desconto_pct)))))
    seguinte = entrada.com(linhas=linhas, faturamento=faturamento, igpm_pct=None)
    return seguinte.model_dump(mode="json", exclude_defaults=True)


def _anotar_descontos(caderno: Caderno, entrada: EntradaProcesso) -> None:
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


def _subvencao(caderno: Caderno, faturados: list[Faturado]) -> Decimal | None:
    if not (trocados := [x for x in faturados if x.preco.vizinha is not None]):
        return None
    antes, depois = sum(x.pago * x.preco.calculada for x in trocados), sum(x.pago * x.preco.cheia for x in trocados)
    formula, feita = "receita às tarifas calculadas − receita às da vizinha", conta("{} − {}", antes, depois)
    caderno.nota("O efeito e os subsídios são os de antes da troca pelas tarifas da vizinha (Lei 14.299/2022).")
    valor = caderno.passo("Subvenção", formula, feita, antes - depois, "R$", "Lei 14.299/2022")
    return caderno.arredondar("Subvenção divulgada", valor, 2, "R$")


def calcular_processo(entrada: EntradaProcesso) -> Processo:
    _conferir(entrada)
    caderno = Caderno("Processo tarifário de energia elétrica", entrada.arredondamento)
    precos = {tarifa.lower(): _precos(caderno, entrada, tarifa) for tarifa in ("TUSD", "TE")}
    tarifas = [_abrir(x, tusd, te, caderno) for x, tusd, te in zip(entrada.linhas, *precos.values(), strict=True)]
    publicadas = [tarifa for linha, tarifa in zip(entrada.linhas, tarifas, strict=True) if not linha.oculta]
    _anotar_descontos(caderno, entrada)
    if entrada.faturamento:
        caderno.nota(REFERENCIAS_DADAS)
    faturados = faturar(entrada, precos)
    subsidios, tabela_de_subsidios = somar_subsidios(
        caderno,
        (Beneficiada(x.nome, x.beneficio, x.mercado, x.pago, x.preco.calculada) for x in faturados if x.beneficio),
    )
    medidos = [(x, x.receita_vigente) for x in faturados if x.receita_vigente is not None]
    efeitos, tabela_de_efeitos = medir_efeito(
        caderno, ((x.subgrupo, x.modalidade, antes, x.pago * x.preco.calculada) for x, antes in medidos)
    )
    subvencao = _subvencao(caderno, faturados)
    ressalva = "" if subvencao is None else ", antes da aplicação da Lei nº 14.299/2022"
    return Processo(
        subsidios=subsidios,
        efeitos_pct=efeitos,
        efeito_medio_pct=efeitos.get(GERAL),
        efeitos_por_subgrupo={n.removeprefix("Subgrupo "): v for n, v in efeitos.items() if n.startswith("Subgrupo ")},
        subvencao=subvencao,
        tarifas=tuple(publicadas),
        avisos=tuple(nota.removeprefix(AVISO) for nota in caderno.notas if nota.startswith(AVISO)),
        tabelas=(*_tabelas(publicadas), tabela_de_subsidios, *([tabela_de_efeitos] if efeitos else [])),
        artigos=(f"O efeito médio a ser percebido pelos consumidores é de {formatar(efeitos[GERAL])}%{ressalva}.",)
        if efeitos
        else (),
        estado=_estado(entrada, tarifas, precos),
        memoria=caderno.fechar(),
    )
