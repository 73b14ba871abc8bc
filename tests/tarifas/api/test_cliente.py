"""A client generated from the served schema, against the real server; and one generated from release 1.0's."""

import hashlib
import importlib
import io
import subprocess
import sys
from datetime import date
from pathlib import Path

import httpx
import pytest

from tarifas.calculo.setores import SETORES
from tarifas.calculo.tipos import TIPOS
from tests.versoes.guardar import PASTA

pytestmark = [pytest.mark.demorado, pytest.mark.processos, pytest.mark.um_banco]
EM = date(2025, 9, 30)
CONTAS = {
    "necta": ({"tabela": "teto-residencial", "volume": "20", "icms_pct": "12", "em": EM}, "205.86"),  # 181,1611 ÷ 0,88
    "noroeste": ({"praca": "Monte Alto", "categoria": "1", "ida": 1, "volta": 1, "em": EM}, "12.16"),  # 2 × 6,08
    "residuos": ({"classe": "residencial", "volume": "12", "em": EM}, "17.90"),  # 14,92 + 2 × 1,492
    "atacado": ({"classe": "Município A", "volume": "2000", "em": EM}, "357.64"),  # 2 × 178,82
    "energia": ({"subgrupo": "B1", "subclasse": "Residencial", "kwh": "200", "em": EM}, "198.75"),  # 0,2 × 993,76
    "saneamento": ({"tabela": "residencial", "volume": "10"}, "68.90"),  # 38,28 and 80% of it
}


class Gerado:
    def __init__(self, esquema, pasta, url):
        (configuracao := pasta.with_suffix(".yaml")).write_text("post_hooks: []")
        comando = [Path(sys.executable).with_name("openapi-python-client"), "generate", "--path", esquema]
        comando += ["--meta=none", "--fail-on-warning", "--config", configuracao, "--output-path", pasta]
        feito = subprocess.run(comando, capture_output=True, text=True)
        assert (feito.returncode, feito.stderr) == (0, ""), feito.stdout + feito.stderr
        self.pasta, self.url = pasta, url
        self.pacote, self.modelos, self.tipos = (self._importar(nome) for nome in ("", ".models", ".types"))

    def _importar(self, modulo):
        return importlib.import_module(self.pasta.name + modulo)

    def __call__(self, operacao, *argumentos, token=None, **opcoes):
        classe = self.pacote.AuthenticatedClient if token else self.pacote.Client
        with classe(self.url, httpx_args={"trust_env": False}, **({"token": token} if token else {})) as cliente:
            rota = self._importar(f".api.{operacao.partition('_')[0]}.{operacao}")
            resposta = rota.sync_detailed(*argumentos, client=cliente, **opcoes)
        assert resposta.status_code < 300, resposta.content
        return resposta.parsed


def _cobrar_e_ler(api):
    concessoes, tipos = {c.slug: c.setor.value for c in api("concessoes_list").results}, set()
    assert {concessoes[slug] for slug in CONTAS} == set(SETORES)
    totais = {}
    for slug, (pedido, _) in CONTAS.items():
        pagamento = {"pagamento": api.modelos.ConcessoesContaRetrievePagamento.MANUAL} if "praca" in pedido else {}
        totais[slug] = api("concessoes_conta_retrieve", slug, **pedido, **pagamento).total
        for tabela in api("concessoes_tabelas_retrieve", slug).tabelas:
            assert {type(linha).__name__ for linha in tabela.linhas} == {f"LinhaDe{tabela.tipo.title()}"}
            tipos.add(tabela.tipo)
    assert totais == {slug: total for slug, (_, total) in CONTAS.items()}
    assert tipos == set(TIPOS)
    primeira = api("concessoes_tabelas_retrieve", "necta", em=EM).tabelas[0].linhas[0]
    assert (primeira.ate, primeira.fixo, primeira.variavel) == ("6.00", "31.16", "3.948099")


