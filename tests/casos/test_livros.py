"""The books of a waste concession that starts in May 2025, seen on 10/07/2025. The RPU costs R$ 100,00 a tonne."""

from datetime import date
from decimal import Decimal as D

import pytest

from concessoes.acoes import medir
from concessoes.acoes.apurar import agendar_taxa, agendar_taxas_vencidas
from concessoes.acoes.declarar import declarar
from concessoes.acoes.importar_indice import decidir_divergencia, importar_indice, indice_ou_novo
from concessoes.acoes.pagar import registrar_pagamento
from concessoes.acoes.parametrizar import gravar_parametro
from concessoes.acoes.vigiar import varrer_livros
from concessoes.calculo.declaracao import Declarado
from concessoes.calculo.indice import MesDoIndice
from concessoes.calculo.pesagens import Pesagem
from concessoes.models import Divergencia, Municipio
from portal.models import Execucao
from tests.apoio.dito import dito, recusa, texto
from tests.apoio.gas import parametro

MAIO, JUNHO = date(2025, 5, 1), date(2025, 6, 1)
PRECO = {}


def julho(dia):
    return date(2025, 7, dia)


@pytest.fixture
def lixo(passar, f):
    return f.nova_concessao("lixo", "residuos", MAIO)


def declarado(f, concessao, mes=MAIO, **campos):
    usuais = {"competencia": mes, "faturamento": 1000, "tributos": 100, "arrecadado_rdo": 1000}
    return declarar(f.analista, concessao, [("", Declarado.ler(usuais | campos))])[0]


def resultado(chave):
    return Execucao.objects.get(chave=chave).resultado["dados"]


def test_a_month_is_declared_corrected_and_paid(f, lixo, trabalhar, log):
    declarado(f, lixo), trabalhar()
    assert dito(resultado("apurar_repasses:lixo:2025-05-01")) == texto("""
        [[Parcela social; R$ 1,50]; [Fiscalização; R$ 20,00]; [Estrutura administrativa; R$ 361.991,33]]
    """)
    assert declarado(f, lixo, arrecadado_rdo=900, motivo="Estorno").numero == 2
    trabalhar()
    assert dito(resultado("apurar_repasses:lixo:2025-05-01")) == texto("""
        - [Parcela social; R$ 1,35 (ajuste de R$ -0,15)]
        - [Fiscalização; R$ 18,00 (ajuste de R$ -2,00)]
        - [Estrutura administrativa; R$ 361.991,33]
    """)
    repasse = lixo.repasses.get(tipo="fiscalizacao")
    assert list(repasse.lancamentos.values_list("numero", "valor")) == [(1, 20), (2, -2)]

    def pagar(valor, dia=MAIO):
        registrar_pagamento(f.analista, repasse, D(valor), dia, "TED")

    pagar("0.01"), pagar("17.99", julho(10))
    erros = [("0.01",), ("0.02",), (0,), ("-18.01",), ("0.001",), ("NaN",), (-1, julho(11)), (-1, date(2025, 4, 30))]
    assert dito([recusa(lambda erro=erro: pagar(*erro)) for erro in erros]) == texto("""
        - [Conflito] Este pagamento já está registrado.
        - valor: Deve ser diferente de zero e não passar do saldo, R$ 0,00.
        - valor: Deve ser diferente de zero e não passar do saldo, R$ 0,00.
        - valor: Um estorno não pode passar do que foi pago, R$ 18,00.
        - valor: Use um número com no máximo 2 casas decimais.
        - valor: Use um número com no máximo 2 casas decimais.
        - pago_em: Deve estar entre o início do contrato e hoje.
        - pago_em: Deve estar entre o início do contrato e hoje.
    """)
    pagar(-18)
    assert dito(log()) == texto("""
        - Declaração enviada: Lixo.
        - Declaração corrigida: Lixo. Estorno
        - Pagamento registrado: Lixo: R$ 0,01, TED
        - Pagamento registrado: Lixo: R$ 17,99, TED
        - Estorno registrado: Lixo: R$ -18,00, TED
    """)


