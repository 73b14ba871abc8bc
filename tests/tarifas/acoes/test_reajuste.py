from datetime import date
from decimal import ROUND_HALF_UP, localcontext
from decimal import Decimal as D

import pytest

from concessoes.acoes.declarar import declarar
from concessoes.acoes.importar_indice import importar_indice
from concessoes.acoes.parametrizar import gravar_parametro
from concessoes.calculo.declaracao import Declarado
from concessoes.calculo.indice import MesDoIndice
from concessoes.models import Concessao, Indice, Parametro, RegraDeReajuste, ValorDeIndice
from portal.acoes.agendar import repetir
from portal.calculo.datas import meses_entre
from portal.calculo.erros import Recusa
from portal.models import Execucao
from tarifas.acoes.descartar import descartar
from tarifas.acoes.editar import editar_texto
from tarifas.acoes.metodos import METODOS
from tarifas.acoes.reajuste.iniciar import iniciar_os_que_vencem, previstos
from tarifas.acoes.republicar import republicar
from tarifas.exemplos import atacado
from tarifas.exemplos.base import Equipe
from tarifas.models import Versao
from tarifas.models.ciclo import desatualizada
from tests.apoio.formularios import campos


def _linhas(versao, chave):
    return next(tabela.linhas for tabela in versao.ato().tabelas if tabela.chave == chave)


def _parametro(f, concessao, nome, valor, desde):
    gravar_parametro(
        f.analista, Parametro(concessao=concessao, nome=nome, valor=D(valor), vigente_desde=desde), "Teste"
    )


def test_seven_years_of_real_ipca_against_an_independent_calculation(f, reajustar):
    dezembros = [D(n) for n in ["4916.46", "5100.61", "5320.25", "5560.59", "6120.04", "6474.09", "6773.27", "7100.50"]]
    concessao, equipe = f.nova_concessao("lixo", "residuos"), Equipe(f.analista, f.revisor, f.arquivista)
    equipe.fixar_tarifas(
        concessao, "residuos", {"base": "2.0084", "id_pct": "48.58", "desconto_pct": "7.5"}, "Fixa.", ""
    )
    equipe.regra(concessao, "IPCA", defasagem=3, ultimo_disponivel=True)
    base, rpu = D("2.0084") * D("0.925"), D(200) * D("0.925")
    for n, ano in enumerate(range(2018, 2025), 1):
        mes = {
            "faturamento": 9,
            "tributos": 1,
            "arrecadado_rdo": 9,
            "volume_faturado": 5_000_000,
            "receitas_acessorias": 20_000 * n,
        }
        declarar(
            f.analista, concessao, [("", Declarado.ler({**mes, "competencia": f"{ano}-{m:02}"})) for m in range(1, 13)]
        )
        Execucao.objects.filter(tarefa__startswith="concessoes").delete()
        _parametro(f, concessao, "id_pct", 51 + 7 * n, date(ano + 1, 1, 1))
        versao = f.publicada(reajustar("lixo", date(ano + 1, 1, 1)).versao)
        with localcontext(prec=50, rounding=ROUND_HALF_UP):
            ipca, desempenho = dezembros[n] / dezembros[n - 1], (1 + D(51 + 7 * n) / 100) / 2
            base, rpu = base * ipca - D(20_000 * n) / 5_000_000, rpu * ipca
            tarifas = [base * desempenho * D(fu) for fu in ("0.5", "1", "1.5", "1.5")]
            assert [(D(x["minimo"]), D(x["excedente"])) for x in _linhas(versao, "rdo")] == [
                (round(t * 10, 2), round(t, 3)) for t in tarifas
            ]
            assert D(_linhas(versao, "rpu")[0]["tonelada"]) == round(rpu * desempenho, 2)
        assert len(versao.revogadas()) == 1


def test_gas_moves_margins_by_the_index_less_fator_x(f, necta, reajustar):
    _parametro(f, necta, "fator_x_pct", "1", date(2025, 1, 1))
    versao = reajustar("necta", date(2025, 12, 10), oficial_pct=D(11), motivo="Ofício 1").versao
    # 31,16 × 1,1 and (3,948099 − 2,170128) × 1,1 + 2,170128
    assert _linhas(versao, "teto-residencial")[0] == {
        "classe": "1",
        "ate": "6.00",
        "fixo": "34.28",
        "variavel": "4.125896",
    }
    assert _linhas(versao, "tusd-termoeletricas")[0]["variavel"] == "0.146477"
    assert (len(versao.ato().tabelas), len(versao.anexos)) == (17, 2)


def test_the_sweep_catches_up_once_and_tells_the_analysts(f, trabalhar, mailoutbox):
    f.analista.email = "analistas@example.org"
    f.analista.save()
    for _ in range(2):
        iniciar_os_que_vencem(), trabalhar()
    versao = Versao.objects.get(natureza="reajuste", deliberacao__concessao__slug="noroeste")
    assert (versao.estado, versao.vigencia_inicio) == ("rascunho", date(2024, 5, 1))
    assert "de 03/2023 a 03/2024, é de 4,66%" in versao.artigos
    assert [m.recipients() for m in mailoutbox] == [["analistas@example.org"]]
    f.publicada(versao)
    iniciar_os_que_vencem(), trabalhar()
    assert "de 04/2024 a 03/2025" in Versao.objects.get(natureza="reajuste", estado="rascunho").artigos


