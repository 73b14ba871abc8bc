"""The changes between two OpenAPI documents that would break a client of the older one."""

_TETOS = ("maximum", "maxLength", "maxItems")
_PISOS = ("minimum", "minLength", "minItems")


def _formas(documento, esquema):
    """The alternatives of a schema, each with one type."""
    if referencia := esquema.get("$ref"):
        return _formas(documento, documento["components"]["schemas"][referencia.rpartition("/")[2]])
    if opcoes := esquema.get("anyOf") or esquema.get("oneOf") or esquema.get("allOf"):
        return [forma for opcao in opcoes for forma in _formas(documento, opcao)]
    tipos = esquema.get("type")
    return [{**esquema, "type": tipo} for tipo in (tipos if isinstance(tipos, list) else [tipos])]


class Comparacao:
    """The new release must accept all that the old one did, and send nothing that the old one could not."""

    def __init__(self, antigo, novo):
        self.antigo, self.novo = antigo, novo

    def _esquemas(self, antes, depois, entra, onde):
        velhas, novas = _formas(self.antigo, antes), _formas(self.novo, depois)
        for forma in velhas if entra else novas:
            pares = [o for o in (novas if entra else velhas) if o["type"] in (forma["type"], None)]
            tentativas = [list(self._forma(*((forma, o) if entra else (o, forma)), entra, onde)) for o in pares]
            yield from min(tentativas, key=len, default=[f"{onde}: type changed"])

    def _forma(self, antes, depois, entra, onde):
        cabe, em = (antes, depois) if entra else (depois, antes)
        if entra and "enum" in em and not set(cabe.get("enum", [...])) <= set(em["enum"]):
            yield f"{onde}: a choice was withdrawn"
        for limite in _TETOS + _PISOS if entra else ():
            sinal = 1 if limite in _TETOS else -1
            if limite in em and (limite not in cabe or sinal * cabe[limite] > sinal * em[limite]):
                yield f"{onde}: {limite} is stricter"
        for nome in set(em.get("required", ())) - set(cabe.get("required", ())):
            yield f"{onde}.{nome}: {'now' if entra else 'no longer'} required"
        for nome, campo in antes.get("properties", {}).items():
            if nome not in depois.get("properties", {}):
                yield f"{onde}.{nome}: removed"
            else:
                yield from self._esquemas(campo, depois["properties"][nome], entra, f"{onde}.{nome}")
        for chave in ("items", "additionalProperties"):
            if isinstance(antes.get(chave), dict) and isinstance(depois.get(chave), dict):
                yield from self._esquemas(antes[chave], depois[chave], entra, f"{onde}[]")

    def quebras(self):
        for caminho, operacoes in self.antigo["paths"].items():
            for metodo, antes in operacoes.items():
                onde = f"{metodo.upper()} {caminho}"
                if not (depois := self.novo["paths"].get(caminho, {}).get(metodo)):
                    yield f"{onde}: removed"
                    continue
                yield from self._esquemas(_parametros(antes), _parametros(depois), True, f"{onde} parameters")
                yield from self._esquemas(*(_corpo(o.get("requestBody")) for o in (antes, depois)), True, onde)
                for status, resposta in antes["responses"].items():
                    nova = depois["responses"].get(status)
                    yield from self._esquemas(_corpo(resposta), _corpo(nova), False, f"{onde} {status}")


def _parametros(operacao):
    todos = operacao.get("parameters", ())
    return {
        "properties": {p["name"]: p["schema"] for p in todos},
        "required": [p["name"] for p in todos if p.get("required")],
    }


def _corpo(mensagem):
    return (mensagem or {}).get("content", {}).get("application/json", {}).get("schema", {})
