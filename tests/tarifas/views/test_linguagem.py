"""No inside word or slip of writing on any public page."""

import html
import re

import pytest

from concessoes.models import Concessao
from tarifas.models.acervo import acervo
from tests.apoio import rotas

DESLIZES = {
    "inside word": r"\b(Chave:|[Ee]lo nº|slug\b|Passo registrado|sequência nº|None\b)",
    "field name": r"(?<![/\w.])[a-z]+_[a-z_]+\b",
    "money without centavos": r"\$\s-?\d+(?:\.\d{3})*,\d(?!\d|\s(?:mil|bilh))",
    "breakable money": r"\$ -?\d",
    "decimal point": r"\$\s\d+\.\d{1,2}\b",
    "plural of one": r"(?<![\d.,/º-])(?<!Categoria )(?<!categoria )"
    r"\b1 (?:linha|tabela|ato|dia|viagen|preço|mese|resultado|versõe)s\b",
    "singular of many": r"(?<![\d.,/])\b(?:as|os) [2-9] (?:linha|tabela|ato|dia|viagem|preço)\b",
    "either number": r"\w\((?:s|es|a)\)",
    "stray punctuation": r"\w\.\.(?!\.)|\w ,",
}
_OCULTO = re.compile(r"<(head|code|textarea|select)\b.*?</\1>", re.DOTALL)


def deslizes(pagina, chaves=()):
    sem_marcas = re.sub(r"</?(?:a|strong|ins|del|span)\b[^>]*>", "", _OCULTO.sub("\n", pagina))
    visivel = html.unescape(re.sub(r"<[^>]+>", "\n", sem_marcas))
    achados = {(tipo, a[0]) for tipo, padrao in DESLIZES.items() for a in re.finditer(padrao, visivel)}
    return achados | {("table key", chave) for chave in chaves if chave in visivel}


@pytest.mark.parametrize(
    "frase", ["Chave: x", "Elo nº 5", "R$\xa01.485,8", "R$ 1,00", "as 1 linhas", "3 dia(s)", "icms_pct", "teto-gnv"]
)
def test_the_sweep_sees_each_kind(frase):
    assert deslizes(f"<p>{frase}</p>", ["teto-gnv"])


def _enderecos(client):
    yield from ("/", "/deliberacoes/", "/deliberacoes/?q=1712", "/autenticidade/")
    for slug in Concessao.objects.values_list("slug", flat=True):
        yield from (f"/concessoes/{slug}/{pagina}" for pagina in ("", "simulador/", "historico/"))
        simulador = f"/concessoes/{slug}/simulador/"
        yield f"{simulador}?{client.get(simulador).context['tipicos'][0][2]}"
    yield from (f"/concessoes/{slug}/simulador/?{consulta}" for slug, consulta in rotas.SIMULACOES.items())
    um_dia = "leitura_anterior=2025-10-01&leitura_atual=2025-10-02"
    yield f"/concessoes/necta/simulador/?tabela=teto-residencial&volume=1&{um_dia}"
    for marco in acervo().marcos:
        versao = f"/deliberacoes/{marco.ato}/versoes/{marco.versao}/"
        yield versao
        yield from set(
            re.findall(rf'href="({versao}(?:errata|memoria)/|/autenticidade/[^"/]+/)"', client.get(versao).text)
        )


def test_public_pages_show_no_inside_word_or_slip(client, db):
    chaves = {chave for marco in acervo().marcos for chave in marco.chaves if "-" in chave}
    paginas = {url: client.get(url) for url in dict.fromkeys(_enderecos(client))}
    assert len(paginas) > 40
    assert {resposta.status_code for resposta in paginas.values()} == {200}
    assert {url: achados for url, resposta in paginas.items() if (achados := deslizes(resposta.text, chaves))} == {}