def test_it_waits_naming_what_is_missing_and_resumes(f, reajustar, trabalhar):
    residuos = Concessao.objects.get(slug="residuos")
    ValorDeIndice.objects.filter(indice__nome="IPCA", mes="2025-06-01").delete()
    residuos.parametros.filter(valor="72").delete()
    execucao = reajustar("residuos", date(2026, 1, 1))
    assert execucao.estado == "aguardando"
    assert "Falta o IPCA de 06/2025" in execucao.mensagem
    assert "(ID)" in execucao.mensagem
    importar_indice(f.analista, "IPCA", [MesDoIndice.ler({"mes": "2025-06", "numero_indice": "7312.97"})], "IBGE")
    assert "IPCA" not in trabalhar(execucao).mensagem
    _parametro(f, residuos, "id_pct", 80, date(2026, 1, 1))
    assert trabalhar(execucao).estado == "concluida"


def test_wholesale_and_electricity_wait_for_their_inputs(f, reajustar, como, trabalhar):
    assert reajustar("atacado", date(2026, 1, 1)).estado == "aguardando"
    leituras = [
        {"municipio": "A", "mes": mes, "volume": 4500, "ligacoes": 100}
        for mes in meses_entre(date(2025, 1, 1), date(2025, 12, 1))
    ]
    insumos = METODOS["atacado-reclassificacao"].entrada.ler({**atacado.CUSTOS, "leituras": leituras})
    assert (
        _linhas(reajustar("atacado", date(2026, 1, 1), insumos=insumos).versao, "tarifas-efetivas")[0]["classe"] == "3"
    )

    execucao, cliente = reajustar("energia", date(2023, 11, 30)), como("analista")
    url = dict(execucao.entrada["links"])["Informar os dados"]
    assert cliente.post(url, campos(cliente.get(url), acao="entregar")).url == execucao.get_absolute_url()
    assert trabalhar(execucao).estado == "concluida"


def test_repeating_simulating_and_discarding_advance_nothing(f, reajustar, trabalhar):
    assert reajustar("residuos", date(2026, 1, 1), simular=True).versao is None
    execucao = reajustar("residuos", date(2026, 1, 1))
    assert reajustar("residuos", date(2026, 1, 1)).versao == execucao.versao
    assert "Já há um rascunho" in reajustar("residuos", date(2026, 1, 2)).mensagem
    descartar(f.analista, execucao.versao, "Engano")
    assert [p.vigencia for p in previstos() if p.regra.concessao.slug == "residuos"] == [date(2026, 1, 1)]
    repetir(f.analista, execucao)
    outra = Versao.objects.get(pk=trabalhar(execucao).resultado["versao"])
    assert outra != execucao.versao
    assert outra.ato().tabelas == execucao.versao.ato().tabelas


def test_less_than_12_months_is_refused(f, reajustar):
    f.publicada(reajustar("residuos", date(2026, 1, 1)).versao)
    with pytest.raises(Recusa, match="menos de 12 meses"):
        reajustar("residuos", date(2026, 12, 31))


def test_a_republication_makes_the_draft_stale_until_it_is_run_again(f, reajustar):
    rascunho = reajustar("residuos", date(2026, 1, 1)).versao
    assert not desatualizada(rascunho)
    nova = republicar(
        f.analista, Versao.objects.get(deliberacao__concessao__slug="residuos", estado="publicada"), "Erro"
    )
    f.publicada(editar_texto(f.analista, nova, "x", ementa="Outra ementa."))
    assert desatualizada(rascunho)
    refeito = reajustar("residuos", date(2026, 1, 1)).versao
    assert (Versao.objects.get(pk=rascunho.pk).estado, desatualizada(refeito)) == ("descartada", False)


def test_a_contract_may_round_the_percentage(reajustar):
    RegraDeReajuste.objects.filter(concessao__slug="noroeste").update(casas=2, indice=Indice.objects.get(nome="IPCA"))
    assert reajustar("noroeste", date(2024, 5, 1)).versao.calculo["estado"]["tkm_simples"] == "0.14422148"


def test_a_reajuste_revoked_before_it_starts_can_be_run_again(f, reajustar):
    dia = date(2026, 1, 1)
    nula = f.publicada(reajustar("residuos", dia).versao)
    f.concessao = nula.deliberacao.concessao
    anteriores = Versao.objects.filter(deliberacao__concessao=f.concessao).earliest("pk").ato().tabelas
    f.publicada(
        f.rascunho(list(anteriores), [nula.deliberacao], vigencia_inicio=date(2025, 12, 1), natureza="atualizacao")
    )
    outra = reajustar("residuos", dia).versao
    assert outra != nula
    assert outra.aberta
