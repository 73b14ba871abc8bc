"""What each column is, by its title and by the cells under it."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from portal.calculo.colunas import TRACOS
from portal.calculo.texto import dobrar
from tarifas.leitura.geral.celulas import e_banda, e_valor
from tarifas.leitura.geral.dizeres import cobranca, unidade_estranha

_PONTA = r"(?:(?:volume|consumo|faixa|limite) )?"
# In order: a long title such as “… destinada ao consumo próprio (R$/m³)” is a price before it is a volume.
_PADROES = {
    "icms": r"^icms\b",
    "fixo": r"\bfix[oa]\b|\$ ?(/|por) ?mes|^(tarifa |valor |conta )?minim[oa] ?\(\w+\$|^(tarifa|valor|conta) minim[oa]"
    r"|disponibilidade|assinatura|(tarifa|servico) basic[oa]",
    "variavel": r"variavel|\$ ?/ ?m ?[23]|^(tarifas?|precos?|valor(es)?|margem|aliquota)\b|\$.*\bpor (m3|metro)",
    "classe": r"^(classes?|n[o°.]*|item)$",
    "grupo": r"^(segmentos?|categorias?|tabela|chave)$",
    "de": rf"^{_PONTA}(de|inicio|inicial|inferior|minimo|min\.?|acima de)(?: ?\(|$| m3)",
    "ate": r"^(volumes?|faixas?|consumos?|limites?|ate|intervalos?|blocos?|classes? de (consumo|volume))\b"
    r"|^(fim|final|superior|maximo|max\.?)( ?\(|$| m3)|^\(?m3( ?/ ?\w+)?\)?$",
    "regra": r"^(regra|faturamento)\b",
    "unidade": r"^unid(ade|\.)?( de medida)?$",
}
_NAO_E_PRECO = re.compile(
    r"%|\b(largura|amplitude|(sub)?total|variacao|reajuste|diferenca|desconto|quantidade|qtde?|economias|ligacoes"
    r"|usuarios|clientes ativos|numero|codigo|cod|ano|data|vigencia|fator|indice|acumulad[oa]|receita|deduzir|obs\w*"
    r"|percentual|peso|id|ordem)\b|^n[o°.]+ "
)


@dataclass(frozen=True)
class Titulada:
    partes: tuple[str, ...]
    """Its title, from the header's top row down."""
    amostra: tuple[str, ...] = ()
    sobretitulo: str = ""

    @property
    def titulo(self) -> str:
        return " ".join(self.partes)

    def de(self, teste: Callable[[str], object]) -> bool:
        """Whether half of its cells, or more, pass."""
        cheias = [texto for texto in self.amostra if texto and texto not in TRACOS]
        return bool(cheias) and 2 * sum(bool(teste(texto)) for texto in cheias) >= len(cheias)

    @property
    def de_nomes(self) -> bool:
        return self.de(lambda texto: re.search(r"[^\W\d]{2}", texto) and not e_valor(texto) and texto[0] != "#")


@lru_cache(4096)
def papel_de(titulo: str) -> str | None:
    simples = dobrar(titulo[:400]).replace("_", " ")
    return next((nome for nome, padrao in _PADROES.items() if re.search(padrao, simples)), None)


def _pelo_titulo(coluna: Titulada) -> str | None:
    """The lowest word decides, but a bare unit only where no word above it says more."""
    papeis = [papel for parte in reversed(coluna.partes) if (papel := papel_de(parte))]
    if papeis[:1] == ["ate"] and "de" in papeis:
        return "de"
    if "fixo" in papeis and not re.search("variavel|/ ?m3", dobrar(coluna.titulo)):
        return "fixo"
    if papeis[:1] == ["ate"] and "$" in coluna.titulo and not coluna.de(e_banda):
        return "variavel"
    return next(iter(papeis), None)


