"""A draft's way to the gazette on 10/07/2025: what each step refuses, and what the log then says."""

from datetime import date
from decimal import Decimal as D

import pytest

from portal.calculo.erros import Recusa
from tarifas.acoes.autoauditar import comparacoes
from tarifas.acoes.comentar import comentar, comentarios_de
from tarifas.acoes.criar import copia_das_vigentes, criar_deliberacao
from tarifas.acoes.descartar import descartar
from tarifas.acoes.devolver import devolver
from tarifas.acoes.documentos import anexar_documento, retirar_documento
from tarifas.acoes.editar import editar_texto, excluir_tabela, gravar_tabela, gravar_tabelas
from tarifas.acoes.efeitos import gravar_efeitos, trocar_efeito
from tarifas.acoes.gazeta import informar_diario
from tarifas.acoes.identificar import registrar_referencia
from tarifas.acoes.importar_ato import ato_de_numero
from tarifas.acoes.passos import a_espera_de, passos_de, proximo_passo
from tarifas.acoes.publicar import publicar
from tarifas.acoes.reajuste.iniciar import iniciar_reajuste, previstos
from tarifas.acoes.redacao import a_oferecer
from tarifas.acoes.refazer import refazer
from tarifas.acoes.republicar import republicar
from tarifas.models.acervo import acervo
from tests.apoio import gas
from tests.apoio.dito import dito, recusa, texto
from tests.apoio.efeitos import efeito, minuta
from tests.apoio.fabrica import tabela

pytestmark = pytest.mark.usefixtures("passar")
PDF = b"%PDF-1.4 %%EOF"


def julho(dia):
    return date(2025, 7, dia)


def test_whose_turn_it_is_at_each_step(f, log):
    versao, vistos = f.rascunho(), []

    def olhar():
        versao.refresh_from_db()
        contas = f.analista, f.revisor, f.diretor
        passos = [" ".join(passos_de(c, versao)) + "*" * (versao in a_espera_de(c)) for c in contas]
        vistos.append([*passos, proximo_passo(f.revisor, versao)])

    olhar(), f.submetida(versao), olhar(), comentar(f.revisor, versao, "Visto."), devolver(f.revisor, versao, "Ajuste.")
    f.submetida(versao), editar_texto(f.analista, versao, "Ementa", ementa="Outra."), f.aprovada(versao), olhar()
    editar_texto(f.analista, versao, "Nada", ementa="Outra."), publicar(f.diretor, versao), olhar()
    segunda = republicar(f.analista, versao, "Erro")
    olhar(), descartar(f.analista, segunda, "Engano")
    assert dito(vistos) == texto("""
        - [submeter descartar*; ''; ''; Um analista conclui o texto e as tabelas e envia o ato para revisão.]
        - - descartar
          - aprovar devolver*
          - aprovar devolver*
          - Um revisor que não tenha editado esta versão aprova ou devolve o ato.
        - - descartar
          - devolver
          - publicar devolver*
          - Um diretor publica o ato. Qualquer edição anula a aprovação.
        - - republicar
          - ''
          - republicar
          - Nenhum. Esta versão não muda mais; um erro se corrige com uma republicação.
        - [''; ''; ''; Nenhum. Há uma versão posterior deste ato.]
    """)
    assert dito(log()) == texto("""
        - Rascunho criado
        - Enviada para revisão
        - Comentário: Visto.
        - Devolvida para ajustes: Ajuste.
        - Enviada para revisão
        - Revisão interrompida por edição: Ementa
        - Enviada para revisão
        - Aprovada
        - Publicada: Portal Tarifário, em 10/07/2025
        - Republicação aberta: Erro
        - Descartada: Engano
    """)
    assert [evento.detalhe for evento in comentarios_de(versao)] == ["Ajuste.", "Visto."]
    assert "republicar" in passos_de(f.analista, versao) and not a_espera_de(f.auditor)


def test_numbers_and_addresses(f):
    assert [
        f.rascunho(**campos).deliberacao.slug for campos in ({}, {"numero": 99_999_999}, {"especie": "despacho"})
    ] == [
        "agt-1",
        "agt-99999999",
        "agt-despacho-1-2025",
    ]
    erros = [
        {"numero": 0},
        {},
        {"numero": 1},
        {"especie": "lei"},
        {"juizo": "Vara"},
        {"especie": "decisao-judicial", "juizo": "Vara"},
    ]
    assert dito([recusa(lambda e=e: f.rascunho(**e)) for e in erros]) == texto("""
        - numero: O número deve estar entre 1 e 99.999.999.
        - numero: O número deve estar entre 1 e 99.999.999.
        - numero: Já existe: Deliberação AGT nº 1, de 10 de julho de 2025.
        - especie: Espécie de ato desconhecida.
        - especie: Só uma decisão judicial tem juízo e número de processo judicial.
        - autos: Uma decisão judicial pede o juízo e o número do processo.
    """)
    despacho = registrar_referencia(f.analista, f.concessao, "despacho", 1, date(2024, 1, 1))
    assert [ato_de_numero(f.concessao, "despacho", 1, dia) for dia in (date(2024, 9, 9), None)] == [despacho, None]
    descartada = descartar(f.analista, f.rascunho(numero=5), "Engano").deliberacao
    assert descartada.descartada and f.rascunho(numero=5).deliberacao.slug == "agt-5"


