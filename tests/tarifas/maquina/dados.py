"""Steps that change what calculations read, and the passing of time."""

from fractions import Fraction

from concessoes.acoes.parametrizar import gravar_parametro
from concessoes.models import Parametro, RegraDeReajuste
from tests.tarifas.maquina.calculo import MODOS, redondo
from tests.tarifas.maquina.invariantes import desatualizados_concordam, faturas
from tests.tarifas.maquina.mundo import MESES, REDATORES, dia_do_mes
from tests.tarifas.maquina.vigencia import DIAS


def _mudou(mundo, fonte, quem, fato):
    mundo.dados.autores[fonte].add(quem)
    calculados = list(filter(mundo.calculo_proprio, mundo.abertos))
    mundo.ver(fato, any(not mundo.desatualizado(texto) for texto in calculados) and "change to what was not read")
    desatualizados_concordam(mundo)


def corrigir_indice(mundo, sorte):
    """A month has two possible values, so a second correction undoes the first."""
    quem, mes = sorte.choice(REDATORES), sorte.choice(MESES[::4])
    mundo.dados.indice[mes] = Fraction(81, 100) - mundo.dados.indice[mes]
    valor = mundo.indice.valores.get(mes=dia_do_mes(mes))
    valor.variacao_pct = redondo(mundo.dados.indice[mes], 2)
    valor.gravar(mundo.conta(quem), "Correção")
    _mudou(mundo, mes, quem, "index month corrected")


def fixar_fator_x(mundo, sorte):
    quem, desde, concessao = sorte.choice(REDATORES), sorte.choice(DIAS[::2]), mundo.concessao
    valor = sorte.choice([x for x in map(Fraction, ("-1", "0.5", "1.25")) if x != mundo.dados.fator_x.get(desde)])
    qual = {"concessao": concessao, "nome": "fator_x_pct", "vigente_desde": desde}
    parametro = Parametro.objects.filter(**qual).first() or Parametro(**qual)
    parametro.valor, mundo.dados.fator_x[desde] = redondo(valor, 2), valor
    gravar_parametro(mundo.conta(quem), parametro, "Revisão")
    _mudou(mundo, desde, quem, "fator X set")


def mudar_arredondamento(mundo, sorte):
    quem, concessao = sorte.choice(REDATORES), mundo.concessao
    concessao.arredondamento = mundo.dados.modo = sorte.choice([modo for modo in MODOS if modo != mundo.dados.modo])
    concessao.gravar(mundo.conta(quem), "Aditivo")
    _mudou(mundo, "modo", quem, "rounding mode changed")


def mudar_casas(mundo, sorte):
    quem, regra = sorte.choice(REDATORES), RegraDeReajuste.objects.get(concessao__slug=mundo.slug)
    regra.casas = mundo.dados.casas = sorte.choice([casas for casas in (None, 1, 2) if casas != mundo.dados.casas])
    regra.gravar(mundo.conta(quem), "Aditivo")
    _mudou(mundo, "casas", quem, "rule's places changed")


def amanhecer(mundo, _):
    if mundo.hoje < DIAS[-1]:
        mundo.faturas[mundo.hoje] = faturas(mundo, mundo.hoje)
        mundo.hoje = DIAS[DIAS.index(mundo.hoje) + 1]
        mundo.ver("day passed")
