"""The grid in which any kind of table is edited."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect

from portal.admin.paginas import pagina_de_formulario
from portal.admin.preenchimento import Casa, linhas_postadas
from portal.calculo.erros import Problema, Recusa
from portal.calculo.texto import em_chave
from portal.campos import CampoLinhas, CampoNumero, para_digitar
from portal.views.respostas import ator_de, dados_de
from tarifas.acoes.editar import excluir_tabela, gravar_tabela
from tarifas.admin.ato import para_editar
from tarifas.admin.formularios import Edicao
from tarifas.calculo.grade import Falha, ler_grade
from tarifas.calculo.reajuste.repassadas import EXEMPLO, escrever_repassadas, ler_repassadas
from tarifas.calculo.setores import SETORES
from tarifas.calculo.tabela import ENCARGOS, PERIODOS, Tabela, casas_escritas
from tarifas.calculo.tipos import INCLUSOES, MERCADOS, REGRAS, TIPOS, Coluna, TipoDeTabela
from tarifas.models import Versao

LINHAS_EM_BRANCO = 2
DE_QUALQUER_SETOR = ("regra", "inclui", "periodo", "volume_minimo", "encargo")
Digitadas = list[dict[str, str]]


class CampoDeRepassadas(forms.CharField):
    def prepare_value(self, value: Any) -> Any:
        return escrever_repassadas(value) if isinstance(value, dict) else value

    def clean(self, value: Any) -> Any:
        try:
            return ler_repassadas(super().clean(value))
        except Recusa as recusa:
            raise forms.ValidationError(str(recusa)) from None


def campos_de_faixas() -> dict[str, forms.Field]:
    return {
        "regra": forms.ChoiceField(label="Regra de faturamento", choices={"": "Escolha", **REGRAS}),
        "mercado": forms.TypedChoiceField(
            label="Mercado", choices={"": "Não se aplica", **MERCADOS}, required=False, empty_value=None
        ),
        "inclui": forms.MultipleChoiceField(
            label="Os valores incluem", choices=INCLUSOES, required=False, widget=forms.CheckboxSelectMultiple
        ),
        "grupo": forms.CharField(label="Grupo do custo do gás", required=False, max_length=100),
        "custo_gas": CampoNumero(label="Custo do gás já incluído (por m³)", required=False),
        "acrescimo": CampoNumero(
            label="Custo do gás a acrescer (por m³)", required=False, help_text="Só em tabelas de margens."
        ),
        "repassadas": CampoDeRepassadas(
            label="Parcelas repassadas já incluídas (por m³)",
            help_text=f"Com os tributos que a tabela inclui. Exemplo: {EXEMPLO}",
            required=False,
        ),
    }


def campos_da_conta() -> dict[str, forms.Field]:
    periodos = {nome: f"Por {rotulo}" for nome, rotulo in PERIODOS.items()}
    return {
        "periodo": forms.TypedChoiceField(
            label="Limites das faixas", choices=periodos, required=False, empty_value="mes"
        ),
        "volume_minimo": CampoNumero(label="Volume mínimo por economia (m³/mês)", minimo=0, required=False),
        "esgoto_pct": CampoNumero(label="Esgoto, em % da conta de água", minimo=0, required=False),
        "esgoto_de": forms.CharField(
            label="Esta é a tabela de esgoto de",
            help_text="A chave da tabela de água com a qual é cobrada.",
            required=False,
            empty_value=None,
        ),
        "encargo": forms.TypedChoiceField(
            label="É um encargo de todos os segmentos",
            help_text="Soma-se à conta de toda tabela que não o inclui.",
            choices={"": "Não", **ENCARGOS},
            required=False,
            empty_value=None,
        ),
        "tarifa_social": forms.BooleanField(label="Admite a tarifa social", required=False),
    }


class Ficha(Edicao):
    titulo = forms.CharField(label="Título", max_length=300)
    chave = forms.CharField(
        label="Chave",
        max_length=80,
        required=False,
        help_text="Identifica a tabela de um ato para outro e na API. Em branco, vem do título.",
    )

    def __init__(self, versao: Versao, tipo: TipoDeTabela, revisao: int | None, **opcoes: Any) -> None:
        super().__init__(**opcoes)
        anexos = [(numero, f"Anexo {numero} – {titulo}") for numero, titulo in enumerate(versao.anexos, 1)]
        self.fields["anexo"] = forms.TypedChoiceField(label="Anexo", choices=anexos, coerce=int)
        oferecidos = (*DE_QUALQUER_SETOR, *SETORES[versao.deliberacao.concessao.setor].campos_da_tabela)
        for nome, campo in (campos_de_faixas() | campos_da_conta() if tipo.nome == "faixas" else {}).items():
            if nome in oferecidos or self.initial.get(nome):  # a value that came from a file is never dropped unseen
                self.fields[nome] = campo
        self.fields["notas"] = CampoLinhas(label="Notas", help_text="Uma por linha.")
        self.ao_fim(revisao)


def para_a_grade(tabela: Tabela) -> Digitadas:
    def escrever(i: int, coluna: Coluna, valor: str | None) -> str:
        if coluna.papel == "chave" or not valor:
            return tabela.rotulo(valor)
        return para_digitar(valor, tabela.casas_de(i, coluna) if tabela.casas else None)

    colunas = tabela.especie.colunas
    return [{c.nome: escrever(i, c, x.get(c.nome)) for c in colunas} for i, x in enumerate(tabela.linhas)]


def da_grade(request: HttpRequest, tipo: TipoDeTabela, prefixo: str = "celula") -> Digitadas:
    return linhas_postadas(request.POST, {coluna.nome: f"{prefixo}-{coluna.nome}" for coluna in tipo.colunas})


def casas(
    tipo: TipoDeTabela, digitadas: Digitadas, falhas: list[Falha], em_branco: int = 0, prefixo: str = "celula"
) -> list[list[Casa]]:
    erros = {(falha.linha, falha.coluna): falha.mensagem for falha in falhas}
    return [
        [
            Casa(f"{prefixo}-{c.nome}", c.rotulo, linha.get(c.nome, ""), c.papel != "chave", erros.get((i, c.nome), ""))
            for c in tipo.colunas
        ]
        for i, linha in enumerate([*digitadas, *[{}] * em_branco])
    ]


def recusar(tipo: TipoDeTabela, falhas: list[Falha]) -> Recusa:
    rotulos = {coluna.nome: coluna.rotulo for coluna in tipo.colunas}
    return Recusa(Problema(f"Linha {f.linha + 1}, {rotulos.get(f.coluna, '')}", f.mensagem) for f in falhas[:20])


def editar(request: HttpRequest, pk: int, chave: str | None = None, tipo: str = "") -> HttpResponse:
    versao = para_editar(request, pk)
    anexa = versao.tabelas.filter(chave=chave).first()
    atual = anexa.tabela if anexa else None
    # A table dropped while its form was open is refused by the action, which keeps what was typed on the page.
    if not (especie := atual.especie if atual else TIPOS.get(tipo or request.POST.get("tipo", ""))):
        raise Http404
    ficha = Ficha(versao, especie, anexa.revisao if anexa else None, initial=dict(atual or {}), **dados_de(request))
    digitadas = da_grade(request, especie) if ficha.is_bound else para_a_grade(atual) if atual else []
    grade = ler_grade(especie, digitadas, "virgula")

    def executar(dados: dict[str, Any]) -> HttpResponse:
        if grade.falhas:
            raise recusar(especie, grade.falhas)
        campos = {nome: valor for nome, valor in dados.items() if nome in Tabela.model_fields}
        campos["chave"] = campos["chave"] or em_chave(campos["titulo"])[:80].strip("-")
        if (atual and atual.casas) or "casas" in SETORES[versao.deliberacao.concessao.setor].campos_da_tabela:
            campos["casas"] = casas_escritas(especie, grade.linhas)
        tabela = Tabela.ler({**campos, "tipo": especie.nome, "linhas": grade.linhas})
        gravar_tabela(
            ator_de(request), versao, tabela, dados["motivo"], no_lugar_de=chave, revisao=ficha.revisao_vista()
        )
        messages.success(request, f"Tabela “{tabela.nome}” gravada.")
        return redirect(versao)

    return pagina_de_formulario(
        request,
        ficha,
        executar,
        f"Editar a tabela: {atual.nome}" if atual else f"Nova tabela: {especie.rotulo}",
        "admin/ato/grade.html",
        tipo=especie,
        cabecalho=cabecalho_da_grade(especie, versao, periodo=None),
        linhas=casas(especie, digitadas, grade.falhas, LINHAS_EM_BRANCO if digitadas else 5),
        botao="Gravar",
        voltar=versao,
    )


def cabecalho_da_grade(tipo: TipoDeTabela, versao: Versao, periodo: str | None = "mes") -> list[str]:
    """With no `periodo`, the page itself asks what the limits are per."""
    moeda, unidade = versao.regulada().moeda, f"m³/{PERIODOS[periodo]}" if periodo else "m³"
    return [f"{c.rotulo} até ({unidade})" if c.papel == "limite" else c.cabecalho(moeda) for c in tipo.colunas]


def excluir(request: HttpRequest, pk: int, chave: str) -> HttpResponse:
    versao = para_editar(request, pk)

    def executar(dados: dict[str, Any]) -> HttpResponse:
        excluir_tabela(ator_de(request), versao, chave, dados["motivo"])
        messages.success(request, "Tabela excluída do rascunho.")
        return redirect(versao)

    titulo = f"Excluir a tabela {chave}"
    return pagina_de_formulario(request, Edicao(**dados_de(request)), executar, titulo, botao="Excluir", voltar=versao)