def test_what_a_text_cannot_say(f):
    versao = f.rascunho(ator=f.arquivista, data=julho(5))

    def editar(**campos):
        return editar_texto(f.arquivista, versao, "Teste", **campos)

    erros = [
        {"ementa": " "},
        {"cor": "azul"},
        {"vigencia_fim": julho(9)},
        {"efeitos_desde": julho(10)},
        {"retificacao": True},
        {"arredondamento": "truncar"},
        {"anexos": []},
        {"acervo_data": julho(4), "acervo_diario": "DOE"},
        {"acervo_data": julho(11), "acervo_diario": "DOE"},
        {"acervo_data": julho(10)},
        {"revoga": [versao.deliberacao]},
        {"revisao": 0},
    ]
    assert dito([recusa(lambda e=e: editar(**e)) for e in erros]) == texto("""
        - ementa: Campo obrigatório.
        - cor: Campo desconhecido.
        - vigencia_fim: O fim da vigência não pode vir antes do início.
        - efeitos_desde: Só vale em uma republicação, e não antes do início da vigência.
        - retificacao: Só se retifica um ato já publicado.
        - arredondamento: Só vale em uma republicação. Um ato novo segue o cadastro da concessão.
        - anexos: A tabela “Segmento geral” está no Anexo 1.
        - acervo_data: Deve estar entre 05/07/2025 e hoje.
        - acervo_data: Deve estar entre 05/07/2025 e hoje.
        - acervo_diario: Diga em que diário o ato saiu.
        - revoga: Deliberação AGT nº 1: só se revoga outro ato, já publicado, anterior e da mesma concessão.
        - [FormularioVencido] Outra pessoa, ou outra aba, gravou depois que você abriu esta página. Nada foi gravado.
    """)
    assert editar(vigencia_fim=julho(10), acervo_data=julho(5), acervo_diario="DOE").revisao == versao.revisao + 1


def test_tables_are_added_replaced_and_removed(f):
    versao = f.rascunho([tabela("a"), tabela("b")])
    gravar_tabela(f.analista, versao, tabela("a", "3"), "Preço", no_lugar_de="a", revisao=1)
    gravar_tabelas(f.analista, versao, [tabela("b"), tabela("c", anexo=2)], "Nova", anexos=["Um", "Dois"])
    assert list(versao.tabelas.values_list("chave", "ordem", "revisao")) == [("a", 1, 2), ("b", 2, 1), ("c", 3, 1)]
    erros = [
        lambda: gravar_tabela(f.analista, versao, tabela("a"), "", no_lugar_de="a", revisao=1),
        lambda: gravar_tabela(f.analista, versao, tabela("a"), ""),
        lambda: gravar_tabela(f.analista, versao, tabela("d", anexo=3), ""),
        lambda: gravar_tabelas(f.analista, versao, [tabela("d"), tabela("d")], ""),
        lambda: excluir_tabela(f.analista, versao, "d", ""),
        lambda: f.submetida(f.rascunho([])),
    ]
    assert dito(map(recusa, erros)) == texto("""
        - [FormularioVencido] Outra pessoa, ou outra aba, gravou depois que você abriu esta página. Nada foi gravado.
        - chave: O ato já tem uma tabela com a chave “a”.
        - anexo: O ato não tem o Anexo 3, em que estaria “Segmento geral”.
        - A chave “d” foi dada a mais de uma tabela.
        - [Conflito] O ato já não tem a tabela “d”.
        - O ato não tem tabelas nem revoga outro ato.
    """)
    gravar_tabelas(f.analista, versao, [tabela("b")], "Só esta", so_estas=True)
    versao.refresh_from_db()
    assert ([t.chave for t in versao.ato().tabelas], versao.revisao) == (["b"], 2)


