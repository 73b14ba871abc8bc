import html
import io
import json
import re

import pdfplumber
from django.core.management import call_command


def texto_do_pdf(conteudo):
    with pdfplumber.open(io.BytesIO(conteudo)) as pdf:
        return " ".join(" ".join(pagina.extract_text(x_tolerance=1.5) for pagina in pdf.pages).split())


def texto(resposta):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", resposta.content.decode())).split())


def comando(*argumentos):
    saida = io.StringIO()
    call_command(*map(str, argumentos), stdout=saida, stderr=io.StringIO())
    return json.loads(saida.getvalue()) if saida.getvalue().startswith(("{", "[")) else saida.getvalue()
