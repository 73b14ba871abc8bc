"""What a measurement is worth at today's prices."""

from decimal import Decimal
from fractions import Fraction
from functools import cache, partial

from django.conf import settings
from django.utils.module_loading import import_string

from concessoes.calculo.pesagens import CLAUSULA, precificar, somar_toneladas
from concessoes.calculo.precos_lidos import PrecoEm, precos_lidos
from concessoes.models import Concessao, Medicao
from portal.calculo.memoria import Caderno, conta


def precos_de(concessao: Concessao) -> PrecoEm:
    return cache(partial(import_string(settings.PORTAL_PRECO_DO_RPU), concessao))


def valorar(medicao: Medicao, retificadas: Decimal | None = None, preco_em: PrecoEm | None = None) -> None:
    """Set the tonnes, the amount and the record of how it came about, without saving."""
    concessao, pesagens = medicao.municipio.concessao, medicao.aceitas()
    preco_em, moeda = preco_em or precos_de(concessao), concessao.moeda
    caderno, medidas = Caderno(str(medicao), medicao.modo), somar_toneladas(pesagens)
    valor = precificar(caderno, pesagens, preco_em, moeda)
    if medicao.rejeitadas:
        caderno.dado("Pesagens rejeitadas, fora do cálculo", len(medicao.rejeitadas))
    if retificadas is not None and retificadas != medidas:
        feita = conta("{} × {} ÷ {}", valor, retificadas, medidas)
        novo = valor * Fraction(retificadas) / Fraction(medidas)
        valor = caderno.passo(
            "Valor retificado", "valor × toneladas retificadas ÷ medidas", feita, novo, moeda, CLAUSULA
        )
    medicao.toneladas = medidas if retificadas is None else retificadas
    medicao.valor = caderno.arredondar("Valor da medição", valor, 2, moeda) - medicao.ajustado
    medicao.memoria, medicao.arredondamento = caderno.fechar().em_json(), caderno.modo
    medicao.insumos = [i.em_json() for i in precos_lidos({p.dia for p in pesagens}, preco_em, moeda)]
    medicao.diferenca_a_confirmar = None
