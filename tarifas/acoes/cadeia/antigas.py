"""Release 1.0 left only a publication's four files and a mark with its link. They are enough.

The link covers the four hashes and the instant, to the microsecond. That instant lies between the time of the last file
and that of the mark, so trying each one finds it, and proves the files. Who drafted and approved the act is lost.
"""

import hashlib
from collections.abc import Iterator
from datetime import datetime, timedelta

from django.core.files.storage import default_storage

from concessoes.models import Concessao
from portal import arquivos
from portal.calculo.erros import Recusa
from portal.calculo.modelo import json_canonico
from tarifas.acoes.cadeia.dossie import Dados, ato_de, em_json
from tarifas.acoes.cadeia.pendencias import Marca
from tarifas.calculo.cadeia import em_utc
from tarifas.calculo.edicao import Edicao
from tarifas.models import Deliberacao, Publicacao
from tarifas.models.publicacao import FORMATOS

SEGUNDOS = 5
"""How far past the last file to look. The row is made just after it is stored."""
_TEXTO = (
    "natureza", "ementa", "processo", "preambulo", "considerandos", "anexos", "signatario", "vigencia_inicio",
    "ilustrativo", "motivo_republicacao", "efeitos_desde", "calculo", "ressalvas",
)  # fmt: skip


def _soltos() -> dict[str, datetime]:
    """The files that no publication names, with the time at which each was stored."""
    citados = {a["nome"] for todos in Publicacao.objects.values_list("arquivos", flat=True) for a in todos.values()}
    nomes = [nome for nome in arquivos.listar("publicacoes") if nome not in citados]
    with arquivos.armazenando():
        return {nome: default_storage.get_modified_time(nome) for nome in nomes}


def _instante(marca: Marca, anterior: str, resumos: dict[str, str], ultimo: datetime) -> str | None:
    """As `calcular_elo`, with all that comes before the microseconds hashed only once."""
    dados = {"sequencia": marca.sequencia, "anterior": anterior, "registrada_em": "\t", "arquivos": resumos}
    (antes, _, depois), elo = json_canonico(dados).partition("\\t"), bytes.fromhex(marca.elo)
    for segundo in (em_utc(ultimo + timedelta(seconds=n))[:20] for n in (0, 1, -1, *range(2, SEGUNDOS))):
        comeco, resto = hashlib.sha256((antes + segundo).encode()), b"%06dZ" + depois.encode()
        for micro in range(10**6):
            (resumo := comeco.copy()).update(resto % micro)
            if resumo.digest() == elo:
                return f"{segundo}{micro:06}Z"
    return None


def _candidatas(marca: Marca) -> Iterator[tuple[Edicao, Dados, datetime]]:
    """A publication that failed may have left files too, so the latest come first."""
    soltos, titulo = _soltos(), marca.titulo
    for nome in sorted((n for n in soltos if n.endswith(".json")), key=soltos.__getitem__, reverse=True):
        if not (conteudo := arquivos.abrir(nome)) or not arquivos.integro(nome, conteudo):
            continue
        edicao = Edicao.model_validate_json(conteudo)
        if titulo == f"{edicao.titulo} (versão {edicao.versao})":
            perto = sorted(soltos, key=lambda outro: abs(soltos[outro] - soltos[nome]))
            nomes = {f: next((n for n in (nome, *perto) if n.endswith(f".{f}")), nome) for f in FORMATOS}
            descritos = {
                f: {"nome": n, "sha256": n.partition("/")[2][:64], "tamanho": default_storage.size(n)}
                for f, n in nomes.items()
            }
            yield edicao, descritos, max(soltos[n] for n in nomes.values())


def _versao(edicao: Edicao) -> Dados:
    if not (concessao := Concessao.objects.filter(slug=edicao.concessao.slug).first()):
        raise Recusa(f"Cadastre antes a concessão {edicao.concessao.nome}, como “{edicao.concessao.slug}”.")
    if falta := next((r for r in edicao.revoga if not Deliberacao.objects.filter(slug=r.slug).exists()), None):
        raise Recusa(f"Cadastre antes, por referência, o ato que ela revoga: {falta.titulo}.")
    ato = Deliberacao(concessao=concessao, **{c: getattr(edicao, c) for c in ("slug", "especie", "numero", "data")})
    conteudo = edicao.em_json()
    linha = {campo: conteudo[campo] for campo in _TEXTO} | {
        "numero": edicao.versao,
        "artigos": "\n".join(map(str, edicao.dispositivos)),
        "resumo_aprovado": edicao.resumo(),
        "acervo_data": edicao.acervo and edicao.acervo.data,
        "acervo_diario": edicao.acervo.diario if edicao.acervo else "",
    }
    tabelas = ({"chave": t["chave"], "ordem": n, "dados": t} for n, t in enumerate(conteudo["tabelas"], 1))
    return ato_de(ato) | {
        "linha": linha,
        "tabelas": [{"linha": tabela, "historico": []} for tabela in tabelas],
        "revogacoes": [{"linha": {"revogada": revogado.slug}, "historico": []} for revogado in edicao.revoga],
        **{vazio: [] for vazio in ("editores", "historico", "eventos")},
    }


def reconstituir(marca: Marca, anterior: str) -> Dados:
    for edicao, descritos, ultimo in _candidatas(marca):
        if instante := _instante(marca, anterior, {f: a["sha256"] for f, a in descritos.items()}, ultimo):
            elo = {**marca._asdict(), "anterior": anterior, "registrada_em": instante, "arquivos": descritos}
            return {"publicacao": elo, "contas": [], "citados": {}, "versoes": [em_json(_versao(edicao))]}
    raise Recusa("O armazenamento não tem seu dossiê, nem quatro arquivos que, com suas datas, refaçam o elo.")
