"""A row's labels in the words of ANEEL's archive, which are those that the bill looks for."""

import re

from portal.calculo.texto import dobrar

SUBGRUPO = re.compile(r"(A ?[1-4] ?a(?![ a-z]*\d)|A ?[1-4S]|B ?[1-4][ab]?|B)(?!\w)", re.IGNORECASE)
_DETALHE = re.compile(r"\b(APE|SCEE)\b", re.IGNORECASE)
_NOMES = {
    "modalidade": {"pre-pagamento": "Convencional pré-pagamento", "pre pagamento": "Convencional pré-pagamento"},
    "subclasse": {"baixa renda": "Baixa Renda"},
    "posto": {"p": "Ponta", "fp": "Fora ponta", "fora de ponta": "Fora ponta", "int": "Intermediário"},
    "acessante": {"novas centrais geradoras nao consideradas nominalmente": "NOVO GERADOR"},
}


def _nome(campo: str, texto: str) -> str:
    texto = re.sub(r"\(\s*[\d*]{1,2}\s*\)|[¹²³]", "", texto).strip(" -–—")
    if dobrar(texto) in ("na", "n/a", "nao se aplica"):
        return ""
    proprio = texto if campo in ("subgrupo", "detalhe", "acessante") else texto.capitalize()
    return _NOMES.get(campo, {}).get(dobrar(texto), proprio)


def traduzir(rotulos: dict[str, str]) -> dict[str, str]:
    detalhes = [rotulos.get("detalhe", ""), *(d.upper() for d in _DETALHE.findall(rotulos["modalidade"]))]
    limpos = rotulos | {"modalidade": _DETALHE.sub("", rotulos["modalidade"])}
    nomes = {campo: _nome(campo, texto) for campo, texto in limpos.items()}
    if tipo := re.fullmatch(r"Tipo (\d{1,2})", nomes.get("classe", "")):
        nomes["classe"], detalhes = "", [*detalhes, f"TIPO {tipo[1]:0>2}"]
    if luz := re.match(r"B4([ab])\b", nomes.get("subclasse", "")):
        nomes["subclasse"] = f"Iluminação pública – B4{luz[1]}"
    if subgrupo := SUBGRUPO.match(nomes["subgrupo"]):
        sigla = subgrupo[1].replace(" ", "")
        nomes["subgrupo"] = sigla[:2].upper() + sigla[2:].lower()
    return nomes | {"detalhe": " ".join(filter(None, (_nome("detalhe", detalhe) for detalhe in detalhes)))}
