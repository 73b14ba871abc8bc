"""What a bulk job is asked to do."""

from datetime import date
from typing import Literal

from concessoes.models import Concessao, Parametro
from portal.calculo.datas import formatar_data
from portal.calculo.erros import Recusa
from portal.calculo.modelo import Modelo
from tarifas.calculo.escala import FATURAVEIS
from tarifas.calculo.setores import SETORES
from tarifas.lote.cenario import Cenario
from tarifas.models import Estado, Versao
from tarifas.models.acervo import acervo, tabelas_em_vigor


class Pedido(Modelo):
    tipo: Literal["faturas", "passagens"]
    cenarios: tuple[Cenario, ...]
    fuso: str
    moeda: str
    formato: Literal["csv", "parquet"] = "csv"
    de_fora: bool = False
    """Whether a concessionaire sent it, which lowers the limits."""


def _cenario(concessao: Concessao, rotulo: str, **campos: object) -> Cenario:
    if not (marcos := acervo().da_concessao(concessao.slug)):
        raise Recusa(f"{concessao} ainda não tem ato publicado.", "concessao")
    do_contrato = Parametro.objects.filter(concessao=concessao, qualificador="").order_by("vigente_desde", "id")
    campos["parametros"] = list(do_contrato.values_list("vigente_desde", "nome", "valor"))
    return Cenario.ler({"rotulo": rotulo, "concessao": concessao.slug, "ate": marcos[-1].sequencia, **campos})


def exigir_tipo(concessao: Concessao, tipo: str) -> None:
    if SETORES[concessao.setor].lote != tipo:
        o_que = "passagens de pedágio" if tipo == "passagens" else "faturas por volume"
        raise Recusa(f"{concessao} é de {concessao.get_setor_display().lower()} e não tem {o_que}.", "concessao")


def _pedido(concessao: Concessao, tipo: str, *cenarios: Cenario) -> Pedido:
    exigir_tipo(concessao, tipo)
    return Pedido.ler({"tipo": tipo, "cenarios": cenarios, "fuso": concessao.agencia.fuso, "moeda": concessao.moeda})


def pelas_vigentes(concessao: Concessao, tipo: str, conhecido_em: date | None = None) -> Pedido:
    rotulo = "Tabelas em vigor na data de cada linha" + (
        f", conforme publicadas até {formatar_data(conhecido_em)}" if conhecido_em else ""
    )
    return _pedido(concessao, tipo, _cenario(concessao, rotulo, conhecido_em=conhecido_em or date.max))


def de_impacto(versao: Versao, desde: int | None = None) -> Pedido:
    """A published version against an earlier one, each row on its own date; or a draft against today's tables."""
    ato, concessao = versao.deliberacao, versao.deliberacao.concessao
    if versao.estado == Estado.PUBLICADA:
        numeros = (versao.numero - 1 if desde is None else desde, versao.numero)
        if not 1 <= numeros[0] < numeros[1]:
            raise Recusa(f"{versao} não tem essa versão anterior com que se comparar.", "desde")
        cenarios = (_cenario(concessao, f"{ato}, versão {n}", ato=ato.slug_do_ato, versao=n) for n in numeros)
        tipo = SETORES[concessao.setor].lote or "faturas"
        return _pedido(concessao, tipo, *cenarios).com(moeda=versao.regulada().moeda)
    hoje, rascunho = concessao.hoje(), versao.ato()
    tabelas = [tabela for tabela in rascunho.tabelas if tabela.tipo in FATURAVEIS]
    if not tabelas_em_vigor(concessao):
        raise Recusa("Não há tabelas em vigor com que comparar o rascunho.")
    antes = _cenario(concessao, f"Tabelas em vigor em {formatar_data(hoje)}", em=hoje)
    return _pedido(
        concessao,
        "faturas",
        antes,
        antes.com(rotulo=f"Rascunho: {versao}", tabelas=tabelas, arredondamento=rascunho.concessao.arredondamento),
    )
