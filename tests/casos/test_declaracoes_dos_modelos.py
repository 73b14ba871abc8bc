"""What the calculations declare: each input's limits and defaults, the contract's terms and the kinds of table.

Programs and contracts rely on these figures. A stricter limit or another default is a break: see docs/architecture.md.
"""

import dataclasses
import pkgutil
from importlib import import_module
from typing import get_args

from concessoes.calculo.parametros import PARAMETROS
from portal.calculo.modelo import Modelo
from tarifas.acoes.metodos import METODOS
from tarifas.calculo.tipos import TIPOS
from tests.apoio.dito import texto

SINAIS = {"min_length": "tamanho ≥", "max_length": "tamanho ≤", "ge": "≥", "le": "≤"}


def _modelos(tipo):
    if isinstance(tipo, type) and issubclass(tipo, Modelo):
        yield tipo
        tipo = tuple[*(campo.annotation for campo in tipo.model_fields.values())]
    for parte in get_args(tipo):
        yield from _modelos(parte)


def _limites(campo):
    limites = [
        f"{s} {getattr(regra, nome)}" for regra in campo.metadata for nome, s in SINAIS.items() if hasattr(regra, nome)
    ]
    numerico = str(campo.default).replace(".", "").isdigit() or isinstance(campo.default, bool)
    return ", ".join([f"= {campo.default}"] * numerico + [x for x in limites if not x.endswith("None")])


def test_the_limits_and_defaults_of_every_methods_input():
    modelos = {modelo.__name__: modelo for metodo in METODOS.values() for modelo in _modelos(metodo.entrada)}
    vistos, linhas = set(), []
    for nome, modelo in sorted(modelos.items()):
        novos = [
            dito
            for n, campo in modelo.model_fields.items()
            if (x := _limites(campo)) and (dito := f"{n} {x}") not in vistos
        ]
        vistos.update(dito for dito in novos if "=" in dito)
        linhas += [f"{nome}: {'; '.join(novos)}"] * bool(novos)
    assert "\n".join(linhas) == texto("""
        Ano: investimentos = 0; outras_receitas = 0
        AnoDoEvento: despesas = 0
        Categoria: nome tamanho ≤ 120
        Componente: financeiro = 0; deducoes = 0; cva = 0; rateio_conjunto = False
        EntradaAtacado: limite_1 = 20; limite_2 = 40; fator_1 = 1; fator_2 = 1.5; fator_3 = 2; municipios tamanho ≥ 1,
          ↳ tamanho ≤ 700
        EntradaAtualizacao: pis_cofins_pct = 9.24; grupos tamanho ≤ 50; tabelas tamanho ≥ 1, tamanho ≤ 200;
          ↳ custos_contidos tamanho ≤ 200; parcelas_contidas tamanho ≤ 200; parcelas tamanho ≤ 200
        EntradaBranca: demais = 0; razao_intermediario = 3; razao_ponta = 5
        EntradaConta: tabelas tamanho ≤ 100; vigencias tamanho ≤ 100
        EntradaCusto: conta_grafica = 0
        EntradaDecreto: municipios tamanho ≥ 1, tamanho ≤ 700
        EntradaEfeito: linhas tamanho ≥ 1, tamanho ≤ 5000
        EntradaFatorX: anos tamanho ≥ 2, tamanho ≤ 60
        EntradaFormula: parcelas tamanho ≥ 1, tamanho ≤ 50; termos tamanho ≤ 50
        EntradaIndice: fator_x_pct = 0; serie tamanho ≤ 4000
        EntradaLinear: tabelas tamanho ≥ 1, tamanho ≤ 200
        EntradaLote: fator_iqd = 1; fator_da = 1; desconto_avi_pct = 5; passo_cabine = 0.01; categoria_1_primeiro =
          ↳ False; duplicacoes tamanho ≤ 500; pracas tamanho ≥ 1, tamanho ≤ 150; categorias tamanho ≤ 30
        EntradaMora: multa_pct = 0; juros_mes_pct = 0; correcao_pct = 0
        EntradaPraca: km_dupla = 0
        EntradaProcesso: componentes tamanho ≥ 1, tamanho ≤ 60; linhas tamanho ≥ 1, tamanho ≤ 1000; conexoes tamanho ≤
          ↳ 500; tolerar_sobras = False; financeiros tamanho ≤ 100; faturamento tamanho ≤ 10000
        EntradaReajusteDeGas: tabelas tamanho ≥ 1, tamanho ≤ 200; custos_contidos tamanho ≤ 200; parcelas_contidas
          ↳ tamanho ≤ 200; pis_cofins_das_parcelas_pct = 9.24
        EntradaReclassificacao: leituras tamanho ≥ 1, tamanho ≤ 10000
        EntradaReequilibrio: unidade tamanho ≤ 30; tabelas tamanho ≤ 200; evento tamanho ≤ 300; anos tamanho ≥ 1,
          ↳ tamanho ≤ 60
        EntradaRepasses: ano_contratual ≥ 1, ≤ 200; mes_contratual ≥ 1, ≤ 12; arrecadado_rpu = 0; estrutura_anual =
          ↳ 4343896.00; fiscalizacao_pct = 2; dia_vencimento = 15, ≥ 1, ≤ 31
        EntradaResiduos: rpu = 200.00; rpu_segue_id = True; parcela_de_desempenho_pct = 50; franquia = 10;
          ↳ fu_social_pct = 50; fu_residencial_pct = 100; fu_comercial_pct = 150; fu_publico_pct = 150
        EntradaRevisao: unidade tamanho ≤ 30; tabelas tamanho ≤ 200; anos tamanho ≥ 1, tamanho ≤ 60
        EntradaSubsidios: linhas tamanho ≥ 1, tamanho ≤ 5000
        EntradaSuprimento: proinfa = 0; agente_ccee = False; cotista_itaipu = False; cooperativa_permissionaria =
          ↳ False; adicional_amarela = 0; adicional_vermelha = 0; componentes tamanho ≥ 1, tamanho ≤ 60
        EntradaTarifa: componentes tamanho ≥ 1, tamanho ≤ 60; linhas tamanho ≥ 1, tamanho ≤ 2000; conexoes tamanho ≤
          ↳ 500; financeiros tamanho ≤ 100
        EntradaTaxa: abatimentos = 0; creditos = 0; taxa_regulacao_pct = 0.50
        EntradaTransicao: anos ≥ 1, ≤ 50
        Faturamento: desconto_pct = 0
        Linha: suprimento = False; fixa = False; segue_igpm = False; transporte_fixo = False; sem_financeiros = False;
          ↳ distribuidora = False; referencia tamanho ≤ 60
        LinhaDoProcesso: mercado_tusd = 0; mercado_te = 0; oculta = False; referencia tamanho ≤ 60
        Repassada: com_tributos = False
        Tabela: chave tamanho ≤ 80; anexo = 1, ≥ 1, ≤ 999; tarifa_social = False; linhas tamanho ≤ 5000
        Termo: financeiro = False
        Vigencia: tabelas tamanho ≤ 100
    """)


