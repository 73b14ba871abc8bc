"""The form in which staff mark a table, and the marks that the concession remembers."""

from contextlib import suppress
from typing import Any

from django import forms

from concessoes.models import Concessao
from portal.calculo.erros import Recusa
from portal.planilhas.leitura import Folha
from tarifas.admin.importacao.leitura import Aplicada, Leitura
from tarifas.admin.importacao.original import largura, nome_da_folha
from tarifas.calculo.tabela import PERIODOS
from tarifas.calculo.tipos import REGRAS, tipos_do_setor
from tarifas.leitura.marcacao import IGNORAR, Lembranca, Marca, letra, localizar, papeis_de
from tarifas.models import Marcacao


class Marcar(forms.Form):
    prefix = "marca"
    numero = forms.IntegerField(widget=forms.HiddenInput, required=False)
    """Of the mark being changed."""
    folha = forms.TypedChoiceField(label="Aba", coerce=int, required=False)
    primeira = forms.IntegerField(label="Primeira linha", min_value=1)
    ultima = forms.IntegerField(label="Última linha", min_value=1)
    titulo = forms.CharField(label="Título da tabela", max_length=200, required=False)

    def __init__(self, folhas: list[Folha], setor: str, data: Any = None, **opcoes: Any) -> None:
        super().__init__(data, **opcoes)
        tipos = tipos_do_setor(setor)
        abas = {f: nome_da_folha(folha) for f, folha in enumerate(folhas)}
        self.fields["folha"].choices = abas  # type: ignore[attr-defined]
        if len(folhas) == 1:
            self.fields["folha"].widget = forms.HiddenInput()
        if any(tipo.nome == "faixas" for tipo in tipos):
            periodos = {"": "Como diz o cabeçalho"} | {nome: f"Por {rotulo}" for nome, rotulo in PERIODOS.items()}
            regras = {"": "Decidir depois"} | {nome: REGRAS[nome] for nome in ("independente", "cascata")}
            self.fields["periodo"] = forms.ChoiceField(label="Período das faixas", choices=periodos, required=False)
            self.fields["regra"] = forms.ChoiceField(label="Regra das faixas", choices=regras, required=False)
        papeis: dict[str, Any] = {"": "Fora da tabela", IGNORAR: "Ignorar"}
        papeis |= {t.rotulo: {f"{t.nome}.{nome}": rotulo for nome, rotulo in papeis_de(t).items()} for t in tipos}
        self.nomes = [f"c{j}" for j in range(max(map(largura, folhas), default=0))]
        for j, nome in enumerate(self.nomes):
            self.fields[nome] = forms.ChoiceField(label=f"Coluna {letra(j)}", choices=papeis, required=False)

    @property
    def gerais(self) -> list[forms.BoundField]:
        return [campo for campo in self if campo.name not in self.nomes]

    @property
    def colunas(self) -> list[forms.BoundField]:
        return [self[nome] for nome in self.nomes]

    @property
    def comecado(self) -> bool:
        return any(self[nome].value() for nome in ("primeira", "ultima", *self.nomes))

    def marca(self) -> Marca:
        dados = self.cleaned_data
        escolhas = {j: dados[nome].rpartition(".") for j, nome in enumerate(self.nomes) if dados[nome]}
        if len(tipos := {tipo for tipo, _, _ in escolhas.values() if tipo}) != 1:
            raise Recusa("As colunas devem ser de um só tipo de tabela." if tipos else "Diga o que cada coluna traz.")
        lugar = {"folha": dados["folha"] or 0, "primeira": dados["primeira"] - 1, "ultima": dados["ultima"] - 1}
        ditos = {nome: dados.get(nome, "") for nome in ("titulo", "periodo", "regra")}
        return Marca.ler(lugar | ditos | {"tipo": tipos.pop(), "colunas": {j: e[2] for j, e in escolhas.items()}})


def no_formulario(marca: Marca, numero: int) -> dict[str, Any]:
    colunas = {f"c{j}": papel if papel == IGNORAR else f"{marca.tipo}.{papel}" for j, papel in marca.colunas.items()}
    return dict(marca) | colunas | {"numero": numero, "primeira": marca.primeira + 1, "ultima": marca.ultima + 1}


def descrever(marca: Marca, folhas: list[Folha]) -> str:
    rotulos = papeis_de(marca.especie) | {IGNORAR: "Ignorar"}
    colunas = "; ".join(f"{letra(j)}: {rotulos[papel].split(',')[0]}" for j, papel in sorted(marca.colunas.items()))
    aba = f"{nome_da_folha(folhas[marca.folha])}, " if len(folhas) > 1 else ""
    return f"{marca.titulo or 'Sem título'}: {aba}linhas {marca.primeira + 1} a {marca.ultima + 1} ({colunas})"


def com_a_marca(leitura: Leitura, formulario: Marcar) -> Leitura:
    marca, marcas = formulario.marca(), dict(enumerate(leitura.marcas, 1))
    numero = formulario.cleaned_data["numero"] or len(marcas) + 1
    if rival := next((n for n, outra in marcas.items() if n != numero and marca.disputa(outra.marca)), None):
        raise Recusa(f"Esses valores já estão na marcação {rival}. Altere-a ou remova-a.")
    lembrada = marcas[numero].lembrada if numero in marcas else None
    return leitura.com(list((marcas | {numero: Aplicada(marca=marca, lembrada=lembrada, alterada=True)}).values()))


def com_as_lembradas(leitura: Leitura, concessao: Concessao) -> Leitura:
    """Where two would take the same prices, the later one does."""
    marcas: list[Aplicada] = []
    for marcacao in Marcacao.objects.filter(concessao=concessao):
        if marca := localizar(Lembranca.ler(marcacao.lembranca), leitura.lido.folhas):
            marcas = [*(m for m in marcas if not marca.disputa(m.marca)), Aplicada(marca=marca, lembrada=marcacao.pk)]
    with suppress(Recusa):  # the page then lists them as not applied
        return leitura.com(marcas)
    return leitura
