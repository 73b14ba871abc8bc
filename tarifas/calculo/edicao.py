"""A version as it goes to the gazette: the act, its publication and its errata. Its JSON is the frozen whole."""

from typing import Self

from pydantic import Field

from portal.calculo.datas import formatar_data
from portal.calculo.modelo import Modelo
from tarifas.calculo.ato import Ato, Gazeta
from tarifas.calculo.efeitos.dizer import em_palavras
from tarifas.calculo.efeitos.efeito import Efeito
from tarifas.calculo.errata import Errata, comparar


class Ressalva(Modelo):
    """Um aviso da conferência e a justificativa com que o ato seguiu."""

    regra: str
    local: str
    mensagem: str
    justificativa: str
    herdada_de: str = Field(
        "", description="O ato em que a justificativa foi escrita, se não foi neste.", exclude_if=lambda ato: not ato
    )


class Edicao(Ato):
    """O inteiro teor de uma versão publicada."""

    formato: int = 1
    publicacao: Gazeta | None = None
    publicacao_anterior: Gazeta | None = None
    errata: Errata | None = None
    ressalvas: tuple[Ressalva, ...] = ()

    def de(self, concessao: str) -> Self:
        """Its ressalvas too, whose places start with their concession's name."""
        vista = super().de(concessao)
        if not self.partes:
            return vista
        nome = f"{vista.concessao.nome}: "
        suas = (r.com(local=r.local.removeprefix(nome)) for r in self.ressalvas if r.local.startswith(nome))
        return vista.model_copy(update={"ressalvas": tuple(suas)})

    def efeitos_ditos(self) -> list[tuple[Efeito, str]]:
        return list(zip(self.efeitos, em_palavras(self.efeitos, self.vigencia_inicio), strict=True))

    def aviso_de_republicacao(self) -> str:
        if not (anterior := self.publicacao_anterior):
            return ""
        como = "Retificação" if self.retificacao else "Republicação, em inteiro teor,"
        return (
            f"{como} por incorreção no texto publicado {anterior.origem()}. "
            f"Motivo: {self.motivo_republicacao.rstrip('.')}. "
            f"A correção produz efeitos desde {formatar_data(self.vale_desde)}."
        )


def montar_edicao(
    ato: Ato, anterior: Edicao | None, publicacao: Gazeta | None = None, ressalvas: tuple[Ressalva, ...] = ()
) -> Edicao:
    """Without `publicacao` it is a preview."""
    return Edicao(
        **dict(ato),
        publicacao=publicacao,
        publicacao_anterior=anterior.publicacao if anterior else None,
        errata=comparar(anterior, ato) if anterior else None,
        ressalvas=ressalvas,
    )