def _de_preco(coluna: Titulada, papel: str | None) -> str | None:
    """`preco` is one whose title does not say that it is a price, as a category's name does not."""
    simples, percentual = dobrar(coluna.titulo), coluna.de(lambda texto: texto.endswith("%"))
    if "esgot" in simples and (percentual or re.search("%|percent", simples)) and "$" not in simples:
        return "esgoto_pct"
    if percentual or unidade_estranha(coluna.titulo) or unidade_estranha(coluna.sobretitulo):
        return None
    if papel:
        return None if re.search(r"subtotal|variacao|diferenca|\(%\)|^%", simples) else papel
    numerica = not coluna.amostra or coluna.de(e_valor)
    return "preco" if coluna.partes and numerica and not _NAO_E_PRECO.search(simples) else None


def _papel(coluna: Titulada, ha_faixas: bool) -> str | None:
    papel = _pelo_titulo(coluna)
    if not ha_faixas and papel not in ("fixo", "variavel") and coluna.de(e_banda):
        return "ate"
    if papel is None and coluna.de(lambda texto: "$" in texto and cobranca(texto) and not e_valor(texto)):
        return "unidade"
    if papel is None and coluna.partes and coluna.de_nomes and not coluna.de(e_banda):
        return None if _NAO_E_PRECO.search(dobrar(coluna.titulo)) else "nome"
    return _de_preco(coluna, papel) if papel in (None, "fixo", "variavel") else papel


def _limites(colunas: Sequence[Titulada], papeis: dict[int, str]) -> None:
    """Of several columns titled as bands, which hold them: one of written bands, or a lower and an upper limit."""
    faixas = [j for j, papel in papeis.items() if papel == "ate"]
    if not faixas or "de" in papeis.values():
        return
    j = next((j for j in faixas if colunas[j].de(e_banda)), faixas[0])
    if j != faixas[0] and colunas[faixas[0]].de(str.isdigit) and "classe" not in papeis.values():
        papeis[faixas[0]] = "classe"
    for outra in faixas:
        if outra != j and papeis[outra] == "ate":
            del papeis[outra]
    k = j + 2 if j + 2 < len(colunas) and colunas[j + 1].de(lambda t: dobrar(t) in ("a", "ate", "acima de")) else j + 1
    sem_titulo = k < len(colunas) and (not colunas[k].partes or k in faixas)
    if sem_titulo and colunas[j].amostra and e_valor(colunas[j].amostra[0] or "0") and colunas[k].de(e_valor):
        papeis.pop(j + 1, None)
        papeis |= {j: "de", k: "ate"}


def _grupos(colunas: Sequence[Titulada], papeis: dict[int, str]) -> None:
    """Names to the left of the bands part the tables, whatever their title. Without bands they name the classes."""
    faixa = next((j for j, papel in papeis.items() if papel == "ate"), None)
    for j, papel in list(papeis.items()):
        amostra = colunas[j].amostra
        repete = faixa is not None and ("" in amostra or len(set(amostra)) < len(amostra))
        if (
            papel == "classe"
            and repete
            and colunas[j].de(lambda t: re.search(r"[^\W\d]{4}", t) and not t[-1].isdigit())
        ):
            papeis[j] = "grupo"
        elif papel == "nome":
            segmento = re.search(r"tipo|categoria|segmento|classe|client|usuari|\buso\b", dobrar(colunas[j].titulo))
            sem_outro = not {"classe", "grupo"} & set(papeis.values())
            if (faixa is not None and j < faixa) or (segmento and sem_outro):
                papeis[j] = "grupo"
            else:
                del papeis[j]
    for j in [j for j, papel in papeis.items() if papel == "grupo"][1:2] if faixa is not None else ():
        papeis[j] = "subgrupo"


def papeis_de(colunas: Sequence[Titulada]) -> dict[int, str]:
    ha_faixas = any(
        _pelo_titulo(c) in ("ate", "de")
        and (c.de(e_banda) or not c.de(str.isdigit) or not any(o.de(e_banda) for o in colunas))
        for c in colunas
    )
    papeis = {j: papel for j, coluna in enumerate(colunas) if (papel := _papel(coluna, ha_faixas))}
    _limites(colunas, papeis)
    _grupos(colunas, papeis)
    return dict(sorted(papeis.items()))
