"""Where an act, or one of its versions, stands on a day. Every status label comes from here."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

from tarifas.calculo.vigencia import Marco
from tarifas.calculo.vigencia.marco import trechos
from tarifas.models.acervo import Acervo
from tarifas.models.ocorrencias import Ocorrencia, fim_de, ocorrencias


@dataclass(frozen=True)
class Situacao:
    codigo: str
    """vigente, futura, superada, revogada, suspensa, anulada or referencia; for a version, also republicada."""
    rotulo: str
    revogador: Marco | None = None
    revogada_em: date | None = None
    ocorrencias: Sequence[Ocorrencia] = ()
    fim: date | None = None
    """Its stated end, as extended."""
    vencida: bool = False
    """Whether it is in force past that end."""
    parcial: bool = False
    """Whether it is in force with only some of its tables."""
    sucessores: Sequence[Marco] = ()
    """The later acts that set some of its tables on that day, amendments included."""

    @property
    def classe(self) -> str:
        """For the label's colour."""
        return "parcial" if self.parcial else self.codigo


def _regente(versoes: Sequence[Marco], dia: date) -> Marco:
    """The version that governs the day or, before any does, the first that will."""
    regentes = [marco for marco, _ in trechos(versoes)] or [versoes[-1]]
    return next((marco for marco in regentes if marco.vale_desde <= dia), regentes[-1])


def _tabelas(indice: Acervo, regente: Marco, concessoes: Sequence[str], dia: date) -> tuple[int, int, list[Marco]]:
    """How many tables it has, how many rest on it, itself or through an amendment, and who came after it."""
    slug, suas, mantidas, sucessores = regente.ato, 0, 0, {}
    for concessao in concessoes:
        seu = regente
        if concessao != regente.concessao:
            seu = next((m for m in indice.da_concessao(concessao) if m.sequencia == regente.sequencia), regente)
        donos = indice.donos(concessao, dia)
        for chave in seu.chaves if seu.concessao == concessao else ():
            suas += 1
            if dono := donos.get(chave):
                mantidas += slug in indice.sustentos(dono, chave)
                if dono.ato != slug and dono.vigencia_inicio >= regente.vigencia_inicio:
                    sucessores[dono.ato] = dono
    return suas, mantidas, list(sucessores.values())


def _so_suspendeu(indice: Acervo, marco: Marco, dia: date) -> bool:
    """Whether all that it does is to suspend, and that is over."""
    if marco.revoga or {efeito.tipo for efeito in marco.efeitos} != {"suspende"}:
        return False
    fatos = (fato for efeito in marco.efeitos for fato in ocorrencias(indice, efeito.alvo, dia))
    fins = [fato.ate or date.max for fato in fatos if fato.tipo == "suspende" and fato.por.ato == marco.ato]
    return bool(fins) and max(fins) < dia


def _pelas_tabelas(indice: Acervo, regente: Marco, concessoes: Sequence[str], dia: date) -> Situacao:
    if regente.vigencia_inicio > dia:
        nunca = indice.sem_efeito(regente.ato, concessoes[0] if len(concessoes) == 1 else "")
        return Situacao("futura", "Não chegará a vigorar" if nunca else "Ainda não vigora")
    suas, mantidas, sucessores = _tabelas(indice, regente, concessoes, dia)
    if suas and not mantidas:
        return Situacao(
            "superada", "Tabelas substituídas" if sucessores else "Tabelas revogadas", sucessores=sucessores
        )
    if not suas and _so_suspendeu(indice, regente, dia):
        return Situacao("superada", "Suspensão encerrada")
    parcial = mantidas < suas
    return Situacao("vigente", "Em vigor em parte" if parcial else "Em vigor", parcial=parcial, sucessores=sucessores)


def _da_versao(do_ato: Situacao, versoes: Sequence[Marco], numero: int, dia: date) -> Situacao:
    if do_ato.codigo not in ("vigente", "futura", "superada") and numero == versoes[-1].versao:
        return do_ato
    if numero == _regente(versoes, dia).versao:
        return do_ato
    if any(marco.versao == numero and marco.vale_desde > dia for marco, _ in trechos(versoes)):
        return replace(do_ato, codigo="futura", rotulo="Correção ainda não vigora", parcial=False, vencida=False)
    rotulo = f"Substituída pela versão {versoes[-1].versao}"
    return replace(do_ato, codigo="republicada", rotulo=rotulo, parcial=False, vencida=False)


def situacao(indice: Acervo, slug: str, hoje: date, concessao: str = "", versao: int | None = None) -> Situacao:
    """By all that is published. Of the whole act, or in one of its concessions; of the act, or of one version."""
    versoes, fatos, fim = indice.do_ato(slug), ocorrencias(indice, slug, hoje), fim_de(indice, slug)
    concessoes, revogacao = indice.concessoes(slug), indice.revogacao(slug, hoje)
    if concessao in concessoes and len(concessoes) > 1:
        concessoes, revogacao = [concessao], indice.revogacoes(slug, hoje).get(concessao)
    revogador, quando = revogacao or (None, None)
    graves = {fato.tipo for fato in fatos if fato.grave}
    if "anula" in graves:
        estado = Situacao("anulada", "Anulada")
    elif quando and quando <= hoje:
        estado = Situacao("revogada", "Revogada antes de vigorar" if indice.sem_efeito(slug) else "Revogada")
    elif not versoes:
        estado = Situacao("referencia", "Conhecida por referência")
    elif graves:
        estado = Situacao("suspensa", "Suspensa")
    else:
        estado = _pelas_tabelas(indice, _regente(versoes, hoje), concessoes, hoje)
    vencida = estado.codigo == "vigente" and hoje > (fim or hoje)
    estado = replace(estado, revogador=revogador, revogada_em=quando, ocorrencias=fatos, fim=fim, vencida=vencida)
    return _da_versao(estado, versoes, versao, hoje) if versao and versoes else estado
