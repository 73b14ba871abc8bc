"""Which tables a draft would change, and on which days."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, timedelta
from typing import NamedTuple

from portal.calculo.datas import formatar_data
from tarifas.calculo.ato import Ato
from tarifas.calculo.vigencia import Incidencia, Marco, tabelas_vigentes, viradas


class Troca(NamedTuple):
    """Tables that pass from one version to another, or to none."""

    chaves: tuple[str, ...]
    antes: Marco | None
    depois: Marco | None


class Trecho(NamedTuple):
    desde: date
    ate: date | None
    trocas: tuple[Troca, ...]

    @property
    def quando(self) -> str:
        inicio = formatar_data(self.desde)
        return f"De {inicio} a {formatar_data(self.ate)}" if self.ate else f"A partir de {inicio}"


def como_marco(ato: Ato, sequencia: int = 0) -> Marco:
    """A version as if it were published."""
    return Marco(
        sequencia=sequencia,
        sha256="",
        concessao=ato.concessao.slug,
        ato=ato.slug,
        titulo=ato.titulo,
        ordem_do_ato=(ato.data, ato.numero),
        versao=ato.versao,
        natureza=ato.natureza,
        publicada_em=date.min,
        vigencia_inicio=ato.vigencia_inicio,
        efeitos_desde=ato.efeitos_desde,
        chaves=tuple(tabela.chave for tabela in ato.tabelas),
        revoga=tuple(revogado.slug for revogado in ato.revoga),
        efeitos=tuple(Incidencia(e.tipo, e.alvo.slug, e.desde, e.ate, e.tabelas, e.anexos) for e in ato.efeitos),
    )


def _trocas(antes: dict[str, Marco], depois: dict[str, Marco]) -> tuple[Troca, ...]:
    grupos = defaultdict(list)
    for chave in antes | depois:
        if antes.get(chave) is not depois.get(chave):
            grupos[antes.get(chave), depois.get(chave)].append(chave)
    return tuple(Troca(tuple(chaves), *par) for par, chaves in grupos.items())


def prever(publicados: Sequence[Marco], novo: Marco) -> list[Trecho]:
    """The runs of days on which one concession's tables differ once `novo` is published."""
    todos, trechos = [*publicados, novo], list[Trecho]()
    for dia in viradas(todos):
        trocas = _trocas(*(tabelas_vigentes(marcos, dia, date.max) for marcos in (publicados, todos)))
        if trechos and trechos[-1].trocas == trocas:
            continue
        if trechos:
            trechos[-1] = trechos[-1]._replace(ate=dia - timedelta(1))
        trechos.append(Trecho(dia, None, trocas))
    return [trecho for trecho in trechos if trecho.trocas]
