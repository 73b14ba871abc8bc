"""The conferência's rules on effects."""

from datetime import date, timedelta

import pytest

from tarifas.acoes.conferir import conferir_versao
from tarifas.acoes.editar import editar_texto, excluir_tabela
from tarifas.acoes.efeitos import gravar_efeitos
from tarifas.acoes.republicar import republicar
from tarifas.calculo.dispositivos import ler_dispositivos
from tarifas.calculo.efeitos.ditos import ditos
from tests.apoio.efeitos import minuta, publicado
from tests.apoio.fabrica import tabela

JUNHO, JULHO = date(2024, 6, 1), date(2024, 7, 1)


def achados(versao, regra=None):
    versao.refresh_from_db()
    todos = [afim for achado in conferir_versao(versao).achados for afim in (achado, *achado.afins)]
    return [a.mensagem if regra else (a.regra, a.mensagem) for a in todos if regra in (None, a.regra)]


def test_the_portals_own_wording_raises_nothing(f, novo):
    publicado(f, "suspende", novo, JUNHO, ate=JULHO)
    for tipo, campos in (
        ("suspende", {}),
        ("suspende", {"desde": JUNHO, "ate": JULHO}),
        ("restabelece", {"desde": date(2024, 6, 15)}),
        ("anula", {}),
        ("prorroga", {"ate": date(2090, 1, 1)}),
        ("revoga_parte", {"dispositivos": [{"caminho": "Art. 2º"}]}),
        ("altera", {"tabelas": ["outra"], "dispositivos": [{"caminho": "Art. 1º", "texto": "Fica suspensa a taxa."}]}),
    ):
        assert achados(minuta(f, tipo, novo, **campos)) == [], tipo


@pytest.mark.parametrize(
    ("frase", "tipos"),
    [
        ("Ficam suspensos os efeitos da Deliberação nº 7.", ["suspende"]),
        ("Suspender, por 90 dias, a Resolução nº 7.", ["suspende"]),
        ("Fica adiado o início da vigência da Deliberação nº 7.", ["suspende"]),
        ("Ficam restabelecidos os efeitos da Deliberação nº 7.", ["restabelece"]),
        ("Tornar sem efeito a Portaria nº 7.", ["anula"]),
        ("Prorrogar a vigência das tarifas da Resolução Homologatória nº 7.", ["prorroga"]),
        ("O art. 2º da Deliberação nº 7 passa a vigorar assim: “Art. 2º Fica anulada a Portaria nº 1.”", ["altera"]),
        ("Fica revogado o Anexo 2 da Deliberação nº 7.", ["revoga_parte"]),
        ("Fica revogada a Deliberação nº 7.", []),
        ("Fica suspenso o fornecimento nos termos da Deliberação nº 7.", []),
        ("Não fica suspensa a Deliberação nº 7.", []),
    ],
)
def test_what_an_article_is_taken_to_say(frase, tipos):
    assert [dito.tipo for dito in ditos(ler_dispositivos(f"Art. 1º {frase}")) if dito.citados] == tipos


def test_efeito_sem_registro(f, novo):
    versao = f.rascunho(artigos=f"Art. 1º Fica suspensa a {novo.deliberacao.titulo}.")
    (mensagem,) = achados(versao, "efeito-sem-registro")
    assert "“Suspende” não está cadastrado" in mensagem


def test_efeito_sem_artigo(f, novo):
    versao = minuta(f, "suspende", novo, desde=JUNHO, ate=JULHO)
    editar_texto(f.analista, versao, "Outra data", artigos=versao.artigos.replace("julho", "agosto"))
    assert "de 01/06/2024 a 01/07/2024" in achados(versao, "efeito-sem-artigo")[0]
    editar_texto(f.analista, versao, "Outro texto", artigos="Art. 1º Publique-se.")
    assert "nenhum artigo diz isso" in achados(versao, "efeito-sem-artigo")[0]


def test_alvo_inexistente(f, novo):
    versao = minuta(f, "revoga_parte", novo, anexos=[3], tabelas=["gnv"], dispositivos=[{"caminho": "Art. 9º"}])
    faltas = " ".join(achados(versao, "alvo-inexistente"))
    assert all(falta in faltas for falta in ("o Anexo 3", "a tabela “gnv”", "não tem o Art. 9º"))
    versao = minuta(f, "altera", novo, tabelas=["geral"])
    excluir_tabela(f.analista, versao, "geral", "Engano")
    assert achados(versao, "alvo-inexistente") == ["O ato altera a tabela “geral”, mas não traz a nova."]


def test_dia_sem_tabela(f, velho):
    (mensagem,) = achados(minuta(f, "suspende", velho, desde=JUNHO, ate=JULHO), "dia-sem-tabela")
    assert mensagem.startswith("De 01/06/2024 a 01/07/2024, nenhum ato fixará “geral” e “outra”")
    publicado(f, "altera", velho, JUNHO, tabelas=["outra"])
    assert "fixará “outra”" in achados(f.rascunho(revoga=[velho.deliberacao]), "dia-sem-tabela")[0]


def test_efeito_inocuo(f, velho, novo):
    assert "não tem suspensão" in achados(minuta(f, "restabelece", novo), "efeito-inocuo")[0]
    assert "já substituiu" in achados(minuta(f, "altera", velho, tabelas=["geral"]), "efeito-inocuo")[0]


def test_efeito_retirado(f, novo):
    nova = republicar(f.analista, publicado(f, "anula", novo), "Engano")
    assert achados(nova, "efeito-retirado") == []
    gravar_efeitos(f.analista, nova, [], "Engano")
    assert "retira o efeito “Anula”" in achados(nova, "efeito-retirado")[0]


def test_tabelas_sob_suspensao(f, novo):
    hoje = f.concessao.hoje()
    publicado(f, "suspende", novo, ate=hoje + timedelta(9))
    assert "há um ato suspenso" in achados(f.rascunho([tabela()]), "tabelas-sob-suspensao")[0]
    assert achados(f.rascunho([tabela()], vigencia_inicio=hoje + timedelta(10)), "tabelas-sob-suspensao") == []
