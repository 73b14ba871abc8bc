"""Upgrade an installation that release 1.0 is using: `python -m tests.benchmarks.atualizacao`.

The release is taken from git's history, and runs on today's libraries.
"""

import json
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from tests.apoio.compartilhado import RAIZ, contem
from tests.apoio.instalacao import Instalacao, esperar
from tests.benchmarks.servicos import Postgres

VERSAO = "905d0a4"
EM_USO = """
    from datetime import date
    from decimal import Decimal
    from concessoes.acoes.declarar import declarar
    from concessoes.acoes.pagar import registrar_pagamento
    from concessoes.calculo.declaracao import Declarado
    from portal.acoes.tokens import criar_token
    from portal.celery import app
    from tarifas.acoes.reajuste.iniciar import iniciar_reajuste, previstos
    from tests.apoio import rotas
    from tests.apoio.fabrica import Fabrica, tabela
    rotas.povoar()
    f = Fabrica()
    passos = {"rascunho": lambda versao: versao, "em_revisao": f.submetida, "aprovada": f.aprovada}
    minutas = {estado: passo(f.rascunho([tabela(estado.replace("_", "-"))])).pk for estado, passo in passos.items()}
    reajustes = {p.regra.concessao.slug: (p.regra.concessao, p.vigencia) for p in previstos()}
    app.loader.import_default_modules()
    app.tasks["tarifas.reajustar"](iniciar_reajuste(f.analista, *reajustes["noroeste"]).pk)
    minutas["reajuste"] = f.aprovada(Versao.objects.get(deliberacao__concessao__slug="noroeste", estado="rascunho")).pk
    na_fila = iniciar_reajuste(f.analista, *reajustes["atacado"])
    Execucao.objects.filter(pk=na_fila.pk).update(estado="executando", tentativa=1)  # its worker was stopped
    mes = Declarado(competencia="2026-01", faturamento=2000000, tributos=100000, arrecadado_rdo=1000000)
    declarar(f.analista, Concessao.objects.get(slug="residuos"), [("", mes)])
    aberto = Repasse.objects.filter(em_aberto=True).first()
    registrar_pagamento(f.analista, aberto, Decimal("1.00"), date.today(), "Parcial")
    print(json.dumps({"minutas": minutas, "repasse": aberto.pk, "token": criar_token(f.analista, "Antigo")}))
"""
DEPOIS_DA_COPIA = """
    from tests.apoio.fabrica import Fabrica, tabela
    from tests.versoes.interface import _consultas, respostas
    f = Fabrica()
    f.publicada(f.rascunho([tabela("tardia")]))
    print(json.dumps(respostas(_consultas())))
"""
SEGUIR = """
    from datetime import date
    from concessoes.acoes.pagar import registrar_pagamento
    from portal.acoes.tokens import reconhecer
    from tarifas.acoes.aprovar import aprovar
    from tarifas.acoes.publicar import publicar
    from tests.apoio.fabrica import Fabrica
    from tests.versoes.interface import respostas
    dadas, uso, f = respostas({urls}), {uso}, Fabrica()
    minutas = {{estado: Versao.objects.get(pk=pk) for estado, pk in uso["minutas"].items()}}
    publicar(f.diretor, minutas["aprovada"])
    publicar(f.diretor, minutas["reajuste"])
    publicar(f.diretor, aprovar(f.revisor, minutas["em_revisao"]))
    f.publicada(minutas["rascunho"])
    repasse = Repasse.objects.get(pk=uso["repasse"])
    registrar_pagamento(f.analista, repasse, repasse.saldo, date.today(), "Resto")
    assert not Repasse.objects.get(pk=repasse.pk).em_aberto and reconhecer(uso["token"].encode())
    print(json.dumps(dadas))
"""
POR_FAZER = "SELECT COUNT(*) FROM portal_execucao WHERE estado IN ('pendente', 'executando')"


def _seguir(portal, uso, vistas):
    """What was open can be finished, the public's answers are the same, and the runs that waited are done."""
    assert contem(portal.python(SEGUIR.format(urls=list(vistas), uso=uso)), vistas) == vistas
    portal.ambiente["PORTAL_PRAZO"] = "8"
    with portal.no_ar():
        esperar(lambda: not portal.sql(POR_FAZER)[0][0], 600)
    assert portal.sql("SELECT titulo, mensagem FROM portal_execucao WHERE estado = 'falhou'") == []
    assert json.loads(portal.manage("verificar").stdout)["avisos"] == []


def ensaiar(pasta, antiga, servidor):
    with Instalacao(pasta / "em-uso", servidor=servidor, programa=antiga) as portal:
        portal.manage("carregar_exemplos")
        uso = portal.python(EM_USO)
        portal.manage("salvar_copia", copia := pasta / "copia.zip")
        vistas = portal.python(DEPOIS_DA_COPIA)
        with Instalacao(pasta / "restaurada", servidor=servidor) as outra:
            subprocess.run(["cp", "-a", portal.pasta / "arquivos", outra.pasta], check=True)
            assert "recuperar_publicacoes" in outra.manage("restaurar_copia", copia, certo=False).stderr
            assert len(json.loads(outra.manage("recuperar_publicacoes").stdout)["recuperadas"]) == 1
            _seguir(outra, uso, vistas)
            print("  its backup was restored, and the act published after it came back", flush=True)
            portal.programa = outra.programa
        with zipfile.ZipFile(copia) as pacote:
            tabelas = json.loads(pacote.read("manifesto.json"))["tabelas"]
        contar = "SELECT " + ", ".join(f"(SELECT COUNT(*) FROM {tabela})" for tabela in tabelas)
        antes = portal.sql(contar)[0]
        portal.manage("preparar")
        assert all(agora >= era for agora, era in zip(portal.sql(contar)[0], antes, strict=True))
        portal.manage("verificar")
        _seguir(portal, uso, vistas)
        print(f"  it was upgraded in place, with its {sum(antes)} rows", flush=True)


def main():
    with tempfile.TemporaryDirectory() as nome, Postgres() as banco:
        codigo = subprocess.run(["git", "archive", VERSAO], cwd=RAIZ, check=True, capture_output=True).stdout
        subprocess.run(["tar", "-x", "-C", nome], input=codigo, check=True)
        for motor, servidor in (("sqlite", ""), ("postgresql", banco.url)):
            print(f"Release 1.0 on {motor}", flush=True)
            (pasta := Path(nome, motor)).mkdir()
            ensaiar(pasta, (sys.executable, f"{nome}/manage.py"), servidor)


if __name__ == "__main__":
    main()
