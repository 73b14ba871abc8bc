"""One economia's bill under one set of tables, as straight lines that are read off the method itself."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from fractions import Fraction
from functools import partial

from portal.calculo.arredondamento import Exato, taxa
from portal.calculo.erros import Recusa
from portal.calculo.memoria import Caderno
from tarifas.calculo.conta.composicao import Composicao
from tarifas.calculo.conta.pedido import Condicoes
from tarifas.calculo.conta.precos import Regua
from tarifas.calculo.conta.social import Social
from tarifas.calculo.conta.volume import classe_na_acessoria, de_uma_economia

Reta = tuple[Fraction, Fraction]
Funcao = Callable[[Fraction], Fraction]
_LOGO_ACIMA = Fraction(1, 10**30)
_UM_DIA_QUALQUER = date(2000, 1, 1)


@dataclass(frozen=True)
class Poligonal:
    limites: tuple[Fraction, ...]
    linhas: tuple[Reta, ...]

    def retas(self) -> tuple[Reta, ...]:
        return self.linhas


class _SemMemoria(Caderno):
    def passo(self, descricao: str, formula: str, feita: str, valor: Exato, unidade: str, clausula: str) -> Fraction:
        return Fraction(valor)


def _reta(funcao: Funcao, inicio: Fraction, fim: Fraction) -> Reta:
    """The line that `funcao` follows above `inicio`, up to `fim`. A third point shows that it is one."""
    if fim == inicio:
        return funcao(fim), Fraction(0)
    perto, meio, no_fim = inicio + (fim - inicio) * _LOGO_ACIMA, (inicio + fim) / 2, funcao(fim)
    b = (no_fim - funcao(meio)) / (fim - meio)
    if funcao(perto) != no_fim - b * (fim - perto):
        raise Recusa("Esta tabela não pode ser calculada em lote; use o simulador.", "tabela")
    return no_fim - b * fim, b


def _tracar(funcao: Funcao, quebras: set[Fraction]) -> Poligonal:
    """It ends where the function starts to refuse the volume: past a closed last band."""
    limites, retas = sorted(quebras), list[Reta]()
    for inicio, fim in zip(
        [Fraction(0), *limites], [*limites, max(limites, default=0) + Fraction(10**18)], strict=True
    ):
        try:
            retas.append(_reta(funcao, inicio, fim))
        except Recusa as recusa:
            if not retas or recusa.problemas[0].local != "volume":
                raise
            break
    return Poligonal(tuple(limites[: len(retas)]), tuple(retas))


def _vantagem(social: Social, regua: Regua, volume: Fraction) -> Fraction:
    coberto, preco, comum = social.bases(regua, volume)
    return comum - coberto * preco * (1 - taxa(social.desconto_pct))


def _quebras(regua: Regua, social: Social | None) -> Iterator[Fraction]:
    """Every volume at which this table's bill may jump or bend."""
    limites = {Fraction(limite) * regua.fator for limite in regua.escala.limites}
    yield from limites
    if regua.tabela.volume_minimo:
        yield Fraction(regua.tabela.volume_minimo)
    if social:
        yield Fraction(social.volume)
        vantagem = _tracar(partial(_vantagem, social, regua), limites | {Fraction(social.volume)})
        for (a, b), inicio, fim in zip(
            vantagem.linhas, (Fraction(0), *vantagem.limites), vantagem.limites, strict=False
        ):
            if b and inicio < -a / b < fim:  # the benefit never makes a bill dearer
                yield -a / b


def poligonal_de(composicao: Composicao, classe: str, sem_esgoto: bool, dias: int) -> Poligonal:
    leituras = {"leitura_anterior": _UM_DIA_QUALQUER, "leitura_atual": _UM_DIA_QUALQUER + timedelta(dias)}
    pedido = Condicoes().model_copy(update={"classe": classe or None, "sem_esgoto": sem_esgoto, **leituras})
    quebras = set(_quebras(Regua.de(composicao.principal.tabela, classe, dias), composicao.social))
    for tarifas, social in ((composicao.esgotos, composicao.social), (composicao.encargos, None)):
        for tabela in (tarifa.tabela for tarifa in tarifas):
            quebras |= set(_quebras(Regua.de(tabela, classe_na_acessoria(tabela, classe), dias), social))

    def valor(volume: Fraction) -> Fraction:
        return sum((v for _, v in de_uma_economia(_SemMemoria(""), composicao, pedido, volume)), Fraction(0))

    return _tracar(valor, quebras)
