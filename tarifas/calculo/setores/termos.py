"""The contract's terms in use on a day, each with where its value comes from."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any, Literal

from concessoes.calculo.parametros import TipoDeParametro, parametros_do_setor
from portal.calculo.numeros import formatar
from tarifas.calculo.setores.setor import Setor

Origem = Literal["contrato", "calculo", "padrao", "nenhuma"]
ORIGENS = {"contrato": "Cadastrado", "calculo": "Do último cálculo", "padrao": "Padrão", "nenhuma": "Sem valor"}


@dataclass(frozen=True)
class Cadastrado:
    id: int
    nome: str
    qualificador: str
    valor: Decimal
    vigente_desde: date
    fonte: str


@dataclass(frozen=True)
class Termo:
    nome: str
    tipo: TipoDeParametro
    qualificador: str = ""
    valor: Decimal | None = None
    origem: Origem = "nenhuma"
    atual: Cadastrado | None = None
    futuros: Sequence[Cadastrado] = ()

    @property
    def rotulo(self) -> str:
        if self.nome == "parcela_social_pct" and self.qualificador:
            return f"{self.tipo.rotulo}, a partir do ano {self.qualificador}"
        return f"{self.tipo.rotulo} {self.qualificador}".strip()

    @property
    def texto(self) -> str:
        return self.tipo.na_falta or "–" if self.valor is None else formatar(self.valor)

    @property
    def de_onde(self) -> str:
        return ORIGENS[self.origem]


def _sem_cadastro(
    setor: Setor, nome: str, tipo: TipoDeParametro, estado: Mapping[str, Any]
) -> tuple[Decimal | None, Origem]:
    """As a calculation reads it: what the last one left, or else the default of the method's input."""
    metodos = [metodo for metodo in setor.metodos if nome in metodo.entrada.model_fields]
    campos = (metodo.entrada.model_fields[nome] for metodo in metodos)
    dos_metodos = (Decimal(c.default) for c in campos if not c.is_required() and c.default is not None)
    padrao = next(dos_metodos, setor.repasses.get(nome, tipo.padrao))
    if estado.get(nome) is not None and any(metodo.continua for metodo in metodos) and Decimal(estado[nome]) != padrao:
        return Decimal(estado[nome]), "calculo"
    return padrao, "nenhuma" if padrao is None and not tipo.na_falta else "padrao"


def _escala_social(setor: Setor, proprios: Sequence[str]) -> dict[str, Decimal]:
    """The sector's scale holds until the first year that the contract names."""
    primeiro = min(map(int, proprios), default=None)
    return {str(ano): pct for ano, pct in setor.parcela_social.items() if primeiro is None or ano < primeiro}


def termos_em_uso(
    setor: Setor, cadastrados: Sequence[Cadastrado], estado: Mapping[str, Any], dia: date
) -> Iterator[Termo]:
    """Every parameter that the sector takes. `estado` is what the last published calculation left."""
    por_data = sorted(cadastrados, key=lambda c: c.vigente_desde)
    for nome, tipo in parametros_do_setor(setor.nome).items():
        seus = [c for c in por_data if c.nome == nome]
        atuais = {c.qualificador: c for c in seus if c.vigente_desde <= dia}
        escala = _escala_social(setor, list(atuais)) if nome == "parcela_social_pct" else {}
        for qual in sorted({*escala, *(c.qualificador for c in seus)} or {""}, key=lambda q: (len(q), q)):
            futuros = [c for c in seus if c.qualificador == qual and c.vigente_desde > dia]
            if atual := atuais.get(qual):
                yield Termo(nome, tipo, qual, atual.valor, "contrato", atual, futuros)
            elif qual in escala:
                yield Termo(nome, tipo, qual, escala[qual], "padrao", futuros=futuros)
            else:
                yield Termo(nome, tipo, qual, *_sem_cadastro(setor, nome, tipo, estado), futuros=futuros)
