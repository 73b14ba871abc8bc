import pytest

from tests.apoio.instalacao import Instalacao


@pytest.mark.processos
@pytest.mark.demorado
def test_a_restore_carries_the_webhooks_and_holds_what_was_pending(instalacao, tmp_path):
    segredo = instalacao.python("""
        from django.core.management import call_command
        from tarifas.acoes.webhooks.enfileirar import enfileirar
        webhook = Webhook.objects.create(nome="Faturamento", url="https://destino.invalid/", todas=False)
        webhook.concessoes.add(Concessao.objects.get(slug="necta"))
        for sequencia, estado in enumerate(["concluida", "aguardando", "aguardando"], 1):
            entrega = webhook.entregas.create(publicacao_id=sequencia, estado=estado)
        entrega.tentativas.create(instante=entrega.criada_em, milissegundos=9, status=500, causa="Erro.")
        enfileirar(entrega)
        call_command("salvar_copia", "copia.zip", stdout=sys.stderr)
        print(json.dumps(webhook.segredo))
    """)
    with Instalacao(tmp_path / "nova") as nova:
        nova.manage("restaurar_copia", instalacao.pasta / "copia.zip")
        restaurado = nova.python("""
            from unittest import mock
            from tarifas import tasks
            with mock.patch("tarifas.acoes.webhooks.entregar.postar") as postar:
                tasks.despachar_webhooks()
                tasks.entregar_webhook(Execucao.objects.get(tarefa="tarifas.entregar_webhook", estado="pendente").pk)
            webhook = Webhook.objects.get(concessoes__slug="necta")
            estados = list(webhook.entregas.values_list("estado", "tentativas__status"))
            print(json.dumps([webhook.segredo, postar.called, estados]))
        """)
    assert restaurado == [segredo, False, [["suspensa", 500], ["suspensa", None], ["concluida", None]]]
