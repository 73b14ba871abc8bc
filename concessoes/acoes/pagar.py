from datetime import date
from decimal import Decimal

from django.contrib.auth.models import User
from django.db import transaction

from concessoes.models import Pagamento, Repasse
from portal.calculo.erros import Conflito, Recusa
from portal.calculo.numeros import casas_de, dinheiro, em_texto
from portal.models.base import travar
from portal.models.evento import registrar
from portal.models.papeis import exigir


def _em_centavos(valor: Decimal) -> Decimal:
    if not (valor := Decimal(valor)).is_finite() or casas_de(valor := Decimal(em_texto(valor, 2))) > 2:
        raise Recusa("Use um número com no máximo 2 casas decimais.", "valor")
    return valor


@transaction.atomic
def registrar_pagamento(ator: User, repasse: Repasse, valor: Decimal, pago_em: date, comprovante: str) -> Pagamento:
    exigir(ator, "concessoes.add_pagamento", "registrar pagamentos")
    valor = _em_centavos(valor)
    travar(f"repasses:{repasse.concessao_id}")
    repasse.refresh_from_db()
    moeda = repasse.concessao.moeda
    if any(p.valor == valor for p in repasse.pagamentos.filter(pago_em=pago_em, comprovante=comprovante)):
        raise Conflito("Este pagamento já está registrado.")
    if not valor or valor > max(repasse.saldo, Decimal(0)):
        raise Recusa(f"Deve ser diferente de zero e não passar do saldo, {dinheiro(repasse.saldo, moeda)}.", "valor")
    if -valor > repasse.pago:
        raise Recusa(f"Um estorno não pode passar do que foi pago, {dinheiro(repasse.pago, moeda)}.", "valor")
    if not repasse.concessao.inicio <= pago_em <= repasse.concessao.hoje():
        raise Recusa("Deve estar entre o início do contrato e hoje.", "pago_em")
    pagamento = repasse.pagamentos.create(valor=valor, pago_em=pago_em, comprovante=comprovante, registrado_por=ator)
    repasse.somar()
    registrar(ator, f"{pagamento} registrado", repasse, f"{repasse.concessao}: {dinheiro(valor, moeda)}, {comprovante}")
    return pagamento
