"""Background runs, accounts and uploads, step by step on a stopped clock."""

import io
from datetime import timedelta

import pytest
from django.contrib.auth.models import User
from django.core.files.base import ContentFile
from django.db import OperationalError
from django.utils import timezone
from PIL import Image

from portal.acoes import segundo_fator
from portal.acoes.agendar import acompanhar, agendar, dispensar, recuperar, repetir, retomar
from portal.acoes.contas import conta_do_sistema, contas_de_exemplo, criar_conta, desativar_exemplos, trocar_email
from portal.acoes.diretorio import receber as pelo_provedor
from portal.acoes.envios import apagar_vencidos, envio_valido, receber
from portal.acoes.personalizar import personalizar
from portal.acoes.rodar import Passageira, rodar
from portal.acoes.tokens import criar_token, reconhecer, revogar_token
from portal.calculo.erros import FaltamDados, Recusa
from portal.diretorio.configuracao import Diretorio
from portal.diretorio.provedor import Pessoa
from portal.models import Execucao
from portal.models.identidade import logotipo
from tests.apoio.dito import dito, recusa, texto

pytestmark = pytest.mark.usefixtures("passar")


def execucao(chave="a", **campos):
    nova = agendar(None, "teste", chave, "Teste", {}, campos.pop("escopo", ""))
    Execucao.objects.filter(pk=nova.pk).update(sinal=timezone.now(), **campos)
    return nova


def como_esta(uma, *outros):
    uma.refresh_from_db()
    return (uma.estado, uma.tentativa, uma.quedas, *(getattr(uma, nome) for nome in outros))


@pytest.mark.parametrize(
    ("erro", "depois"),
    [
        (None, ("concluida", 1, 0, 100, "")),
        (Recusa("Errado."), ("falhou", 1, 3, 99, "Errado.")),
        (FaltamDados("Falta."), ("aguardando", 1, 0, 99, "Falta.")),
        (Passageira("Caiu."), ("pendente", 1, 4, 99, "Caiu. Haverá nova tentativa.")),
        (OperationalError(), ("executando", 1, 3, 99, "Quase")),
    ],
)
def test_how_a_run_ends(db, erro, depois):
    def trabalho(corrida):
        assert corrida.execucao.progresso == 0
        corrida.progredir(150, "Quase")
        if erro:
            raise erro
        with corrida.conclusao():
            pass

    rodar((uma := execucao(quedas=3, progresso=5)).pk, trabalho)
    assert como_esta(uma, "progresso", "mensagem") == depois


@pytest.mark.parametrize(
    ("estado", "quedas", "segundos", "depois"),
    [
        ("executando", 0, 60, ("executando", 0, 0)),
        ("executando", 9, 61, ("pendente", 1, 10)),
        ("executando", 10, 61, ("falhou", 1, 10)),
        ("pendente", 9, 61, ("pendente", 1, 9)),
        ("aguardando", 0, 600, ("aguardando", 0, 0)),
        ("aguardando", 0, 601, ("pendente", 1, 0)),
        ("dividida", 3, 61, ("pendente", 1, 0)),
    ],
)
def test_what_the_sweep_does_with_a_silent_run(db, passar, estado, quedas, segundos, depois):
    uma = execucao(estado=estado, quedas=quedas)
    passar(seconds=segundos)
    recuperar()
    assert como_esta(uma) == depois


def test_a_stopped_run_is_dismissed_repeated_or_resumed(f, log):
    parada, outra = execucao(estado="falhou", quedas=3), execucao("b", estado="aguardando", escopo="alfa")
    dispensar(f.analista, parada)
    assert como_esta(agendar(None, "teste", "a", "", {}), "dispensada") == ("falhou", 0, 3, True)
    repetir(f.analista, parada)
    dispensar(f.analista, parada)
    assert como_esta(parada, "dispensada") == ("pendente", 1, 0, False)
    assert log() == ["Execução retirada da mesa", "Execução repetida"]
    execucao(quedas=3, dispensada=True)
    assert como_esta(agendar(None, "teste", "a", "", {}, de_novo=True), "dispensada") == ("pendente", 2, 0, False)
    assert [retomar(escopo) or como_esta(outra)[0] for escopo in ("beta", "alfa")] == ["aguardando", "pendente"]


def test_a_run_in_parts_follows_them(db):
    def trabalho(corrida):
        corrida.partes("parte", {"1": {}, "2": {}, "3": {}}, {}, 3)

    rodar((mae := execucao()).pk, trabalho)
    mae.partes.filter(chave="a:1").update(estado="concluida")
    acompanhar(mae.pk)
    assert como_esta(mae, "progresso", "mensagem") == ("dividida", 1, 0, 36, "Partes concluídas: 1 de 3")
    mae.partes.filter(chave="a:2").update(estado="falhou", mensagem="Errado.", quedas=3)
    acompanhar(mae.pk)
    assert como_esta(mae, "mensagem") == ("falhou", 1, 0, "Errado.")
    rodar(execucao(estado="pendente").pk, trabalho)
    assert como_esta(mae.partes.get(chave="a:2")) == ("pendente", 1, 0)