def test_attachments(f, log):
    versao = f.rascunho()

    def anexar(titulo, nome="nota.pdf", conteudo=PDF):
        return anexar_documento(f.analista, versao, titulo, nome, conteudo)

    anexar("", "C:\\pasta\\Nota.PDF"), anexar("Nota", "Nota.pdf"), anexar("nota", conteudo=PDF + b"2")
    longo = anexar("t" * 201, "n" * 191 + ".txt", b"x")
    assert (len(longo.titulo), len(longo.nome)) == (200, 194)
    erros = [
        ("", "a.exe"),
        ("", "a.txt", b""),
        ("", "a.pdf", PDF[:9]),
        ("", "a.pdf", b" " * 1020 + PDF),
        ("nota", "a.txt", b"x"),
    ]
    assert dito([recusa(lambda e=e: anexar(*e))[:60] for e in erros]) == texto("""
        - arquivo: Envie um arquivo PDF, DOCX, ODT, XLSX, XLSM, XLS, O
        - arquivo: O arquivo está vazio.
        - arquivo: O arquivo não é um PDF, ou está incompleto.
        - arquivo: O arquivo não é um PDF, ou está incompleto.
        - arquivo: Este arquivo já está no ato como “ttttttttttttttttt
    """)
    retirar_documento(f.analista, versao, versao.documentos.get(titulo="nota").sha256)
    assert dito([linha[:50] for linha in log()]) == texto("""
        - Rascunho criado
        - Documento anexado: Nota (Nota.pdf)
        - Documento substituído: nota (nota.pdf)
        - Documento anexado: ttttttttttttttttttttttttttttttt
        - Documento retirado: nota (nota.pdf)
    """)


def test_the_gazettes_reference_comes_later(f, log):
    assert "não pode ser publicado antes" in recusa(lambda: f.publicada(f.rascunho(data=julho(11))))
    publicar(f.diretor, versao := f.aprovada(f.rascunho(data=julho(8))))
    log(), informar_diario(f.analista, versao, "DOE", julho(8)), informar_diario(f.diretor, versao, "DOE", julho(8))
    erros = [
        (" ", julho(9)),
        ("DOE", julho(7)),
        ("DOE", julho(11)),
        ("DOE de 08/07/2025 e 10/07/2025", julho(9)),
        ("DOE", julho(10)),
    ]
    assert dito([recusa(lambda e=e: informar_diario(f.analista, versao, *e)) for e in erros]) == texto("""
        - diario: Campo obrigatório.
        - data: O ato é de 08/07/2025 e não pode ter saído antes disso.
        - data: Informe a referência depois que o diário sair.
        - data: A referência diz 10/07/2025, e a data é 09/07/2025.
        - motivo: Já consta “DOE, em 08/07/2025”. Diga por que a referência muda.
    """)
    assert len(log()) == 1


def test_a_copy_of_the_tables_in_force_follows_a_newer_act(f, log):
    velho = f.do_acervo(date(2020, 1, 1), tabelas=[tabela("a", anexo=2), tabela("b")], anexos=["Um", "Dois"])
    copia = copia_das_vigentes(f.concessao, julho(20))
    assert {t.chave: copia.anexos[t.anexo - 1] for t in copia.tabelas} == {"a": "Dois", "b": "Um"}
    versao = criar_deliberacao(
        f.analista, f.concessao, copia, ementa="Cópia.", vigencia_inicio=julho(20), data=julho(1)
    )
    gravar_tabela(
        f.analista,
        versao,
        versao.ato().tabelas[1].com(titulo="Minha"),
        "Título",
        no_lugar_de=versao.ato().tabelas[1].chave,
    )
    novo = f.publicada(f.rascunho([tabela("a", "2.1"), tabela("b", "2.1")], revoga=[velho.deliberacao]))
    log(), refazer(f.analista, versao), refazer(f.analista, versao), versao.refresh_from_db()
    ato = versao.ato()
    assert [(t.titulo, t.numero(0, "variavel")) for t in ato.tabelas] == [("Segmento geral", D("2.1")), ("Minha", 2)]
    assert (ato.data, ato.numero, versao.revogadas(), len(log())) == (julho(10), 2, [novo.deliberacao], 1)
    assert list(a_oferecer(versao)) == [novo.deliberacao]


