"""Where each act stands on one day, as known on another."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from tarifas.calculo.vigencia.marco import Incidencia, Marco, trechos


class Atuante(NamedTuple):
    """An effect, with the version that has it."""

    marco: Marco
    indice: int
    """Its place in the edition's `efeitos`."""
    efeito: Incidencia

    @property
    def desde(self) -> date:
        """Only a suspension and its lifting may reach back before their own act."""
        inicio, dito = self.marco.vigencia_inicio, self.efeito.desde
        return dito if dito and (dito > inicio or self.efeito.tipo in ("suspende", "restabelece")) else inicio


def _revoga_desde(versoes: Iterable[Marco], slug: str) -> date:
    """The day since which an act has revoked `slug` without a break, through all its versions."""
    desde = date.max
    for marco, fim in trechos(versoes):
        if slug not in marco.revoga or fim < desde:
            break
        desde = marco.vale_desde
    return desde


class Quadro:
    """An act's standing rests only on the acts that name it, and rings are refused, so the recursion ends."""

    def __init__(self, marcos: Iterable[Marco], em: date, conhecido_em: date) -> None:
        versoes: dict[str, Marco] = {}
        superadas: dict[str, list[Marco]] = {}
        for marco in marcos:
            vale = marco.publicada_em <= conhecido_em and (marco.efeitos_desde or em) <= em
            if vale and (outra := versoes.setdefault(marco.ato, marco)) is not marco:
                velha, versoes[marco.ato] = (outra, marco) if marco.versao > outra.versao else (marco, outra)
                superadas.setdefault(marco.ato, []).append(velha)
        self.em, self.versoes, self._superadas = em, versoes, superadas
        self._precoces = self._revogados_antes_de_comecar()
        self._conta: dict[str, bool] = {}
        self.sobre: dict[str, list[Atuante]] = {}
        """By act, the effects that name it, oldest first, whether they hold or not."""
        for marco in sorted((marco for marco in versoes.values() if marco.efeitos), key=self._ordem):
            for indice, efeito in enumerate(marco.efeitos):
                self.sobre.setdefault(efeito.alvo, []).append(Atuante(marco, indice, efeito))

    def _do_ato(self, slug: str) -> list[Marco]:
        return [self.versoes[slug], *self._superadas.get(slug, ())]

    def _ordem(self, marco: Marco) -> tuple[date, int]:
        """By date, then as first published: a court's numbers and the agency's do not compare."""
        return marco.ordem_do_ato[0], min(versao.sequencia for versao in self._do_ato(marco.ato))

    def _revogados_antes_de_comecar(self) -> dict[str, list[str]]:
        versoes, superadas = self.versoes, self._superadas
        suspeitas = (
            (ato, slug)
            for ato, marco in versoes.items()
            for slug in marco.revoga
            if slug in versoes
            and (marco.vigencia_inicio < versoes[slug].vigencia_inicio or ato in superadas or slug in superadas)
        )
        precoces: dict[str, list[str]] = {}
        for ato, slug in suspeitas:
            desde = _revoga_desde(self._do_ato(ato), slug)
            if all(desde < marco.vale_desde for marco, _ in trechos(self._do_ato(slug))):
                precoces.setdefault(slug, []).append(ato)
        return precoces

    def natimorto(self, slug: str) -> bool:
        """Revoked before its first day."""
        return any(map(self.conta, self._precoces.get(slug, ())))

    def revogado(self, slug: str) -> bool:
        return any(
            slug in marco.revoga and marco.vigencia_inicio <= self.em and self.conta(marco.ato)
            for marco in self.versoes.values()
        )

    def _iniciados(self, slug: str, *tipos: str) -> list[Atuante]:
        return [
            a
            for a in self.sobre.get(slug, ())
            if a.efeito.tipo in tipos and (a.efeito.tipo == "anula" or a.desde <= self.em) and self.conta(a.marco.ato)
        ]

    def anulacoes(self, slug: str) -> list[Atuante]:
        return self._iniciados(slug, "anula")

    def levantamentos(self, suspensao: Atuante) -> list[Atuante]:
        """A lifting ends the suspensions that earlier acts ordered."""
        feitos = self._iniciados(suspensao.efeito.alvo, "restabelece")
        return [a for a in feitos if self._ordem(a.marco) > self._ordem(suspensao.marco)]

    def suspensoes(self, slug: str) -> list[Atuante]:
        return [
            a
            for a in self._iniciados(slug, "suspende")
            if self.em <= (a.efeito.ate or date.max) and not self.levantamentos(a) and not self.revogado(a.marco.ato)
        ]

    def incidentes(self, slug: str) -> list[Atuante]:
        """The amendments, partial revocations and extensions that hold on this act. They outlive their act's
        revocation, as revocations do."""
        return self._iniciados(slug, "altera", "revoga_parte", "prorroga")

    def conta(self, slug: str) -> bool:
        """False for an act that counts as never made on this day."""
        if slug not in self._conta:
            self._conta[slug] = True  # so that even a ring would end
            self._conta[slug] = not (self.natimorto(slug) or self.anulacoes(slug) or self.suspensoes(slug))
        return self._conta[slug]

    def aplicaveis(self, tambem: Iterable[str] = ()) -> list[Marco]:
        """Those that have started and count, with those of `tambem`. Oldest first."""
        fora = {slug for slug in (*self._precoces, *self.sobre) if not self.conta(slug)}.difference(tambem)
        iniciados = (m for ato, m in self.versoes.items() if m.vigencia_inicio <= self.em and ato not in fora)
        return sorted(iniciados, key=lambda marco: (marco.vigencia_inicio, marco.ordem_do_ato, marco.ato))

    def vigentes(self) -> list[Marco]:
        """Revoking the revoker does not bring an act back (LINDB, art. 2º, § 3º)."""
        candidatos = self.aplicaveis()
        revogados = {slug for marco in candidatos for slug in marco.revoga}
        return [marco for marco in candidatos if marco.ato not in revogados]
