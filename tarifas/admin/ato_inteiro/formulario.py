"""The fields of a whole act: what the file says, or else what the version that it replaces has."""

from contextlib import suppress
from copy import deepcopy
from typing import Any

from django import forms
from django.contrib.auth.models import User
from django.http import QueryDict

from portal.calculo.erros import Recusa
from portal.campos import CampoData, campo_de_texto
from tarifas.acoes.editar import IDENTIDADE
from tarifas.acoes.importar_ato import Numerado
from tarifas.admin.ato_inteiro.destino import Destino
from tarifas.admin.ato_inteiro.palpites import natureza_de
from tarifas.admin.ato_inteiro.revogacoes import opcoes_de
from tarifas.admin.formularios import campo_de_efeitos, campo_de_retificacao, campos_do_acervo
from tarifas.admin.importacao.tela import Tela
from tarifas.admin.texto import Cabecalho, Referencia, TextoDoAto
from tarifas.calculo.ato import JUDICIAL
from tarifas.leitura.ato import AtoLido
from tarifas.models import Deliberacao

LETRAS_POR_LINHA, LINHAS_A_VISTA = 85, 30
DO_TEXTO = ("ementa", "preambulo", "considerandos", "artigos", "anexos", "signatario")
DA_VIGENCIA = ("vigencia_inicio", "vigencia_fim")
DA_REPUBLICACAO, DO_ACERVO = ("motivo_republicacao", "retificacao", "efeitos_desde"), ("acervo_data", "acervo_diario")
DO_ATO = (*IDENTIDADE, "processo", "natureza", *DA_VIGENCIA, *DO_TEXTO, *DA_REPUBLICACAO, *DO_ACERVO)


def _do_arquivo(lido: AtoLido) -> dict[str, Any]:
    ditos = {nome: getattr(lido, nome, None) for nome in DO_ATO}
    ditos |= {"acervo_data": lido.data_do_diario, "acervo_diario": lido.data_do_diario and lido.diario}
    return {nome: valor for nome, valor in ditos.items() if valor}


def do_alvo(destino: Destino) -> dict[str, Any]:
    """A published version does not pass its own reason and gazette on to its republication."""
    if not (alvo := destino.alvo):
        return {}
    novos = () if alvo.aberta else ("motivo_republicacao", "retificacao", *DO_ACERVO)
    return {n: getattr(alvo.deliberacao if n in IDENTIDADE else alvo, n) for n in DO_ATO if n not in novos}


def _inicial(lido: AtoLido, destino: Destino) -> dict[str, Any]:
    concessao, alvo, ditos = destino.concessao, destino.alvo, _do_arquivo(lido)
    if not alvo:
        ultimo = None if destino.provisoria else concessao.deliberacoes.exclude(especie=JUDICIAL).first()
        padrao = {"natureza": natureza_de(lido.ementa), "especie": ultimo.especie if ultimo else "deliberacao"}
        return padrao | ditos | {"concessao": None if destino.provisoria else concessao.pk}
    if destino.republica:
        ditos = {nome: valor for nome, valor in ditos.items() if nome not in IDENTIDADE}
        corrigido = alvo.corrigida() if alvo.aberta else alvo.publicacao.edicao
        if corrigido and corrigido.publicacao and corrigido.publicacao.data == lido.data_do_diario:
            # The file still tells of the earlier printing.
            ditos = {nome: valor for nome, valor in ditos.items() if nome not in DO_ACERVO}
    return do_alvo(destino) | ditos | {"concessao": concessao.pk}