def test_only_a_closed_month_of_the_contract_is_declared(f, lixo):
    assert {recusa(lambda m=m: declarado(f, lixo, m)) for m in (date(2025, 4, 1), julho(1))} == {
        "competencia: Só se declara um mês já encerrado, de 05/2025 em diante."
    }


def test_a_blank_filled_in_is_a_correction_and_a_zero_left_out_needs_a_new_reason(f, lixo):
    envios = [{}, {"arrecadado_rpu": 0, "motivo": "Zero"}, {}, {"motivo": "Zero"}, {"motivo": "Em branco"}]
    assert [declarado(f, lixo, **campos).numero for campos in envios] == [1, 2, 2, 2, 3]


def test_the_taxa_waits_for_the_year_to_close_and_for_its_months(f, lixo, passar, trabalhar):
    declarado(f, lixo), agendar_taxa(lixo, 2025)
    taxas = Execucao.objects.filter(chave="apurar_taxa:lixo:2025")
    assert not taxas
    passar(days=175), agendar_taxas_vencidas(), trabalhar()
    assert dito([taxas.get().estado, taxas.get().mensagem]) == texto("""
        - aguardando
        - Faltam as declarações de 06/2025, 07/2025, 08/2025, 09/2025, 10/2025, 11/2025 e 12/2025.
    """)
    for mes in range(6, 13):
        declarado(f, lixo, date(2025, mes, 1))
    trabalhar()
    assert taxas.get().resultado["dados"] == [["Taxa de regulação", "R$ 36,00"]]  # 0,5% of 8 × 900


def test_a_changed_repasse_flags_a_revisao_from_its_earliest_day(f, lixo):
    def pendente():
        lixo.refresh_from_db()
        return lixo.revisao_pendente_desde

    inicial = parametro(f.analista, lixo, "fiscalizacao_pct", 3, MAIO)
    gravar_parametro(f.analista, inicial, "Nada muda"), parametro(f.analista, lixo, "multa_pct", 2, JUNHO)
    assert pendente() is None
    inicial.vigente_desde = JUNHO
    gravar_parametro(f.analista, inicial, "Correção"), parametro(f.analista, lixo, "taxa_regulacao_pct", 1, julho(1))
    assert pendente() == MAIO


def test_a_missing_month_is_recalled_once_after_four_days(f, lixo, passar, trabalhar, mailoutbox):
    f.concessionaria.email = "empresa@agt.example"
    f.concessionaria.save(), lixo.concessionaria.vinculos.create(conta=f.concessionaria)
    declarado(f, lixo)
    for dias in (-6, 1, 1, 61):
        passar(days=dias), trabalhar(), varrer_livros(), trabalhar()
        if dias < 0:
            assert not [m for m in mailoutbox if m.subject.endswith("Lixo")]
    assert dito([(m.subject, m.body.partition(".")[0]) for m in mailoutbox if m.subject.endswith("Lixo")]) == texto("""
        - [Falta a declaração: Lixo; Falta a declaração de 06/2025]
        - [Faltam as declarações: Lixo; Faltam as declarações de 07/2025 e 08/2025]
    """)


