import json
import shutil
import socket
import subprocess
import sys
from urllib.request import urlopen

import pytest

from tests.apoio.compartilhado import RAIZ
from tests.apoio.instalacao import Instalacao


def _usar(url):
    fatura = json.load(urlopen(f"{url}/api/v1/concessoes/necta/fatura/?tabela=teto-industrial&volume=20000"))
    assert fatura["total"] == "70319.24"
    for caminho in ("/", "/static/portal/base.css", "/static/admin/css/base.css", "/api/v1/docs/", "/entrar/"):
        assert urlopen(url + caminho).status == 200
    assert urlopen(f"{url}/deliberacoes/arsesp-1712/versoes/2/arquivo.pdf").read(5) == b"%PDF-"


@pytest.mark.processos
def test_without_examples_there_is_one_administrator_and_ctrl_c_stops_everything(tmp_path):
    with Instalacao(tmp_path) as vazia:
        with vazia.no_ar("--sem-exemplos") as url:
            assert list(vazia.senhas) == ["administrador"]
            assert json.load(urlopen(f"{url}/api/v1/concessoes/"))["results"] == []
        with pytest.raises(OSError, match="refused"):
            urlopen(url)


@pytest.mark.processos
def test_a_busy_port_gets_a_message(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as ocupada, Instalacao(tmp_path) as vazia:
        feito = vazia.manage("iniciar", "--porta", ocupada.getsockname()[1], certo=False)
    assert feito.returncode == 1
    assert "ocupada" in feito.stderr
    assert "Traceback" not in feito.stderr


@pytest.mark.instalacao
def test_the_wheel_works_outside_the_checkout(tmp_path):
    subprocess.run([sys.executable, "-m", "build", "--wheel", "-o", tmp_path, RAIZ], check=True, capture_output=True)
    subprocess.run([sys.executable, "-m", "venv", tmp_path / "venv"], check=True)
    roda = next(tmp_path.glob("*.whl"))
    subprocess.run([tmp_path / "venv/bin/pip", "install", "-q", "--no-compile", roda], check=True, capture_output=True)
    with Instalacao(tmp_path / "dados", programa=[str(tmp_path / "venv/bin/portal-tarifario")]) as instalada:
        with instalada.no_ar() as url:
            _usar(url)
        assert {"analista", "revisor", "diretor", "auditor"} <= set(instalada.senhas)
    shutil.rmtree(tmp_path / "venv")


@pytest.mark.um_banco
def test_commands_write_utf8_in_an_ascii_locale(instalacao):
    instalacao.ambiente |= {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    (arquivo := instalacao.pasta / "p.csv").write_text(
        "placa,praca,sentido,instante,categoria,pagamento\nABC1D23,Itápolis,norte,2025-10-14T08:00:00,1,avi\n"
    )
    assert "Itápolis" in instalacao.manage("tarifar_passagens", "noroeste", arquivo, "s.csv").stdout
    assert "não" in instalacao.manage("faturar", "nenhuma", arquivo, "s.csv", certo=False).stderr
