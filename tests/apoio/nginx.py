"""The shipped nginx.conf on loopback. Only its addresses and paths are changed."""

import os
import socket
import subprocess
from contextlib import suppress

from tests.apoio.compartilhado import RAIZ
from tests.apoio.instalacao import esperar, porta_livre

PRINCIPAL = """
daemon off; worker_processes 1; pid {pasta}/pid; {usuario}
events {{}}
http {{
    access_log off; sendfile on; tcp_nopush on; keepalive_requests 1000000;
    {temporarias}
    {sitio}
}}
"""


class Nginx:
    """In front of the portal at the address `portal`. Under `/fixo/` it also serves its own folder, as plain files."""

    def __init__(self, instalacao, portal, tls=True):
        self.pasta, self.porta = instalacao.pasta / f"nginx-{tls}", porta_livre()
        self.url, self.certificado = f"http{'s' * tls}://127.0.0.1:{self.porta}", str(self.pasta / "portal.pem")
        (self.pasta / "fixo").mkdir(parents=True)
        criar = (
            "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout portal.key -out portal.pem"
        )
        nome = ["-subj", "/CN=portal", "-addext", "subjectAltName=IP:127.0.0.1"]
        subprocess.run([*criar.split(), *nome], cwd=self.pasta, check=True, capture_output=True)
        (self.pasta / "nginx.conf").write_text(self._configuracao(portal, tls))
        instalacao.lancar(["nginx", "-e", "stderr", "-p", self.pasta, "-c", self.pasta / "nginx.conf"])
        esperar(self._responde, 20)

    def _configuracao(self, portal, tls):
        sitio = (RAIZ / "docs/deploy/nginx.conf").read_text()
        for antes, depois in {
            "listen 80;": f"listen 127.0.0.1:{porta_livre()};",
            "listen 443 ssl;": f"listen 127.0.0.1:{self.porta}{' ssl' * tls}; location /fixo/ {{ root {self.pasta}; }}",
            "http://127.0.0.1:8000": portal,
            **dict.fromkeys(("/etc/ssl/certs", "/etc/ssl/private", "/var/cache"), str(self.pasta)),
        }.items():
            assert antes in sitio
            sitio = sitio.replace(antes, depois)
        modulos = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        temporarias = " ".join(f"{modulo}_temp_path {self.pasta}/{modulo};" for modulo in modulos)
        usuario = "user root;" if os.geteuid() == 0 else ""  # or its worker could not enter the temporary folder
        return PRINCIPAL.format(pasta=self.pasta, usuario=usuario, temporarias=temporarias, sitio=sitio)

    def _responde(self):
        with suppress(OSError), socket.create_connection(("127.0.0.1", self.porta)):
            return True