def test_an_index_is_imported_and_its_divergences_decided(f, log):
    def importar(*variacoes, **opcoes):
        serie = [MesDoIndice(mes=date(2025, n, 1), variacao_pct=v) for n, v in enumerate(variacoes, 1)]
        return str(importar_indice(f.analista, "Novo", serie, "Arquivo", **opcoes))

    assert dito(
        [importar(1, 27), importar(1, 27, confirmar=True), importar(1, 27, confirmar=True), importar(2, 3), importar(2)]
    ) == texto("""
        - Valores novos: 2. Já guardados: 0. Divergentes, à espera de decisão: 0. Fora dos cálculos, à espera de
          ↳ confirmação: 02/2025.
        - Valores novos: 0. Já guardados: 2. Divergentes, à espera de decisão: 0.
        - Valores novos: 0. Já guardados: 2. Divergentes, à espera de decisão: 0.
        - Valores novos: 0. Já guardados: 0. Divergentes, à espera de decisão: 2.
        - Valores novos: 0. Já guardados: 0. Divergentes, à espera de decisão: 1.
    """)
    primeira, segunda = Divergencia.objects.order_by("pk")
    decidir_divergencia(f.analista, primeira, True, "Certo"), decidir_divergencia(f.analista, segunda, False, "Errado")
    assert "já foi decidida" in recusa(lambda: decidir_divergencia(f.analista, primeira, False, "De novo"))
    assert [m.variacao_pct for m in indice_ou_novo(f.analista, "novo").serie()] == [2, 27]
    assert dito(log()) == texto("""
        - Índice importado: Arquivo. Valores novos: 2. Já guardados: 0. Divergentes, à espera de decisão: 0. Fora dos
          ↳ cálculos, à espera de confirmação: 02/2025.
        - Valor de índice confirmado: A variação de 02/2025, 27%, fica fora do esperado para a série, de -6,00% a
          ↳ 6,00% ao mês.
        - Índice importado: Arquivo. Valores novos: 0. Já guardados: 2. Divergentes, à espera de decisão: 0.
        - Índice importado: Arquivo. Valores novos: 0. Já guardados: 0. Divergentes, à espera de decisão: 2.
        - Índice importado: Arquivo. Valores novos: 0. Já guardados: 0. Divergentes, à espera de decisão: 1.
        - Divergência decidida: Aceito o lido. Certo
        - Divergência decidida: Mantido o guardado. Errado
    """)
    assert indice_ou_novo(f.analista, "a" * 40).pk
    assert all("40 caracteres" in recusa(lambda n=n: indice_ou_novo(f.analista, n)) for n in ("a" * 41, "…"))


def preco(concessao, dia):
    return PRECO["tonelada"], "Ato 1"


@pytest.fixture
def enviar(passar, f, settings):
    """June's weighings in the example's municipality, given in tonnes."""
    PRECO["tonelada"], settings.PORTAL_PRECO_DO_RPU = D(100), f"{__name__}.preco"

    def _enviar(*toneladas, mes=JUNHO, **opcoes):
        comuns = dict.fromkeys(("veiculo", "conteudo", "origem", "destino"), "x") | {"hora": "8:00", "peso_vazio": 1000}
        pesagens = [
            (str(n), Pesagem(dia=mes.replace(day=n), peso_cheio=1000 * (t + 1), **comuns))
            for n, t in enumerate(toneladas, 1)
        ]
        return medir.enviar_pesagens(f.concessionaria, Municipio.objects.get(), mes, pesagens, **opcoes)

    return _enviar


def agora(medicao, *campos):
    medicao.refresh_from_db()
    return [medicao.fase, medicao.valor, *(getattr(medicao, campo) for campo in campos)]