def test_an_effect_is_changed_with_its_words_and_its_tables(f):
    alvo = f.do_acervo(date(2020, 1, 1), tabelas=[tabela("a"), tabela("b")])
    versao, vistos = minuta(f, "altera", alvo, tabelas=["a"]), []
    for posicao, novo in (
        (0, efeito("altera", alvo, tabelas=["b"])),
        (None, efeito("prorroga", alvo, ate=julho(31))),
        (0, None),
    ):
        versao = trocar_efeito(f.analista, versao, posicao, novo, "Teste", versao.revisao)
        ato = versao.ato()
        vistos.append(([t.chave for t in ato.tabelas], ato.anexos, ato.ementa.count("AGT"), len(ato.dispositivos)))
    assert vistos == [(["b"], ("Tabelas alteradas",), 1, 2), (["b"], ("Tabelas alteradas",), 2, 3), ([], (), 1, 2)]
    editar_texto(f.analista, versao, "Teste", artigos=versao.artigos + "\nArt. 3º Meu.", ementa="Minha.")
    versao = gravar_efeitos(f.analista, versao, [efeito("prorroga", alvo, ate=julho(30))], "Teste")
    assert ("30 de julho" in versao.artigos, versao.artigos[-4:], versao.ementa) == (True, "Meu.", "Minha.")
    erros = [
        lambda: trocar_efeito(f.analista, versao, 1, None, "", versao.revisao),
        lambda: gravar_efeitos(f.analista, versao, [efeito("altera", alvo, tabelas=["a"])] * 2, ""),
        lambda: gravar_efeitos(f.analista, versao, [efeito("anula", f.rascunho())], ""),
        lambda: editar_texto(f.analista, versao, "", data=date(2019, 12, 31)),
    ]
    assert dito(map(recusa, erros)) == texto("""
        - [Conflito] O ato já não tem este efeito.
        - tabelas: Uma tabela só pode ser alterada uma vez no mesmo ato.
        - alvo: “Deliberação AGT nº 3, de 10 de julho de 2025” não é um ato publicado desta concessão.
        - data: Deliberação AGT nº 1, de 1º de janeiro de 2020: só se atinge outro ato, já publicado e de data igual
          ↳ ou anterior.
    """)
    assert editar_texto(f.analista, versao, "Teste", data=date(2020, 1, 1)).deliberacao.data == date(2020, 1, 1)


def test_which_erratas_a_company_may_price(f):
    versao = f.publicada()
    for preco in ("2.1", "2.2", "2.3"):
        versao = republicar(f.analista, versao, "Erro")
        gravar_tabelas(f.analista, versao, [tabela(preco=preco)], "Preço")
        versao = f.publicada(versao)
    assert [c.chave[6:] for c in comparacoes(acervo(), f.concessao)] == ["3:4", "2:4", "1:4", "2:3", "1:2"]


def test_a_reajuste_is_asked_for_simulated_and_run(f, trabalhar, passar):
    gas.preparar(f)

    def iniciar(**opcoes):
        return trabalhar(iniciar_reajuste(f.analista, f.concessao, gas.ANO, **opcoes))

    def previsto():
        seu = next(p for p in previstos() if p.regra.concessao == f.concessao)
        return seu.dias_de_atraso, seu.andamento[1]

    assert previsto() == (1651, "A iniciar")
    simulada = iniciar(simular=True, oficial_pct=D(5), motivo="IBGE")
    assert dito([simulada.titulo, simulada.entrada["dados"], simulada.resultado["dados"]]) == texto("""
        - Simulação do reajuste de 01/01/2021: Teste
        - - [Concessão; Teste]
          - [Data-base; 01/01/2021]
          - [Início da vigência; 01/01/2021]
          - [Acumulado oficial; 5% (IBGE)]
        - - [Período do índice; 12/2019 a 11/2020]
          - [Percentual; 5,00%]
          - [A conferir; O acumulado oficial é 5%, e a série do Meio dá 6,17%.]
    """)
    erros = [
        {"oficial_pct": D(5)},
        {"data_base": date(2021, 1, 2)},
        {"destino": descartar(f.analista, f.rascunho(), "Não")},
    ]
    assert dito([recusa(lambda e=e: iniciar(**e)) for e in erros]) == texto("""
        - motivo: Diga de onde vem o acumulado oficial.
        - data_base: A data-base não pode ser posterior ao início da vigência.
        - destino: Escolha um rascunho aberto desta concessão, que não seja uma republicação.
    """)
    oficial, apurada = iniciar(oficial_pct=D(5), motivo="IBGE").resultado["versao"], iniciar(data_base=gas.ANO)
    assert oficial != apurada.resultado["versao"] == iniciar().resultado["versao"]
    assert (apurada.resultado["dados"][1], previsto()[1]) == (["Percentual", "6,17%"], "Calculado, sem publicação")


def test_a_republication_keeps_the_justifications_of_its_act(f):
    versao = f.publicada(f.rascunho(vigencia_inicio=julho(1)))  # it starts before its own date
    dadas = list(versao.justificativas.values_list("achado", "texto"))
    segunda = republicar(f.analista, versao, "Erro")
    assert dadas and list(segunda.justificativas.values_list("achado", "texto")) == dadas


def test_an_act_known_by_reference_gets_its_text_only_from_the_archive(f):
    referida = registrar_referencia(f.arquivista, f.concessao, "deliberacao", 7, julho(1))
    with pytest.raises(Recusa):
        f.rascunho(numero=7, data=julho(1))
    assert f.do_acervo(julho(1), numero=7).deliberacao == referida
