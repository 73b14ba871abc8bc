import re
from html.parser import HTMLParser


class _Campos(HTMLParser):
    def __init__(self):
        super().__init__()
        self.valores, self.aberto, self.opcao = {}, None, None

    def handle_starttag(self, tag, attrs):
        a = dict(attrs)
        if tag == "input" and "name" in a and a.get("type") not in ("file", "submit"):
            if a.get("type") not in ("checkbox", "radio") or "checked" in a:
                self.valores.setdefault(a["name"], []).append(a.get("value") or ("on" if "checked" in a else ""))
        elif tag in ("select", "textarea"):
            self.aberto, self.primeira, self.opcao = self.valores.setdefault(a["name"], []), True, tag == "textarea"
            self.aberto.append("")
        elif tag == "option" and self.aberto is not None:
            if self.primeira or "selected" in a:
                self.aberto[-1], self.opcao = a.get("value") or "", "value" not in a
            self.primeira = False

    def handle_data(self, data):
        if self.opcao:
            self.aberto[-1] += data

    def handle_endtag(self, tag):
        self.opcao = False
        self.aberto = None if tag == "select" else self.aberto


def campos(resposta, **mudancas):
    """What a browser would post from the page's forms."""
    leitor = _Campos()
    leitor.feed(resposta.content.decode())
    return leitor.valores | mudancas


def confirmando(resposta, **mudancas):
    """The same, with the box that confirms a declaration's alerts ticked."""
    chave = re.search(r'name="confirmo" value="(\w+)"', resposta.content.decode()).group(1)
    return campos(resposta, confirmo=chave, **mudancas)
