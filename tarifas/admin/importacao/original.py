"""The source as a grid, with what became of each cell. A large one is shown a stretch at a time."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django import forms

from portal.calculo.colunas import como_texto
from portal.planilhas.leitura import Folha
from tarifas.admin.importacao.leitura import Leitura
from tarifas.leitura.lido import Posicao
from tarifas.leitura.marcacao import IGNORAR, letra

CELULAS, COLUNAS, CARACTERES = 8_000, 78, 160


def nome_da_folha(folha: Folha) -> str:
    return folha.nome[:1].upper() + folha.nome[1:] or "Texto"


def _largura(folha: Folha) -> int:
    return max((j + 1 for linha in folha.linhas for j, celula in enumerate(linha) if celula != ""), default=0)


def largura(folha: Folha) -> int:
    return min(COLUNAS, _largura(folha))


class Janela(forms.Form):
    prefix = "ver"
    folha = forms.TypedChoiceField(label="Mostrar a partir da aba", coerce=int, required=False)
    linha = forms.IntegerField(label="Mostrar a partir da linha", min_value=1, required=False)

    def __init__(self, folhas: list[Folha], data: Any) -> None:
        super().__init__(data)
        self.fields["folha"].choices = list(enumerate(map(nome_da_folha, folhas)))  # type: ignore[attr-defined]
        if len(folhas) == 1:
            del self.fields["folha"]

    @property
    def inicio(self) -> tuple[int, int]:
        dados = self.cleaned_data if self.is_valid() else {}
        return dados.get("folha") or 0, (dados.get("linha") or 1) - 1


class Vista(NamedTuple):
    texto: str
    estado: str = ""
    selo: str = ""


@dataclass
class Aba:
    indice: int
    nome: str
    letras: list[str]
    colunas_fora: int
    com_sobras: bool
    linhas: list[tuple[int, list[Vista]]] = field(default_factory=list)


def _destinos(leitura: Leitura) -> dict[Posicao, tuple[str, str]]:
    tabelas: dict[Posicao, list[str]] = {}
    for n, lida in enumerate(leitura.lido.lidas, 1):
        for posicao in lida.usadas:
            tabelas.setdefault(posicao, []).append(f"T{n}")
    destinos = {p: ("usada", " ".join(t) if len(t) < 4 else f"{t[0]}…{t[-1]}") for p, t in tabelas.items()}
    for marca in (aplicada.marca for aplicada in leitura.marcas):
        destinos |= dict.fromkeys(marca.posicoes(marca.com_papel(IGNORAR)), ("ignorada", "ignorada"))
    return destinos | {sobra.posicao: ("sobra", "sobra") for sobra in leitura.lido.sobras if sobra.posicao}


def _vista(texto: str, destino: tuple[str, ...]) -> Vista:
    return Vista(texto[:CARACTERES] + "…" * (len(texto) > CARACTERES), *destino) if texto else Vista("")


def abas_de(leitura: Leitura, inicio: tuple[int, int]) -> tuple[list[Aba], str]:
    """The rows that are not blank, from `inicio` on, and the place of the first that did not fit."""
    destinos, abas, restam = _destinos(leitura), list[Aba](), CELULAS
    com_sobras = {sobra.posicao[0] for sobra in leitura.lido.sobras if sobra.posicao}
    for f, folha in list(enumerate(leitura.lido.folhas))[inicio[0] :]:
        colunas = range(largura(folha))
        aba = Aba(f, nome_da_folha(folha), [*map(letra, colunas)], _largura(folha) - len(colunas), f in com_sobras)
        for i in range(inicio[1] if f == inicio[0] else 0, len(folha.linhas)):
            if any(textos := [como_texto(celula) for celula in folha.linhas[i][:COLUNAS]]):
                if (restam := restam - len(colunas)) < 0:
                    return abas, folha.local(i)
                abas += [] if aba.linhas else [aba]
                textos += [""] * len(colunas)
                aba.linhas.append((i + 1, [_vista(textos[j], destinos.get((f, i, j), ())) for j in colunas]))
    return abas, ""