class AtoInteiro(Cabecalho, Referencia):
    lido = forms.CharField(widget=forms.HiddenInput)
    vigencia_fim = CampoData(label="Fim da vigência", required=False)

    def __init__(self, ator: User, tela: Tela, destino: Destino, data: QueryDict | None = None) -> None:
        self.ato, self.post = tela.leitura.lido.ato or AtoLido(), data
        super().__init__(data, initial=_inicial(self.ato, destino))
        self.initial["anexos"] = _anexos(tela, self.initial.get("anexos"))
        self.fields.update({nome: deepcopy(TextoDoAto.base_fields[nome]) for nome in DO_TEXTO})
        self.fields.update(campos_do_acervo(ator))
        for nome in DO_TEXTO:
            _na_altura_do_texto(self[nome])
        if not destino.alvo and not self.ato.artigos:
            self.fields["artigos"].required = False
            self.fields["artigos"].help_text += " Em branco, o portal redige os de praxe."
        if destino.republica:
            self.fields["motivo_republicacao"] = campo_de_texto("Motivo da republicação", 2)
            self.fields["retificacao"] = campo_de_retificacao()
            self.fields["efeitos_desde"] = campo_de_efeitos()
        for nome in ("concessao", *(IDENTIDADE if destino.republica else ())) if destino.fixo else ():
            self.fields[nome].disabled = True
        if destino.divergencia(self.ato):
            self.fields["outro_ato"] = forms.BooleanField(label="Conferi, e o arquivo é mesmo deste ato")
        self._revogacoes(destino)
        self._ausentes(tela)

    def _revogacoes(self, destino: Destino) -> None:
        self.opcoes = opcoes_de(self.ato, destino)
        if self.opcoes:
            self.fields["revoga"] = _Caixas("Atos revogados", {v: opcao.rotulo for v, opcao in self.opcoes.items()})
            self.initial["revoga"] = [valor for valor, opcao in self.opcoes.items() if opcao.marcada]
        for valor, opcao in self.opcoes.items():
            if opcao.sem_data:
                rotulo = f"Data de {opcao.rotulo.partition(' (')[0]}"
                self.fields[f"{valor}-data"] = CampoData(label=rotulo, required=False)

    def _ausentes(self, tela: Tela) -> None:
        """They go unless the file has no table at all."""
        if ausentes := {tabela.chave: f"{tabela.nome} ({tabela.chave})" for tabela in tela.ausentes}:
            self.fields["manter"] = _Caixas("Saem do ato, menos as que ficarem marcadas", ausentes)
            self.initial["manter"] = [] if tela.previas else list(ausentes)

    def secoes(self) -> list[tuple[str, bool, list[forms.BoundField]]]:
        """Each with its title, and whether its fields stand side by side."""
        secoes = [
            ("Identificação e vigência", True, ("concessao", *IDENTIDADE, "processo", "natureza", *DA_VIGENCIA)),
            ("Republicação", False, DA_REPUBLICACAO),
            ("Acervo", False, DO_ACERVO),
            ("Texto", False, DO_TEXTO),
            ("Revogações", False, ("revoga", *(f"{valor}-data" for valor in self.opcoes))),
        ]
        cheias = [(titulo, lado, [self[n] for n in nomes if n in self.fields]) for titulo, lado, nomes in secoes]
        return [secao for secao in cheias if secao[2]]

    def valores(self) -> dict[str, Any]:
        """What can be read of each field as it stands, valid or not the rest."""
        valores = {}
        for campo in self:
            with suppress(forms.ValidationError):
                valores[campo.name] = campo.field.clean(campo.value())
        return valores

    def revogados(self) -> list[Deliberacao | Numerado]:
        revogados: list[Deliberacao | Numerado] = []
        for valor in self.cleaned_data.get("revoga", ()):
            if isinstance(ato := self.opcoes[valor].ato, Deliberacao):
                revogados.append(ato)
            elif data := ato.data or self.cleaned_data[f"{valor}-data"]:
                revogados.append((ato.especie, ato.numero, data))
            else:
                raise Recusa("O arquivo não a diz. Informe-a, ou desmarque a revogação.", f"{valor}-data")
        return revogados


def _na_altura_do_texto(campo: forms.BoundField) -> None:
    if "rows" in (atributos := campo.field.widget.attrs):
        linhas = sum(1 + len(linha) // LETRAS_POR_LINHA for linha in str(campo.value() or "").split("\n"))
        atributos["rows"] = min(linhas + 1, LINHAS_A_VISTA)


def _anexos(tela: Tela, atuais: list[str] | None) -> list[str]:
    """A title for every annex up to the last that has a table."""
    lido = tela.leitura.lido
    dados = dict(enumerate(lido.ato.anexos if lido.ato else (), 1)) or lido.anexos or dict(enumerate(atuais or (), 1))
    ultimo = max([0, *dados, *(previa.modelo.anexo for previa in tela.previas)])
    return [dados.get(n) or "Tabelas tarifárias" for n in range(1, ultimo + 1)]


class _Caixas(forms.MultipleChoiceField):
    """A tick that is no longer offered is dropped, since the offer follows the rest of the page."""

    def __init__(self, rotulo: str, opcoes: dict[str, str]) -> None:
        super().__init__(label=rotulo, choices=opcoes, required=False, widget=forms.CheckboxSelectMultiple)

    def to_python(self, value: Any) -> list[str]:
        return [valor for valor in super().to_python(value) or () if self.valid_value(valor)]
