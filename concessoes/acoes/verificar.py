"""Find any amount of the books that was altered, added or removed behind the portal's back."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any

from django.core.exceptions import ObjectDoesNotExist, ValidationError
from django.db import models

from concessoes.models import Lancamento, Medicao, Repasse, Selo
from concessoes.models.livro.selo import SELADOS
from concessoes.models.medicao import Fase
from portal.calculo.datas import formatar_data
from portal.calculo.erros import Problema
from portal.calculo.numeros import formatar
from portal.models.evento import alvo_de

ILEGIVEL = (ArithmeticError, ValueError, TypeError, LookupError, ValidationError)
_NOMES = {"lancamento": "Lançamento", "ajustedemedicao": "Ajuste de medição", "quitacao": "Quitação"}


def _dito(valor: Any) -> str:
    return (
        formatar(valor) if isinstance(valor, Decimal) else formatar_data(valor) if type(valor) is date else str(valor)
    )


def _onde(registro: Any) -> str:
    """The repasse or the measurement that it belongs to, as far as that can still be read."""
    try:
        for dono in ("ajuste", "medicao", "repasse"):
            registro = getattr(registro, dono, registro)
        return f"{registro} ({getattr(registro, 'municipio', registro).concessao})"
    except ObjectDoesNotExist:
        return "Livros"


def _mudancas(registro: models.Model, selado: dict[str, str]) -> Iterator[str]:
    for nome, era in selado.items():
        campo: Any = registro._meta.get_field(nome)
        if (antes := campo.to_python(era)) != (agora := getattr(registro, nome)):
            yield f"{campo.verbose_name} era {_dito(antes)} e consta como {_dito(agora)}"


def _dos_selados(modelo: type[models.Model]) -> Iterator[Problema]:
    nome = _NOMES.get(str(modelo._meta.model_name)) or str(modelo._meta.verbose_name).capitalize()
    selos = dict(Selo.objects.filter(alvo__startswith=f"{modelo._meta.label_lower}:").values_list("alvo", "valores"))
    for registro in modelo._base_manager.only(*SELADOS[modelo]).order_by("pk").iterator():
        if (selado := selos.pop(alvo_de(registro), None)) is None:
            yield Problema(_onde(registro), f"{nome} nº {registro.pk}: não há prova de que o portal fez este registro.")
        elif mudancas := "; ".join(_mudancas(registro, selado)):
            yield Problema(_onde(registro), f"{nome} nº {registro.pk} sofreu alteração: {mudancas}.")
    for alvo, selado in selos.items():
        era = modelo(**{campo: modelo._meta.get_field(campo).to_python(v) for campo, v in selado.items()})  # type: ignore[union-attr]
        valor = f", de {_dito(Decimal(selado['valor']))}," if "valor" in selado else ""
        yield Problema(_onde(era), f"{nome} nº {alvo.partition(':')[2]}{valor} já não está no banco de dados.")


def _das_somas() -> Iterator[Problema]:
    todos = Repasse.objects.defer("insumos").prefetch_related("pagamentos").order_by("pk")
    lancados = models.Prefetch("lancamentos", Lancamento.objects.only("repasse", "valor"))
    for repasse in todos.prefetch_related(lancados).iterator(500):
        for campo, valor, nome, partes in (
            ("devido", repasse.valor, "lançamentos", repasse.lancamentos.all()),
            ("pago", repasse.pago, "pagamentos", repasse.pagamentos.all()),
        ):
            if valor != (soma := sum((parte.valor for parte in partes), Decimal("0.00"))):
                dano = f"O valor {campo} consta como {formatar(valor)}, mas os {nome} somam {formatar(soma)}."
                yield Problema(_onde(repasse), dano)
        if repasse.em_aberto != (repasse.saldo > 0):
            yield Problema(_onde(repasse), "A marca de repasse em aberto não confere com o saldo.")


def _das_faturas() -> Iterator[Problema]:
    ultimo = Medicao.historico.filter(id=models.OuterRef("pk")).order_by("-history_id").values("valor")[:1]
    faturadas = Medicao.objects.filter(fase__in=(Fase.FATURADA, Fase.PAGA)).only("municipio", "competencia", "valor")
    for medicao in faturadas.annotate(era=models.Subquery(ultimo)):
        if medicao.era != medicao.valor:
            era = "não o tem" if medicao.era is None else f"diz {formatar(medicao.era)}"
            yield Problema(
                _onde(medicao), f"O valor faturado consta como {formatar(medicao.valor)}, e o histórico {era}."
            )


def _danos() -> list[Problema]:
    danos: list[Problema] = []
    for achados in (*map(_dos_selados, SELADOS), _das_somas(), _das_faturas()):
        try:
            danos += achados
        except ILEGIVEL:
            danos.append(Problema("Livros", "Um valor foi alterado e ficou ilegível."))
    return list(dict.fromkeys(danos))


def danos_dos_livros() -> list[Problema]:
    """The portal may be booking meanwhile, so only what two readings both find counts."""
    primeiros = _danos()
    return [dano for dano in _danos() if dano in primeiros] if primeiros else []
