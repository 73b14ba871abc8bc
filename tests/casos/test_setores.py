"""What every sector shares: the search, the contract's terms, the simulator, and a calculation's steps as one act."""

from datetime import date
from decimal import Decimal as D

import pytest

from tarifas.acoes.metodos import METODOS
from tarifas.calculo.roteiro import Etapa
from tarifas.calculo.roteiro.digitado import digitado_em
from tarifas.calculo.roteiro.movimento import em_uma_frase, quadro_de_valores
from tarifas.calculo.roteiro.redacao import Feita, redigir, reunir
from tarifas.calculo.setores import SETORES
from tarifas.calculo.setores.procura import Lugar, Nome, encontrar
from tarifas.calculo.setores.termos import Cadastrado, termos_em_uso
from tests.apoio.casos import faixas, lista
from tests.apoio.dito import dito, texto

NOMES = [Nome("Rodovia do Sul", "nome"), Nome("pedágio", "setor"), Nome("passagem", "setor")]
LUGARES = [Lugar("Monte Alto"), Lugar("Monte Azul"), Lugar("Sul"), Lugar("Sul Novo Mundo")]


@pytest.mark.parametrize(
    ("pergunta", "achado"),
    [
        ("quanto custa o pedágio", (["setor"], [], False)),
        ("passagens", (["setor"], [], True)),
        ("pedágio em monte", (["setor"], ["Monte Alto", "Monte Azul"], False)),
        ("Monte Alto", ([], ["Monte Alto"], True)),
        ("rodovia sul", (["nome"], ["Sul"], True)),
        ("alto azul", None),
        ("tarifa", None),
        ("de", None),
    ],
)
def test_the_search(pergunta, achado):
    encontro = encontrar(pergunta, NOMES, LUGARES)
    assert (encontro and (list(encontro.motivos), [lugar.nome for lugar in encontro.lugares], encontro.exato)) == achado


def test_the_terms_in_use_and_where_each_comes_from():
    hoje, amanha = date(2025, 1, 1), date(2025, 1, 2)
    dados = [("parcela_social_pct", "3", 9, hoje), ("multa_pct", "", 2, hoje), ("multa_pct", "", 3, amanha)]
    cadastrados = [Cadastrado(0, nome, qual, D(valor), desde, "") for nome, qual, valor, desde in dados]
    termos = termos_em_uso(SETORES["residuos"], cadastrados, {"franquia": "5", "fu_social_pct": "50"}, hoje)
    assert dito([f"{t.rotulo}: {t.texto} ({t.de_onde})" + " e muda" * len(t.futuros) for t in termos]) == texto("""
        - Fator X (%): 0 (Padrão)
        - Conferência: salto tolerado entre faixas (%): 1 (Padrão)
        - Repasse: parcela social (%), a partir do ano 1: 0,15 (Padrão)
        - Repasse: parcela social (%), a partir do ano 2: 0,60 (Padrão)
        - Repasse: parcela social (%), a partir do ano 3: 9 (Cadastrado)
        - Repasse: fiscalização (%): 2 (Padrão)
        - Repasse: estrutura administrativa (valor anual): 4.343.896,00 (Padrão)
        - Repasse: taxa de regulação (%): 0,50 (Padrão)
        - Taxa de regulação: valor anual fixado, pago em duodécimos: – (Sem valor)
        - Taxa de regulação: abatimentos do ano da data: – (Sem valor)
        - Taxa de regulação: créditos de PIS/Cofins do ano da data: – (Sem valor)
        - Atraso de repasse: multa (%): 2 (Cadastrado) e muda
        - Atraso de repasse: juros simples ao mês (%): – (Sem valor)
        - Dia do vencimento dos repasses: 15 (Padrão)
        - Parte compartilhada das receitas acessórias (%): 100 (Padrão)
        - RPU: dia útil do envio das pesagens: 5 (Padrão)
        - RPU: dia útil da análise do município: 10 (Padrão)
        - RPU: dias para pagar a fatura: 30 (Padrão)
        - Indicador de desempenho, ID (%): – (Sem valor)
        - Fator de uso: social (%): 50 (Padrão)
        - Fator de uso: residencial (%): 100 (Padrão)
        - Fator de uso: comercial (%): 150 (Padrão)
        - Fator de uso: público (%): 150 (Padrão)
        - Volume da tarifa mínima (m³): 5 (Do último cálculo)
        - Parcela da tarifa sujeita ao ID (%): 50 (Padrão)
        - O RPU segue o ID (1 = sim, 0 = não): 1 (Padrão)
    """)


