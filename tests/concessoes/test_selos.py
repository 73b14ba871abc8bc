"""The amounts in the books: a trigger refuses each change, and `verificar` names it when there is none."""

import pytest
from django.core.management import CommandError
from django.db import DatabaseError, connection, transaction

from concessoes.acoes.verificar import danos_dos_livros
from concessoes.models import Medicao, Pagamento
from tests.apoio.leitura import comando
from tests.tarifas.acoes.test_verificar import sem_gatilhos

pytestmark = pytest.mark.django_db
PAGO = "(SELECT MIN(repasse_id) FROM concessoes_pagamento)"
MUDANCAS = [
    (
        f"UPDATE concessoes_repasse SET pago = '1.00' WHERE id = {PAGO}",
        "pago consta como 1,00, mas os pagamentos somam",
    ),
    (f"UPDATE concessoes_repasse SET valor = '1.00' WHERE id = {PAGO}", "devido consta como 1,00, mas os lançamentos"),
    (f"UPDATE concessoes_repasse SET em_aberto = NOT em_aberto WHERE id = {PAGO}", "não confere com o saldo"),
    (f"UPDATE concessoes_lancamento SET valor = '2.50' WHERE repasse_id = {PAGO}", "e consta como 2,50"),
    (f"UPDATE concessoes_pagamento SET pago_em = '2020-01-02' WHERE repasse_id = {PAGO}", "consta como 02/01/2020"),
    (f"DELETE FROM concessoes_pagamento WHERE repasse_id = {PAGO}", "já não está no banco de dados"),
    ("UPDATE concessoes_declaracao SET arrecadado_rdo = '7.00'", "arrecadação tarifária era"),
    ("UPDATE concessoes_lancamento SET valor = 'x'", "ficou ilegível"),
    ("DELETE FROM concessoes_selo", "não há prova"),
    ("UPDATE concessoes_medicao SET valor = '3.00'", "faturado consta como 3,00, e o histórico diz"),
]


@pytest.mark.parametrize(("sql", "dano"), MUDANCAS)
def test_an_amount_is_guarded_and_checked(sql, dano):
    Medicao.objects.update(fase="paga")
    assert danos_dos_livros() == []
    with pytest.raises(DatabaseError, match="não pode ser alterado"), transaction.atomic():
        connection.cursor().execute(sql)
    with sem_gatilhos() as banco:
        banco.execute(sql)
        assert dano in "\n".join(map(str, danos_dos_livros()))


def test_a_payment_altered_together_with_its_total_fails_the_command():
    repasse = Pagamento.objects.order_by("repasse_id").first().repasse
    with sem_gatilhos() as banco:
        banco.execute(f"UPDATE concessoes_pagamento SET valor = '1.00' WHERE repasse_id = {PAGO}")
        repasse.somar()
        with pytest.raises(CommandError, match=rf"{repasse} \(.*Pagamento nº \d+ sofreu alteração: valor era"):
            comando("verificar")
