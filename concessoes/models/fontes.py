"""The one way in which a calculation reads a concession's data. Each read is noted, with who changed what it gave."""

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import dataclass
from datetime import UTC, date, datetime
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
from concessoes.models.indice import MEDIDAS, Indice, RegraDeReajuste, ValorDeIndice, chave_de_indice
from concessoes.models.parametro import Parametro
from concessoes.models.partes_da_formula import ParcelaDaFormula, TermoDaFormula, ValorDoCiclo
from portal.calculo.datas import formatar_data, formatar_mes, somar_meses
from portal.calculo.erros import FaltamDados, Recusa
from portal.calculo.memoria import Caderno
from portal.calculo.numeros import formatar
from portal.calculo.texto import citar, em_chave
from portal.models.autoria import Registros, Toque, autoria
from portal.models.historico import legivel

NUNCA = datetime.min.replace(tzinfo=UTC)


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
        self.ultima_mudanca = NUNCA
        """When any value read was last changed."""
        self._cadastro = Registros(Concessao, instante, id=concessao.pk)
        self._regra = Registros(RegraDeReajuste, instante, concessao_id=concessao.pk)
        self._parametros = Registros(Parametro, instante, concessao_id=concessao.pk)
        self._parcelas = Registros(ParcelaDaFormula, instante, concessao_id=concessao.pk)
        self._termos = Registros(TermoDaFormula, instante, concessao_id=concessao.pk)
        self._do_ciclo = Registros(ValorDoCiclo, instante, concessao_id=concessao.pk)
        self._series: dict[int, Serie] = {}
        self._carregados: dict[str, Any] = {}

    def outra(self) -> Self:
        """An empty record over the rows that this one has loaded, for another calculation."""
        nova = copy(self)
        nova._lidos, nova.ultima_mudanca = {}, NUNCA
        return nova

    def incluir(self, outra: "Fontes") -> None:
        """Take in the record of a calculation that this one is built on."""
        self._lidos |= outra._lidos
        self.ultima_mudanca = max(self.ultima_mudanca, outra.ultima_mudanca)

    @property
    def lidos(self) -> tuple[Insumo, ...]:
        return tuple(self._lidos.values())

    def anotar(self, chave: str, rotulo: str, valor: str, toques: Sequence[Toque] = (), **outros: Any) -> None:
        self.ultima_mudanca = max([self.ultima_mudanca, *(toque.instante for toque in toques)])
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

    def parametro(
        self,
        nome: str,
        em: date,
        qualificador: str = "",
        *,
        com_data: bool = False,
        padrao: Decimal | None = None,
        periodo: str = "",
    ) -> Parametro | None:
        """The one in force. `com_data` says that the day from which it holds is used too.

        `padrao` is what applies without it, and `periodo` tells apart several readings in one calculation.
        """

        def vale(p: Any, desde: date = date.min) -> bool:
            return bool((p.nome, p.qualificador) == (nome, qualificador) and desde <= p.vigente_desde <= em)

        achado = max(filter(vale, self._parametros.todos), key=lambda p: p.vigente_desde, default=None)
        desde, texto = (achado.vigente_desde, _escrito(achado.valor)) if achado else (date.min, _escrito(padrao))
        self.anotar(
            f"parametro:{nome}:{qualificador}{periodo}",
            f"{PARAMETROS[nome].rotulo} {qualificador}".strip() + periodo,
            f"{texto} desde {formatar_data(desde)}" if achado and com_data else texto,
            self._parametros.toques(("valor", "vigente_desde", "qualificador"), lambda p: vale(p, desde)),
        )
        return achado

    def valor(self, nome: str, em: date, padrao: Decimal | None = None, periodo: str = "") -> Decimal:
        parametro = self.parametro(nome, em, padrao=padrao, periodo=periodo)
        return parametro.valor if parametro else padrao or Decimal(0)

    def qualificadores(self, nome: str) -> list[str]:
        """Every one that the parameter has or had."""
        return list(dict.fromkeys(self._parametros.ja_usados("qualificador", lambda p: p.nome == nome)))

    def por_qualificador(self, nome: str, em: date) -> dict[str, Decimal]:
        return {qual: p.valor for qual in self.qualificadores(nome) if (p := self.parametro(nome, em, qual))}

    def _da_formula(
        self, registros: Registros[Any], em: date, campos: Sequence[str], texto: Callable[[Any], str]
    ) -> list[Any]:
        """Finding none is noted as empty, which is what a record that never looked for them holds."""
        partes, meta = [parte for parte in registros.todos if parte.vale_em(em)], registros.modelo._meta
        toques = registros.toques((*campos, "vigente_desde", "vigente_ate"), lambda linha: linha.instance.vale_em(em))
        escritas = "; ".join(sorted(map(texto, partes)))
        self.anotar(f"formula:{meta.model_name}", capfirst(meta.verbose_name_plural), escritas, toques)
        return partes

    def parcelas(self, data_base: date) -> list[ParcelaDaFormula]:
        """The formula's parcels that hold on that date."""

        def texto(p: ParcelaDaFormula) -> str:
            return f"{_escrito(p.peso_pct)}% de {p.nome if p.anual else self.indice(pk=p.indice_id)}"

        return self._da_formula(self._parcelas, data_base, ("indice_id", "nome", "peso_pct"), texto)

    def termos(self, data_base: date) -> list[TermoDaFormula]:
        def texto(t: TermoDaFormula) -> str:
            return f"{t.nome}{' (financeiro)' * t.financeiro} de {'cada ano' if t.anual else _escrito(t.pct) + ' p.p.'}"

        return self._da_formula(self._termos, data_base, ("nome", "pct", "anual", "financeiro"), texto)

    def valor_do_ciclo(self, nome: str, ano: int) -> Decimal | None:
        """What staff gave a parcel or term for the cycle of that year, and never another year's."""

        def serve(valor: Any) -> bool:
            return bool((em_chave(valor.nome), valor.ano) == (em_chave(nome), ano))

        valores = [valor.pct for valor in self._do_ciclo.todos if serve(valor)]
        texto, toques = "; ".join(map(_escrito, valores)), self._do_ciclo.toques(("nome", "ano", "pct"), serve)
        self.anotar(f"formula:{em_chave(nome)}:{ano}", f"{nome} de {ano} (%)", texto, toques)
        if len(valores) > 1:
            raise Recusa(f"Há mais de um valor de {citar(nome)} para {ano}. Deixe só um, na regra de reajuste.")
        return valores[0] if valores else None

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

    def indice(self, *, nome: str = "", pk: int | None = None) -> Indice | None:
        if "indices" not in self._carregados:
            self._carregados["indices"] = list(Indice.objects.all())
        todos: list[Indice] = self._carregados["indices"]
        return next((i for i in todos if i.pk == pk or chave_de_indice(i.nome) == chave_de_indice(nome)), None)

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
