"""A month's weighings of public waste, and their price."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence, Sized
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Annotated, Self

from pydantic import AfterValidator, model_validator

from portal.calculo.datas import formatar_data, formatar_mes
from portal.calculo.descricao import com_apelidos
from portal.calculo.erros import Problema, Recusa
from portal.calculo.memoria import Caderno, conta, parcelas
from portal.calculo.modelo import Data, Dinheiro, Modelo, Nome
from portal.calculo.numeros import formatar
from portal.calculo.texto import citar, palavras

PRAZOS = {"dia_util_do_envio": 5, "dia_util_da_analise": 10, "dias_para_pagar": 30}
PESO_MINIMO, PESO_MAXIMO = 200, 150_000
CLAUSULA = "Estrutura tarifária, item 4"


def _hora(texto: str) -> str:
    partes = re.fullmatch(
        r"([0-9]{1,2}) ?[:h] ?([0-5][0-9])(?::([0-5][0-9])(?:\.[0-9]+)?|min)? ?(am|pm)?", texto.lower()
    )
    if not partes or int(partes[1]) > (12 if partes[4] else 23):
        raise Recusa(f"{citar(texto)} não é uma hora; escreva como 08:30.")
    hora = int(partes[1]) % 12 + 12 * (partes[4] == "pm") if partes[4] else int(partes[1])
    return f"{hora:02}:{partes[2]}" + (f":{partes[3]}" if partes[3] not in (None, "00") else "")


def _peso(valor: Decimal) -> Decimal:
    if not PESO_MINIMO <= valor <= PESO_MAXIMO:
        raise Recusa("O peso de um veículo vai de 200 a 150.000; informe-o em quilos, e não em toneladas.")
    return valor


Peso = Annotated[Dinheiro, AfterValidator(_peso)]


class Pesagem(Modelo):
    veiculo: Nome = com_apelidos("Veículo", "placa", "veículo transportador", "caminhão")
    dia: Data = com_apelidos("Dia", "data", "data da pesagem")
    hora: Annotated[Nome, AfterValidator(_hora)] = com_apelidos("Hora", "horário")
    peso_cheio: Peso = com_apelidos("Peso cheio (kg)", "cheio", "peso bruto", "bruto", "peso de entrada")
    peso_vazio: Peso = com_apelidos("Peso vazio (kg)", "vazio", "tara", "peso de saída")
    conteudo: Nome = com_apelidos("Conteúdo", "resíduo", "material")
    origem: Nome = com_apelidos("Origem", "procedência")
    destino: Nome = com_apelidos("Destino")

    @model_validator(mode="after")
    def _coerente(self) -> Self:
        if self.peso_vazio >= self.peso_cheio:
            raise Recusa("Deve ser menor que o peso cheio.", "peso_vazio")
        return self

    @property
    def toneladas(self) -> Decimal:
        return (self.peso_cheio - self.peso_vazio) / 1000

    @property
    def chave(self) -> str:
        """What tells one weighing from another, in any file."""
        return f"{''.join(palavras(self.veiculo))} {self.dia} {self.hora}"

    def __str__(self) -> str:
        return f"{self.veiculo}, {formatar_data(self.dia)} às {self.hora}, {formatar(self.toneladas, 3)} t"


def somar_toneladas(pesagens: Sequence[Pesagem]) -> Decimal:
    return sum((pesagem.toneladas for pesagem in pesagens), Decimal(0))


@dataclass(frozen=True)
class Troca:
    """How one file of weighings differs from another. False if it does not."""

    retiradas: list[Pesagem]
    incluidas: list[Pesagem]
    alteradas: list[tuple[Pesagem, Pesagem]]

    def __bool__(self) -> bool:
        return bool(self.retiradas or self.incluidas or self.alteradas)

    def __str__(self) -> str:
        grupos: dict[str, Sized] = {"retirada": self.retiradas, "incluída": self.incluidas, "alterada": self.alteradas}
        return ", ".join(f"{formatar(len(g))} {nome}{'s' * (len(g) > 1)}" for nome, g in grupos.items() if g)


def comparar_pesagens(antes: Sequence[Pesagem], depois: Sequence[Pesagem]) -> Troca:
    velhas, novas = ({pesagem.chave: pesagem for pesagem in lista} for lista in (antes, depois))
    return Troca(
        [pesagem for chave, pesagem in velhas.items() if chave not in novas],
        [pesagem for chave, pesagem in novas.items() if chave not in velhas],
        [(velhas[chave], pesagem) for chave, pesagem in novas.items() if velhas.get(chave, pesagem) != pesagem],
    )


def conferir_retificacao(toneladas: Decimal, medidas: Decimal) -> None:
    if toneladas < 0 or toneladas == medidas:
        raise Recusa("Não pode ser negativa nem igual à medida.", "toneladas")
    if toneladas > 2 * medidas:
        excesso = f"{formatar(toneladas, 3)} t é mais que o dobro do que foi pesado e aceito, {formatar(medidas, 3)} t."
        raise Recusa(f"{excesso} Confira a vírgula, e informe toneladas, e não quilos.", "toneladas")


def duvida_da_retificacao(toneladas: Decimal, medidas: Decimal) -> str:
    """Why a person should confirm it first; empty if there is no reason."""
    if 0 <= toneladas < medidas / 2:
        return f"{formatar(toneladas, 3)} t é menos da metade do que foi pesado, {formatar(medidas, 3)} t."
    return ""


def conferir_pesagens(pesagens: Sequence[tuple[str, Pesagem]], competencia: date) -> None:
    vistas: dict[str, str] = {}
    problemas = []
    for local, pesagem in pesagens:
        primeira = vistas.setdefault(pesagem.chave, local)
        if pesagem.dia.replace(day=1) != competencia:
            problemas.append(Problema(local, f"A pesagem não é de {formatar_mes(competencia)}."))
        elif primeira != local:
            problemas.append(Problema(local, f"Repete o veículo, o dia e a hora da {primeira}."))
    if problemas:
        raise Recusa(problemas[:50])


def precificar(
    caderno: Caderno, pesagens: Sequence[Pesagem], preco_em: Callable[[date], tuple[Decimal, str]], moeda: str
) -> Fraction:
    """Each day's tonnes at that day's price. `preco_em` also names the act that set it."""
    precos = {dia: preco_em(dia) for dia in sorted({pesagem.dia for pesagem in pesagens})}
    toneladas: defaultdict[tuple[Decimal, str], Decimal] = defaultdict(Decimal)
    for pesagem in pesagens:
        toneladas[precos[pesagem.dia]] += pesagem.toneladas
    caderno.dado("Pesagens", len(pesagens))
    partes = [
        caderno.passo(
            "Resíduos recebidos",
            "Σ (cheio − vazio) ÷ 1.000 × preço",
            conta("{} × {}", peso, preco),
            Fraction(peso) * Fraction(preco),
            moeda,
            ato,
        )
        for (preco, ato), peso in toneladas.items()
    ]
    return (
        partes[0]
        if len(partes) == 1
        else caderno.passo("Valor medido", "soma", parcelas(partes), sum(partes), moeda, CLAUSULA)
    )
