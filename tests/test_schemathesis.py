"""schemathesis against the real server, with an administrator's token."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = [pytest.mark.processos, pytest.mark.um_banco]
CONFIGURACAO = """
[parameters]
"path.slug" = "necta"
[[operations]]
include-path-regex = "/deliberacoes/"
parameters = { "path.slug" = "arsesp-1712" }
[[operations]]
include-path-regex = "/minutas/."
parameters = { "path.id" = RASCUNHO }
"""
CHECAGENS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"


def test_no_server_error_and_no_schema_mismatch(instalacao):
    token, rascunho = instalacao.python("""
        from portal.acoes.tokens import criar_token
        from tests.apoio.fabrica import Fabrica
        f = Fabrica()
        print(json.dumps([criar_token(f.administrador, "teste"), f.rascunho().pk]))
    """)
    (instalacao.pasta / "schemathesis.toml").write_text(CONFIGURACAO.replace("RASCUNHO", str(rascunho)))
    instalacao.ambiente["PORTAL_LIMITE_ANONIMO"] = "1000000"
    a_fundo = os.environ.get("EXEMPLOS_DA_API")
    with instalacao.no_ar() as url:
        comando = [Path(sys.executable).with_name("schemathesis"), "run", f"{url}/api/v1/schema/", "--seed=1"]
        comando += [f"--max-examples={a_fundo or 8}", f"--phases={'coverage,' * bool(a_fundo)}fuzzing", "--no-color"]
        comando += [f"--checks={CHECAGENS}", f"--header=Authorization: Bearer {token}", "--suppress-health-check=all"]
        feito = subprocess.run(comando, cwd=instalacao.pasta, capture_output=True, text=True)
    print(feito.stdout, feito.stderr)
    assert feito.returncode == 0
    assert " passed" in feito.stdout