def _acompanhar(api, depois_de):
    """In small pages, as a program that keeps only the last `sequencia`."""
    while lidas := api("publicacoes_retrieve", depois_de=depois_de, page_size=4).results:
        yield from lidas
        depois_de = lidas[-1].sequencia


def _suspender(api, tokens):
    """An act with an effect and a document, taken to publication through the client."""
    m, analista = api.modelos, tokens["analista"]
    hoje = api("concessoes_tabelas_retrieve", "saneamento").em
    futuro = api("deliberacoes_list", concessao="saneamento").results[0]
    efeito = m.EfeitoDaMinuta(tipo=m.EfeitoDaMinutaTipo.SUSPENDE, alvo=futuro.slug)
    nova = m.NovaMinuta(concessao="saneamento", ementa="Suspende o reajuste.", vigencia_inicio=hoje, efeitos=[efeito])
    pk = api("minutas_create", body=nova, token=analista).id
    nota = m.NovoDocumento(arquivo=api.tipos.File(io.BytesIO(b"Nota."), "nota.txt"), titulo="Nota técnica")
    minuta = api("minutas_documentos_create", pk, body=nota, token=analista)
    textos = {"justificativas": {a.id: "Conferido." for a in minuta.achados if a.gravidade == "aviso"}}
    api("minutas_justificativas_create", pk, body=m.Justificativas.from_dict(textos), token=analista)
    api("minutas_submeter_create", pk, body=m.Envio(visto=minuta.resumo), token=analista)
    api("minutas_aprovar_create", pk, body=m.Aprovacao(visto=minuta.resumo), token=tokens["revisor"])
    api("minutas_publicar_create", pk, body=m.PedidoDePublicacao(visto=minuta.resumo), token=tokens["diretor"])
    return futuro.slug


def _seguir_publicacoes(api, tokens):
    antigas = list(_acompanhar(api, 0))
    assert [p.anterior for p in antigas[1:]] == [p.elo for p in antigas[:-1]]
    assert antigas[-1].elo == api("cadeia_retrieve").elo
    suspensa = _suspender(api, tokens)
    (nova,) = _acompanhar(api, antigas[-1].sequencia)
    ato = api("deliberacoes_versoes_retrieve", nova.deliberacao, nova.versao)
    assert (ato.efeitos[0].alvo.slug, ato.documentos[0].titulo) == (suspensa, "Nota técnica")
    assert nova.vale_desde == ato.vigencia_inicio
    assert hashlib.sha256(httpx.get(nova.arquivos.csv, trust_env=False).content).hexdigest() == nova.resumos["csv"]


def test_generated_clients_price_bills_read_rows_and_follow_publications(instalacao, tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    tokens = instalacao.python("""
        from portal.acoes.tokens import criar_token
        contas = User.objects.filter(username__in=("analista", "revisor", "diretor"))
        print(json.dumps({conta.username: criar_token(conta, "teste") for conta in contas}))
    """)
    with instalacao.no_ar() as url:
        (esquema := tmp_path / "openapi.json").write_bytes(
            httpx.get(f"{url}/api/v1/schema/", trust_env=False, timeout=90).content
        )
        api = Gerado(esquema, tmp_path / "cliente_de_hoje", url)
        assert [nome for nome in api.modelos.__all__ if not nome.isascii()] == []
        _cobrar_e_ler(api)
        _seguir_publicacoes(api, tokens)
        antiga = Gerado(PASTA / "1.0/openapi.json", tmp_path / "cliente_da_1_0", url)
        assert antiga("concessoes_tabelas_retrieve", "necta", em=EM).tabelas[0].linhas[0]["variavel"] == "3.948099"
        assert antiga("concessoes_fatura_retrieve", "necta", **CONTAS["necta"][0]).total == CONTAS["necta"][1]
        assert antiga("publicacoes_retrieve").count == api("publicacoes_retrieve").count
