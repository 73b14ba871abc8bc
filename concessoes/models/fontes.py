"""The one way in which a calculation reads a concession's data. Each read is noted, with who changed what it gave."""

from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any, Self

from django.utils.text import capfirst

from concessoes.calculo.indice import MesDoIndice, acumular, citar_meses
from concessoes.calculo.insumos import Insumo, valores_usados
from concessoes.calculo.parametros import PARAMETROS
from concessoes.models.cadastro import Concessao
from concessoes.models.declaracao import Declaracao
from concessoes.models.indice import MEDIDAS, Indice, RegraDeReajuste, ValorDeIndice
from concessoes.models.parametro import Parametro
from portal.calculo.datas import formatar_data, formatar_mes, somar_meses
from portal.calculo.erros import FaltamDados
from portal.calculo.memoria import Caderno
from portal.calculo.numeros import formatar
from portal.models.autoria import Registros, Toque, autoria
from portal.models.historico import legivel


def _escrito(valor: Decimal | None, casas: int = 0) -> str:
    """Equal numbers are written alike, however many zeros they were typed with."""
    return "" if valor is None else formatar(valor, casas)


@dataclass
class Serie:
    valores: Registros[ValorDeIndice]

    @cached_property
    def meses(self) -> list[MesDoIndice]:
        validos = sorted((valor for valor in self.valores.todos if not valor.a_confirmar), key=lambda v: v.mes)
        return [MesDoIndice.ler({nome: getattr(valor, nome) for nome in ("mes", *MEDIDAS)}) for valor in validos]


class Fontes:
    """With `instante`, it reads the data as they stood then."""

    def __init__(self, concessao: Concessao, instante: datetime | None = None) -> None:
        self.concessao, self.instante = concessao, instante
        self._lidos: dict[str, Insumo] = {}
        self._cadastro = Registros(Concessao, instante, id=concessao.pk)
        self._regra = Registros(RegraDeReajuste, instante, concessao_id=concessao.pk)
        self._parametros = Registros(Parametro, instante, concessao_id=concessao.pk)
        self._series: dict[int, Serie] = {}
        self._carregados: dict[str, Any] = {}

    def outra(self) -> Self:
        """An empty record over the rows that this one has loaded, for another calculation."""
        nova = copy(self)
        nova._lidos = {}
        return nova

    @property
    def lidos(self) -> tuple[Insumo, ...]:
        return tuple(self._lidos.values())

    def anotar(self, chave: str, rotulo: str, valor: str, toques: Iterable[Toque] = (), **outros: Any) -> None:
        self._lidos[chave] = Insumo(chave=chave, rotulo=rotulo, valor=valor, **autoria(toques) | outros)

    def _campo(self, registros: Registros[Any], nome: str, de_onde: str) -> Any:
        campo = registros.modelo._meta.get_field(nome)
        valor = getattr(registros.todos[0], campo.attname) if registros.todos else None
        rotulo, texto = f"{capfirst(campo.verbose_name)} ({de_onde})", "" if valor is None else legivel(campo, valor)
        self.anotar(f"{registros.modelo._meta.model_name}:{nome}", rotulo, texto, registros.toques([campo.attname]))
        return valor

    def do_contrato(self, nome: str) -> Any:
        """A field of the concession."""
        return self._campo(self._cadastro, nome, "cadastro da concessão")

    def da_regra(self, nome: str) -> Any:
        """A field of its reajuste rule; None where it has no rule."""
        return self._campo(self._regra, nome, "regra de reajuste")

    def parametro(self, nome: str, em: date, qualificador: str = "", *, com_data: bool = False) -> Parametro | None:
        """The one in force. `com_data` says that the calculation also uses the day from which it holds."""

        def vale(p: Any, desde: date = date.min) -> bool:
            return bool((p.nome, p.qualificador) == (nome, qualificador) and desde <= p.vigente_desde <= em)

        achado = max(filter(vale, self._parametros.todos), key=lambda p: p.vigente_desde, default=None)
        desde, texto = (achado.vigente_desde, _escrito(achado.valor)) if achado else (date.min, "")
        self.anotar(
            f"parametro:{nome}:{qualificador}",
            f"{PARAMETROS[nome].rotulo} {qualificador}".strip(),
            f"{texto} desde {formatar_data(desde)}" if achado and com_data else texto,
            self._parametros.toques(("valor", "vigente_desde", "qualificador"), lambda p: vale(p, desde)),
        )
        return achado

    def valor(self, nome: str, em: date, padrao: Decimal = Decimal(0)) -> Decimal:
        return parametro.valor if (parametro := self.parametro(nome, em)) else padrao

    def por_qualificador(self, nome: str, em: date) -> dict[str, Decimal]:
        usados = dict.fromkeys(self._parametros.ja_usados("qualificador", lambda p: p.nome == nome))
        return {qual: p.valor for qual in usados if (p := self.parametro(nome, em, qual))}

    def _serie(self, indice: Indice) -> Serie:
        return self._series.setdefault(indice.pk, Serie(Registros(ValorDeIndice, self.instante, indice_id=indice.pk)))

    def serie(self, indice: Indice) -> list[MesDoIndice]:
        """To look at. The months that enter a figure go through `acumular`."""
        return self._serie(indice).meses

    def acumular(self, caderno: Caderno, indice: Indice, de: date, ate: date) -> Fraction:
        serie = self._serie(indice)
        for (mes, medida), valor in valores_usados(serie.meses, de, ate).items():
            toques = serie.valores.toques((medida, "mes", "a_confirmar"), lambda v, mes=mes: v.mes == mes)  # type: ignore[misc]
            rotulo = f"{indice} de {formatar_mes(mes)}, {MEDIDAS[medida]}"
            self.anotar(f"indice:{indice.pk}:{mes:%Y-%m}:{medida}", rotulo, _escrito(valor, 2), toques)
        try:
            return acumular(caderno, indice.nome, serie.meses, de, ate)[0]
        except FaltamDados as falta:
            esperam = sorted(
                v.mes for v in serie.valores.todos if v.a_confirmar and somar_meses(de, -1) <= v.mes <= ate
            )
            aviso = f" Há valor à espera de confirmação, na mesa de trabalho: {citar_meses(esperam)}."
            raise FaltamDados(f"{falta}{aviso * bool(esperam)}") from None

    def _versoes(self, mes: date) -> list[Declaracao]:
        if "declaracoes" not in self._carregados:
            todas = self.concessao.declaracoes.select_related("declarada_por").order_by("numero")
            por_mes = self._carregados["declaracoes"] = {}
            for declaracao in todas.filter(declarada_em__lte=self.instante) if self.instante else todas:
                por_mes.setdefault(declaracao.competencia, []).append(declaracao)
        return list(self._carregados["declaracoes"].get(mes, ()))

    def declaracao(self, mes: date, campos: Sequence[str]) -> Declaracao | None:
        """The month's latest. Only `campos` count as read."""
        versoes = self._versoes(mes)
        for nome in campos:
            valores = [None if nome in d.em_branco else getattr(d, nome) for d in versoes]
            toques = [
                Toque(d.declarada_em, d.declarada_por, d.motivo)
                for d, valor, antes in zip(versoes, valores, [None, *valores], strict=False)
                if valor != antes
            ]
            rotulo = f"Declaração de {formatar_mes(mes)}, {Declaracao._meta.get_field(nome).verbose_name}"  # type: ignore[union-attr]
            self.anotar(f"declaracao:{mes:%Y-%m}:{nome}", rotulo, _escrito(valores[-1], 2) if valores else "", toques)
        return versoes[-1] if versoes else None
