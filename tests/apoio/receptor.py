"""A webhook's receiver on a loopback port of its own."""

import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, HTTPServer
from types import SimpleNamespace


class Anotador(BaseHTTPRequestHandler):
    """Notes each request. The server's `resposta` is a status, or a function that writes to the socket."""

    def do_POST(self):
        corpo = self.rfile.read(int(self.headers["Content-Length"]))
        self.server.pedidos.append(SimpleNamespace(caminho=self.path, cabecalhos=dict(self.headers), corpo=corpo))
        if callable(self.server.resposta):
            with suppress(OSError):
                self.server.resposta(self.wfile)
            return
        self.send_response(self.server.resposta)
        self.send_header("Location", "/outro")
        self.end_headers()

    def log_message(self, *_):
        pass


@contextmanager
def servindo(atendente=Anotador, tls=None):
    with HTTPServer(("127.0.0.1", 0), atendente) as servidor:
        if tls:
            servidor.socket = tls.wrap_socket(servidor.socket, server_side=True)
        servidor.pedidos, servidor.resposta = [], 204
        servidor.url = f"http://127.0.0.1:{servidor.server_port}/avisos?chave=reservada"
        threading.Thread(target=servidor.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield servidor
        finally:
            servidor.shutdown()
