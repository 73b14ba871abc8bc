"""Stock wording agrees with any model's name, and none of it is left in English."""

import ast
import gettext
import html
import re
from contextlib import suppress
from pathlib import Path
from unittest import mock

import pytest
from django.conf import settings
from django.contrib import admin
from django.contrib.auth.models import User
from django.contrib.messages import get_messages
from django.db import models
from django.urls import NoReverseMatch, reverse
from django.utils import translation
from django.utils.translation.trans_real import DjangoTranslation

from concessoes.models import Agencia
from portal.admin.base import AdminDeLeitura
from tests.apoio.formularios import campos
from tests.apoio.leitura import texto
from tests.apoio.rotas import povoar

NOSSO = Path(settings.LOCALE_PATHS[0]) / "pt_BR/LC_MESSAGES"
DO_DJANGO = Path(admin.__file__).parent / "locale/pt_BR/LC_MESSAGES"
NOME = r"(?:%\((?:name|model|(?:verbose|module|objects?|class)_name(?:_plural)?|items)\)s|\{name\})"
ANTES = r"\b(?:[dn]?[oa]s?|um|uma|outr[oa]s?|tod[oa]s|nov[oa]|est[ea])(?:\(a\))? +(?:\S+\)s )?"
DEPOIS = r" (?:“.*?” )?(?:foi )?\w+[ai]d[oa]s?\b"
SOBRAS = r"\w\((?:a|s)\)|para modificar|para visualizar|com sucesso|\bobjetos?\b|\b(?:None|True|False|object|salt)\b"


def _catalogo(arquivo):
    with arquivo.open("rb") as aberto:
        return gettext.GNUTranslations(aberto)._catalog


@pytest.mark.parametrize("dominio", ["django", "djangojs"])
def test_the_compiled_catalogue_is_its_source(dominio):
    fonte = re.findall(r'^msgstr\S* (".+")$', (NOSSO / f"{dominio}.po").read_text(), re.MULTILINE)
    compilado = [frase for chave, frase in _catalogo(NOSSO / f"{dominio}.mo").items() if chave]
    assert sorted(map(ast.literal_eval, fonte)) == sorted(compilado)


def test_nothing_agrees_with_the_name_of_a_model():
    def concordam(frases):
        return [frase for frase in frases if re.search(f"{ANTES}{NOME}|{NOME}{DEPOIS}", frase, re.IGNORECASE)]

    originais = _catalogo(DO_DJANGO / "django.mo")
    nossas = [translation.gettext(c) if isinstance(c, str) else translation.ngettext(c[0], "", c[1]) for c in originais]
    assert len(concordam(originais.values())) > 15
    assert concordam(nossas) == []


def _mostrados():
    """Those with pages, and those that the confirmation of a removal may list."""
    mostrados = set(admin.site._registry)
    fila = [m for m, visao in admin.site._registry.items() if m is not User and not isinstance(visao, AdminDeLeitura)]
    while fila:
        for relacao in fila.pop()._meta.get_fields(include_hidden=True):
            efeito, modelo = getattr(relacao, "on_delete", None), relacao.related_model
            if efeito in (models.CASCADE, models.PROTECT) and modelo not in mostrados and not modelo._meta.auto_created:
                mostrados.add(modelo)
                fila += [modelo] if efeito is models.CASCADE else []
    return mostrados


def test_each_model_is_named_in_portuguese_with_its_plural():
    reverse("admin:index")
    sem_nome = {m.__name__ for m in _mostrados() if "verbose_name" not in m._meta.original_attrs}
    assert sem_nome <= {"Livro"}  # a class whose name is already the right word
    deduzidos = [m._meta for m in _mostrados() if "verbose_name_plural" not in m._meta.original_attrs]
    nomes = [str(meta.verbose_name) for meta in deduzidos if "verbose_name" in meta.original_attrs]
    assert [nome for nome in nomes if re.search(r" |ão$|[lmrsz]$", nome)] == []


def _paginas(modelo):
    base, registro = f"admin:{modelo._meta.app_label}_{modelo._meta.model_name}", modelo.objects.first()
    yield from (reverse(f"{base}_changelist") + consulta for consulta in ("", "?q=zzz"))
    for pagina in ("add", "change", "history", "delete") if registro else ("add",):
        with suppress(NoReverseMatch):
            yield reverse(f"{base}_{pagina}", args=[] if pagina == "add" else [registro.pk])


def _falhas(resposta):
    corpo = resposta.text
    lido = " ".join([texto(resposta), *map(html.unescape, re.findall(r'(?:title|aria-label)="(.*?)"', corpo))])
    yield from re.findall(SOBRAS, lido)
    for trilha in re.findall(r'class="breadcrumbs">(.*?)</div>', corpo, re.DOTALL):
        passos = [passo.strip() for passo in html.unescape(re.sub("<.*?>", "", trilha)).split("›")]
        if passos[0] != "Mesa de trabalho" or len(set(passos)) < len(passos):
            yield passos
    for titulo in re.findall(r"<(?:h1|summary|title)>\s*(.*?)\s*<", corpo, re.DOTALL):
        if titulo[:1].islower() or titulo.startswith("Selecione "):
            yield titulo


def test_every_page_of_every_model(como):
    povoar()
    cliente, traduzir, sem_traducao, falhas = como("administrador"), DjangoTranslation.gettext, set(), {}

    def anotar(self, frase):
        if (traduzida := traduzir(self, frase)) == frase and self._catalog.get(frase) is None:
            sem_traducao.add(frase)
        return traduzida

    enderecos = [reverse("admin:auth_user_password_change", args=[User.objects.first().pk]), "/conta/senha/", "/senha/"]
    enderecos += [endereco for modelo in admin.site._registry for endereco in _paginas(modelo)]
    with mock.patch.object(DjangoTranslation, "gettext", anotar):
        for endereco in enderecos:
            if (resposta := cliente.get(endereco)).status_code == 200 and (achadas := list(_falhas(resposta))):
                falhas[endereco] = achadas
    assert falhas == {}
    assert {frase for frase in sem_traducao if re.search("[a-z]{3}", frase)} == set()


def test_a_list_is_headed_by_its_plural_and_a_filter_by_its_name(como):
    pagina = como("analista").get(reverse("admin:concessoes_concessao_changelist"))
    assert "<h1>Concessões</h1>" in pagina.text
    assert "<summary>Agência</summary>" in pagina.text
    assert "Mesa de trabalho › Concessões Concessões" in texto(pagina)


def test_the_messages_of_a_records_life(como):
    cliente, base = como("administrador"), "admin:concessoes_agencia"

    def enviar(pagina, *chave, **dados):
        url = reverse(f"{base}_{pagina}", args=chave)
        aberta = cliente.get(url)
        resposta = cliente.post(url, campos(aberta, **dados) if dados else {"post": "yes"})
        erros = resposta.context["errors"] if resposta.status_code == 200 else []
        recados = [*get_messages(resposta.wsgi_request), *(erro[0] for erro in erros)]
        return [re.sub("<.*?>", "", str(recado)) for recado in recados]

    assert enviar("add", sigla="AGN", nome="Nova") == ["Foi salvo o cadastro de agência “AGN”."]
    assert enviar("add", sigla="AGN", nome="Outra") == ["Este valor de “Sigla” já existe em outro registro."]
    chave = Agencia.objects.get(sigla="AGN").pk
    assert enviar("change", chave, nome="Nova Agência", motivo="Nome") == ["Alterações salvas em “AGN”."]
    assert enviar("delete", chave) == ["Foi removido o cadastro de agência “AGN”."]