def test_the_simulator_of_a_volume():
    tabelas = [
        faixas("- 2", chave="residencial", titulo="Casas", inclui=["pis_cofins"], tarifa_social=True),
        faixas("- 3 - Loja", regra="por_classe", titulo="Outros", mercado="livre"),
        faixas("- 1", chave="esgoto", esgoto_de="residencial"),
    ]
    simulador = SETORES["saneamento"].simulador(tabelas, {tabela.chave: "meio_acima" for tabela in tabelas})
    assert dito([(p.nome, p.opcoes) if p.opcoes else p.nome for p in simulador.perguntas()]) == texto("""
        - volume
        - [tabela; {residencial: Casas, geral:loja: Outros (mercado livre): Loja}]
        - leitura_anterior
        - leitura_atual
        - economias
        - [tarifa_social; {sim: Sim, nao: Não}]
        - [sem_esgoto; {sim: Sim, nao: Não}]
    """)
    resposta = simulador.simular({"tabela": "residencial", "volume": D(10), "sem_esgoto": True})
    assert (resposta.totais, resposta.conclusao) == ([("Fatura do mês", "R$ 20,00")], "Inclui PIS/Cofins.")
    assert simulador.simular({"tabela": "geral:loja", "volume": D(10)}).conta.total == 30
    assert simulador.respostas({"volume": 1}) == {"volume": 1, "tabela": "residencial"}
    outras = [faixas("- 1", chave=chave) for chave in ("comercial", "residencial-social", "a", "b", "c", "d")]
    assert dito([tipico.rotulo for tipico in SETORES["saneamento"].tipicos([*outras, *tabelas])]) == texto("""
        - Casas, 10 m³
        - Casas, 20 m³
        - residencial-social, 10 m³
        - residencial-social, 20 m³
        - comercial, 30 m³
        - a, 30 m³
        - b, 30 m³
        - c, 30 m³
    """)


def feita(metodo, percentual=None, da_base=None, **dados):
    entrada = METODOS[metodo].entrada.ler(dados)
    return Feita(
        Etapa(metodo=metodo), METODOS[metodo], entrada, METODOS[metodo].funcao(entrada), percentual, {}, da_base
    )


def test_two_steps_in_one_act():
    fixacao = feita("residuos", base=2, id_pct=100)
    reajuste = feita("reajuste-linear", D(5), tabelas=[fixacao.proposta.tabelas[1]], reajuste_pct=5)
    roteiro = redigir([fixacao, reajuste], "Alfa")
    assert dito([roteiro.ementa, roteiro.artigos, roteiro.percentual]) == texto("""
        - Dispõe sobre as tarifas de Alfa: tarifas de resíduos sólidos e reajuste linear das tarifas.
        - - O percentual do reajuste é de 5,00%, aplicado conforme a memória de cálculo, e o mesmo ato fixa as tarifas
          ↳ de resíduos sólidos.
          - A base de referência é de R$ 2,00/m³, e o indicador de desempenho, de 100%.
        - 5
    """)
    assert dito(
        redigir([feita("reajuste-linear", D(5), D(3), tabelas=[lista()], reajuste_pct=5)], "Alfa").artigos
    ) == texto("""
        - O percentual do reajuste é de 3,00% sobre as tarifas base, de que parte o ciclo seguinte; com os termos
          ↳ financeiros, as tarifas aplicadas variam 5,00%, conforme a memória de cálculo.
    """)
    calculo = reunir([fixacao, reajuste], {"tabelas": [], "base": "2"})
    assert (calculo.metodo, calculo.estado) == ("reajuste-linear", {"tabelas": [], "base": "2"})
    assert dito([calculo.tabelas[1], calculo.memoria.titulo, calculo.memoria.entradas[:2]]) == texto("""
        - rpu:
            - titulo: Resíduos públicos (RPU), tipo: rpu, regra: por_classe, rotulos: {rpu: RPU}, notas: [Preço igual
              ↳ para todos os municípios.]
            - rpu | 210.00
        - Tarifas de resíduos sólidos e reajuste linear das tarifas
        - [Etapa 1: Tarifas de resíduos sólidos; Etapa 1 – Indicador de desempenho (ID): 100%]
    """)
    assert reunir([reajuste, fixacao], {"tabelas": [], "base": "2"}).estado == {"base": "2"}
    assert digitado_em(fixacao.entrada, {"base": "2.0", "franquia": 5, "rpu": "x"}).keys() == {
        "id_pct",
        "franquia",
        "rpu",
    }


def test_what_another_calculation_would_move():
    antes, depois = [faixas("1 1", "2 1", "- 0"), lista()], [faixas("1 2", "2 3", "- 1"), lista(chave="nova")]
    assert dito(quadro_de_valores(antes, depois)) == texto("""
        Valores:
          - Valor | Antes | Agora | Variação
          - nova | – | Tabela incluída | –
          - valores | – | Tabela excluída | –
          - geral: Termo variável, classe 1 | 1,000000 | 2,000000 | +100,00%
          - geral: Termo variável, classe 2 | 1,000000 | 3,000000 | +200,00%
          - geral: Termo variável, classe 3 | 0,000000 | 1,000000 | –
    """)
    pares = [(antes, depois, D(1), D(2)), ([faixas("- 1")], [faixas("- 2")], D(1), D(1)), (antes, [], None, D(1))]
    assert dito([em_uma_frase(*par) for par in pares]) == texto("""
        - O reajuste seria de 2%, e não de 1%. 3 valores mudariam, de +100,00% a +200,00%.
        - Um valor mudaria, em +100,00%.
        - As tabelas seriam outras.
    """)
    longos = [
        quadro_de_valores(*([lista(*(f"I{n} {v}" for n in range(total)))] for v in (1, 2))) for total in (300, 301)
    ]
    assert [(len(q.linhas), q.explicacao) for q in longos] == [(300, ""), (300, "As primeiras 300 de 301 diferenças.")]