def test_weighings_are_sent_again_rejected_and_accepted(f, enviar, passar, log):
    medicao = enviar(1, 2, 3, substitui=0)
    prazos = "prazo_de_envio", "prazo_de_analise", "analise_ate"
    assert agora(medicao, *prazos) == ["enviada", 600, julho(7), julho(15), julho(17)]
    for numero in (1, 2):
        medir.rejeitar_pesagem(f.municipio, medicao, numero, "Entulho")
    passar(days=1), enviar(1, 2, 3), enviar(1, 4, 3, substitui=1)
    assert agora(medicao, "envio", "primeiro_envio_em", "analise_ate") == ["enviada", 700, 2, julho(10), julho(18)]
    erros = [
        lambda: enviar(5, substitui=1),
        lambda: enviar(5, mes=julho(1)),
        lambda: medir.rejeitar_pesagem(f.municipio, medicao, 1, "De novo"),
        lambda: medir.aceitar_pesagem(f.municipio, medicao, 2),
        lambda: medir.aprovar(f.concessionaria, medicao),
    ]
    assert dito(map(recusa, erros)) == texto("""
        - [Conflito] Outras pesagens deste mês foram enviadas nesse meio-tempo. Envie o arquivo de novo.
        - competencia: Só se mede um mês já encerrado.
        - [Conflito] Esta pesagem já está rejeitada.
        - [Conflito] Esta pesagem não está rejeitada.
        - [SemPermissao] Este passo cabe ao município.
    """)
    medir.aceitar_pesagem(f.municipio, medicao, 1), medir.aprovar(f.municipio, medicao)
    assert agora(medicao) == ["aprovada", 800]
    assert dito(log()) == texto("""
        - Medição: aguarda o município
        - Medição: pesagem rejeitada: x, 01/06/2025 às 08:00, 1,000 t. Entulho
        - Medição: pesagem rejeitada: x, 02/06/2025 às 08:00, 2,000 t. Entulho
        - Medição: pesagens substituídas: 1 alterada
        - Medição: rejeição desfeita: x, 01/06/2025 às 08:00, 1,000 t.
        - Medição: aprovada
    """)


def test_an_invoice_a_new_price_and_a_contest(f, enviar, passar, log):
    def passos():
        return [medir.passos_de(conta, medicao) for conta in (f.concessionaria, f.municipio, f.analista)]

    medir.retificar(f.municipio, medicao := enviar(10), D(8), "Balança")
    assert agora(medicao) == ["retificada", 800] and passos() == [["faturar", "contestar"], [], ["reabrir"]]
    assert all("e hoje" in recusa(lambda d=d: medir.faturar(f.concessionaria, medicao, "1", julho(d))) for d in (9, 11))
    medir.faturar(f.concessionaria, medicao, "1", julho(10)), medir.contestar(f.concessionaria, medicao, "Foram 10")
    assert agora(medicao, "vencimento") == ["faturada", 800, date(2025, 8, 9)]
    assert passos() == [[], ["devolver", "pagar"], ["reabrir", "indeferir"]]
    PRECO["tonelada"] = D(110)
    passar(days=1), log(), Municipio.objects.get().medicoes.exclude(pk=medicao.pk).update(insumos=[])
    assert medir.acertar_medicoes(medicao.municipio.concessao) == 1
    (
        agora(medicao),
        medir.reabrir(f.analista, medicao, "Procede"),
        agora(medicao),
        medir.pagar(f.municipio, medicao, julho(11)),
    )
    medir.aprovar(f.municipio, medicao)
    assert agora(medicao, "devido") == ["paga", 800, 1100]
    assert [(a.numero, a.valor, a.vencimento.day) for a in medicao.ajustes.all()] == [(1, 80, 10), (2, 220, 10)]
    medir.quitar(f.municipio, ajuste := medicao.ajustes.first(), julho(11), "TED")
    assert "já foi quitado" in recusa(lambda: medir.quitar(f.municipio, ajuste, julho(11), "TED"))
    assert dito(log()) == texto("""
        - Medição: ajuste lançado: O preço do RPU em 01/06/2025 era R$ 100,00, e agora é R$ 110,00 (Ato 1). O valor
          ↳ passa de R$ 800,00 para R$ 880,00.
        - Medição: reaberta: Procede
        - Medição: paga
        - Medição: aprovada
        - Medição: ajuste quitado: Ajuste 1, em 11/07/2025: TED
    """)


def test_taxes_may_equal_the_revenue_and_a_month_is_declared_once(f, lixo):
    mes = Declarado.ler({"competencia": MAIO, "faturamento": 1000, "tributos": 1000, "arrecadado_rdo": 0})
    assert recusa(lambda: Declarado.ler(mes.em_json() | {"tributos": "1000.01"})) == (
        "tributos: Não podem passar do faturamento."
    )
    assert recusa(lambda: declarar(f.analista, lixo, [("", mes)] * 2)) == "O mês 05/2025 aparece mais de uma vez."