def test_accounts_and_what_the_log_says_of_them(f, log):
    contas = [
        criar_conta(nome, "", papeis, administra=nome == "c")[0]
        for nome, papeis in (("a", []), ("b", ["revisor"]), ("c", []))
    ]
    trocar_email(contas[0], "a@agt.example")
    assert dito(log()) == texto("""
        - Conta criada: nenhum papel
        - Conta criada: revisor, equipe
        - Conta criada: administrador, equipe
        - E-mail alterado: De: nenhum. Para: a@agt.example.
    """)
    assert f.analista in contas_de_exemplo() and contas[0] not in contas_de_exemplo()
    desativar_exemplos()
    f.analista.refresh_from_db()
    assert (contas_de_exemplo(), f.analista.is_active, f.analista.has_usable_password()) == ([], False, False)
    assert (conta_do_sistema().has_perm("tarifas.redigir"), conta_do_sistema().has_perm("tarifas.aprovar")) == (
        True,
        False,
    )


def test_a_first_sign_in_through_the_directory_gets_a_free_name(db):
    def conta(sujeito, **campos):
        pessoa = Pessoa(
            **{"emissor": "e", "sujeito": sujeito, "apelido": "", "email": "", "nome": "", "grupos": frozenset()}
            | campos
        )
        nova = pelo_provedor(Diretorio("e", "c"), pessoa)
        return nova.username, len(nova.email), len(nova.first_name)

    assert [conta(n, apelido="Analista") for n in "12"] == [("analista-2", 0, 0), ("analista-3", 0, 0)]
    assert conta("3", apelido="3", email="x@" + "a" * 252) == ("x", 254, 0)
    assert conta("4", email="@" + "a" * 254, nome="n" * 151) == ("n" * 100, 0, 150)
    assert conta("5") == ("externo", 0, 0)


def test_a_tokens_use_is_noted_every_five_minutes(f, passar, log):
    segredo, inicio, usos = criar_token(f.analista, "Teste"), timezone.now(), []
    for segundos in (0, 300, 1):
        passar(seconds=segundos)
        (token := reconhecer(segredo.encode())).refresh_from_db()
        usos.append(token.usado_em - inicio)
    assert (usos, token.inicio) == ([timedelta(0), timedelta(0), timedelta(seconds=301)], segredo[:9])
    assert "Só o dono" in recusa(lambda: revogar_token(f.revisor, token))
    revogar_token(f.administrador, token), revogar_token(f.analista, token)
    assert log() == ["Token criado", "Token revogado"]


@pytest.mark.parametrize(
    ("erros", "horas", "espera"),
    [
        (2, 0, ""),
        (3, 0, "4 segundos"),
        (7, 0, "64 segundos"),
        (8, 0, "3 minutos"),
        (99, 0, "69 minutos"),
        (99, 1, "9 minutos"),
    ],
)
def test_the_wait_after_wrong_codes(f, passar, erros, horas, espera):
    aplicativo = segundo_fator.dispositivo_novo(f.diretor)
    vars(aplicativo).update(confirmed=True, throttling_failure_count=erros, throttling_failure_timestamp=timezone.now())
    aplicativo.save()
    passar(hours=horas)
    frase = f"Houve muitos códigos errados: espere {espera} antes de tentar outro, ou use um código de reserva."
    assert segundo_fator.aviso_de_espera(f.diretor, "123 456") == frase * bool(espera)
    segundo_fator.encerrar_espera(f.diretor)
    aplicativo.refresh_from_db()
    assert aplicativo.throttling_failure_count == 0


def test_only_a_second_factor_that_was_there_is_logged_as_removed(f, log):
    segundo_fator.dispositivo_novo(f.diretor)
    assert "Só o dono" in recusa(lambda: segundo_fator.retirar(f.diretor, f.diretor))
    for _ in range(2):
        segundo_fator.retirar(f.administrador, User.objects.get(username="diretor"))
    assert log() == ["Segundo fator retirado"]


def test_an_upload_is_deleted_on_its_seventh_day(db, passar):
    envio = receber(ContentFile(b"x", "n" * 201))
    passar(days=7, seconds=-1), apagar_vencidos()
    assert envio_valido(envio.pk).nome == "n" * 200
    passar(seconds=1), apagar_vencidos(), envio.refresh_from_db()
    assert envio.apagado and "expirou" in recusa(lambda: envio_valido(envio.pk))


def test_the_logo_is_drawn_again_kept_or_removed(f):
    def depois_de(tamanho):
        saida = io.BytesIO()
        if tamanho:
            Image.new("1", tamanho).save(saida, "PNG")
        personalizar(f.administrador, "AGT", "#123456", None if tamanho is None else saida.getvalue(), "Teste")
        return (png := logotipo()) and Image.open(io.BytesIO(png)).size

    assert [depois_de(t) or None for t in ((960, 100), None, (100, 320), ())] == [(480, 50), (480, 50), (50, 160), None]
    assert "25 megapixels" in recusa(lambda: depois_de((5000, 5001)))