def test_the_range_of_each_contract_term():
    faixas = {}
    for nome, tipo in PARAMETROS.items():
        faixas.setdefault(f"{tipo.minimo} a {tipo.maximo or '∞'}" + ", inteiro" * tipo.inteiro, []).append(nome)
    assert "\n".join(f"{faixa}: {' '.join(nomes)}" for faixa, nomes in faixas.items()) == texto("""
        -100 a 100: fator_x_pct
        0 a 100: tolerancia_salto_pct parcela_social_pct fiscalizacao_pct taxa_regulacao_pct multa_pct juros_mes_pct
          ↳ compartilhamento_pct id_pct parcela_de_desempenho_pct baixa_renda_desconto_1_pct
          ↳ baixa_renda_desconto_2_pct baixa_renda_desconto_3_pct tarifa_social_pct
        0 a ∞: estrutura_anual taxa_fixada abatimentos creditos multiplicador fu_social_pct fu_residencial_pct
          ↳ fu_comercial_pct fu_publico_pct franquia limite_1 limite_2 fator_1 fator_2 fator_3 bandeira_amarela
          ↳ bandeira_vermelha_1 bandeira_vermelha_2 bandeira_escassez_hidrica minimo_monofasico minimo_bifasico
          ↳ minimo_trifasico tarifa_social_volume
        1 a 31, inteiro: dia_vencimento
        0 a 99: pis_cofins_pct desconto_avi_pct
        0 a 2: fator_iqd fator_da
        0 a 10: passo_cabine
        0 a 1, inteiro: categoria_1_primeiro rpu_segue_id
        1 a 20, inteiro: dia_util_do_envio
        1 a 40, inteiro: dia_util_da_analise
        1 a 365, inteiro: dias_para_pagar
        1 a ∞: baixa_renda_limite_1 baixa_renda_limite_2 baixa_renda_limite_3
    """)


def test_the_places_of_each_kind_of_table():
    def dito(tipo):
        colunas = (f"{c.nome}{'?' * c.opcional}" + f"({c.casas})" * (c.papel != "chave") for c in tipo.colunas)
        return f"{tipo.nome}: {' '.join(colunas)}; " + " ".join(
            nome for nome, valor in vars(tipo).items() if valor is True
        )

    assert "\n".join(dito(tipo).rstrip("; ") for tipo in TIPOS.values()) == texto("""
        faixas: classe ate(2) fixo?(2) variavel(6); em_serie
        pedagio: praca categoria manual(2) avi(2) nome?; de_cabine cruzada
        duf: praca viagem tarifa(2); de_cabine cruzada
        pracas: praca km_simples(2) km_dupla(2) extensao_referencial(2) tarifa_base(2) tarifa_referencial(2)
          ↳ pdu_pct(2) tarifa_minima(2)
        rdo: classe franquia(2) minimo(2) excedente(3); em_serie
        rpu: classe tonelada(2)
        atacado: municipio classe(0) vl(2) vae(0) te(2); em_serie
        energia: subgrupo modalidade classe? subclasse? detalhe? acessante? posto? unidade tusd(2) te(2)
        valores: item unidade? valor(2); admite_negativos
    """)


def test_the_methods_whose_form_does_not_start_from_the_last_cycle():
    assert " ".join(nome for nome, metodo in METODOS.items() if not metodo.continua) == texto("""
        energia energia-suprimento energia-subsidios energia-efeito wacc fator-x conta
    """)


def test_values_are_frozen_but_for_those_that_gather_a_result():
    pacotes = [
        import_module(f"{app}.{camada}")
        for app in ("portal", "concessoes", "tarifas")
        for camada in ("calculo", "acoes")
    ]
    modulos = [import_module(m.name) for p in pacotes for m in pkgutil.walk_packages(p.__path__, f"{p.__name__}.")]
    classes = [c for m in modulos for c in vars(m).values() if isinstance(c, type) and c.__module__ == m.__name__]
    soltas = {c.__name__ for c in classes if dataclasses.is_dataclass(c) and not c.__dataclass_params__.frozen}
    assert " ".join(sorted(soltas)) == texto("""
        Anterior Apurada Confronto Consumidor CustosDeclarados Laudo Mudanca Partida Recalculo Recuperacao Serie
          ↳ _Leitura _Linha
    """)
