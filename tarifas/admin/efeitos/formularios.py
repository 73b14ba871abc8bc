"""The fields of an effect, and of the act or court order that has it."""

from typing import Any

from django import forms

from portal.calculo.datas import formatar_data
from portal.calculo.erros import Recusa
from portal.campos import CampoData, campo_de_texto
from tarifas.admin.formularios import DA_AGENCIA, CampoNumeroDoAto
from tarifas.calculo.consolidacao.redacoes import escrever_redacoes, ler_redacoes
from tarifas.calculo.dispositivos import Dispositivo
from tarifas.calculo.efeitos.efeito import CAMPOS, Efeito, Redacao, Referencia, Tipo
from tarifas.models.acervo import acervo
from tarifas.models.consolidacao import dispositivos_de
from tarifas.models.efeito import edicao_do_alvo, tabelas_do_alvo
from tarifas.models.ocorrencias import fim_de

DO_INICIO = "Em branco, desde o início da vigência do ato que o determina."
TRECHO = 90


def _marcar(rotulo: str, opcoes: dict[str, str], ajuda: str = "") -> forms.Field:
    return forms.MultipleChoiceField(
        label=rotulo, choices=opcoes, required=False, widget=forms.CheckboxSelectMultiple, help_text=ajuda
    )


def _resumo(dispositivo: Dispositivo) -> str:
    return f"{dispositivo.caminho}: {dispositivo.texto[:TRECHO]}{'…' * (len(dispositivo.texto) > TRECHO)}"


class CamposDoEfeito:
    """One kind of effect on one published act, as a concession sees that act before `exceto` amends it."""

    def __init__(self, tipo: Tipo, slug: str, concessao: str, exceto: str = "") -> None:
        self.tipo, self.indice = tipo, acervo()
        self.alvo = edicao_do_alvo(self.indice, slug, concessao)
        self.tabelas = {chave: t.nome for chave, t in tabelas_do_alvo(self.indice, slug, concessao).items()}
        self.texto = dispositivos_de(self.indice, slug, exceto) if "dispositivos" in CAMPOS[tipo] else []

    def _datas(self) -> dict[str, forms.Field]:
        if self.tipo == "prorroga":
            fim = fim_de(self.indice, self.alvo.slug)
            ajuda = f"Hoje, a vigência vai até {formatar_data(fim)}." if fim else "O ato não declara um fim."
            return {"ate": CampoData(label="Novo último dia de vigência", help_text=ajuda)}
        if self.tipo == "suspende":
            adiar = f"Para adiar o ato, use o primeiro dia dele: {formatar_data(self.alvo.vigencia_inicio)}."
            ate = "O ato volta a valer no dia seguinte. Em branco, fica suspenso até outro ato levantar a suspensão."
            return {
                "desde": CampoData(label="Primeiro dia da suspensão", required=False, help_text=f"{DO_INICIO} {adiar}"),
                "ate": CampoData(label="Último dia da suspensão", required=False, help_text=ate),
            }
        rotulo = "Primeiro dia em que o ato volta a valer" if self.tipo == "restabelece" else "Efeito desde"
        return {"desde": CampoData(label=rotulo, required=False, help_text=DO_INICIO)} if CAMPOS[self.tipo] else {}

    def _partes(self) -> dict[str, forms.Field]:
        if self.tipo == "altera":
            ajuda = "Como o ato a cita: “Art. 2º Novo texto.”, ou “Art. 2º (...)” e, na linha seguinte, “II – novo;”."
            return {
                "redacao": campo_de_texto("Nova redação de dispositivos", 6, required=False, help_text=ajuda),
                "tabelas": _marcar("Tabelas alteradas", self.tabelas, "O rascunho recebe uma cópia, para você editar."),
            }
        varias = len(self.indice.concessoes(self.alvo.slug)) > 1
        ajuda = "A tabela sai em todas as concessões do ato. Para uma só, revogue o anexo dela." * varias
        anexos = {str(numero): titulo for numero, titulo in enumerate(self.alvo.anexos, 1)}
        vivos = (d for d in self.texto if not (d.autoria and d.autoria.tipo == "revogacao"))
        return {
            "anexos": _marcar("Anexos revogados", {n: f"Anexo {n} – {titulo}" for n, titulo in anexos.items()}),
            "tabelas": _marcar("Tabelas revogadas", self.tabelas, ajuda),
            "dispositivos": _marcar("Dispositivos revogados", {d.caminho: _resumo(d) for d in vivos}),
        }

    def campos(self) -> dict[str, forms.Field]:
        todos = {**(self._partes() if "tabelas" in CAMPOS[self.tipo] else {}), **self._datas()}
        return {nome: campo for nome, campo in todos.items() if getattr(campo, "choices", True)}

    def inicial(self, efeito: Efeito) -> dict[str, Any]:
        caminhos = [redacao.caminho for redacao in efeito.dispositivos]
        return {**dict(efeito), "dispositivos": caminhos, "redacao": escrever_redacoes(efeito.dispositivos)}

    def tirar(self, dados: dict[str, Any]) -> Efeito:
        """It takes its own fields out of `dados`."""
        seus = {nome: dados.pop(nome) for nome in CAMPOS[self.tipo] if nome in dados}
        seus["dispositivos"] = [Redacao(caminho=caminho) for caminho in seus.get("dispositivos", ())]
        if redacao := dados.pop("redacao", ""):
            try:
                seus["dispositivos"] = ler_redacoes(redacao, self.texto)
            except Recusa as recusa:
                raise Recusa(" ".join(map(str, recusa.problemas)), "redacao") from None
        return Efeito.ler({"tipo": self.tipo, "alvo": Referencia(slug=self.alvo.slug, titulo=self.alvo.titulo), **seus})


def campos_do_ato() -> dict[str, forms.Field]:
    hoje = "Em branco, hoje."
    return {
        "especie": forms.ChoiceField(label="Espécie do novo ato", choices=DA_AGENCIA),
        "numero": CampoNumeroDoAto(required=False, help_text="Em branco, o portal usa o próximo número livre."),
        "data": CampoData(label="Data do novo ato", required=False, help_text=hoje),
        "vigencia_inicio": CampoData(label="Início da vigência do novo ato", required=False, help_text=hoje),
    }


def campos_da_decisao() -> dict[str, forms.Field]:
    return {
        "data": CampoData(label="Data da decisão"),
        "acervo_data": CampoData(
            label="Data da publicação ou da intimação", help_text="Desde esse dia a decisão conta como conhecida."
        ),
        "acervo_diario": forms.CharField(label="Onde saiu", max_length=300, help_text="O diário, ou o mandado."),
    }
